// Hensel lifting of all the factors of an integer polynomial, from modulo p to modulo p^k.
#ifndef CINQ_FACTOR_HENSEL_H
#define CINQ_FACTOR_HENSEL_H

#include "factor/factorization.h"

typedef struct {
    Poly f;
    Int prime, modulus;
    size_t exponent;
    size_t count;            // Of factors.
    size_t inverse_exponent; // How far the nodes' inverses are lifted.
    struct LiftingNode *nodes;
} Lifting;

// Takes one or more monic, coprime polynomials over F_p whose product is f made monic. The leading
// coefficient of f must be prime to p. Fails if they are not coprime.
Lifting lifting_new(Poly f, PolyList factors);
// Goes on from where it stands. A scope that is open meanwhile must outlast the lifting.
void lifting_raise(Lifting *lifting, size_t exponent);
// The same, until the modulus exceeds 2^bits.
void lifting_raise_to_bits(Lifting *lifting, double bits);
// Over Z, monic, with coefficients from 0, in the order given.
Poly lifting_factor(const Lifting *lifting, size_t index);

// The lifted factors, with symmetric coefficients.
PolyList hensel_lift(Poly f, PolyList factors, size_t exponent);

#endif
