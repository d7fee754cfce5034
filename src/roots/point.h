// Points of the plane to any precision, and the values of polynomials at them, with error bounds.
#ifndef CINQ_ROOTS_POINT_H
#define CINQ_ROOTS_POINT_H

#include <mpfr.h>

#include "poly/poly.h"
#include "roots/rough.h"

typedef struct {
    mpfr_t re, im;
} Point;

// Zero, in scratch memory.
Point point_new(size_t precision);
void point_clear(Point *z);
Rough point_rough(const Point *z);
// a - b, to the precision of doubles however close they are.
Rough point_difference(const Point *a, const Point *b);
// z += step, with as many more digits as that takes.
void point_move(Point *z, Rough step);
// z -= value/slope, rounded to the precision of the value.
void point_newton_step(Point *z, const Point *value, const Point *slope);
// The logarithm of |x| to base 2, to within 1; minus infinity for zero.
double part_log2(mpfr_srcptr x);

// re + i*im, for two polynomials over Z.
typedef struct {
    Poly re, im;
} GaussianPoly;

// A polynomial made ready to be evaluated.
typedef struct {
    size_t degree;
    Point *exact;
    Rough *rough, *sizes;
} Evaluator;

// Requires f not zero.
Evaluator evaluator_new(GaussianPoly f);
// An evaluation near z at a precision of p bits errs by less than 2^(this - p).
double evaluator_noise(const Evaluator *f, Rough z);
// At a precision of 52 bits.
Rough evaluate_roughly(const Evaluator *f, Rough z);
// At so many bits or more. Says whether nothing was rounded, unless `exact` is NULL.
Point evaluate_at(const Evaluator *f, const Point *z, size_t precision, bool *exact);

#endif
