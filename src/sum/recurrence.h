// Closed forms of sequences that a recurrence and some values define.
#ifndef CINQ_SUM_RECURRENCE_H
#define CINQ_SUM_RECURRENCE_H

#include "sum/hyper.h"

// op(u) = side from the onset on, where the side is regular. The operator is normalised.
typedef struct {
    ShiftOperator op;
    Terms side;
    Onset onset;
} Recurrence;

// Gives the values as sums of constant terms, or false if it cannot.
typedef struct Sequence {
    bool (*at)(const struct Sequence *self, Terms *out, Int n);
    const void *data;
} Sequence;

// From here on, the recurrence gives each value from those before it.
Int recurrence_start(Recurrence r);
// Finds a solution, and raises the onset of r to where it holds. It equals the terms `at_start`,
// either everywhere, or (with psi functions, at order 1) at that onset, which then lies beyond the
// singularities of all solutions.
bool recurrence_particular(Form *out, Terms *at_start, Recurrence *r);
// The closed form of a sequence that is known to satisfy the recurrence.
bool recurrence_solve(Form *out, Recurrence r, const Sequence *sequence);

// Solves matrix*x = sides in place, and gives false if that is contradictory. Unknowns that are not
// determined are 0; the rank says if there are any.
bool solve_for_terms(Terms *x, size_t *rank, size_t rows, size_t columns, Frac *matrix,
                     Terms *sides);

#endif
