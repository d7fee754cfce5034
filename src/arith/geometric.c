// Modulo a prime below 2^50, the products are taken in vectors of doubles.
#include "arith/geometric.h"

#include "base/cpu.h"
#include "base/interrupt.h"
#include "base/scratch.h"

enum { CHUNK = 64 };

// Sequences go in step, a chunk at a time, so that their products overlap.
static void advance_portably(const Sequences *p, uint64_t *sums, size_t length,
                             const WordModulus *modulus) {
    const WordModulus m = *modulus;
    uint64_t *values = p->values;
    const uint64_t *ratios = p->ratios;
    for (size_t first = 0; first < p->count; first += CHUNK) {
        poll_interrupt();
        const size_t end = size_min(first + CHUNK, p->count);
        for (size_t k = 0; k < length; k++) {
            for (size_t i = first; i < end; i++) {
                uint64_t *sum = sums + p->bins[i] * length + k;
                *sum = word_add(*sum, values[i], &m);
                values[i] = word_mul(values[i], ratios[i], &m);
            }
        }
    }
}

#if CPU_X86
#include <immintrin.h>

// Adding this to a number below 2^51 leaves it, as an integer, in the low bits of the sum.
#define ROUNDER 0x1.8p52

// A signed word holds 2^13 numbers below 2^50.
enum { VECTOR_PRIME_BITS = 50, ADDITIONS = 1 << 12, GROUP = 8 };

// From numbers below n in size, another.
TARGET_AVX2 static inline __m256d product(__m256d a, __m256d b, __m256d n, __m256d reciprocal) {
    const __m256d rounder = _mm256_set1_pd(ROUNDER), high = a * b;
    const __m256d q = _mm256_fmadd_pd(high, reciprocal, rounder) - rounder;
    return _mm256_fnmadd_pd(q, n, high) + _mm256_fmsub_pd(a, b, high);
}

// Inlined with a constant count, so that the group stays in registers.
TARGET_AVX2 __attribute__((always_inline)) static inline void
advance_group(const Sequences *p, int64_t *sums, size_t length, size_t first, size_t count,
              int64_t prime) {
    const int64_t *ratios = p->ratios;
    const __m256d n = _mm256_set1_pd((double)prime), reciprocal = 1 / n;
    const __m256d one = _mm256_set1_pd(1), rounder = _mm256_set1_pd(ROUNDER);
    int64_t *values = (int64_t *)p->values + first;
    __m256d terms[GROUP], steps[GROUP];
    _Pragma("GCC unroll 8") for (size_t i = 0; i < count; i++) {
        const __m256d r = _mm256_set1_pd((double)ratios[first + i]);
        const __m256d square = product(r, r, n, reciprocal);
        const __m256d pair =
            product(_mm256_set1_pd((double)values[i]), _mm256_blend_pd(one, r, 10), n, reciprocal);
        terms[i] = product(pair, _mm256_blend_pd(one, square, 12), n, reciprocal);
        steps[i] = product(square, square, n, reciprocal);
    }
    for (size_t k = 0; k < length; k += SEQUENCE_BLOCK) {
        _Pragma("GCC unroll 8") for (size_t i = 0; i < count; i++) {
            __m256i *sum = (void *)(sums + p->bins[first + i] * length + k);
            _mm256_storeu_si256(sum, _mm256_loadu_si256(sum) +
                                         ((__m256i)(terms[i] + rounder) - (__m256i)rounder));
            terms[i] = product(terms[i], steps[i], n, reciprocal);
        }
    }
    _Pragma("GCC unroll 8") for (size_t i = 0; i < count; i++) {
        const int64_t value = (int64_t)terms[i][0];
        values[i] = value + (value >> 63 & prime);
    }
}

TARGET_AVX2 static inline __m256d load_reals(const void *words) {
    const __m256d rounder = _mm256_set1_pd(ROUNDER);
    return (__m256d)(_mm256_loadu_si256(words) + (__m256i)rounder) - rounder;
}

// Does all but the last few, and gives their number.
TARGET_AVX2 static size_t multiply_avx2(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                        size_t count, uint64_t prime) {
    const __m256d n = _mm256_set1_pd((double)prime), reciprocal = 1 / n,
                  rounder = _mm256_set1_pd(ROUNDER);
    size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        const __m256d r = product(load_reals(a + i), load_reals(b + i), n, reciprocal);
        const __m256i signed_words = (__m256i)(r + rounder) - (__m256i)rounder;
        _mm256_storeu_si256((void *)(out + i),
                            signed_words + ((signed_words < 0) & (long long)prime));
    }
    return i;
}

static bool suits_avx2(const WordModulus *m) {
    return m->n >> VECTOR_PRIME_BITS == 0 && cpu_level() >= CPU_AVX2;
}

static void reduce_signed(int64_t *sums, size_t count, int64_t n) {
    const double reciprocal = 1 / (double)n;
    for (size_t k = 0; k < count; k++) {
        int64_t r = sums[k] - (int64_t)((double)sums[k] * reciprocal) * n;
        r += r >> 63 & n;
        r += r >> 63 & n;
        sums[k] = r >= n ? r - n : r;
    }
}

TARGET_AVX2 static void advance_avx2(const Sequences *p, int64_t *sums, size_t length,
                                     int64_t prime) {
    uint16_t *additions = NEW(uint16_t, p->bin_count);
    for (size_t first = 0; first < p->count;) {
        poll_interrupt();
        const size_t end = first + (p->count - first >= GROUP ? GROUP : 1);
        if (end - first == GROUP)
            advance_group(p, sums, length, first, GROUP, prime);
        else
            advance_group(p, sums, length, first, 1, prime);
        for (; first < end; first++) {
            if (++additions[p->bins[first]] % ADDITIONS == 0)
                reduce_signed(sums + p->bins[first] * length, length, prime);
        }
    }
    reduce_signed(sums, p->bin_count * length, prime);
    scratch_free(additions);
}
#endif

void word_sequences_advance(const Sequences *p, uint64_t *sums, size_t length,
                            const WordModulus *modulus) {
#if CPU_X86
    if (suits_avx2(modulus)) {
        advance_avx2(p, (int64_t *)sums, length, (int64_t)modulus->n);
        return;
    }
#endif
    advance_portably(p, sums, length, modulus);
}

void words_multiply(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                    const WordModulus *modulus) {
    const WordModulus m = *modulus;
    size_t i = 0;
#if CPU_X86
    if (n >= 4 && suits_avx2(&m))
        i = multiply_avx2(out, a, b, n, m.n);
#endif
    for (; i < n; i++)
        out[i] = word_mul(a[i], b[i], &m);
}
