// Linear algebra over the fraction field of Z[n, parameters], or of a finite extension of it.
#ifndef CINQ_SUM_KERNEL_H
#define CINQ_SUM_KERNEL_H

#include "sum/frac.h"

// `minimal` is the monic minimal polynomial of VAR_ROOT, or zero if there is no extension.
MPoly reduce_root(MPoly a, MPoly minimal);
// The same function with no root in its denominator, where it may be only if the root is a square
// root, and with a reduced numerator.
Frac frac_reduce_root(Frac a, MPoly minimal);
// The sum of its conjugates.
Frac frac_trace_root(Frac a, MPoly minimal);
// For a polynomial p of degree 2 or more in var: one of its roots, in terms of VAR_ROOT.
Frac adjoin_root(MPoly *minimal, MPoly p, size_t var);

// Divides the entries by their gcd.
void remove_content(MPoly *vector, size_t length);

typedef ARRAY(MPoly *) VectorList;

// A basis of the vectors v with entries*v = 0, for a matrix stored by rows. Each has no common
// factor, and they come by rising position of their last entry that is not zero.
VectorList polynomial_kernel(size_t rows, size_t columns, MPoly *entries, MPoly minimal);
// The same for a matrix of fractions, with no extension.
VectorList fraction_kernel(size_t rows, size_t columns, const Frac *entries);

#endif
