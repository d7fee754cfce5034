// Factoring a polynomial in one variable over Z, Q, a number field or a finite field.
//
// Over Z and Q the factors are primitive integer polynomials (in the ring of the argument) with a
// positive leading coefficient; over other fields they are monic. A ring of residues must have a
// prime modulus. Zero gives the unit 0 and no factors.
#ifndef CINQ_FACTOR_FACTOR_H
#define CINQ_FACTOR_FACTOR_H

#include "factor/factorization.h"

typedef enum {
    METHOD_DEFAULT,
    METHOD_BERLEKAMP, // These three are for finite fields,
    METHOD_CANTOR_ZASSENHAUS,
    METHOD_SHOUP,
    METHOD_ZASSENHAUS, // and these for characteristic 0.
    METHOD_VIRY,
    METHOD_VAN_HOEIJ,
} FactorMethod;

// Fails if the method does not suit the ring.
void require_method(const Ring *ring, FactorMethod method);
// Irreducible factors in the order of `poly_compare`.
Factorization poly_factor(Poly f, FactorMethod method);
// Square-free, coprime factors, one for each multiplicity, by rising multiplicity.
Factorization poly_squarefree_parts(Poly f);
// False for a constant. Over Z the content does not count.
bool poly_is_irreducible(Poly f);

typedef struct {
    const void *value; // An element of the ring; a Rat if that is Z.
    size_t multiplicity;
} Root;

typedef ARRAY(Root) RootList;

// The roots in the field of coefficients (Q for Z), rising. Fails for zero.
RootList poly_roots(Poly f);

#endif
