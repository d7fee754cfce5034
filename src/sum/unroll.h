// The sequence that a recurrence and some of its values define, computed term by term.
#ifndef CINQ_SUM_UNROLL_H
#define CINQ_SUM_UNROLL_H

#include "sum/recurrence.h"

// op(u) = side at every n, with polynomial coefficients, and with the side as it was written.
typedef struct {
    ShiftOperator op;
    Terms side;
} Equation;

typedef struct {
    Int index;
    Terms value;
} Given;

typedef ARRAY(Terms) TermsList;

typedef struct {
    Equation equation;
    Int first;
    // The values that the equation leaves open: the first ones, and then one for each n at which
    // its leading coefficient vanishes. There it is a condition instead, which leaves a residual.
    const Terms *seeds;
    TermsList values, residuals;
} Unrolling;

typedef enum { GIVEN_ENOUGH, GIVEN_TOO_FEW, GIVEN_CONTRADICT, GIVEN_OUT_OF_REACH } GivenStatus;

// Starts at the least index given. `missing` is the number of values that are still needed.
GivenStatus unrolling_start(Unrolling *out, size_t *missing, Equation equation, size_t count,
                            const Given *given);
// Gives false if n is too far, or if the side is undefined on the way.
bool unrolling_at(Terms *out, Unrolling *u, Int n);

#endif
