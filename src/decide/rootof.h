// RootOf(p, z) stands for any root of the polynomial p in z: within one member of a set, the same
// root wherever it occurs. RootOf(p, z, i) is root number i, by rising real and imaginary part.
#ifndef CINQ_DECIDE_ROOTOF_H
#define CINQ_DECIDE_ROOTOF_H

#include "expr/value.h"

// The z of RootOf(p, z); NULL for any other value.
Value root_variable(Value v);
// `index` may be NULL. Gives the root itself if the degree is 1. Fails unless p is a polynomial in
// z that has such a root.
Value root_of(Value p, Value z, Value index);

// Whether v is a numbered root of a polynomial with constant coefficients; and its value as a
// float of at least so many digits.
bool is_constant_root(Value v);
Value root_approximation(Value v, size_t digits);

// An expression with the powers of its roots reduced by their polynomials.
Value roots_reduce(Value v);

// Numbers the roots of polynomials with constant coefficients in all possible ways. A member of a
// set becomes several members, and anything else with such a root becomes a set.
Value roots_spread(Value v);

#endif
