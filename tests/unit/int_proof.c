#include "arith/montgomery.h"
#include "integer/curve.h"
#include "integer/descent.h"
#include "integer/proof.h"
#include "support/integers.h"

static Certificate copy_of(Certificate c) {
    return (Certificate){scratch_copy(c.at, c.count, sizeof *c.at), c.count, c.count};
}

// By the affine formulas, which the checker does not use.
static void check_orders(const CertificateStep *s) {
    const Int b =
        int_submod(int_mul(s->y, s->y), curve_cubic((Curve){s->a, {0}, s->n}, s->x), s->n);
    const Curve curve = {s->a, b, s->n};
    const CurvePoint p = {s->x, s->y, false};
    assert_false(curve_multiply(curve, s->s, p).is_infinite);
    assert_true(curve_multiply(curve, int_sub(int_add(s->n, int_of(1)), s->t), p).is_infinite);
}

TEST(certificates_hold) {
    for (size_t bits = 65; bits < 330; bits += 1 + bits / 12) {
        const Int p = random_prime(random, bits);
        const Certificate certificate = prime_certificate(p);
        assert_int_same(certificate.at[0].n, p);
        assert_true(certificate_holds(certificate));
        check_orders(&certificate.at[0]);
    }
}

TEST(a_certificate_is_the_same_at_any_level_and_thread_count) {
    const Int p = random_prime(random, 256);
    const Certificate first = prime_certificate(p);
    FOR_EACH_LEVEL(level) {
        parallel_set_threads(1 + level);
        const Certificate again = prime_certificate(p);
        assert_int_equal(again.count, first.count);
        for (size_t i = 0; i < first.count; i++)
            assert_int_same(again.at[i].y, first.at[i].y);
    }
}

TEST(tampered_certificates_fail) {
    const Certificate good = prime_certificate(random_prime(random, 160));
    for (size_t i = 0; i < good.count; i++) {
        for (size_t field = 0; field < 12; field++) {
            const Certificate bad = copy_of(good);
            CertificateStep *s = &bad.at[i];
            Int *value = (Int *[]){&s->n, &s->t, &s->s, &s->a, &s->x, &s->y}[field / 2];
            // Where j is 0 or 1728, another point may lie on a curve that is just as good.
            if (field >= 6 &&
                (int_is_zero(s->a) || int_equal(int_mulmod(s->y, s->y, s->n),
                                                curve_cubic((Curve){s->a, {0}, s->n}, s->x))))
                continue;
            *value = field % 2 == 0 ? int_add(*value, int_of(2)) : int_of(0);
            assert_false(certificate_holds(bad));
        }
        assert_false(certificate_holds((Certificate){good.at, i, i}));
    }
    const Certificate gap = copy_of(good);
    gap.at[1] = gap.at[0];
    assert_false(certificate_holds(gap));
}

TEST(no_step_holds_for_a_composite) {
    size_t accepted = 0;
    for (int64_t n = 25; n < 200; n += 2) {
        for (int64_t t = -10; t <= 10; t++) {
            for (int64_t s = 1; s <= 4; s++) {
                if ((n + 1 - t) % s != 0 || !word_is_prime((n + 1 - t) / s))
                    continue;
                for (int i = 0; i < 8; i++) {
                    const CertificateStep step = {int_of(n),
                                                  int_of(t),
                                                  int_of(s),
                                                  int_random_bits(random, 8),
                                                  int_random_bits(random, 8),
                                                  int_random_bits(random, 8)};
                    const bool holds = certificate_step_holds(&step);
                    assert_true(!holds || word_is_prime(n));
                    accepted += holds;
                }
            }
        }
    }
    assert_true(accepted > 20);
    assert_true(exceeds_hasse_bound(int_of(122), int_of(10000)));
    assert_false(exceeds_hasse_bound(int_of(121), int_of(10000)));
}

