// The objects of plot::. One holds the arguments that made it, which are read once to check them,
// and again whenever it is drawn.
#include <string.h>

#include "base/interrupt.h"
#include "builtins/plot.h"
#include "builtins/topics.h"
#include "expr/custom.h"
#include "expr/symbol.h"

static Point arg_point(const Call *call, size_t i) {
    const Point p = plot_point(call->args[i]);
    if (isnan(p.y))
        arg_fail(call, i, "a point [x, y] with real coordinates");
    return p;
}

static Shape arg_points(const Call *call, bool closed) {
    if (!is_collection(call->args[0]))
        arg_fail(call, 0, "a list of points [x, y]");
    return shape_of_list(call, call->args[0]->count, call->args[0]->items, closed, "");
}

static void add_function(Scene *scene, const Attributes *given) {
    scene_add(scene, shape_of_graph(&given->call, given->call.args[0]), given);
}

static void add_implicit(Scene *scene, const Attributes *given) {
    scene_add(scene, shape_of_equation(&given->call, given->call.args[0]), given);
}

static void add_curve(Scene *scene, const Attributes *given) {
    scene_add(scene, shape_of_parametric(&given->call, given->call.args[0]), given);
}

static void add_point(Scene *scene, const Attributes *given) {
    const Call *call = &given->call;
    const Value pair = call->count == 2 ? list_of(2, call->args) : call->args[0];
    Shape shape = shape_of_list(call, 1, &pair, false, "");
    shape.has_colour = true; // Black.
    scene_add(scene, shape, given);
}

static void add_point_list(Scene *scene, const Attributes *given) {
    scene_add(scene, arg_points(&given->call, false), given);
}

static void add_polygon(Scene *scene, const Attributes *given) {
    Shape shape = arg_points(&given->call, attribute_flag(given, "Closed", false));
    shape.trace.joined = true;
    shape.trace.dotted = attribute_flag(given, "PointsVisible", false);
    scene_add(scene, shape, given);
}

static void add_line(Scene *scene, const Attributes *given) {
    const Point a = arg_point(&given->call, 0), b = arg_point(&given->call, 1);
    const int extension = attribute_choice(given, "Extension", "Finite SemiInfinite Infinite");
    if (extension > 0 && a.x == b.x && a.y == b.y)
        call_fail(&given->call, "a line without end needs two different points");
    Trace trace = {.joined = true};
    ARRAY_PUSH(trace.points, a);
    ARRAY_PUSH(trace.points, b);
    Shape shape = shape_of_points(trace);
    if (extension > 0)
        shape.kind = extension == 1 ? SHAPE_RAY : SHAPE_LINE;
    scene_add(scene, shape, given);
}

static void add_circle(Scene *scene, const Attributes *given) {
    enum { SIDES = 360 };
    const Call *call = &given->call;
    const double radius = plot_number(call->args[0]);
    if (!(radius > 0))
        arg_fail(call, 0, "a positive radius");
    const Point centre = call->count > 1 ? arg_point(call, 1) : (Point){0, 0};
    Trace trace = {.joined = true};
    for (int i = 0; i <= SIDES; i++)
        ARRAY_PUSH(trace.points, (Point){centre.x + radius * cos(2 * M_PI * i / SIDES),
                                         centre.y + radius * sin(2 * M_PI * i / SIDES)});
    scene->figure.equal_scales = true;
    scene_add(scene, shape_of_points(trace), given);
}

static void add_text(Scene *scene, const Attributes *given) {
    const Call *call = &given->call;
    ARRAY_PUSH(scene->figure.notes,
               (Note){arg_point(call, 1), plot_text(call, call->args[0]), false});
}

static Axis extent_of_data(const Call *call) {
    const Value data = arg_list(call, 0);
    Axis extent = NO_RANGE;
    for (size_t i = 0; i < data->count; i++) {
        const double x = plot_number(data->items[i]);
        if (isnan(x))
            arg_fail(call, 0, "a list of real numbers");
        extent = (Axis){fmin(extent.low, x), fmax(extent.high, x), NULL};
    }
    if (data->count == 0)
        call_fail(call, "there is nothing to draw");
    return axis_is_drawable(extent) ? extent : axis_padded(extent);
}

