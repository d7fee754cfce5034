// Finite rings for tests, at the edges of each representation.
#ifndef CINQ_TESTS_RINGS_H
#define CINQ_TESTS_RINGS_H

#include "poly/poly.h"

enum { PRIME_FIELDS = 16, FIELDS = 23, FINITE_RINGS = 28 };

// Prime fields, then extensions, then rings with zero divisors.
const Ring *sample_ring(size_t index);
// Monic, of exactly this degree.
Poly random_monic(const Ring *ring, size_t degree, Random *random);
// Runs the body at each level that the processor has.
void at_each_level(void (*body)(Random *random), Random *random);

#endif
