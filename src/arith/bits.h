// Polynomials over F_2, packed 64 coefficients to a word, the constant term in the lowest bit.
#ifndef CINQ_ARITH_BITS_H
#define CINQ_ARITH_BITS_H

#include <stddef.h>

#include "arith/word.h"

static inline size_t bits_words(size_t count) {
    return (count + 63) / 64;
}

// Between packed bits and `count` words that are 0 or 1. Unpacking starts at bit number `first`.
void bits_pack(uint64_t *bits, const uint64_t *words, size_t count);
void bits_unpack(uint64_t *words, const uint64_t *bits, size_t first, size_t count);

// The degree plus one of the polynomial in n words.
size_t bits_length(const uint64_t *a, size_t n);
void bits_add(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n);
// The na + nb words of the product, into a separate vector. The sizes are not zero.
void bits_mul(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb);

typedef struct {
    uint64_t *words;
    size_t length;
} Bits;

// Euclid's algorithm on the first pair, the longer polynomial first, until the second has at most
// `floor` coefficients. The other pairs undergo the same steps. Each vector needs zeros up to
// three words beyond the greatest length that it will reach.
void bits_euclid(Bits pairs[][2], size_t count, size_t floor);

#endif
