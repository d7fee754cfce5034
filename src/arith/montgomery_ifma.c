// Eight residues at once, on the 52-bit multipliers of AVX-512.
#include "arith/montgomery_kernels.h"

#if CPU_X86
#include <immintrin.h>

typedef uint64_t Vector __attribute__((vector_size(64)));

#define TARGET TARGET_AVX512
#define RADIX(limbs) 52
// clang-format off
#define SIZES(X)                                                                                   \
    X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17)   \
    X(18) X(19) X(20)
// clang-format on
enum { SQUARED_LIMBS = 14 };

TARGET SPECIALISED Vector add_low(Vector sum, Vector a, Vector b) {
    return (Vector)_mm512_madd52lo_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

TARGET SPECIALISED Vector add_high(Vector sum, Vector a, Vector b) {
    return (Vector)_mm512_madd52hi_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

// Limb j of a*x. It starts from zero so that it need not wait for the running sum.
TARGET SPECIALISED Vector row_limb(const Vector *a, Vector x, ptrdiff_t diagonal, ptrdiff_t j,
                                   ptrdiff_t limbs) {
    Vector sum = {0};
    if (j > diagonal && j < limbs)
        sum = add_low(sum, a[j], x);
    if (j - 1 > diagonal)
        sum = add_high(sum, a[j - 1], x);
    if (diagonal < 0)
        return sum;
    sum += sum;
    return j == diagonal ? add_low(sum, x, x) : j - 1 == diagonal ? add_high(sum, x, x) : sum;
}

TARGET SPECIALISED void eliminate(const Montgomery *m, Vector *t, const Vector *a, Vector x,
                                  ptrdiff_t diagonal, size_t size) {
    const ptrdiff_t limbs = (ptrdiff_t)size;
    const Vector *n = (const Vector *)m->modulus, zero = {0};
    const Vector lowest = t[0] + row_limb(a, x, diagonal, 0, limbs);
    const Vector q = add_low(zero, lowest, *(const Vector *)m->inverse);
    // Adding q*n rounds the lowest limb up, so its carry is known before q.
    const Vector carry = (lowest + ((UINT64_C(1) << 52) - 1)) >> 52;
    UNROLLED
    for (ptrdiff_t j = 1; j <= limbs; j++) {
        Vector sum = row_limb(a, x, diagonal, j, limbs) + (j < limbs ? t[j] : zero);
        sum = add_high(j == 1 ? sum + carry : sum, n[j - 1], q);
        t[j - 1] = j < limbs ? add_low(sum, n[j], q) : sum;
    }
}

#include "arith/montgomery_lanes.h"

MontKernel mont_kernel_ifma(size_t limbs) {
    return kernel_of_size(limbs);
}
#endif
