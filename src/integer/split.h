// Finding one factor: which method, and for how long.
#ifndef CINQ_INTEGER_SPLIT_H
#define CINQ_INTEGER_SPLIT_H

#include "integer/ecm.h"
#include "integer/ifactor.h"

// What has been tried on a number, and need not be tried again on its divisors.
typedef struct {
    uint64_t trial_bound, p_minus_1_bound;
    EcmSearch ecm;
} SplitEffort;

// A proper factor of an odd composite that is no perfect power. Fails if the method that was asked
// for cannot take the number.
Int int_split(Int n, SplitMethod method, SplitEffort *effort);

#endif
