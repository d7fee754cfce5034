// Partial fractions, and the reductions that move poles by whole steps: Abramov's for rational
// functions (1975), and Abramov and Petkovsek's for hypergeometric terms (2001).
#ifndef CINQ_SUM_POLES_H
#define CINQ_SUM_POLES_H

#include "sum/frac.h"

// top/base^order, where top is a polynomial in the variable of lower degree than the base.
typedef struct {
    Frac top;
    MPoly base;
    int64_t order;
} Pole;

typedef ARRAY(Pole) PoleList;

Frac pole_frac(Pole pole);
// Writes the pole as weight/position^order, summed over the roots of `minimal` (see extension.h),
// with position = var + a constant. Gives false beyond linear bases and simple quadratic poles.
bool pole_as_psi(Frac *weight, Frac *position, MPoly *minimal, Pole pole, size_t var);

// r is the difference of the sum of `parts`, plus the poles that are `left`.
typedef struct {
    FracList parts;
    PoleList left;
} RationalSum;

// Poles further apart than `reach` are not brought together. With INT64_MAX, none is left exactly
// when r has a rational antidifference. The polynomial part vanishes at 0.
RationalSum rational_sum(Frac r, size_t var, int64_t reach);

// For a term r*H with H(var + 1)/H(var) = ratio: moves poles of r towards each other until those
// of a class are within `reach`, and gives the new r. The difference is that of H times the sum of
// what is added to `parts`.
Frac gather_poles(FracList *parts, Frac r, Frac ratio, size_t var, int64_t reach);

#endif
