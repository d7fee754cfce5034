// The attributes of plots and of their objects. They are not options of the records, so that a
// range may still be of a name such as Title, and those that cinq cannot draw may pass.
#include <string.h>

#include "base/text.h"
#include "builtins/plot.h"
#include "eval/eval.h"
#include "eval/suggest.h"
#include "expr/algebra.h"
#include "expr/subs.h"
#include "print/print.h"

static const char known[] =
    "AxesTitles Cells Closed Color Extension File GridVisible Header Legend LegendText "
    "LegendVisible LineColor LineStyle LineWidth OutputFile PointColor PointSize PointsVisible "
    "Scaling Title TitlePosition ViewingBox ViewingBoxXRange ViewingBoxYRange XAxisTitle "
    "YAxisTitle";

// MuPAD's usual line, of 0.35 mm, is then as wide as ours.
static const double PIXELS_IN_MM = 2 / 0.35;

bool names_attribute(Value name) {
    return is_word_of(known, symbol_name(name));
}

bool names_window(Value name) {
    return name == symbol("ViewingBoxXRange") || name == symbol("ViewingBoxYRange");
}

static bool is_range(Value v) {
    return is_equation(v) && is_call_with(v->items[2], SYM(_range), 2) &&
           !names_window(v->items[1]);
}

static bool is_attribute(Value v) {
    const char *name = is_equation(v) && is_symbol(v->items[1]) ? symbol_name(v->items[1]) : "";
    return name[0] >= 'A' && name[0] <= 'Z' && name[1] != '\0' && !is_range(v);
}

static Value as_equation(Value v) {
    return v == symbol("Closed") ? equation_of(v, SYM(TRUE)) : v;
}

Attributes attributes_of(const Call *call, const Attributes *outer) {
    Attributes attributes = {.outer = outer};
    ValueList rest = {0};
    // Before a range stands what is to be drawn, which may be an equation.
    const size_t first = call->count > 1 && is_range(call->args[1]);
    for (size_t i = 0; i < call->count; i++) {
        if (i >= first && is_attribute(as_equation(call->args[i])))
            ARRAY_PUSH(attributes.own, as_equation(call->args[i]));
        else
            ARRAY_PUSH(rest, call->args[i]);
    }
    for (size_t i = 0; i < call->option_count; i++)
        ARRAY_PUSH(attributes.own, as_equation(call->options[i]));
    attributes.call = (Call){.builtin = call->builtin, .count = rest.count, .args = rest.at};
    return attributes;
}

void attributes_check_names(const Attributes *attributes) {
    Text ignored = text_new();
    for (size_t i = 0; i < attributes->own.count; i++) {
        const char *name = symbol_name(attributes->own.at[i]->items[1]);
        if (!is_word_of(known, name))
            text_format(&ignored, "%s%s", ignored.length > 0 ? ", " : "", name);
    }
    if (ignored.length > 0 && current_node != NULL)
        warn_at(current_node, "%s ignores %s", attributes->call.builtin->name, ignored.chars);
}

Value attribute(const Attributes *attributes, const char *name) {
    for (size_t i = attributes->own.count; i-- > 0;) {
        if (attributes->own.at[i]->items[1] == symbol(name))
            return attributes->own.at[i]->items[2];
    }
    return NULL;
}

static noreturn void attribute_fail(const Attributes *attributes, const char *name,
                                    const char *wanted) {
    call_fail(&attributes->call, "%s must be %s, not %s", name, wanted,
              print_brief(attribute(attributes, name)));
}

int attribute_choice(const Attributes *attributes, const char *name, const char *choices) {
    const Value given = attribute(attributes, name);
    if (given == NULL)
        return -1;
    const Call call = {attributes->call.builtin, .option_count = 1,
                       .options = {equation_of(symbol(name), given)}};
    return option_choice(&call, name, choices);
}

bool attribute_flag(const Attributes *attributes, const char *name, bool otherwise) {
    const int choice = attribute_choice(attributes, name, "FALSE TRUE");
    return choice < 0 ? otherwise : choice == 1;
}

static void read_text(const char **text, const Attributes *attributes, const char *name) {
    if (attribute(attributes, name) != NULL)
        *text = plot_text(&attributes->call, attribute(attributes, name));
}

static void read_length(double *pixels, const Attributes *attributes, const char *name) {
    const Value given = attribute(attributes, name);
    if (given == NULL)
        return;
    const Value units[] = {symbol("unit::mm"), symbol("unit::cm"), symbol("unit::inch"),
                           symbol("unit::pt")},
                sizes[] = {small(1), small(10), quotient(small(254), small(10)),
                           quotient(small(254), small(720))};
    const double mm = plot_number(substitute_all(given, COUNT_OF(units), units, sizes));
    if (!(mm > 0 && mm <= 20))
        attribute_fail(attributes, name, "a length above 0 and up to 20*unit::mm");
    *pixels = mm * PIXELS_IN_MM;
}

static bool read_colour_name(unsigned *colour, const char *name) {
    static const struct {
        const char *name;
        unsigned colour;
    } colours[] = {{"Black", 0x000000},   {"White", 0xffffff},  {"Red", 0xff0000},
                   {"Green", 0x00ff00},   {"Blue", 0x0000ff},   {"Cyan", 0x00ffff},
                   {"Magenta", 0xff00ff}, {"Yellow", 0xffff00}, {"Orange", 0xff8000},
                   {"Purple", 0xa020f0},  {"Brown", 0x802a2a},  {"Pink", 0xffc0cb},
                   {"Gray", 0xc0c0c0},    {"Grey", 0xc0c0c0}};
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        if (strcmp(name, colours[i].name) == 0) {
            *colour = colours[i].colour;
            return true;
        }
    }
    return false;
}

