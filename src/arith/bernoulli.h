// The Bernoulli numbers.
#ifndef CINQ_ARITH_BERNOULLI_H
#define CINQ_ARITH_BERNOULLI_H

#include "arith/rat.h"

// B_2, B_4... B_2n, at the places 1 to n.
Rat *even_bernoulli_numbers(size_t n);

#endif
