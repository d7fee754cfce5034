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

typedef enum {
    SPLIT_AUTOMATIC = -1,
    SPLIT_TRIAL,
    SPLIT_RHO,
    SPLIT_P_MINUS_1,
    SPLIT_ECM,
    SPLIT_SIQS,
} SplitMethod;

// The same, by one method once the small primes and the perfect powers are out. After a positive
// number of seconds it warns, and gives what is left as if it were prime.
PrimePowers int_factor_by(Int n, SplitMethod method, double seconds);

#endif
