// Evaluating planes at many values of y, and interpolating them, over a finite field.
#ifndef CINQ_MPOLY_GRID_H
#define CINQ_MPOLY_GRID_H

#include "mpoly/plane.h"

typedef struct {
    size_t count;
    const void *points;
    // These have no rows where they would be too large. Row i holds the powers of point i.
    Matrix powers;
    // Triangular: from values to divided differences, and from those to coefficients. Their leading
    // blocks serve for the first points alone.
    Matrix differences, expansion;
} Grid;

// Distinct random points, for planes of at most so many rows. The field must have more elements
// than that count.
Grid grid_new(const Ring *field, size_t count, size_t rows, Random *random);
// Its first points alone.
Grid grid_prefix(const Grid *grid, size_t count, size_t rows);
// Computes the triangular matrices; the second, unless they would be too large.
void grid_prepare_newton(Grid *grid);
void grid_prepare_if_small(Grid *grid);

// Row i is a at point i, for the first `count` points. a has as many rows as the grid allows.
Matrix grid_evaluate(const Grid *grid, Plane a, size_t count);
// Takes one row for each point.
Plane grid_interpolate(Grid *grid, Matrix values);

#endif
