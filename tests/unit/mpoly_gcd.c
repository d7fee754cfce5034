// Gcds and resultants in several variables, against remainder sequences and against each other.
#include "support/mpolys.h"

#include "base/cpu.h"
#include "mpoly/gcd.h"
#include "mpoly/pointwise.h"
#include "mpoly/support.h"
#include "poly/zgcd.h"

static bool occurs_everywhere(MPoly a) {
    const uint64_t *degrees = mpoly_degrees(a);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (degrees[v] == 0)
            return false;
    }
    return true;
}

// A common factor has some variable, in which the resultant then vanishes.
static void assert_coprime(MPoly a, MPoly b) {
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        const int64_t m = mpoly_degree(a, v), n = mpoly_degree(b, v);
        if (m > 0 && n > 0)
            assert_false(mpoly_is_zero(m >= n ? mpoly_resultant_subresultants(a, b, v)
                                              : mpoly_resultant_subresultants(b, a, v)));
    }
}

TEST(the_gcd_divides_and_leaves_coprime_cofactors) {
    for (size_t round = 0; round < 360; round++) {
        const Scope scope = scope_open();
        const Ring *ring = test_ring(round);
        const size_t vars = 1 + random_below(random, 4);
        const MPoly common =
            mpoly_mul(some_mpoly(ring, vars, 4, 2, random), some_mpoly(ring, vars, 1, 1, random));
        const MPoly a = mpoly_mul(common, some_mpoly(ring, vars, 3, 2, random));
        const MPoly b = mpoly_mul(common, some_mpoly(ring, vars, 3, 2, random));
        MPoly a_rest, b_rest, quotient;
        const MPoly gcd = mpoly_gcd_cofactors(&a_rest, &b_rest, a, b);
        assert_mpoly_same(mpoly_mul(gcd, a_rest), a);
        assert_mpoly_same(mpoly_mul(gcd, b_rest), b);
        assert_true(mpoly_divide(&quotient, gcd, common));
        assert_coprime(a_rest, b_rest);
        assert_mpoly_same(mpoly_gcd(b, a), gcd);
        assert_mpoly_same(mpoly_normal(NULL, mpoly_mul(gcd, mpoly_lcm(a, b))),
                          mpoly_normal(NULL, mpoly_mul(a, b)));
        scope_sweep(scope);
    }
}

TEST(dense_and_sparse_interpolation_agree) {
    for (size_t round = 0; round < 96; round++) {
        const Scope scope = scope_open();
        const Ring *ring = test_ring(round);
        const size_t vars = 3 + random_below(random, 2);
        const MPoly common = mpoly_pow(some_mpoly(ring, vars, 5, 2, random), 1 + round % 5 / 4);
        const MPoly a = mpoly_normal(NULL, mpoly_mul(common, some_mpoly(ring, vars, 5, 2, random)));
        const MPoly b = mpoly_normal(NULL, mpoly_mul(common, some_mpoly(ring, vars, 5, 2, random)));
        if (ring->kind != RING_RATIONALS && occurs_everywhere(a) && occurs_everywhere(b)) {
            const MPoly gcd = mpoly_gcd(a, b);
            assert_mpoly_same(mpoly_gcd_modular(a, b, AS_DENSE), gcd);
            assert_mpoly_same(mpoly_gcd_modular(a, b, AS_SPARSE), gcd);
        }
        scope_sweep(scope);
    }
}

TEST(many_variables_and_wide_exponents) {
    const Ring *z = ring_integers();
    for (size_t round = 0; round < 4; round++) {
        const size_t vars = round < 2 ? 30 : 3;
        MPoly common = mpoly_normal(NULL, some_mpoly(z, vars, 12, 2, random));
        MPoly rest = some_mpoly(z, vars, 12, 2, random);
        if (vars == 3)
            common = mpoly_inflate(common, 1, UINT64_C(1) << 40),
            rest = mpoly_inflate(rest, 1, UINT64_C(1) << 41);
        const MPoly other = mpoly_add(rest, mpoly_one(z, vars));
        assert_mpoly_same(mpoly_gcd(mpoly_mul(common, rest), mpoly_mul(common, other)), common);
    }
}

