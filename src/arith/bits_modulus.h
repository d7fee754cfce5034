// Packed polynomials over F_2 modulo one of them.
#ifndef CINQ_ARITH_BITS_MODULUS_H
#define CINQ_ARITH_BITS_MODULUS_H

#include "arith/bits.h"

// The modulus is x^degree + tail, and x^(2*degree) divided by it is x^degree + reciprocal.
typedef struct {
    size_t degree, words;
    Bits tail, reciprocal;
} BitsModulus;

// From degree + 1 words that are 0 or 1, for a positive degree. Lives in the scope that is open.
BitsModulus bits_modulus(const uint64_t *coeffs, size_t degree);

// A zeroed block that holds a product of two residues, and the room to reduce it.
uint64_t *bits_wide(const BitsModulus *m);
// Leaves the residue in the first `words` of such a block.
void bits_reduce(uint64_t *wide, const BitsModulus *m);
// The output may be an input.
void bits_mulmod(uint64_t *out, const uint64_t *a, const uint64_t *b, uint64_t *wide,
                 const BitsModulus *m);

#endif
