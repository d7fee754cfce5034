#include "arith/clmul.h"

#include <string.h>

#include "arith/cutoffs.h"
#include "arith/word.h"
#include "base/cpu.h"
#include "base/scratch.h"

static inline uint128 product_generic(uint64_t a, uint64_t b) {
    const uint128 wide = a, multiples[] = {0, wide, wide << 1, wide << 1 ^ wide};
    uint128 product = 0;
    for (unsigned i = 64; i > 0; i -= 2)
        product = product << 2 ^ multiples[b >> (i - 2) & 3];
    return product;
}

// The loops below are compiled once around each way to multiply words.
typedef uint128 WordProduct(uint64_t a, uint64_t b);
#define LOOP __attribute__((always_inline)) static inline

LOOP void square_with(WordProduct *product, uint64_t *out, const uint64_t *a, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const uint128 square = product(a[i], a[i]);
        out[2 * i] = (uint64_t)square, out[2 * i + 1] = (uint64_t)(square >> 64);
    }
}

LOOP void rotate_with(WordProduct *product, uint64_t *x, uint64_t *y, size_t n,
                      const uint64_t m[4]) {
    uint128 u = 0, v = 0;
    for (size_t i = 0; i < n; i++) {
        u = u >> 64 ^ product(m[0], x[i]) ^ product(m[1], y[i]);
        v = v >> 64 ^ product(m[2], x[i]) ^ product(m[3], y[i]);
        x[i] = (uint64_t)u, y[i] = (uint64_t)v;
    }
}

// The sum of n products, whose factors lie one after the other.
LOOP void dot_with(WordProduct *product, uint64_t *out, const uint64_t *a, size_t na,
                   const uint64_t *b, size_t nb, size_t n) {
    uint128 sum = 0;
    for (size_t k = 0; k < na + nb; k++, sum >>= 64) {
        for (size_t i = k < nb ? 0 : k - nb + 1; i < size_min(k + 1, na); i++) {
            for (size_t j = 0; j < n; j++)
                sum ^= product(a[j * na + i], b[j * nb + k - i]);
        }
        out[k] = (uint64_t)sum;
    }
}

#if CPU_X86
#include <immintrin.h>

TARGET_AVX2 static inline uint128 product_pclmul(uint64_t a, uint64_t b) {
    const __m128i product =
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((int64_t)a), _mm_cvtsi64_si128((int64_t)b), 0);
    return (uint128)(uint64_t)_mm_extract_epi64(product, 1) << 64 |
           (uint64_t)_mm_cvtsi128_si64(product);
}

TARGET_AVX2 static void square_pclmul(uint64_t *out, const uint64_t *a, size_t n) {
    square_with(product_pclmul, out, a, n);
}

TARGET_AVX2 static void rotate_pclmul(uint64_t *x, uint64_t *y, size_t n, const uint64_t m[4]) {
    rotate_with(product_pclmul, x, y, n, m);
}

TARGET_AVX2 static void dot_pclmul(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                                   size_t words) {
    dot_with(product_pclmul, out, a, words, b, words, n);
}

TARGET_AVX2 static void tiny_pclmul(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b,
                                    size_t nb) {
    dot_with(product_pclmul, out, a, na, b, nb, 1);
}

// Pairs of words are multiplied by Karatsuba's three products, which are summed apart.
TARGET_AVX2 static void schoolbook_pclmul(uint64_t *out, const uint64_t *a, size_t na,
                                          const uint64_t *b, size_t nb) {
    enum { MOST = BITS_KARATSUBA_WORDS / 2 };
    const size_t ma = (na + 1) / 2, mb = (nb + 1) / 2;
    __m128i x[MOST], y[MOST], z[2 * MOST], carry = _mm_setzero_si128();
    x[ma - 1] = y[mb - 1] = carry;
    memcpy(x, a, na * sizeof *a);
    memcpy(y, b, nb * sizeof *b);
    for (size_t k = 0; k < ma + mb; k++) {
        __m128i low = _mm_setzero_si128(), middle = low, high = low;
        for (size_t i = k < mb ? 0 : k - mb + 1; i < size_min(k + 1, ma); i++) {
            const __m128i u = x[i], v = y[k - i];
            const __m128i sums = _mm_unpacklo_epi64(u, v) ^ _mm_unpackhi_epi64(u, v);
            low ^= _mm_clmulepi64_si128(u, v, 0x00);
            high ^= _mm_clmulepi64_si128(u, v, 0x11);
            middle ^= _mm_clmulepi64_si128(sums, sums, 0x10);
        }
        middle ^= low ^ high;
        z[k] = carry ^ low ^ _mm_slli_si128(middle, 8);
        carry = high ^ _mm_srli_si128(middle, 8);
    }
    memcpy(out, z, (na + nb) * sizeof *out);
}

#define TARGET_VPCLMUL __attribute__((target("avx512f,vpclmulqdq")))

static bool has_vpclmul(void) {
    return cpu_level() == CPU_AVX512 && __builtin_cpu_supports("vpclmulqdq");
}

