// Formulas, ranges and points as shapes to draw.
#include <string.h>

#include "base/text.h"
#include "builtins/plot.h"
#include "decide/numeric.h"
#include "eval/eval.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "print/print.h"

enum { LONGEST_TEXT = 200 };

// NaN unless it is a real number that a double holds.
static double double_of(Value v) {
    const double x = is_real(v) ? mpfr_get_d(float_mpfr(float_of(v)), MPFR_RNDN) : NAN;
    return fabs(x) < 1e299 ? x : NAN;
}

double plot_number(Value v) {
    return double_of(to_float(v));
}

Point plot_point(Value pair) {
    if (kind_of(pair) != KIND_LIST || pair->count != 2)
        return PEN_UP;
    const Point p = {plot_number(pair->items[0]), plot_number(pair->items[1])};
    return isnan(p.x) || isnan(p.y) ? PEN_UP : p;
}

const char *plot_text(const Call *call, Value v) {
    const char *chars = kind_of(v) == KIND_STRING ? string_chars(v) : print_cut(v, LONGEST_LABEL);
    if (utf8_count(chars, strlen(chars)) > LONGEST_TEXT)
        call_fail(call, "a text in a figure has at most %d characters", LONGEST_TEXT);
    Text text = text_new();
    for (size_t left = strlen(chars), size = 0; left > 0; chars += size, left -= size) {
        unsigned code = 0;
        size = utf8_decode(&code, chars, left);
        if (size == 0)
            code = REPLACEMENT_CHARACTER, size = 1;
        text_add_code_point(&text, code < ' ' || (code >= 0x7F && code < 0xA0) ? ' ' : code);
    }
    return text.chars;
}

typedef struct {
    Value formula, x, y; // y is NULL in a graph.
    size_t part;         // From 1, if its value is a pair of which one is wanted; else 0.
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
    const bool is_pair = kind_of(sampling->value) == KIND_LIST && sampling->value->count == 2;
    if (f->part > 0)
        sampling->value = is_pair ? sampling->value->items[f->part - 1] : SYM(FAIL);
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

static Field field_of(const Call *call, Formula f) {
    if (!is_scalar(f.formula))
        call_fail(call, "%s is not an expression to draw", print_brief(f.formula));
    const Value names = apply_library("indets", VALUES(f.formula));
    for (size_t i = 0; i < names->count; i++) {
        if (names->items[i] != f.x && names->items[i] != f.y)
            call_fail(call, "%s has neither a value nor a range", print_brief(names->items[i]));
    }
    return (Field){formula_at, scratch_copy(&f, 1, sizeof f)};
}

Axis plot_range(const Call *call, Value range) {
    if (!is_call_with(range, SYM(_range), 2))
        call_fail(call, "%s is not a range, such as -2..2", print_brief(range));
    const Axis axis = {plot_number(range->items[1]), plot_number(range->items[2]), NULL};
    if (isnan(axis_span(axis)))
        call_fail(call, "the range %s must have real, finite ends", print_brief(range));
    if (!axis_is_drawable(axis))
        call_fail(call, "the range %s is %s", print_brief(range),
                  axis.low < axis.high ? "too narrow to draw" : "empty");
    return axis;
}

Axis arg_axis(const Call *call, size_t i) {
    const Value arg = call->args[i];
    if (!is_equation(arg) || !is_variable(arg->items[1]) ||
        !is_call_with(arg->items[2], SYM(_range), 2))
        arg_fail(call, i, "a name with a range, such as x = -2..2");
    const Axis range = plot_range(call, arg->items[2]);
    return (Axis){range.low, range.high, symbol_name(arg->items[1])};
}

static Shape graph_of_part(const Call *call, Value formula, size_t part) {
    Shape shape = {.kind = SHAPE_GRAPH, .x = arg_axis(call, 1)};
    shape.f = field_of(call, (Formula){formula, call->args[1]->items[1], NULL, part});
    shape.y = graph_heights(shape.f, shape.x);
    if (isnan(shape.y.low))
        call_fail(call, "%s does not evaluate to a real number in that range",
                  print_brief(formula));
    shape.formula = print_cut(formula, LONGEST_LABEL);
    return shape;
}

Shape shape_of_graph(const Call *call, Value formula) {
    return graph_of_part(call, formula, 0);
}

Shape shape_of_equation(const Call *call, Value equation) {
    if (call->count < 3)
        call_fail(call, "an equation needs two ranges, such as x = -2..2, y = -2..2");
    Shape shape = {.kind = SHAPE_CONTOUR, .x = arg_axis(call, 1), .y = arg_axis(call, 2)};
    const Value x = call->args[1]->items[1], y = call->args[2]->items[1];
    if (x == y)
        call_fail(call, "the two ranges must be of different names");
    const Value zero = is_equation(equation) ? difference_of_sides(equation) : equation;
    shape.f = field_of(call, (Formula){zero, x, y, 0});
    shape.formula = print_cut(equation, LONGEST_LABEL);
    return shape;
}

Shape shape_of_parametric(const Call *call, Value pair) {
    // A list that calls a procedure which needs a number for t is kept whole until t has one.
    const bool is_kept = is_call_of(pair, SYM(_kept));
    if (!is_kept && (kind_of(pair) != KIND_LIST || pair->count != 2))
        arg_fail(call, 0, "a list of two expressions, such as [cos(t), sin(t)]");
    const Shape x = is_kept ? graph_of_part(call, pair, 1) : shape_of_graph(call, pair->items[0]),
                y = is_kept ? graph_of_part(call, pair, 2) : shape_of_graph(call, pair->items[1]);
    return (Shape){
        SHAPE_PARAMETRIC, x.f, y.f, x.x, x.y, y.y, .formula = print_cut(pair, LONGEST_LABEL)};
}

Shape shape_of_list(const Call *call, size_t count, const Value *points, bool closed,
                    const char *advice) {
    Trace trace = {.dotted = true, .joined = closed};
    for (size_t i = 0; i < count; i++) {
        if (points[i] == SYM(infinity))
            continue;
        const Point p = plot_point(points[i]);
        if (isnan(p.y))
            call_fail(call, "%s is not a point [x, y] with real coordinates%s",
                      print_brief(points[i]), advice);
        ARRAY_PUSH(trace.points, p);
    }
    if (trace.points.count == 0)
        call_fail(call, "there is nothing to draw");
    const Point first = trace.points.at[0];
    if (closed)
        ARRAY_PUSH(trace.points, first);
    return shape_of_points(trace);
}
