// Stage 2 of ECM and of p - 1: finds the primes p modulo which the order of the current point is
// a prime from B1 to B2. Such a prime is g*D +- b, for a giant step g*D and a baby step b < D/2
// prime to D, and then these two multiples of the point have the same x modulo p.
#ifndef CINQ_INTEGER_STAGE2_H
#define CINQ_INTEGER_STAGE2_H

#include "integer/xcurve.h"

typedef enum { STAGE2_AUTOMATIC, STAGE2_PAIRS, STAGE2_POLYNOMIALS } Stage2Method;

// What all the curves of a run share.
typedef struct {
    uint64_t stride; // D, a multiple of 6.
    uint64_t first_giant;
    size_t giant_count, baby_count;
    const uint64_t *pairs; // For each giant, a bit for each baby that it needs; or NULL for all.
} Stage2Plan;

Stage2Plan stage2_plan(Int n, uint64_t b1, uint64_t b2, Stage2Method method);
// Leaves what it finds in the curve's divisors.
void stage2_run(XCurve *curve, const Stage2Plan *plan);

#endif
