// Short vectors are done here, and long ones by the kernels.
#include "arith/words.h"

#include "arith/kernels.h"
#include "base/interrupt.h"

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

uint64_t words_dot(const uint64_t *x, const uint64_t *y, ptrdiff_t step, size_t n,
                   const WordModulus *m) {
    uint128 low = 0;
    uint64_t carries = 0;
    for (size_t i = 0; i < n; i++)
        carries += __builtin_add_overflow(low, (uint128)x[i] * y[(ptrdiff_t)i * step], &low);
    uint64_t high = (uint64_t)(low >> 64);
    if (carries != 0 || high >= m->n)
        high = word_reduce((uint128)carries << 64 | high, m);
    return word_reduce((uint128)high << 64 | (uint64_t)low, m);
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
