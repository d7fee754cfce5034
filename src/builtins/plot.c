// Pictures of functions, equations and points.
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "builtins/topics.h"
#include "decide/numeric.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "plot/curve.h"
#include "print/print.h"

enum { LONGEST_LABEL = 70 };

// NaN unless it is a real number that a double holds.
static double double_of(Value v) {
    const double x = is_real(v) ? mpfr_get_d(float_mpfr(float_of(v)), MPFR_RNDN) : NAN;
    return fabs(x) < 1e299 ? x : NAN;
}

typedef struct {
    Value formula, x, y; // y is NULL in a graph.
} Formula;

typedef struct {
    const Formula *formula;
    Point place;
    Value value;
} Sampling;

static Value float_of_double(double x) {
    return float_from_decimal(formatted("%.17g", x));
}

static void take_sample(void *context) {
    Sampling *sampling = context;
    const Formula *f = sampling->formula;
    const Value names[] = {f->x, f->y},
                values[] = {float_of_double(sampling->place.x), float_of_double(sampling->place.y)};
    sampling->value = to_float(substitute_all(f->formula, f->y != NULL ? 2 : 1, names, values));
}

// An error, such as a division by zero, only leaves a point out.
static double formula_at(const void *formula, Point place) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    Sampling sampling = {formula, place, SYM(FAIL)};
    attempt_catching(FAILURES_OF_INPUT, take_sample, &sampling);
    const double value = double_of(sampling.value);
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return value;
}

static Field field_of(const Call *call, Value formula, Value x, Value y) {
    if (!is_scalar(formula))
        arg_fail(call, 0, "an expression, a list of them, or an equation");
    const Value names = apply_library("indets", VALUES(formula));
    for (size_t i = 0; i < names->count; i++) {
        if (names->items[i] != x && names->items[i] != y)
            call_fail(call, "%s has neither a value nor a range", print_brief(names->items[i]));
    }
    return (Field){formula_at, scratch_copy(&(Formula){formula, x, y}, 1, sizeof(Formula))};
}

static Axis arg_axis(const Call *call, size_t i) {
    const Value arg = call->args[i];
    if (!is_equation(arg) || !is_variable(arg->items[1]) ||
        !is_call_with(arg->items[2], SYM(_range), 2))
        arg_fail(call, i, "a name with a range, such as x = -2..2");
    const Value range = to_float(arg->items[2]);
    const Axis axis = {double_of(range->items[1]), double_of(range->items[2]),
                       symbol_name(arg->items[1])};
    if (isnan(axis_span(axis)))
        call_fail(call, "the range %s must have real, finite ends", print_brief(arg->items[2]));
    if (!axis_is_drawable(axis))
        call_fail(call, "the range %s is %s", print_brief(arg->items[2]),
                  axis.low < axis.high ? "too narrow to draw" : "empty");
    return axis;
}

static void add_trace(Figure *figure, Trace trace, Value label) {
    trace.label = print_cut(label, LONGEST_LABEL);
    ARRAY_PUSH(figure->traces, trace);
}

static Figure figure_of_graphs(const Call *call, size_t count, const Value *formulas) {
    Figure figure = {.x = arg_axis(call, 1), .y = {NAN, NAN, ""}};
    Field *fields = NEW(Field, count);
    for (size_t i = 0; i < count; i++) {
        fields[i] = field_of(call, formulas[i], call->args[1]->items[1], NULL);
        const Axis heights = graph_heights(fields[i], figure.x);
        if (isnan(heights.low))
            call_fail(call, "%s does not evaluate to a real number in that range",
                      print_brief(formulas[i]));
        figure.y.low = fmin(figure.y.low, heights.low);
        figure.y.high = fmax(figure.y.high, heights.high);
    }
    figure.y.name = count == 1 ? print_cut(formulas[0], LONGEST_LABEL) : "";
    figure.y = call->count > 2 ? arg_axis(call, 2) : axis_padded(figure.y);
    for (size_t i = 0; i < count; i++)
        add_trace(&figure, graph_trace(fields[i], figure.x, figure.y), formulas[i]);
    return figure;
}

