// Factoring in several variables from the factors at a point.
#ifndef CINQ_FACTOR_AT_POINT_H
#define CINQ_FACTOR_AT_POINT_H

#include "mpoly/mpoly.h"

// For a normal f over Z or a field other than Q, primitive and separable in variable 0, in which
// all of two or more variables occur. Its irreducible factors, which are normal.
MPolyList factor_at_point(MPoly f);

#endif
