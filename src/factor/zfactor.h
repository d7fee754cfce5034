// Factoring over Z. The polynomials taken and given are primitive, with positive leading
// coefficients.
#ifndef CINQ_FACTOR_ZFACTOR_H
#define CINQ_FACTOR_ZFACTOR_H

#include "factor/factor.h"

// One part for each multiplicity, rising. The unit is 1.
Factorization zpoly_squarefree(Poly f);
// These two require a square-free f. Its irreducible factors; those of degree 1.
PolyList zpoly_factor_squarefree(Poly f, FactorMethod method);
PolyList zpoly_linear_factors(Poly f);

#endif
