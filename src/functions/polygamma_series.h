// The series of gamma and of its logarithmic derivatives.
#ifndef CINQ_FUNCTIONS_POLYGAMMA_SERIES_H
#define CINQ_FUNCTIONS_POLYGAMMA_SERIES_H

#include "series/expansion.h"

// psi(f, order); or for the order -1, gamma(f).
Puiseux series_of_polygamma(Expansion *e, Value f, int64_t order);

#endif
