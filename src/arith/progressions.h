// Arithmetic progressions modulo many primes at once: the vector kernels of the quadratic sieve.
// The primes are odd and below 2^24, and every count and index is a multiple of PROGRESSION_GROUP.
#ifndef CINQ_ARITH_PROGRESSIONS_H
#define CINQ_ARITH_PROGRESSIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/cpu.h"

enum { PROGRESSION_GROUP = 32, BLOCK_BITS = 15, BLOCK_SIZE = 1 << BLOCK_BITS, MOST_FRACTIONS = 20 };

typedef struct {
    const uint32_t *primes;
    const uint32_t *inverses, *limits; // 1/p modulo 2^32, and (2^32 - 1)/p.
    uint32_t *roots[2];                // Two progressions for each prime start here, below p.
} Progressions;

// The roots offset + (+-t/(q1*q2*...) - g1/q1 - g2/q2 - ...)/2, where each prime has its own t.
typedef struct {
    const uint32_t *t;
    uint32_t offset;
    size_t count;
    uint32_t g[MOST_FRACTIONS], q[MOST_FRACTIONS];
    uint32_t *fractions[MOST_FRACTIONS]; // These receive g/q modulo each prime.
} RootFormula;

// A hit is the index of a prime times BLOCK_SIZE, plus a place in a block. A bucket needs room for
// two hits of each prime, and a group more.
typedef struct {
    // Sets the roots. Those of a prime that is one of the q mean nothing.
    void (*solve)(const Progressions *p, size_t count, const RootFormula *formula);
    // Adds the steps to the roots, or subtracts them.
    void (*shift)(const Progressions *p, size_t first, size_t end, const uint32_t *steps,
                  bool back);
    // Appends the hits of primes above BLOCK_SIZE to the bucket of each block, moving its end.
    void (*fill)(const Progressions *p, size_t first, size_t end, uint32_t **ends, size_t blocks);
    // These two store the indices of the primes that hit a place, and give their number. `out`
    // needs room for a group more.
    size_t (*divisors)(uint32_t *out, const Progressions *p, size_t first, size_t end,
                       uint32_t place);
    size_t (*bucket_divisors)(uint32_t *out, const uint32_t *hits, size_t count, uint32_t place);
    // Stores the places of the bytes that reach 128. The size is a multiple of 256.
    size_t (*peaks)(uint16_t *out, const uint8_t *bytes, size_t size);
} ProgressionKernels;

const ProgressionKernels *progression_kernels(void);
#if CPU_X86
extern const ProgressionKernels progressions_avx2, progressions_avx512;
#endif

#endif
