// Linear algebra over the fraction field of Z[n, parameters], or of a finite extension of it.
#ifndef CINQ_SUM_KERNEL_H
#define CINQ_SUM_KERNEL_H

#include "mpoly/kernel_modular.h"
#include "sum/frac.h"

// Divides the entries by their gcd.
void remove_content(MPoly *vector, size_t length);

// A basis of the vectors v with entries*v = 0, for a matrix stored by rows. Each has no common
// factor, and they come by rising position of their last entry that is not zero. `minimal` is as in
// extension.h.
VectorList polynomial_kernel(size_t rows, size_t columns, MPoly *entries, MPoly minimal);
// The same for a matrix of fractions, with no extension.
VectorList fraction_kernel(size_t rows, size_t columns, const Frac *entries);

#endif
