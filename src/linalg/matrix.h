// Dense matrices over any ring, row after row in one vector of scratch memory. A new matrix is
// filled through `matrix_at`; the functions here leave their arguments alone.
#ifndef CINQ_LINALG_MATRIX_H
#define CINQ_LINALG_MATRIX_H

#include "ring/ring.h"

typedef struct {
    const Ring *ring;
    size_t rows, columns;
    void *entries;
} Matrix;

Matrix matrix_zero(const Ring *ring, size_t rows, size_t columns);

// Counted from 0.
static inline void *matrix_at(Matrix a, size_t row, size_t column) {
    return ring_at(a.ring, a.entries, row * a.columns + column);
}

// Keeps a for the scope's next sweep; and does the sweep too. The ring is not kept.
Matrix matrix_keep(Scope scope, Matrix a);
Matrix matrix_return(Scope scope, Matrix a);

// Maps the entries as `ring_convert` does.
Matrix matrix_convert(const Ring *ring, Matrix a);
Matrix matrix_transpose(Matrix a);
// Requires a.columns == b.rows.
Matrix matrix_mul(Matrix a, Matrix b);

// The rest requires a field, and fails on a pivot that has no inverse.
typedef struct {
    Matrix matrix; // In reduced row echelon form.
    size_t rank;
    size_t *pivots; // The column of the leading 1 of each of the first `rank` rows.
} Echelon;

Echelon matrix_echelon(Matrix a);
// Its rows are a basis of the v with a*v = 0. Each ends in a 1 where the others have 0.
Matrix matrix_kernel(Matrix a);
// Finds the x with a*x = b whose free unknowns are 0, or gives false if there is none.
bool matrix_solve(Matrix *x, Matrix a, Matrix b);
// Requires a square matrix.
void *matrix_determinant(Matrix a);

#endif
