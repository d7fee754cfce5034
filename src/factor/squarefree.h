// Square-free and separable decomposition in one variable, over a finite field or a field of
// characteristic 0. The polynomial must not be zero, and the parts are monic.
#ifndef CINQ_FACTOR_SQUAREFREE_H
#define CINQ_FACTOR_SQUAREFREE_H

#include "factor/factorization.h"

bool poly_is_squarefree(Poly f);
// One factor for each multiplicity that occurs, by rising multiplicity.
Factorization poly_squarefree(Poly f);

// Stands for poly(x^inflation)^multiplicity. The polynomial is separable, the inflation is a power
// of the characteristic, and the multiplicity is prime to it.
typedef struct {
    Poly poly;
    size_t inflation, multiplicity;
} SeparablePart;

typedef ARRAY(SeparablePart) SeparableParts;

// Pairwise coprime parts whose product is f made monic, by rising inflation, then multiplicity.
SeparableParts poly_separable(Poly f);

#endif
