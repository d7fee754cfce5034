// The floats of expressions. Every digit that is given is certain.
#ifndef CINQ_DECIDE_NUMERIC_H
#define CINQ_DECIDE_NUMERIC_H

#include "decide/decide.h"
#include "decide/enclosure.h"

// `float`: turns the numbers and constants in v into floats. A constant whose digits are not found
// within the limit on precision stays as it is, with a warning.
Value to_float(Value v);
// A constant to so many digits and a guard, whatever DIGITS is; or v itself, with no warning.
Value float_to_digits(Value v, size_t digits);

#endif
