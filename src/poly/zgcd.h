// The algorithms behind `zpoly_gcd` and `zpoly_resultant`. They take polynomials that are not zero.
#ifndef CINQ_POLY_ZGCD_H
#define CINQ_POLY_ZGCD_H

#include "poly/zpoly.h"

// Modular gcds use this prime, and then the next ones.
#define FIRST_GCD_PRIME INT64_C(562949953421381)

typedef struct {
    Poly gcd, a_rest, b_rest;
} CommonFactor;

// Both require a content of 1. The heuristic may give up.
bool zpoly_gcd_heuristic(CommonFactor *out, Poly a, Poly b);
CommonFactor zpoly_gcd_modular(Poly a, Poly b);

// Extends symmetric residues by an image modulo a new word prime. Gives whether they stayed as they
// were.
bool zpoly_chinese(Poly *known, Int modulus, Poly image);

// Both require deg a >= deg b.
Int zpoly_resultant_subresultants(Poly a, Poly b);
Int zpoly_resultant_modular(Poly a, Poly b);

#endif
