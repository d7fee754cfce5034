// The products of galois.c in large fields of characteristic 2, where they go through packed bits.
// Elements come and go as vectors of coordinates.
#ifndef CINQ_RING_BINARY_FIELD_H
#define CINQ_RING_BINARY_FIELD_H

#include "arith/bits_modulus.h"
#include "arith/words.h"

// From n wide elements, of 2*degree - 1 coordinates each.
void binary_reduce(const BitsModulus *m, uint64_t *out, const uint64_t *wide, size_t n);
void binary_matrix_mul(const BitsModulus *m, uint64_t *out, const uint64_t *a, const uint64_t *b,
                       ProductShape shape);
// A new element, or NULL unless a is a unit.
uint64_t *binary_invert(const BitsModulus *m, const uint64_t *a);

#endif
