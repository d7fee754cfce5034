// Lenstra's elliptic curve method, and Pollard's p - 1. They take an odd n > 1.
#ifndef CINQ_INTEGER_ECM_H
#define CINQ_INTEGER_ECM_H

#include "integer/stage2.h"

#define ECM_MAX_B1 INT64_C(1000000000000)
#define ECM_MAX_B2 INT64_C(1000000000000000000)
enum { ECM_LEAST_SIGMA = 6, ECM_MOST_DIGITS = 60 };

typedef struct {
    uint64_t b1, b2;
    uint64_t sigma, curves; // Suyama's curves sigma, sigma + 1...
    Stage2Method stage2;
} EcmRun;

// Gives how many curves failed. If that is not all, the next one found the proper factor.
uint64_t ecm_run(Int *factor, Int n, EcmRun run);
// Chooses what is 0 in `run`. With no bounds, it raises them as a search does.
bool ecm_with_defaults(Int *factor, Int n, EcmRun run);

// How far a search with rising bounds has come. It holds for the divisors of the number too.
typedef struct {
    size_t level;
    uint64_t curves_done; // At that level.
    uint64_t sigma, curves_left;
} EcmSearch;

// With no limit on curves, from a sigma that depends on --seed alone.
EcmSearch ecm_search_new(void);
uint64_t ecm_search_b1(const EcmSearch *search);
// Goes on until factors of so many digits are unlikely to remain.
bool ecm_search(Int *factor, Int n, EcmSearch *search, double digits);

// Gives a divisor: 1 if it finds nothing, and n if it cannot tell the primes apart.
Int p_minus_1(Int n, uint64_t b1, uint64_t b2);

#endif
