// Arithmetic modulo one polynomial, with what its divisions share computed once.
#ifndef CINQ_POLY_MODULUS_H
#define CINQ_POLY_MODULUS_H

#include "poly/poly.h"

typedef struct {
    Poly poly;
    const struct Reducer *reducer; // NULL where plain division does as well.
} PolyModulus;

// Fails unless the leading coefficient is a unit. The result lives in the scope that is open.
PolyModulus poly_modulus(Poly f);
PolyModulus poly_modulus_keep(Scope scope, PolyModulus m);

// For a of any degree.
Poly poly_reduce(Poly a, const PolyModulus *m);
// For a and b of lower degree than the modulus.
Poly poly_mulmod(Poly a, Poly b, const PolyModulus *m);
// For a of any degree, and exponent >= 0.
Poly poly_powmod(Poly a, Int exponent, const PolyModulus *m);

// A reduced polynomial, prepared so that a product by it takes half the time.
typedef struct {
    Poly poly;
    void *spectrum, *quotient_spectrum;
} Multiplier;

Multiplier multiplier_new(Poly b, const PolyModulus *m);
// Far cheaper than a new one. Its terms must not be sums themselves.
Multiplier multiplier_add(Multiplier a, Multiplier b, const PolyModulus *m);
Poly poly_mulmod_by(Poly a, Multiplier b, const PolyModulus *m);

#endif
