// Elementary functions of numbers and expressions, with principal branches. Each gives a value
// where the argument allows, and otherwise the call itself.
#ifndef CINQ_SYMBOLIC_ELEMENTARY_H
#define CINQ_SYMBOLIC_ELEMENTARY_H

#include "expr/value.h"

Value exp_of(Value a);
Value ln_of(Value a);
Value sin_of(Value a);
Value cos_of(Value a);

Value abs_of(Value a);
Value sign_of(Value a);

typedef enum { ROUND_DOWN, ROUND_UP, ROUND_NEAREST, ROUND_TO_ZERO } Rounding;

// A half goes up.
Value rounded(Value a, Rounding rounding);

// `max` for the direction 1, and `min` for -1. The values that cannot be compared stay in a call.
Value extremum(int direction, size_t count, const Value *values);

#endif
