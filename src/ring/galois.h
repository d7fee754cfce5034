// The finite field F_p[t]/(f). The ring lives in the scope that is open, and so must its base.
#ifndef CINQ_RING_GALOIS_H
#define CINQ_RING_GALOIS_H

#include "ring/ring.h"

// Takes the degree + 1 coefficients of f, monic and irreducible over the prime field `base`.
// `finite_first_irreducible` finds one. An element is the vector of its `degree` coordinates in
// `base`, constant first, so it may be read and written as such.
const Ring *ring_galois(const Ring *base, const void *modulus, size_t degree);

// These take a prime field too, as an extension of degree 1 of itself.
const Ring *galois_base(const Ring *field);
size_t galois_degree(const Ring *field);

// The class of t.
void *galois_generator(const Ring *field);

#endif
