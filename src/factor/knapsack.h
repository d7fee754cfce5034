// The lattice of van Hoeij's algorithm. The wanted vectors have zeros and ones, and no more ones
// than zeros: they are those of all the true factors, bar perhaps one. The lattice holds them, and
// shrinks as it learns of sums that they keep small.
#ifndef CINQ_FACTOR_KNAPSACK_H
#define CINQ_FACTOR_KNAPSACK_H

#include "arith/int.h"
#include "linalg/float_lll.h"

typedef struct {
    size_t count;    // The length of the wanted vectors.
    RealRows basis;  // A row is 2^unit_bits times a vector, then one entry for each sum.
    size_t capacity; // For rows and for columns.
    size_t unit_bits;
    double bound; // On the square of the length of a wanted row.
} Knapsack;

// A scope that is open during any of these calls must outlast the knapsack.
// Unless `leaders` is NULL, it names for each position the leader of its group, whose weight is 1,
// and in a wanted vector all groups have one weighted sum.
Knapsack knapsack_new(size_t count, const size_t *leaders, const size_t *weights);

// Learns that for a wanted v, the sum of v[i]*values[i] is within modulus/2^spare_bits of a
// multiple of the modulus. The values lie from 0. Gives whether all its vectors did so already.
bool knapsack_learn(Knapsack *k, const Int *values, Int modulus, size_t spare_bits);

// Numbers the classes of positions at which all vectors agree, and counts them. Gives 0 if they are
// too many for the rank.
size_t knapsack_classes(const Knapsack *k, size_t *classes);

// The vectors, for `explain`.
const char *knapsack_text(const Knapsack *k);

// Reduces and shrinks the basis in exact arithmetic: the resort when doubles prove nothing.
void knapsack_reduce_exactly(Knapsack *k);

#endif
