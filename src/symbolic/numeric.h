// The numerical values of exact expressions.
#ifndef CINQ_SYMBOLIC_NUMERIC_H
#define CINQ_SYMBOLIC_NUMERIC_H

#include "expr/value.h"

// `float`: turns the numbers and constants in v into floats. The working precision is raised until
// two results agree to DIGITS, so that cancellation does not spoil them.
Value to_float(Value v);
// A constant to so many digits or more, whatever DIGITS is. A part that seems to be zero is 0.
Value float_to_digits(Value v, size_t digits);

// Whether v is made of numbers, PI, EULER and the functions that floats can compute.
bool is_constant(Value v);
// Finds the sign of a real constant, or of an infinity. Gives false if v is neither, or if it is
// too close to zero to tell without being visibly zero.
bool find_sign(int *sign, Value v);
// The floor of a real constant, or NULL on the same terms.
Value find_floor(Value v);

#endif
