// Polynomial solutions of linear recurrences: the step that Gosper's, Zeilberger's and Petkovsek's
// algorithms share.
#ifndef CINQ_SUM_POLYSOLVE_H
#define CINQ_SUM_POLYSOLVE_H

#include "sum/frac.h"

// The map from u to the sum of coeffs[i]*u(var + i), for i from 0 to the order.
typedef struct {
    size_t order;
    Frac *coeffs;
} ShiftOperator;

typedef struct {
    MPoly x;
    MPoly *weights; // Free of the variable.
} PolySolution;

typedef ARRAY(PolySolution) PolySolutionList;

// Factored. Its roots are the d for which a solution of L(x) = 0 may grow like var^d.
Frac indicial_polynomial(ShiftOperator op, size_t var, MPoly minimal);

// No solution of L(x) = a polynomial of that degree has a greater one; it may be negative.
int64_t solution_degree_bound(ShiftOperator op, size_t var, int64_t side_degree);

// A basis of the solutions of L(x) = the sum of weights[j]*sides[j]. The coefficients of L are
// polynomials over Z; `minimal` is as in extension.h. Solutions whose weights are all zero come
// first.
PolySolutionList polynomial_solutions(ShiftOperator op, size_t var, size_t count,
                                      const MPoly *sides, MPoly minimal);

#endif
