// Negative fundamental discriminants, and the curves modulo a prime that have complex
// multiplication by them.
#ifndef CINQ_INTEGER_DISCRIMINANTS_H
#define CINQ_INTEGER_DISCRIMINANTS_H

#include "poly/poly.h"

enum { MOST_GENUS_FACTORS = 9 };

typedef struct {
    int32_t value;
    uint32_t degree; // The class number over the number of genera, 2^(count - 1).
    uint32_t count;
    int32_t factors[MOST_GENUS_FACTORS]; // -4, 8, -8, and +-p = 1 (mod 4). The greatest is last.
} Discriminant;

typedef ARRAY(Discriminant) Discriminants;

// Those down to -limit whose degree and primes are within bounds, the cheapest to use first.
Discriminants discriminants_new(uint32_t limit, uint32_t greatest_degree, uint32_t greatest_prime);

// A monic factor of Hilbert's class polynomial, of the discriminant's degree, over a prime field.
// It needs a square root there of each of the discriminant's factors.
Poly class_polynomial_factor(const Ring *field, const Discriminant *d, const Int *roots);

// Solves 4*n = u^2 + |D|*v^2 for an odd prime n, given a square root of D modulo n.
bool cornacchia(Int *u, Int *v, int32_t d, Int root, Int n);

#endif
