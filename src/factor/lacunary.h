// Rational roots of polynomials whose degree is far larger than their number of terms.
#ifndef CINQ_FACTOR_LACUNARY_H
#define CINQ_FACTOR_LACUNARY_H

#include "factor/factor.h"
#include "mpoly/mpoly.h"

// As `poly_roots`, but in any order, for a polynomial in at most one variable that is not zero.
// Over Z and Q the cost follows the number of terms and the lengths of the exponents.
RootList mpoly_roots(MPoly f);

#endif
