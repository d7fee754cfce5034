// Four residues at once, on the 32-bit multipliers of AVX2.
#include "arith/montgomery_kernels.h"

#if CPU_X86
#include <immintrin.h>
#include <string.h>

typedef uint64_t Vector __attribute__((vector_size(32)));

#define TARGET TARGET_AVX2
#define RADIX(limbs) ((limbs) <= 31 ? 29 : 28)
// clang-format off
#define SIZES(X)                                                                                   \
    X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17)   \
    X(18) X(19) X(20) X(21) X(22) X(23) X(24)
// clang-format on
enum { SIZED_LIMBS = 24, SQUARED_LIMBS = 13, BAND = 6 };

TARGET SPECIALISED Vector times(Vector a, Vector b) {
    return (Vector)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

TARGET SPECIALISED Vector row_limb(const Vector *a, Vector x, ptrdiff_t diagonal, ptrdiff_t j) {
    if (diagonal < 0 || j == diagonal)
        return times(a[j], x);
    return j < diagonal ? (Vector){0} : times(a[j], x + x);
}

TARGET SPECIALISED void eliminate(const Montgomery *m, Vector *t, const Vector *a, Vector x,
                                  ptrdiff_t diagonal, size_t limbs) {
    const uint64_t mask = (UINT64_C(1) << RADIX(limbs)) - 1;
    const Vector *n = (const Vector *)m->modulus, zero = {0};
    const Vector lowest = t[0] + row_limb(a, x, diagonal, 0);
    const Vector q = times(lowest, *(const Vector *)m->inverse) & mask;
    UNROLLED
    for (size_t j = 1; j < limbs; j++)
        t[j - 1] = t[j] + row_limb(a, x, diagonal, (ptrdiff_t)j) + times(n[j], q);
    t[limbs - 1] = zero;
    t[0] += (lowest + times(n[0], q)) >> RADIX(limbs);
}

#include "arith/montgomery_lanes.h"

// Long residues do not fit the registers. They are multiplied and reduced by bands of rows, whose
// multipliers and running sums do.
#define EACH_BAND(step, ...)                                                                       \
    do {                                                                                           \
        size_t i = 0;                                                                              \
        for (; i + BAND <= m->limbs; i += BAND)                                                    \
            step(__VA_ARGS__, i, BAND);                                                            \
        for (; i + 2 <= m->limbs; i += 2)                                                          \
            step(__VA_ARGS__, i, 2);                                                               \
        if (i < m->limbs)                                                                          \
            step(__VA_ARGS__, i, 1);                                                               \
    } while (0)

// t += x*a, with no carries.
TARGET SPECIALISED void add_band(Vector *t, const Vector *x, size_t rows, const Vector *a,
                                 size_t length) {
    Vector held[BAND], sums[BAND];
    UNROLLED
    for (size_t r = 0; r < rows; r++)
        held[r] = x[r], sums[r] = t[r];
#pragma GCC unroll 2
    for (size_t j = 0; j < length; j++) {
        const Vector limb = a[j];
        t[j] = sums[0] + times(held[0], limb);
        UNROLLED
        for (size_t r = 1; r < rows; r++)
            sums[r - 1] = sums[r] + times(held[r], limb);
        sums[rows - 1] = t[j + rows];
    }
    UNROLLED
    for (size_t r = 0; r + 1 < rows; r++)
        t[length + r] = sums[r];
}

TARGET SPECIALISED void multiply_band(Vector *t, const Vector *a, const Vector *b, size_t limbs,
                                      size_t i, size_t rows) {
    add_band(t + i, b + i, rows, a, limbs);
}

TARGET SPECIALISED void square_band(Vector *t, const Vector *a, size_t limbs, size_t i,
                                    size_t rows) {
    Vector twice[BAND];
    UNROLLED
    for (size_t r = 0; r < rows; r++) {
        twice[r] = a[i + r] + a[i + r];
        t[2 * (i + r)] += times(a[i + r], a[i + r]);
        UNROLLED
        for (size_t s = 0; s < r; s++)
            t[2 * i + r + s] += times(twice[s], a[i + r]);
    }
    add_band(t + 2 * i + rows, twice, rows, a + i + rows, limbs - i - rows);
}

TARGET SPECIALISED void reduce_band(const Montgomery *m, Vector *t, Vector *carry, size_t i,
                                    size_t rows) {
    const Vector *n = (const Vector *)m->modulus;
    const unsigned radix = m->radix;
    Vector q[BAND];
    UNROLLED
    for (size_t r = 0; r < rows; r++) {
        Vector column = t[i + r];
        UNROLLED
        for (size_t s = 0; s < r; s++)
            column += times(q[s], n[r - s]);
        column += *carry;
        q[r] = times(column, *(const Vector *)m->inverse) & ((UINT64_C(1) << radix) - 1);
        *carry = (column + times(q[r], n[0])) >> radix;
    }
    add_band(t + i, q, rows, n, m->limbs);
}

TARGET static void reduce_long(const Montgomery *m, Vector *out, Vector *t) {
    Vector carry = {0};
    EACH_BAND(reduce_band, m, t, &carry);
    const unsigned radix = m->radix;
    for (size_t j = 0, limbs = m->limbs; j < limbs; j++) {
        carry += t[limbs + j];
        out[j] = carry & ((UINT64_C(1) << radix) - 1);
        carry >>= radix;
    }
}

TARGET static void mul_long(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    Vector t[2 * MONT_VECTOR_LIMBS];
    memset(t, 0, 2 * m->limbs * sizeof *t);
    EACH_BAND(multiply_band, t, (const Vector *)a, (const Vector *)b, m->limbs);
    reduce_long(m, (Vector *)out, t);
}

TARGET static void square_long(const Montgomery *m, Lanes out, ConstLanes a) {
    Vector t[2 * MONT_VECTOR_LIMBS];
    memset(t, 0, 2 * m->limbs * sizeof *t);
    EACH_BAND(square_band, t, (const Vector *)a, m->limbs);
    reduce_long(m, (Vector *)out, t);
}

MontKernel mont_kernel_avx2(size_t limbs) {
    MontKernel kernel = kernel_of_size(limbs);
    if (limbs > SIZED_LIMBS)
        kernel.mul = mul_long, kernel.square = square_long;
    return kernel;
}
#endif
