// Rings and random sparse polynomials for the tests in several variables.
#ifndef CINQ_TESTS_MPOLYS_H
#define CINQ_TESTS_MPOLYS_H

#include "support/check.h"

#include "factor/finite.h"
#include "mpoly/text.h"
#include "poly/number_field.h"
#include "ring/galois.h"

static inline const Ring *prime_field(uint64_t p) {
    return ring_residues(int_from_word(p));
}

static inline const Ring *galois_field(uint64_t p, size_t degree) {
    const Ring *base = prime_field(p);
    return ring_galois(base, finite_first_irreducible(base, degree).coeffs, degree);
}

// Q with a root of t^degree - 2.
static inline const Ring *radical_field(size_t degree) {
    const Ring *q = ring_rationals();
    return ring_number_field(poly_sub(poly_monomial(q, q->one, degree),
                                      poly_monomial(q, ring_from_int(q, int_of(2)), 0)));
}

enum { TEST_RINGS = 12 };

// Z, and fields of each kind.
static inline const Ring *test_ring(size_t index) {
    static const uint64_t primes[] = {
        2, 3, 101, 4294967291, (UINT64_C(1) << 50) - 27, UINT64_MAX - 58};
    index %= TEST_RINGS;
    if (index < COUNT_OF(primes))
        return prime_field(primes[index]);
    switch (index - COUNT_OF(primes)) {
    case 0:
        return galois_field(2, 2);
    case 1:
        return galois_field(3, 2);
    case 2:
        return ring_residues(int_sub(int_shift_left(int_of(1), 89), int_of(1)));
    case 3:
        return radical_field(2);
    case 4:
        return ring_rationals();
    default:
        return ring_integers();
    }
}

// Not a constant. Over Z and Q, some have long coefficients.
static inline MPoly some_mpoly(const Ring *ring, size_t vars, size_t terms, uint64_t degree,
                               Random *random) {
    for (;;) {
        MPoly a = mpoly_random(ring, vars, 1 + random_below(random, terms), degree, random);
        const bool is_long = ring->ops->to_rat != NULL && random_below(random, 4) == 0;
        if (is_long)
            a = mpoly_scale(a, ring_from_int(ring, int_random_bits(random, 90)));
        a = mpoly_add(a, mpoly_random(ring, vars, 2, random_below(random, 2), random));
        if (!mpoly_is_constant(a))
            return a;
    }
}

static inline void assert_mpoly_same(MPoly a, MPoly b) {
    if (!mpoly_equal(a, b))
        print_error("%s\nis not\n%s\n", mpoly_text(a), mpoly_text(b));
    assert_true(mpoly_equal(a, b));
}

#endif
