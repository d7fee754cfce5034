// Kernels on vectors of doubles. Lengths are multiples of DOUBLES_BLOCK. Every level of processor
// rounds alike, so results do not depend on it.
#ifndef CINQ_ARITH_DOUBLES_H
#define CINQ_ARITH_DOUBLES_H

#include <stddef.h>

enum { DOUBLES_BLOCK = 8 };

static inline size_t doubles_padded(size_t n) {
    return (n + DOUBLES_BLOCK - 1) / DOUBLES_BLOCK * DOUBLES_BLOCK;
}

// Zeros in scratch memory, aligned to a block, which is therefore not the start of one to keep.
double *doubles_new(size_t rows, size_t stride);

typedef struct {
    double (*dot)(const double *a, const double *b, size_t n);
    // a -= c*b.
    void (*submul)(double *a, const double *b, double c, size_t n);
    // a -= c[0]*b[0] + c[1]*b[1] + ...
    void (*submul_many)(double *a, const double *const *b, const double *c, size_t count, size_t n);
    // a[i] = c[0]*a[i] + c[1]*b[i] + c[2]*b[i - 1], less the nearest multiple of p. It is exact for
    // p below 2^26 and integers of size at most p/2 + 1, and gives such integers.
    void (*combine_modulo)(double *a, const double *b, const double *c, double p, size_t n);
} DoubleKernels;

// Those of the level in force.
const DoubleKernels *double_kernels(void);

// To the nearest integer, for a size below 2^51.
static inline double double_round(double a) {
    return a + 0x1.8p52 - 0x1.8p52;
}

#endif
