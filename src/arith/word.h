// Arithmetic modulo one machine word, for any modulus from 1 to 2^64 - 1. Reduction follows
// Moeller and Granlund, "Improved division by invariant integers" (2011).
#ifndef CINQ_ARITH_WORD_H
#define CINQ_ARITH_WORD_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 uint128;
__extension__ typedef __int128 int128;

typedef struct {
    uint64_t n;
    uint64_t reciprocal; // Of n shifted until its top bit is set.
    unsigned shift;
} WordModulus;

static inline unsigned word_bits(uint64_t a) {
    return a == 0 ? 0 : 64 - (unsigned)__builtin_clzll(a);
}

static inline unsigned wide_bits(uint128 a) {
    return a >> 64 != 0 ? 64 + word_bits((uint64_t)(a >> 64)) : word_bits((uint64_t)a);
}

WordModulus word_modulus(uint64_t n);

// Requires a < n * 2^64.
static inline uint64_t word_reduce(uint128 a, const WordModulus *m) {
    const uint64_t d = m->n << m->shift;
    a <<= m->shift & 63;
    const uint128 q = (uint128)m->reciprocal * (uint64_t)(a >> 64) + a;
    uint64_t r = (uint64_t)a - ((uint64_t)(q >> 64) + 1) * d;
    if (r > (uint64_t)q)
        r += d;
    return (r >= d ? r - d : r) >> m->shift;
}

// These take and give residues from 0 to n - 1.
static inline uint64_t word_add(uint64_t a, uint64_t b, const WordModulus *m) {
    return a >= m->n - b ? a - (m->n - b) : a + b;
}

static inline uint64_t word_sub(uint64_t a, uint64_t b, const WordModulus *m) {
    return a >= b ? a - b : a + (m->n - b);
}

static inline uint64_t word_mul(uint64_t a, uint64_t b, const WordModulus *m) {
    return word_reduce((uint128)a * b, m);
}

uint64_t word_pow(uint64_t a, uint64_t exponent, const WordModulus *m);
// Gives 0 if a has no inverse.
uint64_t word_invert(uint64_t a, uint64_t n);

uint64_t word_gcd(uint64_t a, uint64_t b);
// Exact for every word.
bool word_is_prime(uint64_t n);
// The least prime above n, which must exist below 2^64.
uint64_t word_next_prime(uint64_t n);

#endif
