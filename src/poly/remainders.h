// The sequence of remainders of Euclid's algorithm over a field, for gcd.c.
#ifndef CINQ_POLY_REMAINDERS_H
#define CINQ_POLY_REMAINDERS_H

#include "poly/poly.h"

// Two successive remainders, each as r = u*a + v*b in terms of the pair that the work began with.
typedef struct {
    Poly r[2], u[2], v[2];
} Remainders;

// One division: the degree of its quotient, and whether its dividend was first multiplied by the
// square of the divisor's leading coefficient, which spares an inversion.
typedef struct {
    size_t drop;
    bool scaled;
} Division;

typedef struct {
    Division *at;
    void *leads; // Of the divisors.
    size_t count;
} Divisions;

typedef enum { COFACTORS_NONE, COFACTORS_FIRST, COFACTORS_BOTH } Cofactors;

// Goes on until r[1] is zero, with the cofactors that are asked for. The remainders are right up to
// constant factors. Requires deg a >= deg b.
// `divisions` is NULL (as it must be over F_2), or has room for b.length of them.
Remainders poly_last_remainder(Poly a, Poly b, Cofactors wanted, Divisions *divisions);

// euclid.c. Notes that a is divided by b, unless `divisions` is NULL.
void divisions_add(Divisions *divisions, Poly a, Poly b, bool scaled);
// Over a finite field, divides in place until r[1] has at most `floor` coefficients.
Remainders euclid_in_place(Remainders s, size_t floor, Divisions *divisions);

// qinverse.c. The inverse of a modulo b over Q, for coprime polynomials of positive degree.
Poly qpoly_inverse(Poly a, Poly b);

#endif
