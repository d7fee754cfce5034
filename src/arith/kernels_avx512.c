// The kernels on the eight lanes of AVX-512.
#include "arith/kernels.h"
#include "base/cpu.h"

#if CPU_X86
#include <immintrin.h>

#define KERNEL TARGET_AVX512
#define KERNELS kernels_avx512
enum { LANES = 8, TILE_VECTORS = 4 };
#include "arith/lanes.h"

LANE Reals mul_add(Reals a, Reals b, Reals c) {
    return _mm512_fmadd_pd(a, b, c);
}

LANE Reals product_less(Reals a, Reals b, Reals q, Reals p) {
    const Reals high = a * b;
    return _mm512_fnmadd_pd(q, p, high) + _mm512_fmsub_pd(a, b, high);
}

LANE Words mul_by_half(Words a, Words half) {
    return a * half;
}

LANE Words mul_halves(Words a, Words b) {
    return (Words)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

LANE Words add_if_negative(Words a, Words b) {
    return (Words)_mm512_min_epu64((__m512i)a, (__m512i)(a + b));
}

LANE void zip(Reals *x, Reals *y) {
    const Reals a = *x, b = *y;
    *x = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b);
    *y = _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b);
}

LANE void unzip(Reals *x, Reals *y) {
    const Reals a = *x, b = *y;
    *x = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b);
    *y = _mm512_permutex2var_pd(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b);
}

LANE Reals load_repeated(const double *x, size_t period) {
    if (period == 2)
        return _mm512_broadcast_f64x2(_mm_loadu_pd(x));
    return period == 4 ? (Reals)_mm512_broadcast_f64x4(_mm256_loadu_pd(x)) : load(x);
}

LANE uint64_t low_bits(Words a) {
    return _mm512_test_epi64_mask((__m512i)a, (__m512i)a);
}

#include "arith/kernel_table.h"
#endif
