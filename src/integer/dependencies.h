// Linear dependencies between sparse vectors over F_2.
#ifndef CINQ_INTEGER_DEPENDENCIES_H
#define CINQ_INTEGER_DEPENDENCIES_H

#include "base/random.h"
#include "base/scratch.h"

// Vector i has ones at the places from starts[i] up to starts[i + 1].
typedef struct {
    size_t length, count;
    ARRAY(size_t) starts;
    ARRAY(uint32_t) places;
} SparseVectors;

SparseVectors sparse_vectors_new(size_t length);
// Makes a vector of the places that were pushed since the last one.
void sparse_vectors_close(SparseVectors *vectors);

// A word for each vector describes 64 sets of them, one in each bit. This takes the sums of the
// sets, as a word for each place.
void sparse_combine(uint64_t *sums, const SparseVectors *vectors, const uint64_t *sets);

// Sets whose sum is zero. Some may be empty, but few are if there are 64 vectors to spare.
const uint64_t *dependencies_of(const SparseVectors *vectors);
// Its two methods. The second needs a few hundred vectors, and may then fail, with empty sets.
const uint64_t *dependencies_by_elimination(const SparseVectors *vectors);
const uint64_t *dependencies_by_lanczos(const SparseVectors *vectors, Random *random);

#endif