// A prime n = (u^2 + |D|*v^2)/4, and the curve of each root of the class polynomial's factor.
static void check_discriminant(const Discriminant *d, Random *random) {
    Int n = int_of(0), roots[MOST_GENUS_FACTORS], root = int_of(1), u, v;
    for (uint64_t four_n = 0; four_n % 4 != 0 || !word_is_prime(four_n / 4);
         n = int_from_word(four_n / 4)) {
        const uint64_t a = 100 + random_below(random, 400), b = 1 + random_below(random, 4);
        four_n = a * a + (uint64_t)-d->value * b * b;
    }
    for (size_t i = 0; i < d->count; i++) {
        assert_true(int_sqrt_mod_prime(&roots[i], int_of(d->factors[i]), n));
        root = int_mulmod(root, roots[i], n);
    }
    assert_true(cornacchia(&u, &v, d->value, root, n));
    const Ring *field = ring_residues(n);
    const Poly f = class_polynomial_factor(field, d, roots);
    assert_int_equal(poly_degree(f), d->degree);
    size_t found = 0;
    for (uint64_t j = 0; found < d->degree; j++) {
        assert_true(j < int_word(n));
        uint64_t value = 0;
        for (size_t i = f.length; i-- > 0;)
            value = (value * j + *(const uint64_t *)poly_coeff(f, i)) % int_word(n);
        if (value != 0)
            continue;
        const Int rest = int_of(1728 - (int64_t)j), k = int_mul(int_from_word(j), rest);
        const Curve curve = {int_mulmod(k, int_of(3), n), int_mulmod(k, int_add(rest, rest), n), n};
        assert_int_same(int_abs(int_sub(curve_order(curve), int_add(n, int_of(1)))), u);
        found++;
    }
}

TEST(class_polynomials_give_curves_of_the_promised_order) {
    const Discriminants table = discriminants_new(30000, 7, 500);
    size_t idoneal = 0;
    for (size_t i = 0; i < table.count; i++) {
        idoneal += table.at[i].degree == 1;
        if (table.at[i].value < -4 && (i < 30 || i % 23 == 0))
            check_discriminant(&table.at[i], random);
    }
    assert_int_equal(idoneal, 65); // The fundamental discriminants with one class in each genus.
}

TEST(proofs_agree_with_the_probable_prime_test) {
    for (size_t i = 0; i < 60; i++) {
        // With a power of 6 of every size in n - 1, each kind of proof is met.
        const Int step = int_pow(int_of(6), i);
        Int n = int_add(int_mul(step, int_random_bits(random, 170 - 5 * i / 2)), int_of(1));
        for (; !int_is_prime(n); n = int_add(n, step))
            assert_false(int_prove_prime(n));
        assert_true(int_prove_prime(n));
    }
}

TEST(powers_side_by_side_agree_with_gmp) {
    for (size_t bits = 10; bits < 1300; bits += bits / 3) {
        Int bases[MAX_LANES], exponents[MAX_LANES], moduli[MAX_LANES], powers[MAX_LANES];
        for (size_t i = 0; i < MAX_LANES; i++) {
            moduli[i] = int_add(int_shift_left(int_random_bits(random, bits - i), 1), int_of(3));
            bases[i] = int_neg(int_random_bits(random, bits));
            exponents[i] = int_random_bits(random, 10 * i);
        }
        const size_t count = size_min(int_powmod_width(moduli[0]), 1 + bits % MAX_LANES);
        int_powmod_many(powers, bases, exponents, moduli, count);
        for (size_t i = 0; i < count; i++)
            assert_int_same(powers[i], int_powmod(bases[i], exponents[i], moduli[i]));
    }
}

RUN_TESTS(cmocka_unit_test(certificates_hold),
          cmocka_unit_test(a_certificate_is_the_same_at_any_level_and_thread_count),
          cmocka_unit_test(tampered_certificates_fail),
          cmocka_unit_test(no_step_holds_for_a_composite),
          cmocka_unit_test(class_polynomials_give_curves_of_the_promised_order),
          cmocka_unit_test(proofs_agree_with_the_probable_prime_test),
          cmocka_unit_test(powers_side_by_side_agree_with_gmp))
