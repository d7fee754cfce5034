// Factoring over a number field (Trager, 1976).
#ifndef CINQ_FACTOR_TRAGER_H
#define CINQ_FACTOR_TRAGER_H

#include "factor/factor.h"

// The monic irreducible factors of a square-free f. The method is for its norm, over Z.
PolyList trager_factor(Poly f, FactorMethod method);
// The product of the conjugates of f, made primitive over Z.
Poly trager_norm(Poly f);

#endif
