// The Newton polytope: the convex hull of the exponents.
#ifndef CINQ_FACTOR_POLYTOPE_H
#define CINQ_FACTOR_POLYTOPE_H

#include "mpoly/mpoly.h"

typedef struct {
    int64_t x, y;
} Vertex;

typedef ARRAY(Vertex) Polygon;

// In variables 0 and 1: the vertices, anticlockwise from the least. None for zero.
Polygon newton_polygon(MPoly f);

// A change of exponents that can be undone, and so carries factors to factors, up to monomials.
// Each of its steps subtracts `times` the exponent of one variable from that of another.
typedef struct {
    size_t target, source;
    int64_t times;
} Shear;

typedef ARRAY(Shear) Shears;

// One that makes the box around the polytope much smaller, or else none.
Shears polytope_narrowing(MPoly f);
// No variable divides the result.
MPoly shears_apply(Shears shears, MPoly f, bool backwards);

#endif
