#include "arith/scatter.h"

#include "arith/kernels.h"
#include "arith/montgomery_word.h"
#include "base/scratch.h"

BatchColumn *batch_new(size_t columns) {
    char *room = scratch_zeroed(columns + 1, sizeof(BatchColumn));
    return (void *)(room + (-(uintptr_t)room & (BATCH_ALIGNMENT - 1)));
}

// Barrett's reduction.
bool batch_column_reduce(BatchColumn *a, const WordModulus *p) {
    const uint64_t n = p->n, inverse = (p->reciprocal >> 1 | UINT64_C(1) << 63) >> (63 - p->shift);
    uint64_t any = 0;
    for (size_t i = 0; i < BATCH; i++) {
        const uint64_t r = a->at[i] - (uint64_t)((uint128)a->at[i] * inverse >> 64) * n;
        any |= a->at[i] = r >= n ? r - n : r;
    }
    return any != 0;
}

// Montgomery's multiplication, in the lanes whose factor is not zero. Entries stay reduced.
static void scatter_large(BatchColumn *batch, const uint32_t *columns, const uint64_t *coeffs,
                          size_t n, const BatchColumn *factors, const WordModulus *p) {
    const WordModulus m = *p;
    const uint64_t inverse = word_inverse_2_64(m.n);
    uint64_t shifted[BATCH], quotients[BATCH];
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

Scatter *scatter_for(const WordModulus *p) {
    return p->n >> 31 == 0   ? kernels()->scatter_small
           : p->n >> 62 == 0 ? kernels()->scatter_medium
                             : scatter_large;
}
