// Solving r linear equations in r + 1 unknowns, whose coefficients are polynomials in one variable
// over a large prime field. A system or a solution is a plane with a column for each entry.
#ifndef CINQ_MPOLY_LINE_KERNEL_H
#define CINQ_MPOLY_LINE_KERNEL_H

#include "mpoly/grid.h"

// What serves for all the systems of one shape whose solutions have at most one degree.
typedef struct {
    size_t rank, length, degree;
    Grid points, first_points; // Enough for a fraction of that degree, and for a polynomial.
    Matrix weights;            // Of a random combination of the unknowns.
    Poly vanishing;            // At all the points.
} LineSolver;

// For systems with at most `length` coefficients in an entry.
LineSolver line_solver(const Ring *field, size_t rank, size_t length, size_t degree,
                       Random *random);

typedef enum { LINE_SOLVED, LINE_SINGULAR, LINE_DEGREE_TOO_LOW } LineOutcome;

// Finds the solution with no common factor, up to a constant; it has no more rows than it needs.
// The first r columns of the system must be independent at all the points. With a probability of
// about the degree over the size of the field, the solution is wrong.
LineOutcome line_kernel(Plane *solution, const LineSolver *solver, Plane system);

#endif
