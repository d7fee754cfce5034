#include "base/interrupt.h"
#include "integer/algebraic.h"
#include "integer/power.h"
#include "support/integers.h"

static Int product_of(PrimePowers powers) {
    Int product = int_of(1);
    for (size_t i = 0; i < powers.count; i++)
        product = int_mul(product, int_pow(powers.at[i].prime, powers.at[i].exponent));
    return product;
}

static void check_factors(Int n, SplitMethod method) {
    const Scope scope = scope_open();
    const PrimePowers powers = int_factor_by(n, method, 0);
    for (size_t i = 0; i < powers.count; i++) {
        assert_true(mpz_probab_prime_p(MPZ(powers.at[i].prime), 2) && powers.at[i].exponent > 0);
        assert_true(i == 0 || int_compare(powers.at[i - 1].prime, powers.at[i].prime) < 0);
    }
    assert_int_same(product_of(powers), int_abs(n));
    scope_sweep(scope);
}

TEST(random_numbers_multiply_back) {
    assert_int_equal(int_factor(int_of(0)).count, 0);
    for (size_t i = 0; i < 3000; i++)
        check_factors(int_add(int_random_bits(random, i % 65), int_of(1)), SPLIT_AUTOMATIC);
    for (size_t bits = 65; bits < 150; bits++)
        check_factors(int_neg(int_random_bits(random, bits)), SPLIT_AUTOMATIC);
}

TEST(numbers_around_the_word_sizes_multiply_back) {
    static const size_t sizes[] = {32, 52, 62, 63, 64, 104, 124, 128};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (int offset = -12; offset <= 12; offset++)
            check_factors(int_add(int_pow(int_of(2), sizes[i]), int_of(offset)), SPLIT_AUTOMATIC);
    }
}

TEST(every_method_takes_repeated_primes) {
    for (int i = 0; i < 150; i++) {
        Int n = int_of(1);
        for (int j = 0; j <= i / 6 % 3; j++) {
            const Int p = random_prime(random, 10 + random_below(random, 11));
            n = int_mul(n, int_pow(p, 1 + random_below(random, 2)));
        }
        check_factors(int_pow(n, 1 + i % 5), i % 6 - 1);
    }
}

TEST(every_method_takes_the_smallest_numbers) {
    for (int n = 1; n < 1500; n++) {
        for (SplitMethod method = SPLIT_TRIAL; method <= SPLIT_SIQS; method++)
            check_factors(int_of(n), method);
    }
}

TEST(powers_of_large_primes_need_no_search) {
    const Int p = random_prime(random, 300), small = random_prime(random, 30);
    check_factors(int_pow(p, 6), SPLIT_AUTOMATIC);
    check_factors(int_pow(int_mul(p, small), 2), SPLIT_AUTOMATIC);
    check_factors(int_mul(int_pow(p, 3), int_pow(small, 5)), SPLIT_AUTOMATIC);
    mpz_t factorial;
    mpz_init(factorial);
    mpz_fac_ui(factorial, 3000);
    check_factors(int_take_mpz(factorial), SPLIT_AUTOMATIC);
}

// The last column is the length of the greatest part, which for the last five is Aurifeuillian.
TEST(algebraic_factors_are_found) {
    static const int cases[][5] = {{10, 105, -1, 9, 160}, {2, 210, -1, 1, 49},  {2, 214, 1, 1, 108},
                                   {3, 201, 1, 1, 107},   {5, 115, -1, 1, 105}, {12, 87, 1, 1, 103},
                                   {6, 102, 1, 1, 86}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int *c = cases[i];
        const Int n =
            int_divexact(int_add(int_pow(int_of(c[0]), c[1]), int_of(c[2])), int_of(c[3]));
        const IntArray parts = algebraic_parts(n, n);
        Int product = int_of(1);
        for (size_t j = 0; j < parts.count; j++) {
            assert_in_range(int_bits(parts.at[j]), 2, c[4]);
            product = int_mul(product, parts.at[j]);
        }
        assert_int_same(product, n);
    }
}

TEST(when_time_is_up_the_rest_stays_a_factor) {
    const Int hard = int_mul(random_prime(random, 150), random_prime(random, 151));
    const Int n = int_mul(int_of(12), hard);
    for (SplitMethod method = SPLIT_AUTOMATIC; method <= SPLIT_SIQS; method++)
        assert_int_same(product_of(int_factor_by(n, method, 0.01)), n);
}

static void factor_it(void *n) {
    int_factor(*(Int *)n);
}

TEST(an_interrupt_at_any_point_is_clean) {
    Int n = int_mul(int_mul(random_prime(random, 28), random_prime(random, 66)),
                    random_prime(random, 67));
    size_t interrupted = 0;
    for (size_t poll = 1; poll < 1000000; poll += poll + 1) {
        interrupt_at_poll(poll);
        interrupted += !attempt(factor_it, &n) && last_failure()->kind == FAILURE_INTERRUPT;
        interrupt_at_poll(0);
        request_withdraw(REQUEST_INTERRUPT);
    }
    assert_true(interrupted >= 10);
    check_factors(n, SPLIT_AUTOMATIC);
}

TEST(perfect_powers_give_their_greatest_exponent) {
    for (uint64_t k = 1; k < 200; k++) {
        const Int base = int_mul(int_of(2), random_prime(random, 2 + random_below(random, 40)));
        Int root;
        assert_int_equal(int_perfect_power(&root, int_pow(base, k)), k);
        assert_int_same(root, base);
        assert_int_equal(int_perfect_power(&root, int_add(int_pow(base, k), int_of(k < 2 ? 4 : 2))),
                         1);
    }
}

RUN_TESTS(cmocka_unit_test(random_numbers_multiply_back),
          cmocka_unit_test(numbers_around_the_word_sizes_multiply_back),
          cmocka_unit_test(every_method_takes_repeated_primes),
          cmocka_unit_test(every_method_takes_the_smallest_numbers),
          cmocka_unit_test(powers_of_large_primes_need_no_search),
          cmocka_unit_test(algebraic_factors_are_found),
          cmocka_unit_test(when_time_is_up_the_rest_stays_a_factor),
          cmocka_unit_test(an_interrupt_at_any_point_is_clean),
          cmocka_unit_test(perfect_powers_give_their_greatest_exponent))
