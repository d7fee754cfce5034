// From residues modulo many word-size primes back to integers and rationals.
#ifndef CINQ_ARITH_REMAINDERS_H
#define CINQ_ARITH_REMAINDERS_H

#include "arith/rat.h"

typedef struct PrimeTree PrimeTree;

typedef struct {
    size_t count;
    Int modulus; // The product of the primes.
    WordModulus *primes;
    uint64_t *weights;
    PrimeTree *tree;
} Remainders;

// For at least one prime, all distinct.
Remainders remainders_new(const uint64_t *primes, size_t count);
// From now on the numbers come out multiplied by c.
void remainders_scale(Remainders *r, Int c);
// The number of least size that is images[i][place] modulo prime i.
Int remainders_combine(const Remainders *r, const uint64_t *const *images, size_t place);

// Finds a fraction that is a modulo n, and so small that |numerator|*denominator is about
// n/2^RECONSTRUCTION_MARGIN or less, which a random residue seldom allows.
enum { RECONSTRUCTION_MARGIN = 36 };
bool rat_reconstruct(Rat *out, Int a, Int n);

#endif
