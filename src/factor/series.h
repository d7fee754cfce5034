// Hensel lifting in two variables: the factors of f(x, y) over the power series in y.
#ifndef CINQ_FACTOR_SERIES_H
#define CINQ_FACTOR_SERIES_H

#include "mpoly/plane.h"

typedef enum { LIFT_BY_SIZE, LIFT_LINEAR, LIFT_NEWTON } LiftMethod;

// Takes monic polynomials of positive degree over a field, whose product is f(x, 0) made monic; its
// degree must be that of f. Gives a monic plane of `rows` rows for each, or NULL unless they are
// coprime.
Plane *series_lift(Plane f, PolyList factors, size_t rows, LiftMethod method);

#endif
