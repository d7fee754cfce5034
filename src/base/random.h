// The algorithms' random numbers: SplitMix64 (Steele, Lea and Flood, 2014). There is no shared
// state, so a result depends on the seed alone, not on earlier work or on the number of threads.
#ifndef CINQ_BASE_RANDOM_H
#define CINQ_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

// The value of --seed.
void random_set_seed(uint64_t seed);
// A generator fixed by the seed and by `stream`, such as the number of a task.
Random random_new(uint64_t stream);
uint64_t random_word(Random *random);
// From 0 to bound - 1, for a positive bound.
uint64_t random_below(Random *random, uint64_t bound);

#endif