static Figure figure_of_equations(const Call *call, size_t count, const Value *equations) {
    if (call->count < 3)
        call_fail(call, "an equation needs two ranges, such as x = -2..2, y = -2..2");
    Figure figure = {.x = arg_axis(call, 1), .y = arg_axis(call, 2)};
    const Value x = call->args[1]->items[1], y = call->args[2]->items[1];
    if (x == y)
        call_fail(call, "the two ranges must be of different names");
    for (size_t i = 0; i < count; i++) {
        const Value e = equations[i];
        const Value zero = is_equation(e) ? difference_of_sides(e) : sub(y, e);
        add_trace(&figure, contour_trace(field_of(call, zero, x, y), figure.x, figure.y), e);
    }
    return figure;
}

static Point point_of(const Call *call, Value pair) {
    Point p = PEN_UP;
    if (kind_of(pair) == KIND_LIST && pair->count == 2)
        p = (Point){double_of(to_float(pair->items[0])), double_of(to_float(pair->items[1]))};
    if (isnan(p.x) || isnan(p.y))
        call_fail(call,
                  "%s is not a point [x, y] with real coordinates; a function needs a range, "
                  "such as x = -2..2",
                  print_brief(pair));
    return p;
}

// The point at infinity of an elliptic curve is left out.
static Figure figure_of_points(const Call *call, size_t count, const Value *points) {
    Trace trace = {.dotted = true, .joined = call_option(call, "Closed") != NULL};
    for (size_t i = 0; i < count; i++) {
        if (points[i] != SYM(infinity))
            ARRAY_PUSH(trace.points, point_of(call, points[i]));
    }
    if (trace.points.count == 0)
        call_fail(call, "there is nothing to draw");
    const Point first = trace.points.at[0];
    if (trace.joined)
        ARRAY_PUSH(trace.points, first);
    Figure figure = {.x.name = "x", .y.name = "y"};
    ARRAY_PUSH(figure.traces, trace);
    figure_fit(&figure);
    return figure;
}

static Figure figure_of(const Call *call) {
    const Value first = call->args[0];
    const bool several = is_collection(first);
    const size_t count = several ? first->count : 1;
    const Value *items = several ? first->items : call->args;
    if (call->count == 1 || count == 0)
        return figure_of_points(call, count, items);
    for (size_t i = 0; i < count; i++) {
        if (is_equation(items[i]))
            return figure_of_equations(call, count, items);
    }
    return figure_of_graphs(call, count, items);
}

static bool has_extension(Value v, const char *extension) {
    const char *dot = kind_of(v) == KIND_STRING ? strrchr(string_chars(v), '.') : NULL;
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

static Value plot(const Call *call) {
    const Value file = call_option(call, "File");
    if (file != NULL && !has_extension(file, ".svg") && !has_extension(file, ".tex"))
        call_fail(call, "File must be a string that ends in .svg or .tex");
    const Figure figure = figure_of(call);
    if (file != NULL) {
        const char *text =
            has_extension(file, ".svg") ? figure_as_svg(&figure) : figure_as_latex(&figure);
        file_replace(string_chars(file), text, strlen(text));
    } else if (output_document != NULL) {
        output_document->add_figure(&figure);
    } else if (output_style.tex) {
        output_text(formatted("\\begin{verbatim}\n%s\\end{verbatim}\n",
                              figure_as_text(&figure, 70, false)));
    } else {
        output_text(figure_as_text(&figure, output_style.columns, output_takes_unicode()));
    }
    return null_value();
}

static const Builtin builtins[] = {
    {"plot", 1, 3, plot, "plot(f [, x = a..b [, y = c..d]] [, Closed] [, File = name])",
     "Draws a function of x, an equation in x and y, or a list of them; without a range, a list of "
     "points [x, y], which Closed joins into a polygon. The picture goes to the terminal, or to an "
     "SVG file.",
     "plot([sin(x), 1/x], x = -5..5, File = \"two.svg\"): \"drawn\"", "\"drawn\"",
     .options = "Closed File=", .binds_index = true, .at_index = INDEX_HAS_EFFECT},
};

const Topic topic_plot = TOPIC("Input, output and the session", builtins);
