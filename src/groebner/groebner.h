// Groebner bases. The polynomials of a call share their variables and their ring, which is a field:
// Q, a finite field, a number field, or the fractions in some parameters over one of those.
#ifndef CINQ_GROEBNER_GROEBNER_H
#define CINQ_GROEBNER_GROEBNER_H

#include "groebner/ordering.h"
#include "mpoly/mpoly.h"

// The reduced basis, by falling leading term: over Q primitive with positive leading coefficients,
// and otherwise monic. Over Q, groebner/lift.h says how a large one is checked.
MPolyList groebner_basis(MPolyList generators, Ordering order);
// For dimension zero, the lexicographic basis. But where that is x + r(t), ..., f(t) over Q, with f
// square-free and of a high degree, it may give the far shorter f'(t)*x + g(t), ..., f(t).
enum { POLYNOMIAL_FORM_DEGREE = 16 };
MPolyList groebner_lex_or_shorter(MPolyList generators);
// The members of a reduced basis that are free of the variables which the order eliminates.
MPolyList groebner_eliminate(MPolyList generators, Ordering order);
// Of the set of zeros, so -1 for the unit ideal. Requires a list that is not empty.
ptrdiff_t groebner_dimension(MPolyList generators);

// The remainder of f, each term being divided by the first divisor that can. Unless `quotients` is
// NULL, it receives one for each divisor.
MPoly groebner_divide(MPoly *quotients, MPoly f, MPolyList divisors, Ordering order);
// lcm/lt(f)*f - lcm/lt(g)*g, where lt is the leading term with its coefficient; 0 if f or g is.
MPoly groebner_s_polynomial(MPoly f, MPoly g, Ordering order);

#endif
