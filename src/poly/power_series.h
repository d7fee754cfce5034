// Functions of power series modulo x^n, over a field of characteristic 0, by Newton's iteration.
#ifndef CINQ_POLY_POWER_SERIES_H
#define CINQ_POLY_POWER_SERIES_H

#include "poly/poly.h"

// These two require a constant term of 1.
Poly poly_series_log(Poly a, size_t n);
Poly poly_series_power(Poly a, Rat exponent, size_t n);
// These two require a constant term of 0.
Poly poly_series_exp(Poly a, size_t n);
void poly_series_sin_cos(Poly *sine, Poly *cosine, Poly a, size_t n);

#endif