// A cell holds its right end, and the first one its left end too.
static void add_histogram(Scene *scene, const Attributes *given) {
    enum { USUAL_CELLS = 7, MOST_CELLS = 1000 };
    const Axis extent = extent_of_data(&given->call);
    const Value data = given->call.args[0];
    Value wanted =
        attribute(given, "Cells") != NULL ? attribute(given, "Cells") : small(USUAL_CELLS);
    if (kind_of(wanted) == KIND_LIST && wanted->count == 1)
        wanted = wanted->items[0];
    if (!is_small_between(wanted, 1, MOST_CELLS))
        call_fail(&given->call, "Cells must be an integer from 1 to %d", MOST_CELLS);
    const double cells = (double)small_of(wanted);
    double *counts = NEW(double, (size_t)cells);
    for (size_t i = 0; i < data->count; i++) {
        const double place = cells * axis_fraction(extent, plot_number(data->items[i]));
        counts[(size_t)fmax(0, ceil(place - 1e-9) - 1)]++;
    }
    Trace trace = {.joined = true};
    for (int i = 0; i < small_of(wanted); i++) {
        const double left = axis_at(extent, i / cells), right = axis_at(extent, (i + 1) / cells);
        const Point corners[] = {{left, 0}, {left, counts[i]}, {right, counts[i]}, {right, 0}};
        for (size_t k = 0; k < COUNT_OF(corners); k++)
            ARRAY_PUSH(trace.points, corners[k]);
    }
    ARRAY_PUSH(trace.points, (Point){extent.low, 0});
    scene_add(scene, shape_of_points(trace), given);
}

static void add_members(Scene *scene, const Attributes *given) {
    for (size_t i = 0; i < given->call.count; i++) {
        if (!scene_add_objects(scene, given->call.args[i], given))
            arg_fail(&given->call, i, "an object of plot::, or a list of them");
    }
}

static Value spell_object(Value self) {
    return held_call_of(symbol(class_of(self)->name), self->count, self->items);
}

static Value object_operands(Value self) {
    return compound(KIND_LIST, self->count, self->items);
}

// Declines, so that arithmetic on an object is an error and not a symbolic sum.
static Value no_arithmetic(Operation operation, Value a, Value b) {
    (void)operation, (void)a, (void)b;
    return NULL;
}

typedef struct {
    Class type;
    int least, most; // Arguments, without the attributes.
    void (*add)(Scene *scene, const Attributes *given);
} ObjectKind;

#define OBJECT_CLASS(title)                                                                        \
    {                                                                                              \
        "plot::" title, .opaque = true, .spell = spell_object, .operands = object_operands,        \
                        .operate = no_arithmetic                                                   \
    }

static const ObjectKind kinds[] = {{OBJECT_CLASS("Function2d"), 2, 2, add_function},
                                   {OBJECT_CLASS("Implicit2d"), 3, 3, add_implicit},
                                   {OBJECT_CLASS("Curve2d"), 2, 2, add_curve},
                                   {OBJECT_CLASS("Point2d"), 1, 2, add_point},
                                   {OBJECT_CLASS("PointList2d"), 1, 1, add_point_list},
                                   {OBJECT_CLASS("Polygon2d"), 1, 1, add_polygon},
                                   {OBJECT_CLASS("Line2d"), 2, 2, add_line},
                                   {OBJECT_CLASS("Circle2d"), 1, 2, add_circle},
                                   {OBJECT_CLASS("Text2d"), 2, 2, add_text},
                                   {OBJECT_CLASS("Histogram2d"), 1, 1, add_histogram},
                                   {OBJECT_CLASS("Scene2d"), 1, ANY_COUNT, add_members}};

static const ObjectKind *kind_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (strcmp(kinds[i].type.name, name) == 0)
            return &kinds[i];
    }
    return NULL;
}

static void add_object(Scene *scene, const Attributes *given) {
    check_stack();
    poll_interrupt();
    Builtin record = *given->call.builtin;
    const ObjectKind *kind = kind_named(record.name);
    record.least = kind->least;
    record.most = kind->most;
    builtin_check_count(&record, given->call.count);
    kind->add(scene, given);
    scene_frame(scene, given);
}

static bool is_plot_object(Value v) {
    return class_of(v) != NULL && class_of(v)->spell == spell_object;
}

bool holds_plot_objects(Value v) {
    for (size_t i = 0; is_collection(v) && i < v->count; i++) {
        if (!is_plot_object(v->items[i]))
            return false;
    }
    return is_collection(v) ? v->count > 0 : is_plot_object(v);
}

bool scene_add_objects(Scene *scene, Value v, const Attributes *outer) {
    if (!holds_plot_objects(v))
        return false;
    const Value *objects = is_collection(v) ? v->items : &v;
    for (size_t i = 0; i < (is_collection(v) ? v->count : 1); i++) {
        const Value object = objects[i];
        const Call call = {.builtin = symbol_of(symbol(class_of(object)->name))->builtin,
                           .count = object->count,
                           .args = object->items};
        const Attributes given = attributes_of(&call, outer);
        add_object(scene, &given);
    }
    return true;
}

