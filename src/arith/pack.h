// Kronecker substitution: a vector of integers as the digits, of either sign, of one integer.
#ifndef CINQ_ARITH_PACK_H
#define CINQ_ARITH_PACK_H

#include "arith/rat.h"

// The length in bits of the largest entry.
size_t ints_bits(const Int *a, size_t count);
// Multiplies rationals by their least common denominator, which it gives.
Int rats_clear(Int *out, const Rat *a, size_t count);

// The sum of a[i]*2^(i*width). Requires entries below 2^width in size.
Int ints_pack(const Int *a, size_t count, size_t width);
// Its first `count` digits, each at most 2^(width - 1) in size. Requires width >= 2.
void ints_unpack(Int *out, size_t count, Int packed, size_t width);
// The na + nb - 1 coefficients of a product of polynomials.
void ints_convolve_packed(Int *out, const Int *a, size_t na, const Int *b, size_t nb);

#endif
