// Bases over Q, from their images modulo many primes.
//
// The result is primitive, and by falling leading term. It is checked against a computation from
// scratch modulo one more prime, drawn at random; if they differ, all is done again. The primes
// follow `start`, or a random place if that is 0.
#ifndef CINQ_GROEBNER_LIFT_H
#define CINQ_GROEBNER_LIFT_H

#include "groebner/staircase.h"

// As `f4`, for integer coefficients. The generators are also checked to reduce to zero over Q.
System f4_rational(const System *generators, uint64_t start);
// As `fglm`, for integer coefficients. With `scaled`, a result x + r(t), ..., f(t) in shape
// position has each r multiplied by the derivative of the monic f, modulo f. That makes its
// coefficients shorter by about the degree of f (Rouillier's rational univariate representation,
// 1999).
System fglm_rational(const System *basis, const Staircase *staircase, Monomials *target,
                     bool scaled, uint64_t start);

#endif
