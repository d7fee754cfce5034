// Terms may cancel, so an expression is expanded with a growing working length until the order
// that was asked for is reached.
#include "series/series.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "decide/decide.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/inexact.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"

// The search for a term that does not cancel goes on for so many more powers; or for the second
// number, if the function is known not to be zero.
enum { SHORT_SEARCH = 16, LONG_SEARCH = 1024, SPARE_LENGTH = 2, AS_FAR_AS_KNOWN = 0 };

// The greatest number of whole powers that a series in the tree spans; 0 if there is none.
static int64_t input_length(Value tree) {
    check_stack();
    if (is_series_value(tree)) {
        const Puiseux a = series_read(tree, series_place(tree), &(int64_t){0});
        return (a.order - a.low) / a.den + 1;
    }
    int64_t most = 0;
    const Value *parts = NULL;
    for (size_t i = 0, n = parts_of(tree, &parts); i < n; i++) {
        const int64_t length = input_length(parts[i]);
        most = length > most ? length : most;
    }
    return most;
}

static bool is_worth_searching(Value f, int64_t searched) {
    if (searched < SHORT_SEARCH)
        return true;
    return searched < LONG_SEARCH && input_length(f) == 0 && decide_zero(f) == VERDICT_NO;
}

static Puiseux attempt_expansion(Expansion *e, Value f) {
    e->outcome = EXPANDED, e->errors = 0;
    e->needs_real_parameters = false;
    Puiseux a = expand_at(e, f);
    drop_hidden_zeros(&a);
    return a;
}

// Gives a series cut at the order wanted, if the input allows; or an exact one.
static Puiseux expand_to(Expansion *e, Value f, int64_t order) {
    const int64_t first = e->length = SPARE_LENGTH + (order > 0 ? order : input_length(f));
    for (;;) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        const Puiseux a = attempt_expansion(e, f);
        int64_t more = e->length;
        if (e->outcome != EXPANDED) {
            if (e->outcome != NEEDS_LENGTH || !is_worth_searching(e->culprit, e->length - first))
                return a;
        } else if (a.terms.count == 0) {
            if (!a.can_improve || !is_worth_searching(f, e->length - first))
                return a;
        } else if (order > 0) {
            const int64_t wanted = puiseux_reach(a, a.low, order);
            if (a.order >= wanted || !a.can_improve)
                return puiseux_cut(a, wanted);
            more = (wanted - a.order) / a.den + SPARE_LENGTH;
        } else if (!a.can_improve || e->length > 4 * (first + LONG_SEARCH)) {
            return a;
        }
        pool_drain(mark);
        scope_sweep(scope);
        e->length += more;
    }
}

// The power of the logarithm in the error of a, from the first term that a leaves out.
static int64_t error_log_power(Expansion *e, Value f, Puiseux a) {
    const Value order = fraction(a.order, a.den);
    e->names_errors = true;
    for (;; e->length += e->length / 2 + 1) {
        const Puiseux longer = attempt_expansion(e, f);
        if (e->outcome != EXPANDED)
            fail_unable("the error term of the series cannot be bounded");
        const Value step = mul(order, small(longer.den));
        if (longer.order != SERIES_EXACT && real_compare(small(longer.order), step) <= 0)
            continue;
        const int64_t power =
            is_small(step) ? log_degree(puiseux_coefficient(longer, small_of(step))) : 0;
        return power > 0 ? power : 0;
    }
}

static Value finish(Expansion *e, Value f, Puiseux a, bool inexact) {
    if (e->needs_real_parameters)
        warn("to the left of its point, the series holds only if the parameters are real");
    const Value s = series_new(a, e->place, e->has_logs ? error_log_power(e, f, a) : 0);
    return inexact ? series_map_coefficients(s, MAPPING(to_float)) : s;
}

static noreturn void fail_outcome(Outcome outcome) {
    if (outcome == NEEDS_SIDE)
        fail("the series differs on the two sides of the point: expand with Left or Right");
    if (outcome == NO_EXPANSION)
        fail_unable("the result has no series that can be found");
    fail_unable("too few terms of a series are known: its leading term is needed");
}

