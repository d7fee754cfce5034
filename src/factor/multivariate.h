// Factoring in several variables over Z, Q, finite fields and number fields.
#ifndef CINQ_FACTOR_MULTIVARIATE_H
#define CINQ_FACTOR_MULTIVARIATE_H

#include "mpoly/mpoly.h"

typedef struct {
    MPoly base;
    uint64_t exponent;
} MFactor;

// unit*base^exponent*... The unit is an element of the ring, and 0 for zero. The bases are in that
// ring too, not constant, and normal in the sense of `mpoly_normal`.
typedef struct {
    void *unit;
    ARRAY(MFactor) factors;
} MFactorization;

// Irreducible bases, in the order of `mpoly_compare`. Any number of variables will do.
MFactorization mpoly_factor(MPoly a);
// Square-free, coprime bases, one for each exponent, by rising exponent.
MFactorization mpoly_squarefree(MPoly a);
// False of constants.
bool mpoly_is_irreducible(MPoly a);

#endif
