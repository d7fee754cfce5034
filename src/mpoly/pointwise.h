// Vectors of elements, entry by entry: mostly of a finite ring.
#ifndef CINQ_MPOLY_POINTWISE_H
#define CINQ_MPOLY_POINTWISE_H

#include "arith/geometric.h"
#include "mpoly/mpoly.h"

// The output may be an input.
void elements_multiply(const Ring *ring, void *out, const void *a, const void *b, size_t n);
// In place. Gives false if one is zero.
bool elements_invert(const Ring *ring, void *a, size_t n);
// New vectors: n copies of c; 1, c, c^2...; random elements other than zero.
void *elements_repeated(const Ring *ring, const void *c, size_t n);
void *elements_powers(const Ring *ring, const void *c, size_t n);
void *elements_random(const Ring *ring, size_t n, Random *random);

// monomials.c. Multiplies values[i] by monomial i of a at the point, in the variables from `first`
// to before `end`. `degrees` are at least those of a.
void mpoly_scale_by_monomials(void *values, MPoly a, const uint64_t *degrees, const void *point,
                              size_t first, size_t end);

// The next `length` sums of each bin, one bin after the other, for a multiple of SEQUENCE_BLOCK.
// The values move on.
void *sequences_advance(const Ring *ring, const Sequences *p, size_t length);

#endif