// Modulo the first prime the cofactors meet, a leading coefficient vanishes, or a term does.
TEST(unlucky_primes_are_left) {
    const Ring *z = ring_integers();
    const MPoly x = mpoly_variable(z, 2, 0), y = mpoly_variable(z, 2, 1), one = mpoly_one(z, 2);
    const MPoly p = mpoly_from_int(z, 2, int_of(FIRST_GCD_PRIME)), line = mpoly_add(x, y);
    const MPoly commons[] = {mpoly_add(mpoly_mul(x, y), one),
                             mpoly_add(mpoly_mul(mpoly_mul(p, x), y), one),
                             mpoly_add(mpoly_mul(x, line), p)};
    for (size_t i = 0; i < COUNT_OF(commons); i++) {
        const MPoly a = mpoly_mul(commons[i], line);
        assert_mpoly_same(mpoly_gcd(a, mpoly_mul(commons[i], mpoly_add(line, p))), commons[i]);
        assert_mpoly_same(mpoly_gcd(a, mpoly_mul(commons[i], mpoly_add(line, one))), commons[i]);
        assert_mpoly_same(mpoly_resultant_modular(a, mpoly_add(line, p), 0),
                          mpoly_resultant_subresultants(a, mpoly_add(line, p), 0));
    }
}

TEST(the_two_resultants_agree) {
    for (size_t round = 0; round < 240; round++) {
        const Scope scope = scope_open();
        const Ring *ring = test_ring(round);
        const size_t vars = 2 + round % 5 / 4, var = random_below(random, vars);
        const MPoly a = some_mpoly(ring, vars, 6, 6 - vars, random),
                    b = some_mpoly(ring, vars, 6, 2, random);
        const int64_t m = mpoly_degree(a, var), n = mpoly_degree(b, var);
        if (m >= n && n > 0 && occurs_everywhere(a)) {
            const MPoly r = mpoly_resultant_subresultants(a, b, var);
            assert_mpoly_same(mpoly_resultant(b, a, var), m * n % 2 ? mpoly_neg(r) : r);
            if (ring_is_finite(ring) || ring->kind == RING_INTEGERS)
                assert_mpoly_same(mpoly_resultant_modular(a, b, var), r);
        }
        scope_sweep(scope);
    }
}

// disc((x - r)*f) = f(r)^2*disc(f).
TEST(discriminants_follow_their_roots) {
    for (size_t round = 0; round < 60; round++) {
        const Ring *ring = test_ring(round);
        const MPoly f = some_mpoly(ring, 2, 5, 3, random), x = mpoly_variable(ring, 2, 0);
        const MPoly root = mpoly_coefficient(some_mpoly(ring, 2, 3, 1, random), 0, 0);
        if (mpoly_degree(f, 0) > 0)
            assert_mpoly_same(
                mpoly_discriminant(mpoly_mul(f, mpoly_sub(x, root)), 0),
                mpoly_mul(mpoly_pow(mpoly_substitute(f, 0, root), 2), mpoly_discriminant(f, 0)));
    }
}

TEST(progressions_agree_at_each_level) {
    enum { COUNT = 9003, LENGTH = 8 };
    const CpuLevel best = cpu_level();
    for (size_t round = 0; round < 6 * CPU_LEVELS; round++) {
        const Ring *ring = test_ring(round % 6);
        if (!cpu_force((CpuLevel)(round / 6)))
            continue;
        uint64_t *values = elements_random(ring, COUNT, random), expected[2 * LENGTH] = {0};
        const uint64_t *ratios = elements_random(ring, COUNT, random);
        uint64_t *after = scratch_copy(values, COUNT, sizeof *values);
        size_t *bins = NEW(size_t, COUNT);
        for (size_t i = 0; i < COUNT; i++) {
            bins[i] = i % 100 == 0;
            for (uint64_t *sum = expected + bins[i] * LENGTH, k = 0; k < LENGTH; k++) {
                sum[k] = word_add(sum[k], after[i], &ring->word);
                after[i] = word_mul(after[i], ratios[i], &ring->word);
            }
        }
        const Sequences p = {COUNT, 2, values, ratios, bins};
        assert_memory_equal(sequences_advance(ring, &p, LENGTH), expected, sizeof expected);
        assert_memory_equal(values, after, COUNT * sizeof *values);
    }
    cpu_force(best);
}

RUN_TESTS(cmocka_unit_test(the_gcd_divides_and_leaves_coprime_cofactors),
          cmocka_unit_test(dense_and_sparse_interpolation_agree),
          cmocka_unit_test(many_variables_and_wide_exponents),
          cmocka_unit_test(unlucky_primes_are_left), cmocka_unit_test(the_two_resultants_agree),
          cmocka_unit_test(discriminants_follow_their_roots),
          cmocka_unit_test(progressions_agree_at_each_level))
