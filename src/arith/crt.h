// From residues modulo many word-size primes back to integers, by Chinese remainders.
#ifndef CINQ_ARITH_CRT_H
#define CINQ_ARITH_CRT_H

#include "arith/int.h"

typedef struct PrimeTree PrimeTree;

typedef struct {
    size_t count;
    Int modulus; // The product of the primes.
    WordModulus *primes;
    uint64_t *weights;
    PrimeTree *tree;
} Crt;

// For at least one prime, all distinct.
Crt crt_new(const uint64_t *primes, size_t count);
// From now on the numbers come out multiplied by c.
void crt_scale(Crt *r, Int c);
// The number of least size that is images[i][place] modulo prime i.
Int crt_combine(const Crt *r, const uint64_t *const *images, size_t place);

#endif
