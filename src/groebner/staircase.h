// What the leading monomials of a reduced basis tell of its ideal.
#ifndef CINQ_GROEBNER_STAIRCASE_H
#define CINQ_GROEBNER_STAIRCASE_H

#include "groebner/system.h"

// The dimension of its set of zeros: -1 for the unit ideal.
ptrdiff_t basis_dimension(const System *basis);
bool basis_has_dimension_zero(const System *basis);
// For a lexicographic basis whose staircase has that size: whether it is all powers of the last
// variable.
bool basis_is_in_shape_position(const System *basis, size_t size);

// A monomial on the border: a leading monomial of the basis, or else a variable times another.
typedef struct {
    ptrdiff_t generator; // -1 if it is not a leading monomial.
    size_t var, inner;
    size_t *places; // For a leading monomial, those of the other terms of its polynomial.
} Border;

// The `size` monomials that no leading monomial divides have the places from 0, where 1 is. Their
// other multiples by a variable, which are the border, have the places from `size`.
typedef struct {
    size_t size, vars;
    size_t *times; // The place of variable v times monomial k is times[v*size + k].
    ARRAY(Border) border;
} Staircase;

// Requires dimension zero. Gives false if the size exceeds the limit.
bool staircase_of(Staircase *out, const System *basis, size_t limit);

#endif
