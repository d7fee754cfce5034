// The vector kernels, for the files of this folder. They are written once, in the files
// NAME_lanes.h, and compiled for each level of processor by kernels_LEVEL.c.
#ifndef CINQ_ARITH_KERNELS_H
#define CINQ_ARITH_KERNELS_H

#include "arith/ntt_prime.h"
#include "arith/rns.h"
#include "arith/scatter.h"
#include "arith/words.h"

// Coefficients that lie in one row for each prime, times `size`.
typedef struct {
    double *rows;
    size_t primes, stride, size, count;
} NttResidues;

typedef struct {
    void (*load)(const NttPrime *prime, double *x, const uint64_t *a, size_t n);
    // From `filled` coefficients to the first `points` values, both multiples of NTT_MIN_SIZE.
    void (*forward)(const NttPrime *prime, double *x, size_t size, size_t filled, size_t points);
    // From values to `size` times the coefficients, those from `points` on being zero.
    void (*inverse)(const NttPrime *prime, double *x, size_t size, size_t points);
    void (*add_values)(const NttPrime *prime, double *z, const double *x, const double *y,
                       size_t n);
    void (*multiply_values)(const NttPrime *prime, double *z, const double *x, const double *y,
                            size_t n, bool accumulate);
    // Replaces residues by the signed digits of the coefficients in the mixed radix of the primes.
    void (*to_digits)(NttResidues r);
    void (*to_words)(uint64_t *out, NttResidues r, const WordModulus *m);
    // Pads the rows with zeros up to a multiple of `lanes`.
    void (*from_big)(NttResidues r, const mp_limb_t *a, const Rns *rns);
    void (*to_big)(mp_limb_t *out, NttResidues r, const Rns *rns);
    // Requires a multiple of twice `lanes` columns.
    void (*matrix_mul_values)(const NttPrime *prime, double *out, const double *a, const double *b,
                              ProductShape shape);

    void (*add)(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, uint64_t modulus);
    void (*sub)(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, uint64_t modulus);
    void (*scale)(uint64_t *z, const uint64_t *x, uint64_t c, size_t n, bool accumulate,
                  const WordModulus *m);
    void (*combine)(uint64_t *const *z, uint64_t *const *x, const size_t *lengths, size_t count,
                    const uint64_t c[3], const WordModulus *m);
    // Requires at least `lanes` columns.
    void (*matrix_mul)(uint64_t *out, const uint64_t *a, const uint64_t *b, ProductShape shape,
                       const WordModulus *m);
    void (*add_bits)(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n);
    // Between 64 words that are 0 or 1 and the bits of one word, n times.
    void (*pack_bits)(uint64_t *bits, const uint64_t *words, size_t n);
    void (*unpack_bits)(uint64_t *words, const uint64_t *bits, size_t n);
    // For primes below 2^31, and below 2^62.
    Scatter *scatter_small, *scatter_medium;
    size_t lanes;
} Kernels;

extern const Kernels kernels_generic, kernels_avx2, kernels_avx512;

// Those of the present level.
const Kernels *kernels(void);

#endif
