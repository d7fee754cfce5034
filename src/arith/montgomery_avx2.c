// Four residues at once, on the 32-bit multipliers of AVX2.
#include "arith/montgomery_kernels.h"

#if CPU_X86
#include <immintrin.h>

typedef uint64_t Vector __attribute__((vector_size(32)));

#define TARGET TARGET_AVX2
#define RADIX(limbs) ((limbs) <= 31 ? 29 : 28)
// clang-format off
#define SIZES(X)                                                                                   \
    X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17)   \
    X(18) X(19) X(20) X(21) X(22) X(23) X(24)
// clang-format on
enum { SQUARED_LIMBS = 13 };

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

MontKernel mont_kernel_avx2(size_t limbs) {
    return kernel_of_size(limbs);
}
#endif
