// The singularities of a recurrence, class by class modulo 1, and what they allow of the valuations
// of a hypergeometric solution (van Hoeij, 1999).
#ifndef CINQ_SUM_SINGULARITY_H
#define CINQ_SUM_SINGULARITY_H

#include "sum/polysolve.h"

// Position q is the root of base(n - q), and the singular ones lie from 0 to width - 1.
typedef struct {
    MPoly base;
    int64_t width, order;
    // Lower bounds at each position below width + order, for a solution that has the valuation 0
    // far to the left, and for one that has it far to the right.
    int64_t *left, *right;
    int64_t least, most, growth; // Of the valuation across the class: its bounds, and a choice.
    int64_t degree;
    Frac mean; // Of the roots of the base.
} Singularity;

typedef ARRAY(Singularity) Singularities;

// Requires a normalised operator.
Singularities singularities_of(ShiftOperator op);
// Tightens the bounds on the growth, so that an apparent singularity has none.
void singularity_narrow(Singularity *s, ShiftOperator op);

// A solution is multiplier*polynomial*H, where H has the ratio.
typedef struct {
    Frac ratio, multiplier;
} Shape;

// For the growths that have been chosen.
Shape shape_of(Singularities all, size_t vars);

#endif
