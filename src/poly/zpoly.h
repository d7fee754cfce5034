// Polynomials over Z and over Q: a Poly whose ring is `ring_integers()` (the `zpoly_` functions),
// or either that or `ring_rationals()` (the `qpoly_` functions). Sums and products are poly.h's.
#ifndef CINQ_POLY_ZPOLY_H
#define CINQ_POLY_ZPOLY_H

#include "poly/poly.h"

// Zero beyond the degree.
static inline Int zpoly_coeff(Poly a, size_t index) {
    return index < a.length ? ((const Int *)a.coeffs)[index] : int_of(0);
}

// Zero for the zero polynomial.
static inline Int zpoly_lead(Poly a) {
    return zpoly_coeff(a, a.length - 1);
}

// zpoly.c. Takes over a block of Ints, dropping its leading zeros.
Poly zpoly_from_ints(Int *coeffs, size_t length);
Poly zpoly_constant(Int c);
// With coefficients of either sign below 2^bits, and exactly `length` of them.
Poly zpoly_random(size_t length, size_t bits, Random *random);
// The length in bits of the largest coefficient; the sum of the squares of the coefficients.
size_t zpoly_bits(Poly a);
Int zpoly_norm_squared(Poly a);

Poly zpoly_scale(Poly a, Int c);
// Requires that c divide every coefficient.
Poly zpoly_unscale(Poly a, Int c);
// Each coefficient brought into (-n/2, n/2].
Poly zpoly_mods(Poly a, Int n);
Int zpoly_evaluate(Poly a, Int point);

// The gcd of the coefficients, never negative.
Int zpoly_content(Poly a);
// With content 1 and a positive leading coefficient. Zero stays zero.
Poly zpoly_primitive(Poly a);
// The same, over Z, with a = unit*result; the unit of zero is 0. `unit` may be NULL.
Poly qpoly_primitive(Rat *unit, Poly a);
// a*unit over Q, for a over Z.
Poly qpoly_from_zpoly(Poly a, Rat unit);

// zdivide.c. Gives false, mostly at once, unless b is not zero and divides a in Z[x].
bool zpoly_divide(Poly *quotient, Poly a, Poly b);
// Fails unless b divides a.
Poly zpoly_divexact(Poly a, Poly b);
// Gives m = lead(b)^max(deg a - deg b + 1, 0), with m*a = quotient*b + remainder.
Int zpoly_pseudo_divide(Poly *quotient, Poly *remainder, Poly a, Poly b);

// zgcd.c. With a positive leading coefficient, and the gcd of the contents as its content.
Poly zpoly_gcd(Poly a, Poly b);
// The same, with a and b divided by it (zeros if both are zero).
Poly zpoly_gcd_cofactors(Poly *a_rest, Poly *b_rest, Poly a, Poly b);
// Monic, over Q.
Poly qpoly_gcd(Poly a, Poly b);

// zresultant.c. The determinant of Sylvester's matrix: 0 if a or b is zero, 1 for two constants.
Int zpoly_resultant(Poly a, Poly b);

#endif
