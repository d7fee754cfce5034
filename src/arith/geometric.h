// Products entry by entry modulo a word, and sums of geometric sequences, which are the values of a
// sparse polynomial at the powers of a point.
#ifndef CINQ_ARITH_GEOMETRIC_H
#define CINQ_ARITH_GEOMETRIC_H

#include <stddef.h>

#include "arith/word.h"

// The output may be an input.
void words_multiply(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                    const WordModulus *modulus);

// Each sequence is added to one of several bins. The elements are words here, or those of any ring
// for `sequences_advance`.
typedef struct {
    size_t count, bin_count;
    void *values;
    const void *ratios;
    const size_t *bins;
} Sequences;

enum { SEQUENCE_BLOCK = 4 };

// Fills zeros with the next `length` sums of each bin, one bin after the other, for a multiple of
// SEQUENCE_BLOCK. The values move on.
void word_sequences_advance(const Sequences *p, uint64_t *sums, size_t length,
                            const WordModulus *modulus);

#endif
