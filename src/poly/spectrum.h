// The transforms of ring/transform.h, from and to polynomials.
#ifndef CINQ_POLY_SPECTRUM_H
#define CINQ_POLY_SPECTRUM_H

#include "poly/poly.h"
#include "ring/transform.h"

static inline void *poly_spectrum(const Transform *t, Poly a) {
    return transform_forward(t, a.coeffs, a.length);
}

// The spectrum of a div x^n.
static inline void *poly_spectrum_from(const Transform *t, Poly a, size_t n) {
    return a.length > n ? transform_forward(t, poly_coeff(a, n), a.length - n)
                        : transform_forward(t, NULL, 0);
}

// The polynomial of `count` coefficients from number `first`. The spectrum is used up.
static inline Poly poly_from_spectrum(const Transform *t, void *spectrum, size_t first,
                                      size_t count) {
    return poly_from_vector(t->ring, transform_inverse(t, spectrum, first, count), count);
}

#endif
