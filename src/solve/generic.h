// The algebraic algorithms take the generators that a frame does not declare for independent
// parameters. Such as sin(a) and cos(a) are not: these say whether a result holds all the same.
#ifndef CINQ_SOLVE_GENERIC_H
#define CINQ_SOLVE_GENERIC_H

#include "expr/frame.h"

// Whether no relation can hold among the parameters.
bool has_free_parameters_only(const Frame *frame);
// Drops the terms whose coefficients are proved to be zero, as sin(a)^2 + cos(a)^2 - 1 is.
MPoly without_hidden_zeros(const Frame *frame, MPoly a);
// For polynomials in `vars` variables, followed by the frame's parameters.
bool leads_are_not_zero(const Frame *frame, MPolyList polys, size_t vars);
// Whether the Groebner bases of these, over the field of the parameters, are those of their values.
// The first `vars` variables are the unknowns.
bool bases_specialise(const Frame *frame, MPolyList polys, size_t vars);
// The gcd of the values of a and b, given that of the polynomials. Gives false if it cannot tell.
bool specialise_gcd(MPoly *gcd, const Frame *frame, MPoly a, MPoly b);

#endif
