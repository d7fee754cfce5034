// The complex roots of a polynomial, as floats.
#ifndef CINQ_DECIDE_NUMERIC_ROOTS_H
#define CINQ_DECIDE_NUMERIC_ROOTS_H

#include "expr/value.h"

// Takes the coefficients, from the constant one: numbers, or constants such as sqrt(2), not all
// zero. Gives the list of all roots, repeated by multiplicity, by rising real and then imaginary
// part. Each part is right to `float_digits` and the guard digits; a real root is a real float.
Value numeric_roots(size_t count, const Value *coefficients);

#endif
