// Whether an expression is zero, as a function of the names in it.
#ifndef CINQ_SYMBOLIC_ZERO_H
#define CINQ_SYMBOLIC_ZERO_H

#include "expr/value.h"

// "Zero" is proved by algebra. "Not zero" rests on a numerical value, unless there are only names.
typedef enum { ZERO_NO, ZERO_YES, ZERO_UNDECIDED } ZeroVerdict;

ZeroVerdict judge_zero(Value v);
// Fails if it is undecided.
bool is_identically_zero(Value v);

#endif
