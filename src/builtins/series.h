// What the functions of polynomials give for a series.
#ifndef CINQ_BUILTINS_SERIES_H
#define CINQ_BUILTINS_SERIES_H

#include "eval/builtin.h"
#include "series/series.h"

// `coeff(s [, x] [, n])` and `lcoeff(s)`. A coefficient that is not known is FAIL.
Value coeff_of_series(const Call *call);
Value lcoeff_of_series(const Call *call);

#endif
