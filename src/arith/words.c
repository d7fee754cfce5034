// Short vectors are done here, and long ones by the kernels.
#include "arith/words.h"

#include <string.h>

#include "arith/cutoffs.h"
#include "arith/kernels.h"
#include "base/interrupt.h"
#include "base/scratch.h"

void words_add(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, const WordModulus *m) {
    if (n == 1)
        *z = word_add(*x, *y, m);
    else
        kernels()->add(z, x, y, n, m->n);
}

void words_sub(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, const WordModulus *m) {
    if (n == 1)
        *z = word_sub(*x, *y, m);
    else
        kernels()->sub(z, x, y, n, m->n);
}

void words_scale(uint64_t *z, const uint64_t *x, uint64_t c, size_t n, const WordModulus *m) {
    if (n >= MOST_LANES) {
        kernels()->scale(z, x, c, n, false, m);
        return;
    }
    for (size_t i = 0; i < n; i++)
        z[i] = word_mul(x[i], c, m);
}

void words_addmul(uint64_t *z, const uint64_t *x, uint64_t c, size_t n, const WordModulus *m) {
    if (n >= MOST_LANES) {
        kernels()->scale(z, x, c, n, true, m);
        return;
    }
    for (size_t i = 0; i < n; i++)
        z[i] = word_reduce((uint128)x[i] * c + z[i], m);
}

void words_combine(uint64_t *const *z, uint64_t *const *x, const size_t *lengths, size_t count,
                   const uint64_t c[3], const WordModulus *m) {
    kernels()->combine(z, x, lengths, count, c, m);
}

// A sum of products. Only a `wide` one may overflow its low part.
typedef struct {
    uint128 low;
    uint64_t carries;
} LongSum;

#define LOOP __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 32")

LOOP void add_dot(LongSum *sum, const uint64_t *x, const uint64_t *y, ptrdiff_t step, size_t n,
                  bool wide) {
    for (size_t i = 0; i < n; i++, y += step) {
        const bool carry = __builtin_add_overflow(sum->low, (uint128)x[i] * *y, &sum->low);
        sum->carries += wide && carry;
    }
}

LOOP uint64_t long_residue(LongSum sum, const WordModulus *m) {
    uint64_t high = (uint64_t)(sum.low >> 64);
    if (sum.carries != 0 || high >= m->n)
        high = word_reduce((uint128)sum.carries << 64 | high, m);
    return word_reduce((uint128)high << 64 | (uint64_t)sum.low, m);
}

uint64_t words_dot(const uint64_t *x, const uint64_t *y, ptrdiff_t step, size_t n,
                   const WordModulus *m) {
    LongSum sum = {0};
    add_dot(&sum, x, y, step, n, true);
    return long_residue(sum, m);
}

// Horner's rule on blocks, each of which is a dot product with the first powers.
uint64_t words_evaluate(const uint64_t *x, size_t n, uint64_t point, const WordModulus *m) {
    enum { LONGEST_BLOCK = 16 };
    const size_t block = size_min(n / 16 + 1, LONGEST_BLOCK);
    uint64_t powers[LONGEST_BLOCK + 1] = {1, point}, value = 0;
    for (size_t i = 2; i <= block; i++)
        powers[i] = word_mul(powers[i - 1], point, m);
    for (size_t count = n % block; n > 0; count = block) {
        LongSum sum = {(uint128)value * powers[block], 0};
        n -= count;
        add_dot(&sum, x + n, powers, 1, count, true);
        value = long_residue(sum, m);
    }
    return value;
}

// Barrett's reduction of a sum of at most 32 products, for a modulus below 2^58.
LOOP uint64_t short_residue(uint128 sum, const WordModulus *m) {
    const uint64_t top = (uint64_t)(sum >> (63 - m->shift) % 64);
    const uint64_t inverse = m->reciprocal >> 1 | UINT64_C(1) << 63;
    uint64_t r = (uint64_t)sum - (uint64_t)((uint128)top * inverse >> 64) * m->n;
    r = size_min(r, r - m->n);
    return size_min(r, r - m->n);
}

