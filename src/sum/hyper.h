// Hypergeometric and rational solutions of recurrences in n with polynomial coefficients, the first
// and the last of which are not zero.
#ifndef CINQ_SUM_HYPER_H
#define CINQ_SUM_HYPER_H

#include "sum/form.h"
#include "sum/polysolve.h"

// Independent solutions; one with a root stands for all its conjugates. They span those whose shift
// quotient is rational, is an algebraic number times that, or has one pair of conjugate quadratic
// roots split. No solution has a pole or a zero in its `ratio` at an integer.
SpecialTerms hypergeometric_solutions(ShiftOperator op);
enum { SEARCH_PATIENCE = 300000 };
// The search is exponential. This gives those that it finds in so many steps.
SpecialTerms hypergeometric_search(ShiftOperator op, int64_t patience);

// Finds a rational multiple of a term in n that the operator maps to that term.
bool particular_solution(Term *out, ShiftOperator op, Term side);

// Whether solutions may be hypergeometric on each class modulo the period without being so on the
// whole, or for a smaller period: it takes two rates of growth whose ratio is a root of unity.
bool may_interlace(ShiftOperator op, int64_t period);
// The operator that annihilates u(n), u(n + period)... for each solution u; as shifts by the
// period.
ShiftOperator operator_section(ShiftOperator op, int64_t period);

// The solution of u(n + 1) = ratio*u(n) that is a product of gamma functions and of the rest.
SpecialTerm special_with_ratio(Frac ratio, MPoly minimal);

#endif
