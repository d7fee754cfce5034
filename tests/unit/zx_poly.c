// Arithmetic in Z[x] and over number fields, against slower or independent methods.
#include "support/check.h"

#include "base/cpu.h"
#include "linalg/matrix.h"
#include "poly/number_field.h"
#include "poly/power_sums.h"
#include "poly/zgcd.h"

static Poly draw(Random *random, size_t most_length) {
    static const size_t sizes[] = {1, 2, 7, 31, 62, 63, 64, 65, 128, 400};
    return zpoly_random(1 + random_below(random, most_length),
                        sizes[random_below(random, COUNT_OF(sizes))], random);
}

static Poly over_q(Poly a) {
    return poly_convert(ring_rationals(), a);
}

// Coefficients of 2^k - 1 and -2^k carry furthest.
static Poly extreme(Random *random, size_t length) {
    const Int power = int_shift_left(int_of(1), 60 + random_below(random, 8));
    const uint64_t mixture = random_below(random, 3);
    Int *coeffs = NEW(Int, length);
    for (size_t i = 0; i < length; i++)
        coeffs[i] = random_below(random, 2) < mixture ? int_sub(power, int_of(1)) : int_neg(power);
    return zpoly_from_ints(coeffs, length);
}

TEST(packed_products_match_schoolbook) {
    for (int round = 0; round < 300; round++) {
        const size_t length = round < 4 ? 400 : 60;
        const Poly a = round % 3 == 0 ? extreme(random, length) : draw(random, length);
        const Poly b = round % 4 == 0   ? a
                       : round % 3 == 0 ? extreme(random, 33)
                                        : draw(random, length);
        const Poly product = poly_mul_schoolbook(a, b);
        assert_true(poly_equal(poly_mul(a, b), product));
        const Rat third = rat_of(int_of(1), int_of(3));
        assert_true(poly_equal(poly_mul(qpoly_from_zpoly(a, third), over_q(b)),
                               qpoly_from_zpoly(product, third)));
    }
}

TEST(exact_division_tells_divisors) {
    for (int round = 0; round < 300; round++) {
        const Poly a = draw(random, 50), b = draw(random, 50), product = poly_mul(a, b);
        Poly q, r;
        assert_true(zpoly_divide(&q, product, b) && poly_equal(q, a));
        // This change keeps the values at 0 and 1, which the quick tests look at.
        const Poly change = poly_sub(poly_pow(poly_x(a.ring), 2), poly_x(a.ring));
        if (b.length > 3)
            assert_false(zpoly_divide(&q, poly_add(product, change), b));
        const Int m = zpoly_pseudo_divide(&q, &r, a, b);
        assert_true(r.length < b.length);
        assert_true(poly_equal(zpoly_scale(a, m), poly_add(poly_mul(q, b), r)));
    }
}

// (x^3 - 1)^60/(x - 1)^60 and the like have far larger coefficients than what is divided.
TEST(a_quotient_may_outgrow_the_dividend) {
    const Poly one = poly_one(ring_integers()), x = poly_x(one.ring);
    const Poly a = poly_pow(poly_sub(poly_pow(x, 16), one), 40), b = poly_pow(poly_sub(x, one), 40);
    assert_true(poly_equal(poly_mul(zpoly_divexact(a, b), b), a));
}

TEST(gcds_agree_and_leave_coprime_cofactors) {
    for (int round = 0; round < 200; round++) {
        const Poly common = draw(random, 12);
        const Poly a = poly_mul(common, draw(random, 12)), b = poly_mul(common, draw(random, 12));
        Poly a_rest, b_rest, q;
        const Poly gcd = zpoly_gcd_cofactors(&a_rest, &b_rest, a, b);
        assert_true(poly_equal(poly_mul(gcd, a_rest), a) && poly_equal(poly_mul(gcd, b_rest), b));
        assert_true(zpoly_divide(&q, gcd, common) && int_sign(zpoly_lead(gcd)) > 0);
        assert_false(int_is_zero(zpoly_resultant(a_rest, b_rest)));
        const Poly f = zpoly_primitive(a), g = zpoly_primitive(b);
        CommonFactor found = zpoly_gcd_modular(f, g);
        assert_true(poly_equal(found.gcd, zpoly_primitive(gcd)));
        if (zpoly_gcd_heuristic(&found, f, g))
            assert_true(poly_equal(found.gcd, zpoly_primitive(gcd)));
    }
}

