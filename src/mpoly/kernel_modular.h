// The kernel of a matrix of polynomials over Z, from its values modulo primes at points.
#ifndef CINQ_MPOLY_KERNEL_MODULAR_H
#define CINQ_MPOLY_KERNEL_MODULAR_H

#include "mpoly/bareiss.h"

typedef ARRAY(MPoly *) VectorList;

// A basis of the vectors v with a*v = 0, which is proved. It has one for each column that depends
// on those before it: the vector ends there, is zero at the other such columns, and has no common
// factor. Requires a variable, which need not occur.
VectorList mpoly_kernel_modular(MPolyMatrix a);
// The number of variables in which that interpolates; or 0 if their degrees are too high for it,
// beside the number of terms.
size_t mpoly_kernel_dimension(MPolyMatrix a);

#endif
