// Elliptic curves y^2 = x^3 + a*x + b modulo n, in affine coordinates. Residues run from 0.
#ifndef CINQ_INTEGER_CURVE_H
#define CINQ_INTEGER_CURVE_H

#include "arith/int.h"

typedef struct {
    Int a, b, n;
} Curve;

typedef struct {
    Int x, y;
    bool is_infinite;
} CurvePoint;

#define POINT_AT_INFINITY ((CurvePoint){.is_infinite = true})

// -16*(4*a^3 + 27*b^2), which is 0 for a singular curve.
Int curve_discriminant(Curve curve);
// x^3 + a*x + b.
Int curve_cubic(Curve curve, Int x);
bool curve_contains(Curve curve, CurvePoint p);

// For a composite n, an inversion may fail. The message names the factor that it found.
CurvePoint curve_add(Curve curve, CurvePoint p, CurvePoint q);
CurvePoint curve_multiply(Curve curve, Int k, CurvePoint p);

// The twist of the curve by c = x^3 + a*x + b, which has the point (c*x, c^2). Modulo a prime it is
// the same group if c is a square, and finding the point took no square root.
Curve curve_twist_through(CurvePoint *p, Curve curve, Int x);

// These require a prime n, and a curve that is not singular.
typedef ARRAY(CurvePoint) CurvePoints;
CurvePoints curve_finite_points(Curve curve);
Int curve_order(Curve curve);

#endif
