// The quadratic sieve's settings and factor base, which all its threads read.
#ifndef CINQ_INTEGER_SIQS_BASE_H
#define CINQ_INTEGER_SIQS_BASE_H

#include "arith/int.h"
#include "arith/progressions.h"

enum { MOST_BLOCKS = 16 };

typedef struct {
    Int n, kn; // The multiplier k makes k*n = 1 (mod 8).
    uint32_t multiplier;
    uint32_t length;         // Of the interval: a power of two, or a multiple of BLOCK_SIZE.
    uint32_t large_bound;    // Of a large prime.
    uint64_t cofactor_bound; // The same, or that of a product of two.
    unsigned tiny_allowance; // The bits that a candidate may owe to the tiny primes.

    // The odd primes modulo which k*n is a square. The tiny ones are not sieved with; the medium
    // ones are, block by block; the others go through buckets.
    size_t count, tiny_end, medium_end;
    uint32_t *primes, *square_roots, *inverses, *limits;
    uint32_t *block_steps; // BLOCK_SIZE modulo p.
    uint64_t *word_inverses;
    uint8_t *logs;
} FactorBase;

// Gives NULL, and a factor, if it meets a prime that divides n.
const FactorBase *factor_base_new(Int n, Int *factor);
// A zeroed array that starts a cache line.
uint32_t *aligned_array(size_t count);

#endif
