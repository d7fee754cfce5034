// Reading the arguments of `rec`, which have been checked.
#ifndef CINQ_SUMMATION_RECURRENCE_READ_H
#define CINQ_SUMMATION_RECURRENCE_READ_H

#include "simplify/term_frame.h"
#include "sum/unroll.h"
#include "summation/reduction_of_order.h"

// A recurrence, with the values that are given or, if there are none, the constants C1, C2...
typedef struct {
    TermFrame frame;
    Equation equation;
    size_t count;
    Given *given;
    ValueList constants;
    int64_t least_shift; // As it was written; in the equation it is 0.
} Problem;

// Gives false unless the recurrence is linear, with rational coefficients and a hypergeometric
// side.
bool read_problem(Problem *p, size_t count, const Value *args);
// Gives false unless it is linear, and the values given are its first ones. If none are given, the
// constants stand for them, and `general` is set.
bool read_initial_value_problem(InitialValueProblem *p, bool *general, size_t count,
                                const Value *args);

#endif
