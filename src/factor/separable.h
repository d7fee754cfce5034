// Multiplicities in several variables, over Z or a field other than Q. All polynomials are normal.
#ifndef CINQ_FACTOR_SEPARABLE_H
#define CINQ_FACTOR_SEPARABLE_H

#include "factor/multivariate.h"

// Musser's algorithm. Adds the factors of f that are separable in var and whose multiplicity the
// characteristic does not divide, as one product for each multiplicity, and gives the rest of f,
// whose derivative is zero.
MPoly mpoly_musser(MFactorization *parts, MPoly f, size_t var);
// Whether the derivative is not zero.
bool mpoly_varies_with(MPoly f, size_t var);
// Requires a finite field, and that f vary with no variable.
MPoly mpoly_characteristic_root(MPoly f);

// Stands for poly(var^inflation)^multiplicity.
typedef struct {
    MPoly poly;
    uint64_t inflation, multiplicity;
} SeparableFactor;

typedef ARRAY(SeparableFactor) SeparableFactors;

// For f not zero, over any ring that `mpoly_factor` takes. What is free of var counts as a unit.
// The factors come by rising inflation, then multiplicity.
SeparableFactors mpoly_separable(MPoly f, size_t var);

#endif
