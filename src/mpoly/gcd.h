// The methods behind `mpoly_gcd` and `mpoly_resultant`, so that they can be compared.
#ifndef CINQ_MPOLY_GCD_H
#define CINQ_MPOLY_GCD_H

#include "mpoly/mpoly.h"

typedef enum { BY_DENSITY, AS_DENSE, AS_SPARSE } Density;

// For normal polynomials, over Z or a field other than Q, in which all of at least two variables
// occur. The gcd is normal.
MPoly mpoly_gcd_modular(MPoly a, MPoly b, Density density);

// Both require deg a >= deg b > 0 in var. The second requires Z or a finite field, and that another
// variable occur.
MPoly mpoly_resultant_subresultants(MPoly a, MPoly b, size_t var);
MPoly mpoly_resultant_modular(MPoly a, MPoly b, size_t var);
// Whether the second is likely to be faster.
bool mpoly_resultant_is_dense(MPoly a, MPoly b, size_t var);

#endif
