// One algebraic number, VAR_ROOT, over the fraction field of Z[n, parameters].
#ifndef CINQ_SUM_EXTENSION_H
#define CINQ_SUM_EXTENSION_H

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

#endif
