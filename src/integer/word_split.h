// The fast path for one word: rho and a small ECM, all in registers.
#ifndef CINQ_INTEGER_WORD_SPLIT_H
#define CINQ_INTEGER_WORD_SPLIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Stores the primes of n > 0, with repeats and in no order, and gives their number.
size_t word_factor(uint64_t primes[64], uint64_t n);
// A proper factor of an odd composite.
uint64_t word_split(uint64_t n);
// Fermat's test to base 2, for an odd n > 1. False proves n composite.
bool word_passes_fermat(uint64_t n);

#endif
