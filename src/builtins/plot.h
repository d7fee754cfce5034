// What the files behind `plot` share. All of these fail in the call's name on bad input.
#ifndef CINQ_BUILTINS_PLOT_H
#define CINQ_BUILTINS_PLOT_H

#include "eval/builtin.h"
#include "plot/scene.h"

enum { LONGEST_LABEL = 70 };

// plot_arguments.c: the `form` of the functions that take ranges or attributes.
Value plot_form(const Node *call, Activation *activation);

// plot_shapes.c: values as numbers and shapes.

// NaN unless it is a real constant that a double holds.
double plot_number(Value v);
// PEN_UP unless it is a list of two such.
Point plot_point(Value pair);
// A line of text, from a string or any other value.
const char *plot_text(const Call *call, Value v);
Axis plot_range(const Call *call, Value range);
// From an argument such as x = a..b.
Axis arg_axis(const Call *call, size_t i);
// These take their ranges from the call's second argument on.
Shape shape_of_graph(const Call *call, Value formula);
Shape shape_of_equation(const Call *call, Value equation);
Shape shape_of_parametric(const Call *call, Value pair);
// The point at infinity of an elliptic curve is left out. The advice ends the message of an error.
Shape shape_of_list(const Call *call, size_t count, const Value *points, bool closed,
                    const char *advice);

// plot_attributes.c: equations such as Color = RGB::Red.

typedef struct Attributes {
    Call call; // Without them.
    ValueList own;
    const struct Attributes *outer; // Of the group that holds the object, or NULL.
} Attributes;

// Whether the name is that of an attribute that cinq draws; and of one whose value is a range.
bool names_attribute(Value name);
bool names_window(Value name);
Attributes attributes_of(const Call *call, const Attributes *outer);
// Warns of those that will be ignored.
void attributes_check_names(const Attributes *attributes);
// These look at the object's own attributes only. The value is NULL if there is none.
Value attribute(const Attributes *attributes, const char *name);
bool attribute_flag(const Attributes *attributes, const char *name, bool otherwise);
// Which of the choices, separated by spaces, it is, from 0; -1 if there is none.
int attribute_choice(const Attributes *attributes, const char *name, const char *choices);
// Gives the shape its style and its entry in the legend, and adds it.
void scene_add(Scene *scene, Shape shape, const Attributes *attributes);
// Sets what concerns the whole figure. A later call overrides an earlier one.
void scene_frame(Scene *scene, const Attributes *attributes);

// plot_objects.c: plot::Function2d and its like.

// Whether it is an object, or a list or set of them.
bool holds_plot_objects(Value v);
// Adds an object or a list of them, and gives false for any other value.
bool scene_add_objects(Scene *scene, Value v, const Attributes *outer);

#endif
