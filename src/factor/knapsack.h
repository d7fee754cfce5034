// The lattice of van Hoeij's algorithm. It holds every wanted vector of zeros and ones, and shrinks
// as it learns of sums that those vectors keep small.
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
Knapsack knapsack_new(size_t count);

// Learns that for a wanted v, the sum of v[i]*values[i] is within modulus/2^spare_bits of a
// multiple of the modulus. The values lie from 0. Gives whether all its vectors did so already.
bool knapsack_learn(Knapsack *k, const Int *values, Int modulus, size_t spare_bits);

// Numbers the classes of positions at which all vectors agree, and counts them. Gives 0 if they
// outnumber the rows.
size_t knapsack_classes(const Knapsack *k, size_t *classes);

// Reduces and shrinks the basis in exact arithmetic: the resort when doubles prove nothing.
void knapsack_reduce_exactly(Knapsack *k);

#endif
