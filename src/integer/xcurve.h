// Montgomery curves y^2 = x^3 + A*x^2 + x modulo n, one in each lane, on x-coordinates alone.
#ifndef CINQ_INTEGER_XCURVE_H
#define CINQ_INTEGER_XCURVE_H

#include "arith/montgomery.h"

typedef struct {
    Lanes x, z;
} XPoint;

typedef struct {
    const Montgomery *m;
    Lanes a24; // (A + 2)/4.
    Lanes x;   // The current point, with z = 1.
    Lanes t[6];
    // For each lane, the first gcd with n that was not 1. The lane means nothing after that.
    Int divisors[MAX_LANES];
} XCurve;

XCurve *xcurve_new(const Montgomery *m);
XPoint xpoint_new(const XCurve *curve);
// Sweeps a scope that is younger than the curve.
void xcurve_sweep(Scope scope, XCurve *curve);
// Whether every lane has met a divisor.
bool xcurve_is_spent(const XCurve *curve);

// Replaces the current point by its k-th multiple, for k >= 1.
void xcurve_advance(XCurve *curve, Int k);
// The k-th multiple of the current point.
XPoint xcurve_multiple(XCurve *curve, Int k);
// Divides `count` values of x by their z, with one inversion.
void xcurve_normalise(XCurve *curve, Lanes x, ConstLanes z, size_t count);

// The multiples first, first + step, first + 2*step... of the current point, for first >= 1.
typedef struct {
    XPoint now, next, step, spare;
} XWalk;

XWalk xwalk_new(XCurve *curve, uint64_t first, uint64_t step);
void xwalk_step(XCurve *curve, XWalk *walk);
// Stores the x-coordinates of the next `count` multiples.
void xwalk_take(XCurve *curve, XWalk *walk, Lanes x, size_t count);

#endif
