// Series as values: some terms, and an error term O(t^order*ln(t)^power) that is true.
#ifndef CINQ_SERIES_SERIES_H
#define CINQ_SERIES_SERIES_H

#include "expr/custom.h"
#include "series/expansion.h"

extern const Class series_class;

static inline bool is_series_value(Value v) {
    return class_of(v) == &series_class;
}

// series.c. The series of f, up to `order` powers beyond the leading term; NULL if there is none
// that can be found. Unless it is one-sided it holds on both sides of the point, and may then come
// with the opposite direction.
Value series_of(Value f, Vicinity place, int64_t order, bool one_sided);
// Expands a tree of sums, products, powers and calls that need not be canonical, with series among
// its leaves, as far as their terms allow. Fails if it cannot.
Value series_evaluate(Value tree, Vicinity place);
// The function `head`, such as exp, of a series.
Value series_apply(Value head, Value s);
// O(f), at a place; or at the place that the form of f suggests.
Value error_term_at(Value f, Vicinity place);
Value error_term(Value f);
// Where f, which has the variable, plainly vanishes: at its root if it is linear, at infinity if
// its inverse is, and otherwise at 0.
Vicinity place_of_zero(Value f, Value variable);

// series_arith.c: the class's arithmetic and substitution, and the derivative.
Value series_operate(Operation operation, Value a, Value b);
Value series_map(Value s, Mapper *mapper, void *context);
Value series_derivative(Value s, Value x);

// seriesvalue.c. Requires an order that is not exact.
Value series_new(Puiseux a, Vicinity place, int64_t log_power);
// O(1) or O(1/x^n) as typed, whose place the other terms of a sum are yet to settle.
Value series_unplaced(Value s);
bool series_is_unplaced(Value s);
Vicinity series_place(Value s);
// A view, valid while s lives. Fails if s is not a series at that place.
Puiseux series_read(Value s, Vicinity place, int64_t *log_power);
Value series_map_coefficients(Value s, Mapper *mapper, void *context);

// t^exponent, and a coefficient with its logarithms, in terms of the variable.
Value place_power(Vicinity place, Value exponent);
Value place_coefficient(Vicinity place, Value c);
// The sum of the terms; and what stands inside the O.
Value series_expression(Value s);
Value series_error_size(Value s);

#endif
