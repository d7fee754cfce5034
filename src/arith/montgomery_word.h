// Montgomery arithmetic modulo an odd word. A residue x is held as x*2^64 modulo n, from 0.
#ifndef CINQ_ARITH_MONTGOMERY_WORD_H
#define CINQ_ARITH_MONTGOMERY_WORD_H

#include "arith/word.h"

typedef struct {
    uint64_t n, inverse, one;
} WordMontgomery;

// The inverse of an odd word modulo 2^64, by Newton's iteration.
static inline uint64_t word_inverse_2_64(uint64_t a) {
    uint64_t x = 3 * a ^ 2;
    for (int i = 0; i < 4; i++)
        x *= 2 - a * x;
    return x;
}

static inline WordMontgomery wmont_new(uint64_t n) {
    return (WordMontgomery){n, word_inverse_2_64(n), -n % n};
}

static inline uint64_t wmont_from(WordMontgomery m, uint64_t a) {
    return (uint64_t)((uint128)a * m.one % m.n);
}

static inline uint64_t wmont_sub(WordMontgomery m, uint64_t a, uint64_t b) {
    return a - b + (a < b ? m.n : 0);
}

static inline uint64_t wmont_add(WordMontgomery m, uint64_t a, uint64_t b) {
    return wmont_sub(m, a, m.n - b);
}

static inline uint64_t wmont_mul(WordMontgomery m, uint64_t a, uint64_t b) {
    const uint128 product = (uint128)a * b;
    const uint64_t q = (uint64_t)product * m.inverse;
    return wmont_sub(m, (uint64_t)(product >> 64), (uint64_t)((uint128)q * m.n >> 64));
}

#endif
