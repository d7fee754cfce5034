// Functions of a positive integer that follow from its factorisation.
#ifndef CINQ_INTEGER_DIVISORS_H
#define CINQ_INTEGER_DIVISORS_H

#include "integer/modular.h"

// Rising.
IntArray divisors_of(PrimePowers n);
// The sum of their k-th powers.
Int divisor_sum(PrimePowers n, uint64_t k);
Int euler_phi(PrimePowers n);
Int carmichael_lambda(PrimePowers n);
int moebius_mu(PrimePowers n);

#endif
