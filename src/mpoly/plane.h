// Dense polynomials in two variables, x and y, as matrices: row i is the coefficient of y^i, a
// polynomial in x. Leading rows and columns may be zero, but there is at least one of each.
#ifndef CINQ_MPOLY_PLANE_H
#define CINQ_MPOLY_PLANE_H

#include "linalg/matrix.h"
#include "mpoly/mpoly.h"

typedef Matrix Plane;

// x is variable 0 and y is `var`; the others are set to 1.
Plane mpoly_plane(MPoly a, size_t var);
MPoly mpoly_from_plane(Plane a, size_t vars, size_t var);
// With one row.
Plane plane_from_poly(Poly a, size_t columns);

Poly plane_row(Plane a, size_t row);
Poly plane_column(Plane a, size_t column);
// The polynomial must fit, and what lies beyond it must be zero already.
void plane_set_row(Plane a, size_t row, Poly value);
void plane_set_column(Plane a, size_t column, Poly value);
// The part that starts at that row and column. What lies outside a is zero.
Plane plane_window(Plane a, size_t row, size_t column, size_t rows, size_t columns);
// Adds or subtracts, in place, what fits of y^row*b.
void plane_add_at(Plane a, size_t row, Plane b);
void plane_sub_at(Plane a, size_t row, Plane b);
// The degree in y, and 0 for zero.
size_t plane_height(Plane a);

// Products modulo y^rows; the second is by a polynomial in y.
Plane plane_mul(Plane a, Plane b, size_t rows);
Plane plane_scale(Plane a, Poly c, size_t rows);
// a(x, y + 1), or a(x, y - 1).
Plane plane_shift(Plane a, bool backwards);

#endif