TEST(the_modular_gcd_survives_unlucky_primes) {
    const Poly x = poly_x(ring_integers()), common = zpoly_primitive(zpoly_random(6, 200, random));
    const Int first = int_of(FIRST_GCD_PRIME);
    const Int second = int_from_word(word_next_prime(FIRST_GCD_PRIME));
    const Int unlucky[] = {first, second, int_mul(first, second)};
    for (size_t i = 0; i < COUNT_OF(unlucky); i++) {
        const Poly a = poly_mul(common, x),
                   b = poly_mul(common, poly_add(x, zpoly_constant(unlucky[i])));
        assert_true(poly_equal(zpoly_gcd_modular(a, b).gcd, common));
        const Poly vanishing = poly_add(zpoly_scale(x, unlucky[i]), poly_one(x.ring));
        assert_true(
            poly_equal(zpoly_gcd_modular(poly_mul(a, vanishing), poly_mul(b, vanishing)).gcd,
                       poly_mul(common, vanishing)));
    }
}

static Int sylvester_determinant(Poly a, Poly b) {
    const size_t m = a.length - 1, n = b.length - 1;
    const Matrix s = matrix_zero(ring_rationals(), m + n, m + n);
    for (size_t i = 0; i < m + n; i++) {
        const Poly row = i < n ? a : b;
        for (size_t j = 0; j < row.length; j++)
            *(Rat *)matrix_at(s, i, (i < n ? i : i - n) + j) =
                rat_from_int(zpoly_coeff(row, row.length - 1 - j));
    }
    return ((const Rat *)matrix_determinant(s))->num;
}

TEST(resultants_are_sylvesters_determinant) {
    for (int round = 0; round < 150; round++) {
        const size_t gaps = 1 + random_below(random, 2);
        const Poly a = poly_inflate(zpoly_random(1 + random_below(random, 6), 3, random), gaps);
        const Poly b = poly_inflate(zpoly_random(2 + random_below(random, 5), 3, random), gaps);
        assert_int_same(zpoly_resultant(a, b), sylvester_determinant(a, b));
    }
}

TEST(modular_resultants_match_subresultants) {
    const CpuLevel best = cpu_level();
    for (int round = 0; round < 120; round++) {
        cpu_force((CpuLevel)(round % (best + 1)));
        Poly a = poly_inflate(draw(random, 14), 1 + round % 2), b = draw(random, 14);
        b = round % 5 == 0 ? poly_inflate(b, 3) : b;
        if (round % 7 == 0) // The first primes divide a leading coefficient.
            a = poly_add(
                poly_shift_left(zpoly_constant(int_of(INT64_C(67108859) * 67108837)), a.length), a);
        if (a.length >= b.length)
            assert_int_same(zpoly_resultant_modular(a, b), zpoly_resultant_subresultants(a, b));
        else
            assert_int_same(zpoly_resultant_modular(b, a), zpoly_resultant_subresultants(b, a));
    }
    cpu_force(best);
}

TEST(power_sums_add_up_and_come_back) {
    for (int round = 0; round < 50; round++) {
        const Poly a = over_q(draw(random, 5)), b = over_q(draw(random, 5));
        const size_t degree = a.length + b.length - 2;
        void *sums = poly_power_sums(a, degree);
        a.ring->ops->add(a.ring, sums, sums, poly_power_sums(b, degree), degree + 1);
        assert_true(
            poly_equal(poly_from_power_sums(a.ring, sums, degree), poly_monic(poly_mul(a, b))));
    }
}

TEST(number_field_gcds_are_euclids) {
    for (size_t round = 0; round < 40; round++) {
        // Eisenstein's 3*x^d + 2*(...)*x + 2.
        const size_t degree = 1 + round % 4;
        const Poly tail = poly_add(poly_shift_left(zpoly_random(degree - 1, 3, random), 1),
                                   poly_one(ring_integers()));
        const Poly m = poly_add(poly_shift_left(zpoly_constant(int_of(3)), degree),
                                zpoly_scale(tail, int_of(2)));
        const Ring *field = ring_number_field(poly_monic(over_q(m)));
        const Poly common = poly_random(field, 1 + round % 3, random);
        const Poly a = poly_mul(common, poly_random(field, 4, random));
        const Poly b = poly_mul(common, poly_random(field, 3, random));
        assert_true(poly_equal(poly_mul(a, b), poly_mul_schoolbook(a, b)));
        Poly s, t;
        const Poly gcd = poly_gcdex(&s, &t, a, b);
        assert_true(poly_equal(poly_add(poly_mul(s, a), poly_mul(t, b)), gcd));
        assert_true(poly_equal(number_field_gcd(a, b), gcd));
    }
}

RUN_TESTS(cmocka_unit_test(packed_products_match_schoolbook),
          cmocka_unit_test(exact_division_tells_divisors),
          cmocka_unit_test(a_quotient_may_outgrow_the_dividend),
          cmocka_unit_test(gcds_agree_and_leave_coprime_cofactors),
          cmocka_unit_test(the_modular_gcd_survives_unlucky_primes),
          cmocka_unit_test(resultants_are_sylvesters_determinant),
          cmocka_unit_test(modular_resultants_match_subresultants),
          cmocka_unit_test(power_sums_add_up_and_come_back),
          cmocka_unit_test(number_field_gcds_are_euclids))
