// An integer polynomial modulo a prime: which prime, what it tells of the true factors, and the
// way back from a product of lifted factors.
#ifndef CINQ_FACTOR_REDUCTION_H
#define CINQ_FACTOR_REDUCTION_H

#include "factor/hensel.h"

typedef struct {
    Poly f;
    PolyList factors;    // Monic and irreducible modulo p. None if f is proved irreducible.
    const bool *degrees; // Whether a true factor may have each degree from 0 to that of f.
} Reduction;

// These two take a primitive, square-free f of positive degree with f(0) not 0.
//
// The monic image of f modulo the next prime above *p that is 1 modulo `step`, divides neither end
// of f and leaves it square-free. Sets *p to that prime.
Poly next_good_image(Poly f, uint64_t *p, uint64_t step);
// Compares several primes. The true factors have degrees that are multiples of `degree_step`. Work
// that is exponential in the number of factors is worth more primes.
Reduction reduction_choose(Poly f, size_t degree_step, bool exponential);

// The sums of degrees of the factors of a polynomial over a finite field, as for `degrees`.
bool *degree_sums(Poly image);

// Mignotte's 2^n*|f|, rounded up: no factor of f has a greater coefficient.
Int mignotte_bound(Poly f);
// A modulus above 2^bits shows any factor of at most this degree, scaled to f's leading
// coefficient.
double factor_precision_bits(Poly f, size_t degree);

// The product in a ring of residues of some of the lifted factors.
Poly lifted_product(const Ring *ring, const Lifting *lifting, const size_t *indices, size_t count);
// The primitive polynomial that a monic product modulo p^k stands for, if it is a factor of f.
Poly factor_candidate(Poly f, Poly product);

// The irreducible factors of f, by each way of recombining. Viry's method lifts as far as his
// theorem asks if `in_full`, and otherwise no further than Zassenhaus's.
PolyList recombine_zassenhaus(Reduction reduction);
PolyList recombine_viry(Reduction reduction, bool in_full);
PolyList recombine_van_hoeij(Reduction reduction);
// Viry's section V, which chooses between the first two.
PolyList recombine_viry_auto(Reduction reduction);

#endif
