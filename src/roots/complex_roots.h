// All the complex roots of a polynomial, with proved accuracy.
#ifndef CINQ_ROOTS_COMPLEX_ROOTS_H
#define CINQ_ROOTS_COMPLEX_ROOTS_H

#include "roots/point.h"

typedef struct {
    Point value;
    size_t multiplicity;
} ComplexRoot;

typedef ARRAY(ComplexRoot) ComplexRoots;

// The distinct roots of f, which is not zero, in no order. The real part and the imaginary part
// each have a relative error below 2^-bits; so a part is zero exactly when that of the root is.
ComplexRoots complex_roots(GaussianPoly f, size_t bits);

#endif
