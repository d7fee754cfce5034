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

// The number of terms of so many entries together.
double mpoly_terms_in(const MPoly *entries, size_t count);

// All of it is optional.
typedef struct {
    // Also clears above the pivots. The entries to the right of the pivots and outside their
    // columns, divided by the last pivot, are then those of the reduced echelon form.
    bool reduces;
    // For variables that stand for quantities with relations, such as sqrt(2), one of these:
    // whether a polynomial that is not zero has the value zero; or its normal form. A normal form
    // is not a multiple of the last pivot as a polynomial, so that division is then left out.
    bool (*vanishes)(MPoly a, const void *context);
    MPoly (*normal_form)(MPoly a, const void *context);
    const void *context;
    // Gives up before a step that foretells more products of terms than this.
    double budget;
} EliminationRules;

typedef struct {
    MPolyMatrix matrix;
    size_t rank;
    size_t *pivots; // The column of the pivot of each of the first `rank` rows.
    MPoly last_pivot;
    bool odd; // The rows were exchanged an odd number of times.
    bool is_abandoned;
} FractionFree;

// The entries to the left of a row's pivot, and the rows below the rank, mean nothing.
FractionFree bareiss_eliminate(MPolyMatrix a, EliminationRules rules);

// For entries over Z: their values at a random point modulo a prime; and the rank of those, which
// is at most the true rank.
Matrix mpoly_matrix_at_random(MPolyMatrix a, const Ring *field, Random *random);
size_t mpoly_rank_at_random(MPolyMatrix a);

MPoly mpoly_determinant(MPolyMatrix a);
MPoly mpoly_determinant_bareiss(MPolyMatrix a);
// Takes n*2^n products.
MPoly mpoly_determinant_minors(MPolyMatrix a);

#endif
