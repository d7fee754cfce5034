// The field of rational functions as a ring of coefficients, so that the algorithms on dense
// polynomials and matrices take parameters. It lives in the scope that is open.
#ifndef CINQ_MPOLY_FRACTIONS_H
#define CINQ_MPOLY_FRACTIONS_H

#include "mpoly/ratfun.h"

// The base is Z or a field.
const Ring *ring_fractions(const Ring *base, size_t vars);

RatFun fraction_get(const Ring *ring, const void *a);
void fraction_set(void *out, RatFun a);

// As a polynomial in a variable that its denominator must lack; and back.
Poly fractions_split(const Ring *ring, RatFun a, size_t var);
RatFun fractions_join(Poly a, size_t var);

#endif
