// The floating-point core of LLL. A basis B is factored as L*Q, with L lower triangular and Q
// orthogonal; the reduction then works on L alone, and repeats its row operations exactly on
// integers held in doubles. It keeps its accuracy for some 25 bits of reduction, so its callers
// feed it that much at a time (van Hoeij and Novocin, "Gradual sub-lattice reduction", 2010).
#ifndef CINQ_LINALG_FLOAT_LLL_H
#define CINQ_LINALG_FLOAT_LLL_H

#include <stdbool.h>
#include <stddef.h>

// Rows are exchanged by their pointers. They end in zeros up to a whole block.
typedef struct {
    size_t count, width;
    double **at;
} RealRows;

// Zeros, which cannot be kept for a sweep.
RealRows real_rows(size_t count, size_t width);
// L, whose diagonal holds the Gram-Schmidt lengths up to sign. Requires count <= width.
RealRows real_rows_triangle(RealRows basis);
// A proved e for which each Gram-Schmidt length of the basis is at least 1 - e times that in its
// fresh L. It may be NAN.
double triangle_error(RealRows triangle, RealRows basis);

typedef enum {
    ROWS_UNCHANGED,
    ROWS_REDUCED,
    ROWS_TOO_LARGE, // It stopped before the integers became inexact. L is then of no use.
} ReductionOutcome;

// Reduces L with Lovasz's parameter delta, and does the same to the rows of `integers`.
ReductionOutcome triangle_reduce(RealRows triangle, RealRows integers, double delta);

#endif
