// Between a polynomial and the sums of the powers of its roots, by Newton's identities. The sums
// of a product are the sums of the factors' sums.
#ifndef CINQ_POLY_POWER_SUMS_H
#define CINQ_POLY_POWER_SUMS_H

#include "poly/poly.h"

// The vector s_0, ..., s_order. Requires a leading coefficient that is a unit.
void *poly_power_sums(Poly f, size_t order);
// The monic polynomial of this degree, from s_0, ..., s_degree. Fails unless the ring can divide by
// 1, ..., degree.
Poly poly_from_power_sums(const Ring *ring, const void *sums, size_t degree);

#endif
