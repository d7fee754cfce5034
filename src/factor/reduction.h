// An integer polynomial modulo a prime: which prime, what it tells of the true factors, and the
// way back from a product of lifted factors.
#ifndef CINQ_FACTOR_REDUCTION_H
#define CINQ_FACTOR_REDUCTION_H

#include "factor/factor.h"
#include "factor/hensel.h"

typedef struct {
    Poly f;
    PolyList factors;    // Monic and irreducible modulo p. None if f is proved irreducible.
    const bool *degrees; // Whether a true factor may have each degree from 0 to that of f.
    // NULL, unless f is h(x^q) for an irreducible h. Then the factors over one factor of h form a
    // group, and this names for each the one that leads its group, which has the degree of h's.
    const size_t *leaders;
} Reduction;

// These take a primitive, square-free f of positive degree with f(0) not 0.
//
// The monic image of f modulo the next prime above *p that is 1 modulo `step`, divides neither end
// of f and leaves it square-free. Sets *p to that prime.
Poly next_good_image(Poly f, uint64_t *p, uint64_t step);
// Compares several primes, as many as the method of recombining is worth.
Reduction reduction_choose(Poly f, FactorMethod method);
// That of h(x^q), for an irreducible h and a prime q.
Reduction reduction_of_inflated(Poly h, uint64_t q);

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

// Such as "{g1, g4}", for `explain`.
const char *subset_text(const size_t *indices, size_t count);

// The irreducible factors of f, by each way of recombining.
PolyList recombine_zassenhaus(Reduction reduction);
PolyList recombine_van_hoeij(Reduction reduction);
// Lifts as far as Viry's theorem asks if `in_full`, and in his cheaper variant as Zassenhaus does.
PolyList recombine_viry(Reduction reduction, bool in_full);
// Viry's section V, which leaves few factors to Zassenhaus. The variant takes over from the theorem
// where that would lift too far.
PolyList recombine_viry_auto(Reduction reduction);

#endif