// The tree need not be canonical, so it is rebuilt as it stands.
static Value exact_tree(Value tree) {
    if (!has_flag(tree, HAS_FLOAT) || is_series_value(tree) || input_length(tree) == 0)
        return without_floats(tree);
    const Value exact = object_new(tree->kind, tree->count, 0);
    for (size_t i = 0; i < tree->count; i++)
        object_set(exact, i, exact_tree(tree->items[i]));
    return exact;
}

Value series_of(Value f, Vicinity place, int64_t order, bool one_sided) {
    const bool inexact = has_flag(f, HAS_FLOAT) || has_flag(place.point, HAS_FLOAT);
    f = exact_tree(f), place.point = without_floats(place.point);
    Expansion e = {.place = place, .one_sided = one_sided || place.point == SYM(infinity)};
    Puiseux a = expand_to(&e, f, order);
    if (e.outcome == NEEDS_SIDE && input_length(f) == 0) {
        e.place.direction = -place.direction;
        a = expand_to(&e, f, order);
    }
    if (e.outcome == NO_EXPANSION || e.outcome == NEEDS_LENGTH)
        return NULL;
    if (e.outcome != EXPANDED)
        fail_outcome(e.outcome);
    if (puiseux_is_zero(a) ||
        (a.terms.count == 0 && a.can_improve && decide_zero(f) == VERDICT_YES))
        return series_new(puiseux_cut(a, puiseux_reach(a, 0, order)), e.place, 0);
    return finish(&e, f, a, inexact);
}

Value series_evaluate(Value tree, Vicinity place) {
    Expansion e = {.place = place,
                   .one_sided = place.direction < 0 || place.point == SYM(infinity)};
    const Value exact = exact_tree(tree);
    const Puiseux a = expand_to(&e, exact, AS_FAR_AS_KNOWN);
    if (e.outcome != EXPANDED)
        fail_outcome(e.outcome);
    if (a.order != SERIES_EXACT)
        return finish(&e, exact, a, has_flag(tree, HAS_FLOAT));
    if (a.terms.count == 0)
        return small(0);
    return series_expression(series_new(puiseux_cut(a, a.low + (int64_t)a.terms.count), place, 0));
}

Value series_apply(Value head, Value s) {
    return series_evaluate(call_of(head, 1, &s), series_place(s));
}

Value error_term_at(Value f, Vicinity place) {
    Expansion e = {.place = place, .one_sided = true};
    e.place.point = without_floats(place.point);
    f = exact_tree(f);
    Puiseux a = expand_to(&e, f, 1);
    if (e.outcome != EXPANDED)
        fail_outcome(e.outcome);
    if (puiseux_is_zero(a))
        return small(0);
    return finish(&e, f, puiseux_cut(a, a.low), false);
}

Vicinity place_of_zero(Value f, Value variable) {
    for (int inverted = 0; inverted < 2; inverted++) {
        const Value g = inverted ? power(f, small(-1)) : f,
                    slope = quotient_form(derivative(g, variable));
        if (value_has(slope, variable) || is_zero(slope))
            continue;
        const Value root = quotient_form(sub(variable, quotient(g, slope)));
        return (Vicinity){variable, inverted ? SYM(infinity) : root, 1};
    }
    return (Vicinity){variable, small(0), 1};
}

Value error_term(Value f) {
    if (is_series_value(f))
        return error_term_at(f, series_place(f));
    const Value names = free_names(f), *factors = NULL;
    if (names->count > 1)
        fail("O needs its variable and its point, as in O(a*x^2, x = 0)");
    Vicinity place = {names->count == 1 ? names->items[0] : symbol("x"), small(0), 1};
    bool unplaced = names->count == 0;
    for (size_t i = 0, n = factors_of(&f, &factors); i < n; i++) {
        const Value base = base_of(factors[i]);
        if (base == place.variable && looks_negative(exponent_of(factors[i])))
            place.point = SYM(infinity), unplaced = true;
        else if (kind_of(base) == KIND_SUM && value_has(base, place.variable))
            place = place_of_zero(base, place.variable);
    }
    const Value s = error_term_at(f, place);
    return unplaced && is_series_value(s) ? series_unplaced(s) : s;
}
