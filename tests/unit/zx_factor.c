// Factoring over Z and number fields. The inputs are products of polynomials known to be
// irreducible, so each method must give back exactly those.
#include "support/check.h"

#include "factor/finite.h"
#include "factor/reduction.h"
#include "factor/special.h"
#include "factor/squarefree.h"
#include "factor/trager.h"
#include "poly/number_field.h"
#include "poly/zpoly.h"

static const FactorMethod methods[] = {METHOD_DEFAULT, METHOD_VAN_HOEIJ, METHOD_ZASSENHAUS,
                                       METHOD_VIRY};

// Irreducible by Eisenstein's criterion at 2, which holds in x^k too.
static Poly eisenstein(Random *random, size_t degree, size_t bits) {
    const Poly a = zpoly_random(degree + 1, bits, random);
    Int *coeffs = NEW(Int, degree + 1);
    for (size_t i = 0; i <= degree; i++)
        coeffs[i] = int_add(int_mul(zpoly_coeff(a, i), int_of(i == 0 ? 4 : 2)),
                            int_of(i == 0 ? 2 : i == degree));
    return zpoly_primitive(zpoly_from_ints(coeffs, degree + 1));
}

// f(a*x + b).
static Poly moved(Poly f, Int a, Int b) {
    return zpoly_primitive(
        poly_compose(f, poly_add(zpoly_scale(poly_x(f.ring), a), zpoly_constant(b))));
}

static Factorization no_factors(void) {
    return factorization_new(ring_integers(), ring_integers()->one);
}

static void add_new(Factorization *f, Poly g, size_t multiplicity) {
    for (size_t i = 0; i < f->factors.count; i++) {
        if (poly_equal(f->factors.at[i].poly, g))
            return;
    }
    factorization_add(f, g, multiplicity);
}

static void assert_found(Factorization expected, FactorMethod method) {
    const Scope scope = scope_open();
    const Factorization found = poly_factor(factorization_expand(expected), method);
    factorization_sort(&expected);
    assert_true(ring_equal(found.ring, found.unit, expected.unit));
    assert_int_equal(found.factors.count, expected.factors.count);
    for (size_t i = 0; i < found.factors.count; i++) {
        assert_true(poly_equal(found.factors.at[i].poly, expected.factors.at[i].poly));
        assert_int_equal(found.factors.at[i].multiplicity, expected.factors.at[i].multiplicity);
    }
    scope_sweep(scope);
}

static void assert_found_by_all(Factorization expected) {
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        assert_found(expected, methods[i]);
}

TEST(methods_find_the_planted_factors) {
    static const size_t sizes[] = {1, 1, 4, 10, 31, 63, 300};
    for (int round = 0; round < 250; round++) {
        const Int unit = int_of(round % 3 == 0 ? -6 : 1);
        Factorization f = factorization_new(ring_integers(), &unit);
        const size_t inflation = round % 5 == 0 ? 2 + round % 2 : 1;
        for (size_t n = 1 + random_below(random, 4); n > 0; n--) {
            const Poly g = eisenstein(random, 1 + random_below(random, 8 / inflation),
                                      sizes[random_below(random, COUNT_OF(sizes))]);
            add_new(&f, poly_inflate(g, inflation), random_below(random, 5) == 0 ? n + 1 : 1);
        }
        if (round % 7 == 0)
            add_new(&f, poly_x(f.ring), 1 + round % 3);
        assert_found_by_all(f);
    }
}

TEST(many_modular_factors_recombine) {
    for (int round = 0; round < 24; round++) {
        Factorization f = no_factors();
        for (size_t n = 2; n <= 4; n++)
            add_new(&f,
                    moved(zpoly_swinnerton_dyer(n), int_of(1 + round % 3),
                          int_random_bits(random, (size_t)(round % 4) * 20)),
                    1);
        assert_found_by_all(f);
    }
}

TEST(van_hoeij_has_no_cliff) {
    Factorization f = no_factors();
    add_new(&f, zpoly_swinnerton_dyer(7), 1);
    assert_found(f, METHOD_DEFAULT);
    assert_found(f, METHOD_VAN_HOEIJ);
    add_new(&f, moved(zpoly_swinnerton_dyer(5), int_of(3), int_of(1)), 1);
    add_new(&f, moved(zpoly_swinnerton_dyer(4), int_of(1), int_of(-7)), 1);
    assert_found(f, METHOD_DEFAULT);
    f = no_factors();
    for (int64_t i = 1; i <= 60; i++)
        add_new(&f, moved(poly_x(f.ring), int_of(1 + i % 4), int_of(i)), 1);
    assert_found_by_all(f);
}

// Modulo each small prime these have repeated factors, or lose an end.
TEST(unlucky_primes_are_passed_over) {
    mpz_t z;
    mpz_init(z);
    mpz_primorial_ui(z, 400);
    const Int primes = int_take_mpz(z);
    const Poly g = eisenstein(random, 3, 5);
    const Int changes[][2] = {{int_of(1), primes}, {primes, int_of(1)}};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        Factorization f = no_factors();
        add_new(&f, g, 1);
        add_new(&f, moved(g, changes[i][0], changes[i][1]), 1);
        add_new(&f, moved(poly_x(f.ring), changes[i][0], changes[i][1]), 1);
        assert_found_by_all(f);
    }
}

// The polynomial whose roots are the q-th powers of g's, at x^q, has the factor g.
static Poly with_powered_roots(Poly g, size_t q) {
    const Ring *field = ring_number_field(poly_monic(poly_convert(ring_rationals(), g)));
    const void *power = ring_pow(field, number_field_generator(field), int_from_word(q));
    const Poly linear = poly_sub(poly_x(field), poly_monomial(field, power, 0));
    return poly_inflate(trager_norm(linear), q);
}