// Only the high half of the product is reduced on the way.
LOOP void mulmod_as(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                    const uint64_t *table, size_t n, const WordModulus *m, bool wide) {
    _Static_assert(2 * TINY_MODULUS_DEGREE <= 32, "sums are short");
    uint64_t product[2 * TINY_MODULUS_DEGREE];
    const size_t length = size_max(na + nb - 1, n);
    for (size_t k = length; k-- > 0;) {
        const size_t first = k < nb ? 0 : k - nb + 1, end = size_min(k + 1, na);
        LongSum sum = {0};
        if (first < end)
            add_dot(&sum, a + first, b + (k - first), -1, end - first, wide);
        if (k < n)
            add_dot(&sum, product + n, table + k, (ptrdiff_t)n, length - n, wide);
        product[k] = wide ? long_residue(sum, m) : short_residue(sum.low, m);
    }
    memcpy(out, product, n * sizeof *out);
}

void words_mulmod(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                  const uint64_t *table, size_t n, const WordModulus *m) {
    if (m->n >> 58 == 0)
        mulmod_as(out, a, na, b, nb, table, n, m, false);
    else
        mulmod_as(out, a, na, b, nb, table, n, m, true);
}

// Each degree has code of its own, since loops this short cost more than their work.
LOOP void square_mod_as(uint64_t *a, bool times_x, const uint64_t *table, size_t n,
                        const WordModulus *modulus) {
    const WordModulus m = *modulus;
    uint128 columns[2 * TINY_MODULUS_DEGREE + 1];
    columns[0] = columns[2 * n] = 0;
    UNROLLED
    for (size_t k = 0; k + 1 < 2 * n; k++) {
        uint128 sum = 0;
        UNROLLED
        for (size_t i = k < n ? 0 : k - n + 1; 2 * i < k; i++)
            sum += (uint128)a[i] * a[k - i];
        columns[k + 1] = 2 * sum + (k % 2 == 0 ? (uint128)a[k / 2] * a[k / 2] : 0);
    }
    const uint128 *product = columns + !times_x;
    uint64_t high[TINY_MODULUS_DEGREE];
    for (size_t j = 0; j < n; j++)
        high[j] = short_residue(product[n + j], &m);
    for (size_t k = 0; k < n; k++) {
        uint128 sum = product[k];
        UNROLLED
        for (size_t j = 0; j < n; j++)
            sum += (uint128)high[j] * table[j * n + k];
        a[k] = short_residue(sum, &m);
    }
}

#define SQUARE_OF_DEGREE(degree)                                                                   \
    case degree:                                                                                   \
        square_mod_as(a, times_x, table, degree, m);                                               \
        return;

void words_square_mod(uint64_t *a, bool times_x, const uint64_t *table, size_t n,
                      const WordModulus *m) {
    switch (m->n >> 58 == 0 ? n : 0) {
        // clang-format off
        SQUARE_OF_DEGREE(2) SQUARE_OF_DEGREE(3) SQUARE_OF_DEGREE(4) SQUARE_OF_DEGREE(5)
        SQUARE_OF_DEGREE(6) SQUARE_OF_DEGREE(7) SQUARE_OF_DEGREE(8) SQUARE_OF_DEGREE(9)
        SQUARE_OF_DEGREE(10) SQUARE_OF_DEGREE(11) SQUARE_OF_DEGREE(12) SQUARE_OF_DEGREE(13)
        SQUARE_OF_DEGREE(14)
            // clang-format on
            default : {
            uint64_t shifted[TINY_MODULUS_DEGREE + 1] = {0};
            memcpy(shifted + times_x, a, n * sizeof *a);
            words_mulmod(a, a, n, shifted, n + times_x, table, n, m);
        }
    }
}

void words_matrix_mul(uint64_t *out, const uint64_t *a, const uint64_t *b, ProductShape shape,
                      const WordModulus *m) {
    const Kernels *level = kernels();
    if (shape.columns >= level->lanes) {
        level->matrix_mul(out, a, b, shape, m);
        return;
    }
    for (size_t i = 0; i < shape.rows; i++) {
        poll_interrupt();
        for (size_t j = 0; j < shape.columns; j++)
            *out++ = words_dot(a + i * shape.inner, b + j, shape.step, shape.inner, m);
    }
}
