// Powers that divide an integer, or equal it.
#ifndef CINQ_INTEGER_POWER_H
#define CINQ_INTEGER_POWER_H

#include "arith/int.h"

// Divides *n, not 0, by d > 1 as often as it goes, and gives how often.
uint64_t int_remove(Int *n, Int d);
// The greatest k with n = root^k, for n > 1.
uint64_t int_perfect_power(Int *root, Int n);
// The number of decimal digits of n > 0.
size_t int_digits(Int n);

#endif
