// The inner loop of sparse elimination modulo a word-size prime. A batch of dense rows is held
// column by column, so that each entry of a sparse row updates the whole batch with a few vector
// instructions, wherever its column lies.
#ifndef CINQ_ARITH_SCATTER_H
#define CINQ_ARITH_SCATTER_H

#include <stddef.h>

#include "arith/word.h"

enum { BATCH = 16, BATCH_ALIGNMENT = 64 };

// One column of a batch. Its entries are residues that need not be reduced.
typedef struct {
    _Alignas(BATCH_ALIGNMENT) uint64_t at[BATCH];
} BatchColumn;

// Zeros, in scratch memory.
BatchColumn *batch_new(size_t columns);

static inline bool batch_column_is_clear(const BatchColumn *a) {
    uint64_t any = 0;
    for (size_t i = 0; i < BATCH; i++)
        any |= a->at[i];
    return any == 0;
}

// Reduces the entries, and gives false if all are then zero.
bool batch_column_reduce(BatchColumn *a, const WordModulus *p);

// batch[columns[i]] -= coeffs[i]*factors, for reduced coefficients and factors.
typedef void Scatter(BatchColumn *batch, const uint32_t *columns, const uint64_t *coeffs, size_t n,
                     const BatchColumn *factors, const WordModulus *p);
Scatter *scatter_for(const WordModulus *p);

#endif
