// The primes of the number-theoretic transform, just below 2^49, and their roots of unity. Residues
// are doubles of either sign.
#ifndef CINQ_ARITH_NTT_PRIME_H
#define CINQ_ARITH_NTT_PRIME_H

#include <stdatomic.h>
#include <stddef.h>

#include "arith/word.h"

enum {
    NTT_PRIMES = 128,
    GARNER_PRIMES = 4, // Up to so many, residues are joined by Garner's method.
    NTT_MIN_SIZE = 64,
    NTT_MAX_DEPTH = 32, // 2^32 divides each p - 1.
    NTT_FIRST_DEPTH = 10,
};

// Root number j splits x^2h - w[j]^2 into x^h - w[j] and x^h + w[j], which roots 2j and 2j + 1
// split in turn. Tables grow by segments, so that no thread sees one move: the first holds the
// roots below 2^NTT_FIRST_DEPTH, and segment k those whose number has k bits.
typedef struct {
    _Atomic(double *) segments[NTT_MAX_DEPTH];
    double first[1 << NTT_FIRST_DEPTH];
} NttRoots;

typedef struct {
    WordModulus word;
    double p, reciprocal;
    uint64_t non_residue;
    // Entry j is 1 over the product of the primes from j to the last before this one.
    double garner[GARNER_PRIMES];
    NttRoots roots, inverse_roots;
} NttPrime;

// The array of the primes, the first `count` of them being ready for transforms of this size.
const NttPrime *ntt_primes(size_t count, size_t size);

// How many primes tell apart the integers whose magnitude has so many bits.
size_t ntt_primes_for(size_t bits);

static inline double ntt_symmetric(uint64_t a, const WordModulus *m) {
    return (double)((int64_t)a - (int64_t)(a > m->n / 2 ? m->n : 0));
}

static inline const double *ntt_root(const NttRoots *roots, size_t j) {
    if (j >> NTT_FIRST_DEPTH == 0)
        return roots->first + j;
    const unsigned k = word_bits(j);
    return roots->segments[k] + (j - ((size_t)1 << (k - 1)));
}

#endif
