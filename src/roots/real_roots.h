// Isolating the real roots of a polynomial, in exact arithmetic.
#ifndef CINQ_ROOTS_REAL_ROOTS_H
#define CINQ_ROOTS_REAL_ROOTS_H

#include "poly/poly.h"

typedef struct {
    Rat low, high;
} Interval;

typedef ARRAY(Interval) Intervals;

// Disjoint closed intervals, rising, one for each distinct real root of f, which is over Z or Q and
// not zero. The ends of an interval are roots only if they are equal. The intervals are narrower
// than `width`, unless that is zero.
Intervals real_roots(Poly f, Rat width);

// refine.c. Narrows an interval at whose ends f, over Z, has opposite signs, to less than the
// width.
Interval interval_narrow(Interval around, Poly f, Rat width);

#endif
