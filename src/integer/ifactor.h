// Factoring integers. The primes are those of the Baillie-PSW test.
#ifndef CINQ_INTEGER_IFACTOR_H
#define CINQ_INTEGER_IFACTOR_H

#include "arith/int.h"

typedef struct {
    Int prime;
    uint64_t exponent;
} PrimePower;

typedef ARRAY(PrimePower) PrimePowers;

// The complete factorisation of |n|, primes rising. There are none for 0 and 1.
PrimePowers int_factor(Int n);

#endif
