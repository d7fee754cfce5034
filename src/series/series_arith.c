// Arithmetic, substitution and derivatives of series values. Each is an expansion of a small tree.
#include "base/failure.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "series/series.h"

static bool is_operand(Value v) {
    return class_of(v) == NULL ? is_scalar(v) : is_series_value(v);
}

// The exponent of t in the leading term of a series, or else in its error.
static Value valuation(Value s) {
    const Puiseux a = series_read(s, series_place(s), &(int64_t){0});
    return fraction(a.low, a.den);
}

// O(1) belongs at 0, in the variable of the other operand. O(1/x^n) belongs at infinity, unless it
// is added to a higher pole at 0.
static Value placed(Value s, Value other, Operation operation) {
    if (!is_series_value(s) || !series_is_unplaced(s))
        return s;
    const Value size = series_error_size(s), names = free_names(other);
    if (is_series_value(other) && !series_is_unplaced(other))
        return error_term_at(size, series_place(other));
    if (size == small(1) && names->count > 1)
        fail("O(1) needs its variable and its point, as in O(1, x = 0)");
    if (size == small(1))
        return names->count == 0 ? s
                                 : error_term_at(size, (Vicinity){names->items[0], small(0), 1});
    const Vicinity origin = {series_place(s).variable, small(0), 1};
    const Value there = operation == OPERATION_ADD && !is_series_value(other)
                            ? series_of(other, origin, 1, true)
                            : NULL;
    const bool is_pole = there != NULL && real_compare(valuation(there), neg(valuation(s))) < 0;
    return is_pole ? error_term_at(size, origin) : s;
}

static Value operate(Operation operation, Value a, Value b) {
    const Value left = placed(a, b, operation), right = placed(b, left, operation);
    const bool by_right =
        !is_series_value(left) || (is_series_value(right) && series_place(right).direction < 0);
    const Vicinity place = series_place(by_right ? right : left);
    if (operation == OPERATION_POW && right == small(0))
        return small(1);
    const Value inverse = compound(KIND_POWER, VALUES(right, small(-1)));
    const Kind kind = operation == OPERATION_ADD   ? KIND_SUM
                      : operation == OPERATION_POW ? KIND_POWER
                                                   : KIND_PRODUCT;
    return series_evaluate(
        compound(kind, VALUES(left, operation == OPERATION_DIV ? inverse : right)), place);
}

Value series_operate(Operation operation, Value a, Value b) {
    if (!is_operand(a) || !is_operand(b))
        return NULL;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value result = pool_return(mark, operate(operation, a, b));
    scope_sweep(scope);
    return result;
}

// Where t vanishes, once the variable has become y.
static Vicinity place_after(Value t, Value y, Value variable) {
    if (is_series_value(y))
        return series_place(y);
    const Value names = free_names(y);
    if (!value_has(y, variable) && names->count != 1)
        fail("the variable of a series cannot take this value; expr gives its terms alone");
    return place_of_zero(t, value_has(y, variable) ? variable : names->items[0]);
}

static Value composed(Value s, Value y) {
    const Vicinity old = series_place(s);
    if (!is_operand(y))
        fail("the variable of a series cannot be %s", describe_kind(y));
    if (free_names(y)->count == 0)
        fail("the variable of a series cannot take a value; expr gives its terms alone");
    const Value t = substitute(place_power(old, small(1)), old.variable, y);
    const Vicinity place = place_after(t, y, old.variable);
    const Value size = error_term_at(t, place);
    if (!is_series_value(size) || real_sign(valuation(size)) <= 0)
        fail("what is put into a series must tend to its point");
    const Value error = error_term_at(substitute(series_error_size(s), old.variable, y), place);
    return add(substitute(series_expression(s), old.variable, y), error);
}

static bool has_variable_in_coefficients(Value s) {
    const Vicinity place = series_place(s);
    const Puiseux a = series_read(s, place, &(int64_t){0});
    for (size_t k = 0; k < a.terms.count; k++) {
        if (value_has(a.terms.at[k], place.variable))
            return true;
    }
    return false;
}

Value series_map(Value s, Mapper *mapper, void *context) {
    Vicinity place = series_place(s);
    if (series_is_unplaced(s) && series_error_size(s) == small(1))
        return s;
    // A series keeps its variable when that name is assigned, or it could no longer be read.
    const bool is_assigned = symbol_of(place.variable)->value != NULL;
    const Value y = is_assigned ? place.variable : mapper(place.variable, context),
                old_point = place.point;
    place.point = free_names(old_point)->count == 0 ? old_point : mapper(old_point, context);
    s = series_map_coefficients(s, mapper, context);
    if (has_variable_in_coefficients(s) || !is_scalar(place.point) ||
        value_has(place.point, place.variable))
        fail("the coefficients and the point of a series must be free of its variable");
    int64_t log_power = 0;
    if (place.point != old_point) {
        const Puiseux a = series_read(s, series_place(s), &log_power);
        s = series_new(a, place, log_power);
    }
    return y == place.variable ? s : composed(s, y);
}

Value series_derivative(Value s, Value x) {
    const Vicinity place = series_place(s);
    const Value t = place_power(place, small(1));
    Value size = series_error_size(s);
    if (value_has(t, x))
        size = mul(size, quotient(derivative(t, x), t));
    return add(derivative(series_expression(s), x), error_term_at(size, place));
}
