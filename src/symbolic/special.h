// The gamma function and its family. Each gives a value where the arguments allow, and otherwise
// the call itself; each fails at a pole.
#ifndef CINQ_SYMBOLIC_SPECIAL_H
#define CINQ_SYMBOLIC_SPECIAL_H

#include "expr/value.h"

Value fact_of(Value n);
Value gamma_of(Value a);
// 0 for an integer k < 0. A small integer k gives the polynomial only if a is a number or k < 2.
Value binomial_of(Value a, Value k);
Value pochhammer_of(Value a, Value k);
// a*(a + step)*(a + 2*step)..., with `count` factors.
Value progression_product(Value a, Value step, size_t count);

// The sum of 1/i^order for i from 1 to n.
Value harmonic_of(Value n, Value order);
// The derivative of that order of the logarithmic derivative of gamma.
Value psi_of(Value a, Value order);
Value zeta_of(Value s);

#endif
