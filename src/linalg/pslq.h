// Integer relations among real numbers.
#ifndef CINQ_LINALG_PSLQ_H
#define CINQ_LINALG_PSLQ_H

#include "arith/int.h"

// Takes n >= 2 reals, as integers on a common scale, each in error by at most 2^-bits times the
// largest. Gives the first vector m found for which the sum of m[i]*x[i] is zero within that error,
// or NULL once every relation is known to be too long for that precision to show.
Int *pslq_relation(const Int *x, size_t n, size_t bits);

// About the logarithm to base 2 of the number of vectors, as short as m, that would pass for
// relations among random numbers. A relation means something if this is well below 0.
double relation_chance(const Int *m, size_t n, double bits);

#endif