// A fourth component, the opacity, is passed over.
static bool read_components(unsigned *colour, Value v) {
    if (kind_of(v) != KIND_LIST || v->count < 3 || v->count > 4)
        return false;
    *colour = 0;
    for (size_t i = 0; i < 3; i++) {
        const double part = plot_number(v->items[i]);
        if (!(part >= 0 && part <= 1))
            return false;
        *colour = *colour << 8 | (unsigned)lround(255 * part);
    }
    return true;
}

static void read_colour(Shape *shape, const Attributes *attributes, const char *name) {
    const Value given = attribute(attributes, name);
    if (given == NULL)
        return;
    unsigned *colour = &shape->trace.style.colour;
    const bool is_named = is_symbol(given) && strncmp(symbol_name(given), "RGB::", 5) == 0;
    if (is_named ? !read_colour_name(colour, symbol_name(given) + 5)
                 : !read_components(colour, given))
        attribute_fail(attributes, name,
                       "a basic colour such as RGB::Red, or [r, g, b] with each from 0 to 1");
    shape->has_colour = true;
}

// An object has the style of its groups, where it has none of its own.
static void read_style(Shape *shape, bool *shows_formula, const Attributes *attributes) {
    if (attributes->outer != NULL)
        read_style(shape, shows_formula, attributes->outer);
    Style *style = &shape->trace.style;
    read_colour(shape, attributes, "Color");
    read_colour(shape, attributes,
                shape->trace.dotted && !shape->trace.joined ? "PointColor" : "LineColor");
    read_length(&style->line_width, attributes, "LineWidth");
    read_length(&style->dot_width, attributes, "PointSize");
    const int line = attribute_choice(attributes, "LineStyle", "Solid Dashed Dotted");
    style->line = line < 0 ? style->line : (LineStyle)line;
    *shows_formula = attribute_flag(attributes, "LegendVisible", *shows_formula);
}

// A title stands where it is told to, beside a lone point, or else in the legend.
static void place_title(Scene *scene, Shape *shape, const Attributes *attributes) {
    const Value position = attribute(attributes, "TitlePosition");
    Note note = {.place = PEN_UP, .beside = position == NULL};
    read_text(&note.text, attributes, "Title");
    if (position != NULL)
        note.place = plot_point(position);
    else if (shape->trace.points.count == 1)
        note.place = shape->trace.points.at[0];
    if (position != NULL && isnan(note.place.y))
        attribute_fail(attributes, "TitlePosition", "a point [x, y]");
    if (note.text != NULL && !isnan(note.place.y))
        ARRAY_PUSH(scene->figure.notes, note);
    else if (note.text != NULL)
        shape->trace.label = note.text;
}

void scene_add(Scene *scene, Shape shape, const Attributes *attributes) {
    const char *label = shape.trace.label;
    bool shows_formula = false;
    read_style(&shape, &shows_formula, attributes);
    if (shows_formula)
        shape.trace.label = shape.formula;
    place_title(scene, &shape, attributes);
    read_text(&shape.trace.label, attributes, "LegendText");
    read_text(&shape.trace.label, attributes, "Legend");
    scene->figure.needs_legend |= shows_formula || shape.trace.label != label;
    ARRAY_PUSH(scene->shapes, shape);
}

static void set_range(Axis *axis, const Call *call, Value range) {
    if (range == NULL || range == symbol("Automatic"))
        return;
    const Axis given = plot_range(call, range);
    *axis = (Axis){given.low, given.high, axis->name};
}

// NULL if the attribute, which is a list for x and y, was not given.
static Value for_axis(const Attributes *attributes, const char *name, size_t i,
                      const char *wanted) {
    const Value pair = attribute(attributes, name);
    if (pair != NULL && (kind_of(pair) != KIND_LIST || pair->count != 2))
        attribute_fail(attributes, name, wanted);
    return pair != NULL ? pair->items[i] : NULL;
}

static void read_axis(Axis *axis, const Attributes *attributes, size_t i) {
    const Value title = for_axis(attributes, "AxesTitles", i, "a list of two texts");
    if (title != NULL)
        axis->name = plot_text(&attributes->call, title);
    read_text(&axis->name, attributes, i == 0 ? "XAxisTitle" : "YAxisTitle");
    set_range(axis, &attributes->call,
              for_axis(attributes, "ViewingBox", i, "a list of two ranges"));
    set_range(axis, &attributes->call,
              attribute(attributes, i == 0 ? "ViewingBoxXRange" : "ViewingBoxYRange"));
}

void scene_frame(Scene *scene, const Attributes *attributes) {
    Figure *figure = &scene->figure;
    read_axis(&figure->x, attributes, 0);
    read_axis(&figure->y, attributes, 1);
    read_text(&figure->title, attributes, "Header");
    figure->hides_grid = !attribute_flag(attributes, "GridVisible", !figure->hides_grid);
    const int scaling =
        attribute_choice(attributes, "Scaling", "Constrained Unconstrained Automatic");
    if (scaling == 0 || scaling == 1)
        figure->equal_scales = scaling == 0;
    if (attribute_flag(attributes, "LegendVisible", true))
        return;
    for (size_t i = 0; i < scene->shapes.count; i++)
        scene->shapes.at[i].trace.label = NULL;
}
