// Elimination without fractions, on matrices of polynomials over Z or a field.
#ifndef CINQ_MPOLY_BAREISS_H
#define CINQ_MPOLY_BAREISS_H

#include "linalg/matrix.h"
#include "mpoly/mpoly.h"

// Row after row; it has at least one entry.
typedef struct {
    size_t rows, columns;
    MPoly *entries;
} MPolyMatrix;

static inline MPoly *mpoly_entry(MPolyMatrix a, size_t row, size_t column) {
    return a.entries + row * a.columns + column;
}

// For variables that stand for quantities with relations, such as sqrt(2): says whether a
// polynomial that is not zero has the value zero. `vanishes` may be NULL.
typedef struct {
    bool (*vanishes)(MPoly a, const void *context);
    const void *context;
} ZeroTest;

typedef struct {
    MPolyMatrix matrix;
    size_t rank;
    size_t *pivots; // The column of the pivot of each of the first `rank` rows.
    MPoly last_pivot;
    bool odd; // The rows were exchanged an odd number of times.
} FractionFree;

// With `reduce`, the entries to the right of the pivots and outside their columns, divided by the
// last pivot, are those of the reduced echelon form. The other entries mean nothing.
FractionFree bareiss_eliminate(MPolyMatrix a, bool reduce, ZeroTest test);

// For entries over Z: their values at a random point modulo a prime; and the rank of those, which
// is at most the true rank.
Matrix mpoly_matrix_at_random(MPolyMatrix a, const Ring *field, Random *random);
size_t mpoly_rank_at_random(MPolyMatrix a);

MPoly mpoly_determinant(MPolyMatrix a);
MPoly mpoly_determinant_bareiss(MPolyMatrix a);
// Takes n*2^n products.
MPoly mpoly_determinant_minors(MPolyMatrix a);

#endif
