// Ints, Rats and words against GMP, above all where they change representation.
#include "support/check.h"

#include "arith/reconstruct.h"

static Int edgy_int(Random *random) {
    static const size_t edges[] = {0, 1, 31, 32, 52, 61, 62, 63, 64, 126, 128, 300};
    const size_t bits = edges[random_below(random, COUNT_OF(edges))];
    const Int near_power =
        int_add(int_shift_left(int_of(1), bits), int_of((int64_t)random_below(random, 5) - 2));
    const Int size = random_below(random, 2) ? near_power : int_random_bits(random, bits);
    return random_below(random, 2) ? size : int_neg(size);
}

// Equal as numbers, and immediate exactly when small.
static void assert_is(Int a, mpz_srcptr expected) {
    assert_int_equal(mpz_cmp(MPZ(a), expected), 0);
    assert_int_equal(int_is_small(a), mpz_sizeinbase(expected, 2) <= 62);
}

TEST(ints_agree_with_gmp) {
    static const struct {
        Int (*own)(Int, Int);
        void (*gmp)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {{int_add, mpz_add},
                      {int_sub, mpz_sub},
                      {int_mul, mpz_mul},
                      {int_gcd, mpz_gcd},
                      {int_lcm, mpz_lcm}};
    mpz_t z;
    mpz_init(z);
    for (int round = 0; round < 5000; round++) {
        const Int a = edgy_int(random), b = edgy_int(random);
        for (size_t i = 0; i < COUNT_OF(operations); i++) {
            operations[i].gmp(z, MPZ(a), MPZ(b));
            assert_is(operations[i].own(a, b), z);
        }
        const uint64_t k = random_below(random, 70);
        mpz_pow_ui(z, MPZ(a), k);
        assert_is(int_pow(a, k), z);
        mpz_fdiv_q_2exp(z, MPZ(a), k);
        assert_is(int_shift_right(a, k), z);
        assert_int_equal(int_compare(a, b), int_sign(int_sub(a, b)));
    }
}

TEST(division_multiplies_back) {
    for (int round = 0; round < 5000; round++) {
        const Int a = edgy_int(random), b = edgy_int(random);
        if (int_is_zero(b))
            continue;
        const Int r = int_mod(a, b), twice = int_mul(int_mods(a, b), int_of(2));
        assert_int_same(int_add(int_mul(int_div(a, b), b), r), a);
        assert_true(int_sign(r) >= 0 && int_compare(r, int_abs(b)) < 0);
        assert_int_same(int_mod(int_mods(a, b), b), r);
        assert_true(int_compare(twice, int_abs(b)) <= 0 &&
                    int_compare(int_neg(twice), int_abs(b)) < 0);
        Int quotient = int_of(0);
        assert_int_equal(int_divide(&quotient, a, b), int_is_zero(r));
        assert_true(int_divide(&quotient, int_mul(a, b), b));
        assert_int_same(quotient, a);
    }
}

TEST(rationals_form_a_field) {
    for (int round = 0; round < 2000; round++) {
        const Int den = int_add(int_abs(edgy_int(random)), int_of(1));
        const Rat a = rat_of(edgy_int(random), den),
                  b = rat_of(edgy_int(random), int_mul(den, int_of(-6)));
        const Rat left = rat_mul(rat_add(a, b), rat_sub(a, b)),
                  right = rat_sub(rat_pow(a, 2), rat_mul(b, b));
        assert_int_same(left.num, right.num);
        assert_int_same(left.den_or_zero, right.den_or_zero);
        assert_int_same(int_gcd(left.num, rat_den(left)), int_of(1));
        assert_int_equal(rat_compare(a, b), int_sign(rat_sub(a, b).num));
        if (!int_is_zero(b.num))
            assert_int_equal(rat_compare(rat_mul(rat_div(a, b), b), a), 0);
    }
}

TEST(words_agree_with_gmp) {
    for (int round = 0; round < 5000; round++) {
        const uint64_t n = int_word(edgy_int(random));
        if (n < 2)
            continue;
        const WordModulus m = word_modulus(n);
        const uint64_t a = random_below(random, n), b = round % 2 ? n - 1 : random_below(random, n);
        assert_int_equal(word_mul(a, b, &m), (uint64_t)((uint128)a * b % n));
        assert_int_equal(word_sub(word_add(a, b, &m), b, &m), a);
        assert_int_equal(word_mul(a, word_invert(a, n), &m), word_gcd(a, n) == 1);
        assert_int_equal(word_is_prime(n), mpz_probab_prime_p(MPZ(int_from_word(n)), 20) != 0);
    }
}

TEST(a_long_modular_power_agrees_with_gmp) {
    const Int n = int_random_bits(random, 20000), a = int_neg(int_random_bits(random, 100)),
              e = int_random_bits(random, 1100);
    mpz_t z;
    mpz_init(z);
    mpz_powm(z, MPZ(a), MPZ(e), MPZ(n));
    assert_is(int_powmod(a, e, n), z);
}

TEST(euclid_stops_at_the_same_remainder_with_and_without_leaps) {
    for (int round = 0; round < 300; round++) {
        const size_t bits = 1 + random_below(random, 900);
        const Int n = int_add(int_random_bits(random, bits), int_of(1)),
                  a = int_random_below(random, n),
                  bound = int_random_bits(random, random_below(random, bits));
        Int previous = n, expected = a, multiplier;
        while (int_compare(expected, bound) > 0) {
            const Int next = int_mod(previous, expected);
            previous = expected, expected = next;
        }
        assert_int_same(int_remainder_within(&multiplier, n, a, bound), expected);
        assert_int_same(int_mod(int_mul(a, multiplier), n), expected);
    }
}

RUN_TESTS(cmocka_unit_test(euclid_stops_at_the_same_remainder_with_and_without_leaps),
          cmocka_unit_test(ints_agree_with_gmp), cmocka_unit_test(division_multiplies_back),
          cmocka_unit_test(rationals_form_a_field), cmocka_unit_test(words_agree_with_gmp),
          cmocka_unit_test(a_long_modular_power_agrees_with_gmp))
