// Factoring over finite fields: the methods beside each other, and beside counting.
#include "support/check.h"

#include "base/parallel.h"
#include "factor/finite.h"
#include "factor/squarefree.h"
#include "support/rings.h"

// With repeated factors, p-th powers and factors of equal degree.
static Poly awkward_poly(const Ring *ring, size_t most, Random *random) {
    const uint64_t p = int_bits(ring->characteristic) <= 3 ? int_word(ring->characteristic) : 2;
    Poly f = poly_neg(random_monic(ring, random_below(random, most), random));
    for (uint64_t i = random_below(random, 5); i > 0; i--) {
        const uint64_t exponents[] = {1, 1, 2, p, p + 1, p * p, 2 * p + 1};
        const Poly g = random_monic(ring, 1 + random_below(random, 3), random);
        f = poly_mul(f, poly_pow(g, exponents[random_below(random, COUNT_OF(exponents))]));
    }
    return f;
}

static void assert_same_factors(Factorization a, Factorization b) {
    assert_int_equal(a.factors.count, b.factors.count);
    for (size_t i = 0; i < a.factors.count; i++) {
        assert_true(poly_equal(a.factors.at[i].poly, b.factors.at[i].poly));
        assert_int_equal(a.factors.at[i].multiplicity, b.factors.at[i].multiplicity);
    }
}

static void check_methods(Poly f) {
    Factorization found = finite_factor(f, FINITE_DEFAULT);
    assert_true(poly_equal(factorization_expand(found), f));
    for (FiniteMethod method = FINITE_BERLEKAMP; method <= FINITE_SHOUP; method++)
        assert_same_factors(finite_factor(f, method), found);
    size_t linear = 0;
    for (size_t i = 0; i < found.factors.count; i++) {
        assert_true(finite_is_irreducible(found.factors.at[i].poly));
        linear += found.factors.at[i].poly.length == 2;
    }
    assert_int_equal(finite_is_irreducible(f),
                     found.factors.count == 1 && found.factors.at[0].multiplicity == 1);
    found.factors.count = linear;
    assert_same_factors(finite_roots(f), found);
}

static void check_fields(Random *random) {
    for (size_t i = 0; i < FIELDS; i++) {
        const Scope scope = scope_open();
        const Ring *ring = sample_ring(i);
        for (int j = 0; j < (int_bits(ring->order) < 10 ? 8 : 1); j++)
            check_methods(awkward_poly(ring, ring->size == sizeof(uint64_t) ? 110 : 14, random));
        scope_sweep(scope);
    }
}

TEST(methods_agree) {
    at_each_level(check_fields, random);
}

TEST(long_factorizations_ignore_the_threads) {
    const size_t fields[] = {0, 1, 3, 9};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const Poly f = random_monic(sample_ring(fields[i]), 700, random);
        parallel_set_threads(3);
        const Factorization shared = finite_factor(f, FINITE_SHOUP);
        parallel_set_threads(1);
        assert_same_factors(finite_factor(f, FINITE_CANTOR_ZASSENHAUS), shared);
        assert_true(poly_equal(factorization_expand(shared), f));
    }
}

// x^(q^d) - x has (q^d - q)/d factors of a prime degree d, and q linear ones.
TEST(counts_of_irreducibles) {
    const size_t cases[][2] = {{0, 7}, {0, 11}, {1, 5}, {2, 3}, {16, 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Ring *ring = sample_ring(cases[i][0]);
        const size_t d = cases[i][1], q = int_word(ring->order);
        const size_t n = int_word(int_pow(ring->order, d));
        const Poly f = poly_sub(poly_monomial(ring, ring->one, n), poly_x(ring));
        const DegreeParts parts = finite_ddf(f, FINITE_DEFAULT);
        assert_int_equal(parts.count, 2);
        assert_int_equal(finite_edf(parts.at[0].product, 1).count, q);
        assert_int_equal(finite_edf(parts.at[1].product, d).count, (n - q) / d);
        assert_true(finite_has_equal_degrees(parts.at[1].product, d));
        assert_false(finite_has_equal_degrees(parts.at[1].product, 1));
        assert_false(finite_has_equal_degrees(f, 1));
    }
}

static void check_separable(Poly f) {
    const SeparableParts parts = poly_separable(f);
    Poly product = poly_one(f.ring);
    for (size_t i = 0; i < parts.count; i++) {
        const SeparablePart part = parts.at[i];
        const Poly g = poly_inflate(part.poly, part.inflation);
        assert_true(poly_is_squarefree(part.poly));
        assert_true(poly_is_one(poly_gcd(g, product)));
        assert_false(ring_is_zero(f.ring, ring_from_int(f.ring, int_from_word(part.multiplicity))));
        product = poly_mul(product, poly_pow(g, part.multiplicity));
    }
    assert_true(poly_equal(product, poly_monic(f)));
}

TEST(separable_parts_multiply_back) {
    for (size_t i = 0; i <= FIELDS; i++) {
        const Ring *ring = i == FIELDS ? ring_rationals() : sample_ring(i);
        for (int j = 0; j < 6; j++)
            check_separable(awkward_poly(ring, 6, random));
    }
}

RUN_TESTS(cmocka_unit_test(methods_agree), cmocka_unit_test(long_factorizations_ignore_the_threads),
          cmocka_unit_test(counts_of_irreducibles), cmocka_unit_test(separable_parts_multiply_back))
