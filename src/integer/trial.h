// Trial division.
#ifndef CINQ_INTEGER_TRIAL_H
#define CINQ_INTEGER_TRIAL_H

#include "arith/sieve.h"
#include "integer/ifactor.h"

// Moves the primes from `first` to `last` out of *n > 0, into `found`. Requires that *n have no
// smaller ones. It may also take the last prime of *n, whatever its size.
void trial_divide(PrimePowers *found, Int *n, uint64_t first, uint64_t last);

#endif
