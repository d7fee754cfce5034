// Evaluation at many points, interpolation and Chinese remainders.
#ifndef CINQ_POLY_POINTS_H
#define CINQ_POLY_POINTS_H

#include "poly/poly.h"

// The product of x - r over a vector of roots.
Poly poly_from_roots(const Ring *ring, const void *roots, size_t count);
// The vector of the values of a at a vector of points.
void *poly_evaluate_many(Poly a, const void *points, size_t count);

// The rest requires a field. The polynomial of degree below `count` through the points; fails if
// two of them are equal.
Poly poly_interpolate(const Ring *ring, const void *points, const void *values, size_t count);
// The same with `orders[i]` values for point i, one after the other: that of the polynomial, then
// those of its derivatives.
Poly poly_hermite(const Ring *ring, const void *points, const void *values, const size_t *orders,
                  size_t count);
// Finds the polynomial of least degree with these residues, or gives false if they contradict each
// other. The moduli need not be coprime. Requires count > 0.
bool poly_chinese(Poly *result, const Poly *residues, const Poly *moduli, size_t count);

#endif
