// Solving r linear equations in r + 1 unknowns, whose coefficients are polynomials in several
// variables over a large prime field. A system or a solution is one polynomial, in which the
// exponent of variable 0 numbers the entries, row after row.
#ifndef CINQ_MPOLY_KERNEL_IMAGE_H
#define CINQ_MPOLY_KERNEL_IMAGE_H

#include "mpoly/mpoly.h"

// Finds the solution with no common factor, up to a constant. `degrees` are guesses of its degree
// in each variable, and are corrected. Gives false, or very seldom a wrong solution, after an
// unlucky choice of points; and false if the first r columns are dependent.
bool kernel_image(MPoly *solution, MPoly system, size_t rank, uint64_t *degrees, Random *random);

#endif
