// The sequence of remainders of Euclid's algorithm over a field, for gcd.c.
#ifndef CINQ_POLY_REMAINDERS_H
#define CINQ_POLY_REMAINDERS_H

#include "poly/poly.h"

// Two successive remainders, each as r = u*a + v*b in terms of the pair that the work began with.
typedef struct {
    Poly r[2], u[2], v[2];
} Remainders;

// For each division, the leading coefficient of the divisor and the degree of the quotient.
typedef struct {
    void *leads;
    size_t *drops;
    size_t count;
} Divisions;

typedef enum { COFACTORS_NONE, COFACTORS_FIRST, COFACTORS_BOTH } Cofactors;

// Goes on until r[1] is zero, with the cofactors that are asked for. Requires deg a >= deg b.
// `divisions` is NULL, or has room for b.length of them.
Remainders poly_last_remainder(Poly a, Poly b, Cofactors wanted, Divisions *divisions);

#endif
