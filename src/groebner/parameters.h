// Polynomials whose coefficients are fractions: of integers, or of polynomials in parameters.
#ifndef CINQ_GROEBNER_PARAMETERS_H
#define CINQ_GROEBNER_PARAMETERS_H

#include "mpoly/fractions.h"

// The least field that holds `base`, which is Z or a field, and so many parameters.
const Ring *field_with_parameters(const Ring *base, size_t count);

// The last variables of `a` are the field's parameters, and only they occur in its denominator.
// Gives a polynomial over the field in the others; and back.
MPoly parameters_gather(const Ring *field, RatFun a);
RatFun parameters_spread(MPoly a);

// The denominator of an element, or NULL if that is 1, as it always is in other fields.
void *field_denominator(const Ring *field, const void *a);
// The multiplier that leaves n elements without denominators and without a common factor; in other
// fields, the inverse of the first. That one must not be 0.
void *clearing_factor(const Ring *field, const void *a, size_t n);

#endif
