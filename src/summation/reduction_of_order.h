// Recurrences that factor into ones of order 1, solved by nested sums and products. This reaches
// harmonic numbers, sides that are not hypergeometric, and at order 1 any coefficients.
#ifndef CINQ_SUMMATION_REDUCTION_OF_ORDER_H
#define CINQ_SUMMATION_REDUCTION_OF_ORDER_H

#include "expr/value.h"

// The sum of coefficients[j]*u(n + j) is the side, and u(first + j) is values[j].
typedef struct {
    Value unknown; // u(n).
    size_t order;
    Value *coefficients, *values;
    Value side;
    Int first;
} InitialValueProblem;

// NULL if there is no such formula, or if the leading coefficient may vanish on the way.
Value solve_by_reduction(InitialValueProblem problem);

// For a homogeneous equation of order 2 whose values are constants C1 and C2: its general solution
// h(n)*(C1 + C2*sum(...)), under the condition on n for which that holds; or NULL.
Value solve_with_sum(InitialValueProblem problem);

#endif
