// Exact algorithms on input with floats: they compute with the rationals that the floats stand for,
// and round once, at the end.
#ifndef CINQ_EXPR_INEXACT_H
#define CINQ_EXPR_INEXACT_H

#include "expr/float.h"
#include "expr/number.h"

// The digits of the decimal that a float is the rounding of, if that is short; otherwise 0.
size_t float_typed_digits(Value v);
// Whether a float is the rounding of a fraction that is too short for that to be chance.
bool float_find_fraction(Rat *found, Value v);
// Replaces each float in v by the small fraction or short decimal that it is the rounding of, so
// that 0.1 is 1/10; or else by its exact value.
Value without_floats(Value v);

// The same for the coefficients of an expression alone: not inside calls or exponents.
Value with_exact_coefficients(Value v);
// Turns those coefficients into floats, except for signs; in a list, set or poly too.
Value with_float_coefficients(Value v);

// The same for a sum of fractions, once the sums in their denominators start with a coefficient
// of 1.
Value with_monic_float_factors(Value v);

#endif