static Value make_object(const Call *call) {
    const Attributes given = attributes_of(call, NULL);
    add_object(&(Scene){0}, &given);
    attributes_check_names(&given);
    return custom_new(&kind_named(call->builtin->name)->type, call->count, call->args, 0);
}

static const Builtin builtins[] = {
    {"plot::Function2d", 1, ANY_COUNT, make_object, "plot::Function2d(f, x = a..b, attributes...)",
     "The graph of f, for `plot` to draw. Attributes of all objects are Title, Legend, Color, "
     "LineWidth, LineStyle and PointSize.",
     "plot::Function2d(sin(x), x = 0..PI, Title = \"arch\")",
     "plot::Function2d(sin(x), x = 0..PI, Title = \"arch\")", .form = plot_form},
    {"plot::Implicit2d", 1, ANY_COUNT, make_object,
     "plot::Implicit2d(equation, x = a..b, y = c..d, attributes...)",
     "The curve on which the equation holds, or an expression is zero, for `plot` to draw.",
     "domtype(plot::Implicit2d(y^2 = x^3 - x, x = -2..2, y = -2..2))", "plot::Implicit2d",
     .form = plot_form},
    {"plot::Curve2d", 1, ANY_COUNT, make_object, "plot::Curve2d([x, y], t = a..b, attributes...)",
     "A parametric curve, for `plot` to draw.",
     "domtype(plot::Curve2d([cos(3*t), sin(2*t)], t = 0..2*PI))", "plot::Curve2d",
     .form = plot_form},
    {"plot::Point2d", 1, ANY_COUNT, make_object, "plot::Point2d([x, y], attributes...)",
     "A point, for `plot` to draw. Its Title stands beside it.",
     "plot::Point2d([1, 2], Title = \"P\")", "plot::Point2d([1, 2], Title = \"P\")",
     .form = plot_form},
    {"plot::PointList2d", 1, ANY_COUNT, make_object, "plot::PointList2d(points, attributes...)",
     "A list or set of points [x, y], for `plot` to draw.",
     "plot::PointList2d([[k, k^2] $ k = 1..2])", "plot::PointList2d([[1, 1], [2, 4]])",
     .form = plot_form},
    {"plot::Polygon2d", 1, ANY_COUNT, make_object, "plot::Polygon2d(points, attributes...)",
     "The path through the points, for `plot` to draw. Closed = TRUE leads it back to the first, "
     "and PointsVisible = TRUE marks them.",
     "domtype(plot::Polygon2d([[0, 0], [1, 0], [0, 1]], Closed = TRUE))", "plot::Polygon2d",
     .form = plot_form},
    {"plot::Line2d", 1, ANY_COUNT, make_object, "plot::Line2d(P, Q, attributes...)",
     "The segment from P to Q, for `plot` to draw. Extension = Infinite makes it the whole line, "
     "and SemiInfinite the ray from P.",
     "domtype(plot::Line2d([0, 0], [1, 2], Extension = Infinite))", "plot::Line2d",
     .form = plot_form},
    {"plot::Circle2d", 1, ANY_COUNT, make_object, "plot::Circle2d(r [, centre], attributes...)",
     "A circle, for `plot` to draw. It makes the scales equal, unless Scaling = Unconstrained.",
     "plot::Circle2d(2, [1, 0])", "plot::Circle2d(2, [1, 0])", .form = plot_form},
    {"plot::Text2d", 1, ANY_COUNT, make_object, "plot::Text2d(text, P)",
     "A line of text that starts at P, for `plot` to draw.", "plot::Text2d(\"cusp\", [0, 0])",
     "plot::Text2d(\"cusp\", [0, 0])", .form = plot_form},
    {"plot::Histogram2d", 1, ANY_COUNT, make_object, "plot::Histogram2d(data, attributes...)",
     "How many of the numbers lie in each of 7 equal cells, or of n with Cells = n, for `plot` to "
     "draw.",
     "plot::Histogram2d([1, 2, 2, 5], Cells = 2)", "plot::Histogram2d([1, 2, 2, 5], Cells = 2)",
     .form = plot_form},
    {"plot::Scene2d", 1, ANY_COUNT, make_object, "plot::Scene2d(objects..., attributes...)",
     "Objects together with attributes, as one object for `plot` to draw.",
     "domtype(plot::Scene2d(plot::Circle2d(1), plot::Point2d([0, 0]), Color = RGB::Red))",
     "plot::Scene2d", .form = plot_form},
};

const Topic topic_plot_objects = TOPIC("Input, output and the session", builtins);
