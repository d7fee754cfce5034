// Primes, congruences, arithmetic functions and elliptic curves, against their definitions.
#include "arith/sieve.h"
#include "integer/curve.h"
#include "integer/divisors.h"
#include "support/integers.h"

TEST(the_sieve_agrees_with_gmp) {
    for (unsigned bits = 1; bits < 63; bits += 3) {
        const uint64_t first = random_word(random) >> (64 - bits);
        const uint64_t last = first + (bits < 30 ? 70000 : 1000);
        Sieve *sieve = sieve_new(first, last);
        for (uint64_t n = first; n <= last; n++) {
            if (bits < 30 ? word_is_prime(n) : mpz_probab_prime_p(MPZ(int_from_word(n)), 1))
                assert_int_equal(sieve_next(sieve), n);
        }
        assert_int_equal(sieve_next(sieve), 0);
    }
    Sieve *sieve = sieve_new(0, 3000000);
    for (uint64_t i = 1, p; (p = sieve_next(sieve)) != 0; i++) {
        if (i < 50 || i % 6543 == 0)
            assert_true(nth_prime(i) == p && prime_count(p) == i && prime_count(p - 1) == i - 1);
    }
}

TEST(each_half_of_the_prime_test_catches_the_liars_of_the_other) {
    size_t strong_liars = 0, lucas_liars = 0;
    for (int64_t n = 5; n < 30000; n += 2) {
        const bool strong = int_is_strong_probable_prime(int_of(n), int_of(2));
        const bool lucas = int_is_lucas_probable_prime(int_of(n));
        assert_int_equal(strong && lucas, word_is_prime(n));
        strong_liars += strong && !lucas;
        lucas_liars += lucas && !strong;
    }
    assert_int_equal(strong_liars, 7); // 2047, 3277, 4033, 4681, 8321, 15841, 29341.
    assert_int_equal(lucas_liars, 6);  // 989, 3239, 5777, 10877, 27971, 29681.
    assert_false(int_is_prime(int_from_decimal("3317044064679887385961981")));
    assert_false(int_is_prime(int_add(int_pow(int_of(2), 128), int_of(1))));
    for (size_t i = 0; i < 3000; i++) {
        const Int n = int_random_bits(random, 50 + i / 16);
        assert_int_equal(int_is_prime(n), mpz_probab_prime_p(MPZ(n), 1) != 0);
    }
}

TEST(square_roots_and_symbols_agree_with_a_search) {
    for (int64_t n = 1; n < 130; n++) {
        for (int64_t a = 0; a < n; a++) {
            const IntArray roots = int_sqrts_mod(int_of(a), int_of(n));
            size_t count = 0;
            for (int64_t x = 0; x < n; x++) {
                if (x * x % n == a)
                    assert_true(count < roots.count && int_is(roots.at[count++], x));
            }
            assert_int_equal(roots.count, count);
            assert_true(n % 2 == 0 || word_jacobi(a, n) == mpz_ui_kronecker(a, MPZ(int_of(n))));
        }
    }
    for (size_t bits = 20; bits < 200; bits++) {
        const Int p = random_prime(random, bits), x = int_random_below(random, p);
        Int root;
        assert_true(int_sqrt_mod_prime(&root, int_mul(x, x), p));
        assert_int_same(root, int_abs(int_mods(x, p)));
    }
}

static int64_t naive_order(int64_t a, int64_t n) {
    int64_t order = 1;
    for (int64_t x = a % n; x != 1; x = x * a % n)
        order++;
    return order;
}

TEST(arithmetic_functions_agree_with_their_definitions) {
    for (int64_t n = 2; n < 150; n++) {
        int64_t units = 0, squares = 0, greatest = 0, first = 0, moebius = 0;
        const PrimePowers powers = int_factor(int_of(n));
        const IntArray divisors = divisors_of(powers);
        for (int64_t a = 1, seen = 0; a <= n; a++) {
            if (n % a == 0) {
                assert_true(int_is(divisors.at[seen++], a));
                squares += a * a, moebius += moebius_mu(int_factor(int_of(a)));
            }
            if (word_gcd(a, n) != 1)
                continue;
            const int64_t order = naive_order(a, n);
            assert_true(int_is(int_order(int_of(a), int_of(n)), order));
            units++;
            if (order > greatest)
                greatest = order, first = a;
        }
        assert_true(int_is(euler_phi(powers), units) &&
                    int_is(carmichael_lambda(powers), greatest));
        assert_true(int_is(divisor_sum(powers, 2), squares) && moebius == 0);
        Int root = int_of(first);
        assert_int_equal(int_primitive_root(&root, int_of(1), int_of(n)), greatest == units);
        assert_true(int_is(root, first));
    }
}

static Curve random_curve(Random *random, Int p, int kind) {
    for (;;) {
        const Curve curve = {kind == 0 ? int_of(0) : int_random_below(random, p),
                             kind == 1 ? int_of(0) : int_random_below(random, p), p};
        if (!int_is_zero(curve_discriminant(curve)))
            return curve;
    }
}

TEST(curve_orders_agree_with_counting) {
    const Scope scope = scope_open();
    for (int i = 0; i < 300; i++) {
        const Curve curve = random_curve(random, random_prime(random, 3 + i % 8), i % 3);
        int64_t count = 1;
        for (int64_t x = 0; x < int_small(curve.n); x++)
            count += 1 + int_jacobi(curve_cubic(curve, int_of(x)), curve.n);
        assert_true(int_is(curve_order(curve), count));
        scope_sweep(scope);
    }
}

TEST(points_form_a_group_of_that_order) {
    for (size_t bits = 12; bits < 56; bits += 4) {
        CurvePoint p;
        const Curve drawn = random_curve(random, random_prime(random, bits), (int)bits % 3);
        const Curve curve = curve_twist_through(&p, drawn, int_random_below(random, drawn.n));
        const Int j = int_random_bits(random, 70), k = int_neg(int_random_bits(random, 70));
        const CurvePoint sum =
            curve_add(curve, curve_multiply(curve, j, p), curve_multiply(curve, k, p));
        const CurvePoint same = curve_multiply(curve, int_addmod(j, k, curve_order(curve)), p);
        assert_true(curve_contains(curve, sum) && int_equal(sum.x, same.x) &&
                    int_equal(sum.y, same.y));
    }
}

RUN_TESTS(cmocka_unit_test(the_sieve_agrees_with_gmp),
          cmocka_unit_test(each_half_of_the_prime_test_catches_the_liars_of_the_other),
          cmocka_unit_test(square_roots_and_symbols_agree_with_a_search),
          cmocka_unit_test(arithmetic_functions_agree_with_their_definitions),
          cmocka_unit_test(curve_orders_agree_with_counting),
          cmocka_unit_test(points_form_a_group_of_that_order))
