// Exact algorithms on input with floats: they compute with the rationals that the floats stand for,
// and round once, at the end.
#ifndef CINQ_SYMBOLIC_INEXACT_H
#define CINQ_SYMBOLIC_INEXACT_H

#include "expr/number.h"

// The exact value of a real number of any kind.
Rat real_to_rat(Value v);
// The digits of the decimal that a float is the rounding of, if that is short; otherwise 0.
size_t float_typed_digits(Value v);
// Replaces each float in v by the small fraction or short decimal that it is the rounding of, so
// that 0.1 is 1/10; or else by its exact value.
Value without_floats(Value v);

#endif
