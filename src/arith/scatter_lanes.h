// The kernels of scatter.h. An entry stays below a multiple of p, which is added back when a
// subtraction goes negative; see Monagan and Pearce, "A compact parallel implementation of F4"
// (2015).
#ifndef CINQ_ARITH_SCATTER_LANES_H
#define CINQ_ARITH_SCATTER_LANES_H

#include "arith/lanes.h"
#include "arith/scatter.h"

enum { BATCH_VECTORS = BATCH / LANES };

// Products are not reduced, and entries stay below p^2.
KERNEL static void scatter_small(BatchColumn *batch, const uint32_t *columns,
                                 const uint64_t *coeffs, size_t n, const BatchColumn *factors,
                                 const WordModulus *p) {
    const Words square = spread_word(p->n * p->n);
    Words f[BATCH_VECTORS];
    memcpy(f, factors, sizeof f);
    for (size_t i = 0; i < n; i++) {
        uint64_t *x = batch[columns[i]].at;
        const Words c = spread_word(coeffs[i]);
        UNROLLED for (size_t k = 0; k < BATCH_VECTORS; k++)
            store_words(x + k * LANES,
                        add_if_negative(load_words(x + k * LANES) - mul_halves(c, f[k]), square));
    }
}

// A coefficient is split in two halves of 31 bits, which multiply a factor f and 2^31*f. Shoup's
// estimate of the quotient leaves a product below 2*p, and the entries stay so too.
KERNEL static void scatter_medium(BatchColumn *batch, const uint32_t *columns,
                                  const uint64_t *coeffs, size_t n, const BatchColumn *factors,
                                  const WordModulus *p) {
    enum { HALF = 31 };
    BatchColumn f[2] = {*factors}, ratios[2];
    for (size_t k = 0; k < BATCH; k++) {
        f[1].at[k] = word_reduce((uint128)f[0].at[k] << HALF, p);
        for (size_t h = 0; h < 2; h++)
            ratios[h].at[k] = (uint64_t)(((uint128)f[h].at[k] << 32) / p->n);
    }
    const Words modulus = spread_word(p->n), twice = modulus + modulus;
    for (size_t i = 0; i < n; i++) {
        uint64_t *x = batch[columns[i]].at;
        const Words c = spread_word(coeffs[i]), low = c & ((UINT64_C(1) << HALF) - 1),
                    high = c >> HALF;
        UNROLLED for (size_t k = 0; k < BATCH; k += LANES) {
            const Words a = load_words(f[0].at + k), b = load_words(f[1].at + k);
            const Words q = (mul_halves(low, load_words(ratios[0].at + k)) +
                             mul_halves(high, load_words(ratios[1].at + k))) >>
                            32;
            const Words product =
                mul_by_half(a, low) + mul_by_half(b, high) - mul_by_half(modulus, q);
            store_words(x + k, add_if_negative(load_words(x + k) - product, twice));
        }
    }
}

#endif
