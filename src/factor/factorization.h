// A polynomial in one variable as a unit times powers of polynomials.
#ifndef CINQ_FACTOR_FACTORIZATION_H
#define CINQ_FACTOR_FACTORIZATION_H

#include "poly/poly.h"

typedef struct {
    Poly poly;
    size_t multiplicity;
} Factor;

typedef struct {
    const Ring *ring;
    void *unit; // One element of the ring, in a block of its own.
    ARRAY(Factor) factors;
} Factorization;

// Has no factors yet. The unit is copied.
Factorization factorization_new(const Ring *ring, const void *unit);
// Leaves out a constant polynomial.
void factorization_add(Factorization *f, Poly poly, size_t multiplicity);
// Puts the factors in the order of `poly_compare`.
void factorization_sort(Factorization *f);
Poly factorization_expand(Factorization f);

// Keeps f for the scope's next sweep; and does the sweep too. The ring is not kept.
Factorization factorization_keep(Scope scope, Factorization f);
Factorization factorization_return(Scope scope, Factorization f);

void poly_list_sort(PolyList list);
PolyList poly_list_keep(Scope scope, PolyList list);

#endif
