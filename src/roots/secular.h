// Isolating the complex roots of a polynomial.
#ifndef CINQ_ROOTS_SECULAR_H
#define CINQ_ROOTS_SECULAR_H

#include "roots/point.h"

// It holds exactly one root. The other centres, and 0, are over 16*degree radii from its centre.
typedef struct {
    Point centre;
    double radius; // Its logarithm to base 2.
    Rough value;   // Of the polynomial at the centre.
    Rough slope;   // The leading coefficient times the differences from the other centres.
} Disc;

// One for each root of f, which is square-free, not constant, and not zero at 0.
Disc *isolate_complex_roots(const Evaluator *f);

#endif
