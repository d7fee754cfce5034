// Below 2^31 an entry stays under p^2, which is added back when a subtraction goes negative; see
// Monagan and Pearce, "A compact parallel implementation of F4" (2015). Above, entries stay
// reduced.
#include "arith/scatter.h"

#include "base/cpu.h"
#include "base/scratch.h"

#if CPU_X86
#include <immintrin.h>
#endif

static bool is_small(const WordModulus *p) {
    return p->n >> 31 == 0;
}

Lanes *lanes_new(size_t columns) {
    char *room = scratch_zeroed(columns + 1, sizeof(Lanes));
    return (void *)(room + (-(uintptr_t)room & (BATCH_ALIGNMENT - 1)));
}

bool lanes_reduce(Lanes *a, const WordModulus *p) {
    if (is_small(p)) {
        const uint64_t n = p->n, inverse = UINT64_MAX / n;
        for (size_t i = 0; i < BATCH; i++) {
            const uint64_t r = a->at[i] - (uint64_t)((uint128)a->at[i] * inverse >> 64) * n;
            a->at[i] = r >= n ? r - n : r;
        }
    }
    return !lanes_are_clear(a);
}

static void subtract_small(Lanes *batch, const uint32_t *columns, const uint64_t *coeffs, size_t n,
                           const Lanes *factors, uint64_t square) {
    const Lanes f = *factors;
    for (size_t i = 0; i < n; i++) {
        uint64_t *x = batch[columns[i]].at;
        const uint64_t c = coeffs[i];
        for (size_t k = 0; k < BATCH; k++) {
            const uint64_t d = x[k] - c * f.at[k];
            x[k] = d + (square & -(d >> 63));
        }
    }
}

// Montgomery's multiplication, in the lanes whose factor is not zero.
static void subtract_large(Lanes *batch, const uint32_t *columns, const uint64_t *coeffs, size_t n,
                           const Lanes *factors, const WordModulus *p) {
    const WordModulus m = *p;
    uint64_t inverse = m.n, shifted[BATCH], quotients[BATCH];
    while (inverse * m.n != 1)
        inverse *= 2 - inverse * m.n;
    size_t lanes[BATCH], count = 0;
    for (size_t k = 0; k < BATCH; k++) {
        shifted[count] = word_reduce((uint128)factors->at[k] << 64, &m);
        quotients[count] = shifted[count] * inverse;
        lanes[count] = k;
        count += factors->at[k] != 0;
    }
    for (size_t i = 0; i < n; i++) {
        uint64_t *x = batch[columns[i]].at;
        const uint64_t c = coeffs[i];
        for (size_t k = 0; k < count; k++) {
            const uint64_t high = (uint128)c * shifted[k] >> 64;
            const uint64_t excess = (uint128)(c * quotients[k]) * m.n >> 64;
            const uint64_t product = high - excess + (m.n & -(uint64_t)(high < excess));
            x[lanes[k]] += (m.n & -(uint64_t)(x[lanes[k]] < product)) - product;
        }
    }
}

#if CPU_X86
TARGET_AVX2 static void subtract_avx2(Lanes *batch, const uint32_t *columns, const uint64_t *coeffs,
                                      size_t n, const Lanes *factors, uint64_t square) {
    enum { VECTORS = BATCH / 4 };
    const __m256i back = _mm256_set1_epi64x(square);
    __m256i f[VECTORS];
    for (size_t k = 0; k < VECTORS; k++)
        f[k] = ((const __m256i *)factors)[k];
    for (size_t i = 0; i < n; i++) {
        __m256i *x = (__m256i *)&batch[columns[i]];
        const __m256i c = _mm256_set1_epi64x(coeffs[i]);
#pragma GCC unroll 16
        for (size_t k = 0; k < VECTORS; k++) {
            const __m256i d = _mm256_sub_epi64(x[k], _mm256_mul_epu32(c, f[k]));
            const __m256d sign = _mm256_castsi256_pd(d);
            x[k] = _mm256_castpd_si256(
                _mm256_blendv_pd(sign, _mm256_castsi256_pd(_mm256_add_epi64(d, back)), sign));
        }
    }
}

TARGET_AVX512 static void subtract_avx512(Lanes *batch, const uint32_t *columns,
                                          const uint64_t *coeffs, size_t n, const Lanes *factors,
                                          uint64_t square) {
    enum { VECTORS = BATCH / 8 };
    const __m512i back = _mm512_set1_epi64(square);
    __m512i f[VECTORS];
    for (size_t k = 0; k < VECTORS; k++)
        f[k] = ((const __m512i *)factors)[k];
    for (size_t i = 0; i < n; i++) {
        __m512i *x = (__m512i *)&batch[columns[i]];
        const __m512i c = _mm512_set1_epi64(coeffs[i]);
#pragma GCC unroll 16
        for (size_t k = 0; k < VECTORS; k++) {
            const __m512i d = _mm512_sub_epi64(x[k], _mm512_mul_epu32(c, f[k]));
            x[k] = _mm512_min_epu64(d, _mm512_add_epi64(d, back));
        }
    }
}
#endif

void lanes_subtract(Lanes *batch, const uint32_t *columns, const uint64_t *coeffs, size_t n,
                    const Lanes *factors, const WordModulus *p) {
    if (!is_small(p))
        subtract_large(batch, columns, coeffs, n, factors, p);
#if CPU_X86
    else if (cpu_level() == CPU_AVX512)
        subtract_avx512(batch, columns, coeffs, n, factors, p->n * p->n);
    else if (cpu_level() == CPU_AVX2)
        subtract_avx2(batch, columns, coeffs, n, factors, p->n * p->n);
#endif
    else
        subtract_small(batch, columns, coeffs, n, factors, p->n * p->n);
}
