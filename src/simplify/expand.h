// `expand` and `normal`.
#ifndef CINQ_SIMPLIFY_EXPAND_H
#define CINQ_SIMPLIFY_EXPAND_H

#include "expr/value.h"

// Multiplies out products and powers of sums, and applies the addition rules of powers, exp, sin,
// cos, factorials and their like. Lists, sets and equations are expanded entry by entry.
Value expand(Value v);
// One quotient of expanded, coprime polynomials.
Value normal(Value v);
// Its two parts.
void normal_parts(Value *numerator, Value *denominator, Value v);

#endif
