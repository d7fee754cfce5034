// Long sums of numbers, by binary splitting.
#ifndef CINQ_SUM_SPLITTING_H
#define CINQ_SUM_SPLITTING_H

#include "sum/partition.h"

// Whether what varies with k in a regular term is free of n and of parameters.
bool varies_numerically(Term t);
// Adds the sum of such a term over a piece with constant ends. Gives false at a pole.
bool add_by_splitting(Terms *sum, Term t, Piece piece);

#endif