// Each pair of words of a meets four pairs of b at once, which zeros pad on both sides.
TARGET_VPCLMUL static void schoolbook_vpclmul(uint64_t *out, const uint64_t *a, size_t na,
                                              const uint64_t *b, size_t nb) {
    enum { MOST = BITS_WIDE_KARATSUBA_WORDS };
    _Alignas(64) uint64_t x[MOST + 8], y[MOST + 24], y_sums[MOST + 24], x_sums[MOST + 8];
    const __m512i zero = _mm512_setzero_si512();
    _mm512_store_si512(y, zero), _mm512_store_si512(y_sums, zero);
    for (size_t i = 0; i < size_max(na, nb + 8); i += 8) {
        const __mmask8 in_a = i >= na ? 0 : 0xff >> (8 - size_min(na - i, 8));
        const __mmask8 in_b = i >= nb ? 0 : 0xff >> (8 - size_min(nb - i, 8));
        const __m512i u = _mm512_maskz_loadu_epi64(in_a, a + size_min(i, na));
        const __m512i v = _mm512_maskz_loadu_epi64(in_b, b + size_min(i, nb));
        _mm512_store_si512(x + i, u), _mm512_store_si512(y + 8 + i, v);
        _mm512_store_si512(x_sums + i, u ^ _mm512_unpackhi_epi64(u, u));
        _mm512_store_si512(y_sums + 8 + i, v ^ _mm512_unpackhi_epi64(v, v));
    }
    __m512i last_middle = zero, last_high = zero;
    for (size_t k = 0; k < na + nb; k += 8) {
        __m512i low = zero, middle = zero, high = zero;
        for (size_t i = k < nb ? 0 : (k - nb + 2) / 2 * 2; i < size_min(k + 8, na); i += 2) {
            const __m512i u = _mm512_broadcast_i32x4(_mm_load_si128((const void *)(x + i)));
            const __m512i v = _mm512_loadu_si512(y + (8 + k - i));
            low ^= _mm512_clmulepi64_epi128(u, v, 0x00);
            high ^= _mm512_clmulepi64_epi128(u, v, 0x11);
            middle ^= _mm512_clmulepi64_epi128(_mm512_set1_epi64((int64_t)x_sums[i]),
                                               _mm512_loadu_si512(y_sums + (8 + k - i)), 0x00);
        }
        middle ^= low ^ high;
        const __m512i sum = low ^ _mm512_alignr_epi64(middle, last_middle, 7) ^
                            _mm512_alignr_epi64(high, last_high, 6);
        _mm512_mask_storeu_epi64(out + k, 0xff >> (8 - size_min(na + nb - k, 8)), sum);
        last_middle = middle, last_high = high;
    }
}

// The even words and the odd words of x*m[0] + y*m[1] are multiplied apart; `last` carries over.
TARGET_VPCLMUL static inline __m512i mix(__m512i x, __m512i y, __m512i m, __m512i *last) {
    const __m512i even =
        _mm512_clmulepi64_epi128(x, m, 0x00) ^ _mm512_clmulepi64_epi128(y, m, 0x10);
    const __m512i odd = _mm512_clmulepi64_epi128(x, m, 0x01) ^ _mm512_clmulepi64_epi128(y, m, 0x11);
    const __m512i sum = even ^ _mm512_alignr_epi64(odd, *last, 7);
    *last = odd;
    return sum;
}

TARGET_VPCLMUL static void rotate_vpclmul(uint64_t *x, uint64_t *y, size_t n, const uint64_t m[4]) {
    const __m512i upper = _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)m));
    const __m512i lower = _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)(m + 2)));
    __m512i last_x = _mm512_setzero_si512(), last_y = last_x;
    for (size_t i = 0; i < n; i += 8) {
        const __mmask8 inside = 0xff >> (8 - size_min(n - i, 8));
        const __m512i u = _mm512_maskz_loadu_epi64(inside, x + i);
        const __m512i v = _mm512_maskz_loadu_epi64(inside, y + i);
        _mm512_mask_storeu_epi64(x + i, inside, mix(u, v, upper, &last_x));
        _mm512_mask_storeu_epi64(y + i, inside, mix(u, v, lower, &last_y));
    }
}
#endif

size_t clmul_longest(void) {
#if CPU_X86
    if (cpu_level() != CPU_GENERIC)
        return has_vpclmul() ? BITS_WIDE_KARATSUBA_WORDS : BITS_KARATSUBA_WORDS;
#endif
    return 2;
}

void clmul_schoolbook(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb) {
#if CPU_X86
    if (cpu_level() != CPU_GENERIC) {
        if (na * nb <= BITS_TINY_PRODUCT)
            tiny_pclmul(out, a, na, b, nb);
        else
            (has_vpclmul() ? schoolbook_vpclmul : schoolbook_pclmul)(out, a, na, b, nb);
        return;
    }
#endif
    dot_with(product_generic, out, a, na, b, nb, 1);
}

void clmul_dot(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n, size_t words) {
#if CPU_X86
    if (cpu_level() != CPU_GENERIC) {
        dot_pclmul(out, a, b, n, words);
        return;
    }
#endif
    dot_with(product_generic, out, a, words, b, words, n);
}

void clmul_square(uint64_t *out, const uint64_t *a, size_t n) {
#if CPU_X86
    if (cpu_level() != CPU_GENERIC) {
        square_pclmul(out, a, n);
        return;
    }
#endif
    square_with(product_generic, out, a, n);
}

void clmul_rotate(uint64_t *x, uint64_t *y, size_t n, const uint64_t m[4]) {
#if CPU_X86
    if (cpu_level() != CPU_GENERIC) {
        (has_vpclmul() && n > 4 ? rotate_vpclmul : rotate_pclmul)(x, y, n, m);
        return;
    }
#endif
    rotate_with(product_generic, x, y, n, m);
}
