// Each kernel is written once with the compiler's vectors, and compiled for each level.
#include "arith/doubles.h"

#include <stdint.h>

#include "base/cpu.h"
#include "base/scratch.h"

typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));
typedef double Block __attribute__((vector_size(64), aligned(8), may_alias));

#define BODY static inline __attribute__((always_inline))
#define LOAD(pointer) (*(const Quad *)(pointer))
#define AT(pointer) (*(Quad *)(pointer))

double *doubles_new(size_t rows, size_t stride) {
    double *block = scratch_zeroed(rows + 1, (stride + DOUBLES_BLOCK) * sizeof(double));
    return block + -((uintptr_t)block / sizeof(double)) % DOUBLES_BLOCK;
}

BODY double dot(const double *a, const double *b, size_t n) {
    Quad low = {0}, high = {0};
    for (size_t i = 0; i < n; i += 8) {
        low += LOAD(a + i) * LOAD(b + i);
        high += LOAD(a + i + 4) * LOAD(b + i + 4);
    }
    low += high;
    return (low[0] + low[2]) + (low[1] + low[3]);
}

BODY void submul(double *a, const double *b, double c, size_t n) {
    for (size_t i = 0; i < n; i += 8) {
        AT(a + i) -= c * LOAD(b + i);
        AT(a + i + 4) -= c * LOAD(b + i + 4);
    }
}

// A stretch of a stays in registers while the other vectors pass.
BODY void submul_stretch(double *a, const double *const *b, const double *c, size_t count,
                         size_t first, size_t lanes) {
    Quad sums[8];
#pragma GCC unroll 8
    for (size_t i = 0; i < lanes; i++)
        sums[i] = LOAD(a + first + 4 * i);
    for (size_t j = 0; j < count; j++) {
#pragma GCC unroll 8
        for (size_t i = 0; i < lanes; i++)
            sums[i] -= c[j] * LOAD(b[j] + first + 4 * i);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < lanes; i++)
        AT(a + first + 4 * i) = sums[i];
}

BODY void submul_many(double *a, const double *const *b, const double *c, size_t count, size_t n) {
    size_t i = 0;
    for (; i + 32 <= n; i += 32)
        submul_stretch(a, b, c, count, i, 8);
    for (; i + 16 <= n; i += 16)
        submul_stretch(a, b, c, count, i, 4);
    if (i < n)
        submul_stretch(a, b, c, count, i, 2);
}

// A whole block at a time pays only where a register holds it.
#define COMBINE(Vector)                                                                            \
    for (size_t i = 0; i < n; i += sizeof(Vector) / sizeof *a) {                                   \
        const Vector sum = c0 * *(const Vector *)(a + i) + c1 * *(const Vector *)(b + i) +         \
                           c2 * *(const Vector *)(b + i - 1);                                      \
        *(Vector *)(a + i) = sum - (sum * inverse + 0x1.8p52 - 0x1.8p52) * p;                      \
    }

BODY void combine_modulo(double *a, const double *b, const double *c, double p, size_t n,
                         bool wide) {
    const double inverse = 1 / p, c0 = c[0], c1 = c[1], c2 = c[2];
    if (wide) {
        COMBINE(Block)
    } else {
        COMBINE(Quad)
    }
}

// NOLINTBEGIN(bugprone-macro-parentheses): an attribute takes none.
#define KERNELS(level, TARGET, wide)                                                               \
    TARGET static double dot_##level(const double *a, const double *b, size_t n) {                 \
        return dot(a, b, n);                                                                       \
    }                                                                                              \
    TARGET static void submul_##level(double *a, const double *b, double c, size_t n) {            \
        submul(a, b, c, n);                                                                        \
    }                                                                                              \
    TARGET static void many_##level(double *a, const double *const *b, const double *c,            \
                                    size_t count, size_t n) {                                      \
        submul_many(a, b, c, count, n);                                                            \
    }                                                                                              \
    TARGET static void combine_##level(double *a, const double *b, const double *c, double p,      \
                                       size_t n) {                                                 \
        combine_modulo(a, b, c, p, n, wide);                                                       \
    }                                                                                              \
    static const DoubleKernels level = {dot_##level, submul_##level, many_##level, combine_##level}
// NOLINTEND(bugprone-macro-parentheses)

KERNELS(portable, , false);
#if CPU_X86
KERNELS(avx2, TARGET_AVX2, false);
KERNELS(avx512, TARGET_AVX512, true);
#endif

const DoubleKernels *double_kernels(void) {
#if CPU_X86
    if (cpu_level() >= CPU_AVX512)
        return &avx512;
    if (cpu_level() >= CPU_AVX2)
        return &avx2;
#endif
    return &portable;
}