TEST(polynomials_in_a_power_of_x_split_as_they_do_without_that_knowledge) {
    static const size_t powers[] = {2, 3, 4, 5, 6, 9};
    for (size_t round = 0; round < 90; round++) {
        const Poly g =
            round % 5 == 0   ? moved(zpoly_swinnerton_dyer(2 + round % 3), int_of(1), int_of(1))
            : round % 5 == 1 ? moved(zpoly_cyclotomic(3 + round / 5), int_of(2), int_of(1))
                             : eisenstein(random, 1 + round % 7, 2);
        const Poly f = with_powered_roots(g, powers[round % COUNT_OF(powers)]);
        const Factorization plain = poly_factor(f, METHOD_VAN_HOEIJ);
        size_t matches = 0;
        for (size_t i = 0; i < plain.factors.count; i++)
            matches += poly_equal(plain.factors.at[i].poly, g);
        assert_int_equal(matches, 1);
        assert_true(poly_equal(factorization_expand(plain), f));
        assert_found(plain, METHOD_DEFAULT);
    }
}

TEST(cyclotomic_factors_are_found) {
    for (uint64_t round = 0; round < 20; round++) {
        Factorization f = no_factors();
        for (int i = 0; i < 5; i++)
            add_new(&f, zpoly_cyclotomic(1 + random_below(random, 120)), 1);
        const Poly g = eisenstein(random, 4, 4 * round + 1);
        add_new(&f, g, 1);
        add_new(&f, zpoly_primitive(poly_reverse(g, g.length)), 1);
        assert_found(f, METHOD_DEFAULT);
    }
}

TEST(lifted_factors_multiply_back_at_every_precision) {
    const Int primes[] = {int_of(2), int_of(3), int_of(65537), int_from_word(UINT64_MAX - 58),
                          int_sub(int_shift_left(int_of(1), 89), int_of(1))};
    for (size_t round = 0; round < 100; round++) {
        const Poly f = zpoly_random(2 + random_below(random, round < 10 ? 90 : 20), 40, random);
        const Poly image = poly_convert(ring_residues(primes[round % COUNT_OF(primes)]), f);
        if (image.length < f.length || !poly_is_squarefree(image))
            continue;
        const PolyList factors = finite_factor_squarefree(poly_monic(image), FINITE_DEFAULT);
        Lifting lifting = lifting_new(f, factors);
        for (size_t exponent = 1; exponent < 70U >> round % COUNT_OF(primes);
             exponent += 1 + random_below(random, 3 * exponent)) {
            lifting_raise(&lifting, exponent);
            const Ring *ring = ring_residues(int_pow(image.ring->order, exponent));
            Poly product = poly_one(ring);
            for (size_t i = 0; i < factors.count; i++) {
                const Poly g = lifting_factor(&lifting, i);
                assert_true(poly_equal(poly_convert(image.ring, g), factors.at[i]));
                product = poly_mul(product, poly_convert(ring, g));
            }
            assert_true(poly_equal(product, poly_monic(poly_convert(ring, f))));
        }
    }
}

TEST(roots_are_the_linear_factors) {
    for (size_t round = 0; round < 60; round++) {
        Factorization f = no_factors();
        for (size_t n = round % 6; n > 0; n--)
            add_new(&f, zpoly_primitive(zpoly_random(2, 1 + round * n, random)), 1 + n % 2);
        const size_t count = f.factors.count;
        add_new(&f, eisenstein(random, 2 + round % 5, 20), 1);
        const Poly product = poly_convert(ring_rationals(), factorization_expand(f));
        const RootList roots = poly_roots(product);
        assert_int_equal(roots.count, count);
        for (size_t i = 0; i < count; i++) {
            assert_true(ring_is_zero(product.ring, poly_evaluate(product, roots.at[i].value)));
            assert_true(i == 0 || product.ring->ops->compare(product.ring, roots.at[i - 1].value,
                                                             roots.at[i].value) < 0);
        }
    }
}

// A shift of an irreducible polynomial stays irreducible over a field of coprime degree.
TEST(trager_finds_the_planted_factors) {
    for (size_t round = 0; round < 30; round++) {
        const size_t degree = 2 + round % 3;
        const Ring *field = ring_number_field(
            poly_monic(poly_convert(ring_rationals(), eisenstein(random, degree, 2))));
        Factorization f = factorization_new(field, number_field_generator(field));
        for (size_t n = 1; n <= 3; n++) {
            const Poly g = eisenstein(random, word_gcd(n, degree) == 1 ? n : 1, 3);
            void *shift = ring_vector(field, 1);
            if (round % 4 != 0)
                field->ops->random(field, shift, random);
            add_new(&f, poly_taylor_shift(poly_monic(poly_convert(field, g)), shift),
                    1 + (n == round % 5));
        }
        assert_found(f, methods[round % 2]);
    }
}

RUN_TESTS(cmocka_unit_test(methods_find_the_planted_factors),
          cmocka_unit_test(many_modular_factors_recombine),
          cmocka_unit_test(van_hoeij_has_no_cliff),
          cmocka_unit_test(unlucky_primes_are_passed_over),
          cmocka_unit_test(polynomials_in_a_power_of_x_split_as_they_do_without_that_knowledge),
          cmocka_unit_test(cyclotomic_factors_are_found),
          cmocka_unit_test(lifted_factors_multiply_back_at_every_precision),
          cmocka_unit_test(roots_are_the_linear_factors),
          cmocka_unit_test(trager_finds_the_planted_factors))
