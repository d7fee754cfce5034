// Exact convolution of vectors of words, by transforms modulo several primes. A vector becomes
// a spectrum; spectra are added and multiplied; and a product, or a sum of products, is turned back
// into residues or integers.
#ifndef CINQ_ARITH_NTT_H
#define CINQ_ARITH_NTT_H

#include <gmp.h>
#include <stddef.h>

#include "arith/rns.h"

typedef struct {
    size_t primes;
    size_t size;   // A power of two: products are taken modulo x^size - 1.
    size_t points; // How many values are computed.
} NttPlan;

// For results of `length` coefficients below 2^bits, with bits at most 190. They may be longer, and
// wrap around, only if the plan is cyclic.
NttPlan ntt_plan(size_t length, size_t bits, bool cyclic);

// A spectrum is one block of scratch memory. This one is not yet filled.
void *ntt_spectrum(const NttPlan *plan);
// Requires n <= plan->size.
void *ntt_forward(const NttPlan *plan, const uint64_t *a, size_t n);
// The output may be an input.
void ntt_add(const NttPlan *plan, void *out, const void *a, const void *b);
void ntt_multiply(const NttPlan *plan, void *out, const void *a, const void *b, bool accumulate);

// Both use up the spectrum. The first gives `count` coefficients from number `first`.
void ntt_to_words(const NttPlan *plan, uint64_t *out, void *spectrum, size_t first, size_t count,
                  const WordModulus *m);

// The same for residues of several limbs, with the system's number of primes in the plan.
void *ntt_forward_big(const NttPlan *plan, const mp_limb_t *a, size_t n, const Rns *rns);
void ntt_to_big(const NttPlan *plan, mp_limb_t *out, void *spectrum, size_t first, size_t count,
                const Rns *rns);

// An integer of `limbs` limbs, spread over `slots` coefficients as digits of up to 64 bits.
typedef struct {
    size_t limbs, slots, digit_bits;
} NttLayout;

// Gives `count` integers from number `first`.
void ntt_to_integers(const NttPlan *plan, mp_limb_t *out, void *spectrum, size_t first,
                     size_t count, NttLayout layout);

// The na + nb limbs of a product of natural numbers, into a separate vector, by GMP or by
// transforms, whichever is faster. The sizes come in any order, and are not zero.
void ntt_mul_limbs(mp_limb_t *out, const mp_limb_t *a, size_t na, const mp_limb_t *b, size_t nb);

#endif
