#include "integer/curve.h"
#include "integer/ecm.h"
#include "integer/rho.h"
#include "support/integers.h"

static Int ratio(Int a, Int b, Int p) {
    assert_true(int_invert(&b, b, p));
    return int_mulmod(a, b, p);
}

// Counted on the Weierstrass form, with none of the code under test.
static Int suyama_order(uint64_t sigma, Int p) {
    const Int u = int_from_word(sigma * sigma - 5), v = int_from_word(4 * sigma), three = int_of(3);
    const Int top = int_mul(int_pow(int_sub(v, u), 3), int_add(int_mul(three, u), v));
    const Int a = int_sub(ratio(top, int_shift_left(int_mul(int_pow(u, 3), v), 2), p), int_of(2));
    const Int third = ratio(a, three, p),
              x = int_add(ratio(int_pow(u, 3), int_pow(v, 3), p), third);
    const Curve curve = {int_submod(int_of(1), int_mul(a, third), p),
                         int_submod(int_shift_left(int_pow(third, 3), 1), third, p), p};
    CurvePoint point;
    return curve_order(curve_twist_through(&point, curve, x));
}

static bool is_smooth(Int n, uint64_t b1, uint64_t b2) {
    const PrimePowers powers = int_factor(n);
    for (size_t i = 0; i < powers.count; i++) {
        const bool may_be_large = i + 1 == powers.count && powers.at[i].exponent == 1;
        if (int_word(int_pow(powers.at[i].prime, powers.at[i].exponent)) > (may_be_large ? b2 : b1))
            return false;
    }
    return true;
}

// No curve of smooth order may miss. Such orders are as often smooth as numbers 23.4 times smaller
// (Montgomery), which gives the rate.
TEST(curves_succeed_as_often_as_theory_says) {
    enum { CURVES = 500, SAMPLES = 10, B1 = 300, B2 = 15000 };
    size_t found = 0, smooth_samples = 0;
    const Int cofactor = random_prime(random, 90);
    const Scope scope = scope_open();
    for (uint64_t sigma = ECM_LEAST_SIGMA; sigma < ECM_LEAST_SIGMA + CURVES; sigma++) {
        const Int p = random_prime(random, 32), order = suyama_order(sigma, p);
        assert_int_equal(int_mod_word(order, 12), 0);
        const bool is_due = is_smooth(order, B1, B2);
        Int factor = p;
        const bool succeeds =
            ecm_run(&factor, int_mul(p, cofactor), (EcmRun){B1, B2, sigma, 1, STAGE2_PAIRS}) == 0;
        assert_true(succeeds || !is_due);
        assert_int_same(factor, p);
        found += succeeds;
        if (is_due)
            assert_int_equal(ecm_run(&factor, int_mul(p, cofactor),
                                     (EcmRun){B1, B2, sigma, 1, STAGE2_POLYNOMIALS}),
                             0);
        for (uint64_t i = 0; i < SAMPLES; i++)
            smooth_samples += is_smooth(int_from_word(int_word(p) * 10 / 234 + i), B1, B2);
        scope_sweep(scope);
    }
    assert_in_range(found * SAMPLES, smooth_samples * 85 / 100, smooth_samples * 130 / 100);
}

TEST(the_same_curve_wins_at_any_level_and_thread_count) {
    for (size_t bits = 100; bits < 1500; bits *= 2) {
        const Int p = random_prime(random, 38), n = int_mul(p, random_prime(random, bits));
        const EcmRun run = {600, 20000, 6 + random_below(random, 1000), 500, STAGE2_AUTOMATIC};
        Int factor;
        const uint64_t winner = ecm_run(&factor, n, run);
        FOR_EACH_LEVEL(level) {
            parallel_set_threads(1 + (level + bits / 100) % 3);
            assert_int_equal(ecm_run(&factor, n, run), winner);
            assert_int_same(factor, p);
        }
    }
}

TEST(primes_that_every_curve_finds_together_are_told_apart) {
    for (int i = 0; i < 100; i++) {
        const Int p = random_prime(random, 3 + i % 12);
        const Int n = int_mul(p, int_next_prime(p));
        Int factor;
        assert_true(ecm_with_defaults(&factor, n, (EcmRun){.b1 = i % 2 * 2000}));
        assert_proper_factor(factor, n);
        assert_true(rho_split(&factor, n, UINT64_MAX));
        assert_proper_factor(factor, n);
    }
}

TEST(p_minus_1_finds_what_its_bounds_promise) {
    const Int cofactor = random_prime(random, 120);
    for (int found = 0; found < 40;) {
        const Int p = random_prime(random, 30);
        if (!is_smooth(int_sub(p, int_of(1)), 200, 20000))
            continue;
        assert_int_same(p_minus_1(int_mul(p, cofactor), 200, 20000), p);
        found++;
    }
    assert_true(int_is(p_minus_1(int_mul(cofactor, random_prime(random, 100)), 200, 20000), 1));
}

RUN_TESTS(cmocka_unit_test(curves_succeed_as_often_as_theory_says),
          cmocka_unit_test(the_same_curve_wins_at_any_level_and_thread_count),
          cmocka_unit_test(primes_that_every_curve_finds_together_are_told_apart),
          cmocka_unit_test(p_minus_1_finds_what_its_bounds_promise))
