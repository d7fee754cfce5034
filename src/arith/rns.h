// Residues modulo a number of several limbs, as residues modulo enough of the transform's primes to
// hold a sum of 2^32 products: a residue number system.
#ifndef CINQ_ARITH_RNS_H
#define CINQ_ARITH_RNS_H

#include <stdatomic.h>

#include "arith/int.h"
#include "arith/words.h"

enum { RNS_MOST_BITS = 3072, RNS_TERM_BITS = 32, RNS_BLOCK = 8, RNS_HALF_BITS = 24 };

// Both conversions are exact products of matrices of doubles, between the digits of a number and
// the halves of its residues. Rows are padded to a multiple of RNS_BLOCK.
typedef struct {
    Int modulus;
    size_t limbs, primes, digits, digit_bits;
    size_t residues_width, digits_width;
    atomic_bool ready;
    double *scales;      // For each prime, 1 over the product of the others.
    double *to_residues; // Row j is 2^(j*digit_bits).
    // For each prime, the product of the others and 2^RNS_HALF_BITS times that; then minus the
    // product of all; then the modulus. Each is reduced, and followed by its ratio to the modulus.
    double *to_digits;
} Rns;

// Lives in the scope that is open, and costs little until it is used. NULL if n is too large.
Rns *rns_new(Int n);
// Fills the tables, unless that has been done. Any thread may call it.
const Rns *rns_ready(Rns *rns);

void rns_matrix_mul(const Rns *rns, mp_limb_t *out, const mp_limb_t *a, const mp_limb_t *b,
                    ProductShape shape);

#endif
