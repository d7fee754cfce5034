// Closed forms that are right at integer values of the parameters too.
#ifndef CINQ_SUMMATION_INTEGER_PARAMETERS_H
#define CINQ_SUMMATION_INTEGER_PARAMETERS_H

#include "summation/summation.h"

// `closed` is the claim, settled. Of the spellings of a sum's closed form, which are equal for
// generic parameters, the one that is most often right when those in its binomials are small
// natural numbers. Warns if it is still wrong.
Value spelt_for_integers(Value closed, Claim claim, const Sum *sum);

#endif
