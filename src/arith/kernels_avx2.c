// The kernels on the four lanes of AVX2.
#include "arith/kernels.h"
#include "base/cpu.h"

#if CPU_X86
#include <immintrin.h>

#define KERNEL TARGET_AVX2
#define KERNELS kernels_avx2
enum { LANES = 4, TILE_VECTORS = 2 };
#include "arith/lanes.h"

LANE Reals mul_add(Reals a, Reals b, Reals c) {
    return _mm256_fmadd_pd(a, b, c);
}

LANE Reals product_less(Reals a, Reals b, Reals q, Reals p) {
    const Reals high = a * b;
    return _mm256_fnmadd_pd(q, p, high) + _mm256_fmsub_pd(a, b, high);
}

LANE Words mul_by_half(Words a, Words half) {
    return (Words)_mm256_mul_epu32((__m256i)a, (__m256i)half) +
           ((Words)_mm256_mul_epu32((__m256i)(a >> 32), (__m256i)half) << 32);
}

LANE Words mul_halves(Words a, Words b) {
    return (Words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

LANE Words add_if_negative(Words a, Words b) {
    return (Words)_mm256_blendv_pd((Reals)a, (Reals)(a + b), (Reals)a);
}

LANE void zip(Reals *x, Reals *y) {
    const Reals even = _mm256_unpacklo_pd(*x, *y), odd = _mm256_unpackhi_pd(*x, *y);
    *x = _mm256_permute2f128_pd(even, odd, 0x20);
    *y = _mm256_permute2f128_pd(even, odd, 0x31);
}

LANE void unzip(Reals *x, Reals *y) {
    const Reals low = _mm256_permute2f128_pd(*x, *y, 0x20);
    const Reals high = _mm256_permute2f128_pd(*x, *y, 0x31);
    *x = _mm256_unpacklo_pd(low, high);
    *y = _mm256_unpackhi_pd(low, high);
}

LANE Reals load_repeated(const double *x, size_t period) {
    return period == 2 ? (Reals)_mm256_loadu2_m128d(x, x) : load(x);
}

LANE uint64_t low_bits(Words a) {
    return (uint64_t)_mm256_movemask_pd((Reals)(a << 63));
}

#include "arith/kernel_table.h"
#endif
