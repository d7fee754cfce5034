// Roots of polynomials that are built from their roots, and relations that are planted.
#include "support/check.h"

#include "base/parallel.h"
#include "linalg/pslq.h"
#include "poly/zpoly.h"
#include "roots/complex_roots.h"
#include "roots/real_roots.h"

enum { MOST_ROOTS = 12 };

// (re + i*im)/den.
typedef struct {
    Int re, im, den;
    size_t multiplicity;
} Planted;

static Int some_int(size_t bits, Random *random) {
    return int_sub(int_random_bits(random, bits + 1), int_shift_left(int_of(1), bits));
}

// On an axis, next to one, next to the root before, or anywhere.
static Planted some_root(const Planted *before, bool real, Random *random) {
    const Int far = int_shift_left(int_of(3), random_below(random, 300));
    Planted z = {some_int(6, random), some_int(6, random), int_of(7),
                 1 + random_below(random, 5) / 3};
    const uint64_t kind = random_below(random, 6);
    if (kind < 2)
        *(kind == 0 ? &z.re : &z.im) = int_of(0);
    if (kind == 2)
        z.den = int_mul(z.den, far), z.im = int_mul(z.im, far);
    if (kind == 3 && before != NULL)
        z = (Planted){int_add(int_mul(before->re, far), z.re),
                      int_add(int_mul(before->im, far), z.im), int_mul(before->den, far),
                      z.multiplicity};
    z.im = real ? int_of(0) : z.im;
    return z;
}

static GaussianPoly with_root(GaussianPoly f, Planted z) {
    const Poly re = poly_sub(zpoly_scale(poly_x(f.re.ring), z.den), zpoly_constant(z.re));
    for (size_t k = 0; k < z.multiplicity; k++)
        f = (GaussianPoly){poly_add(poly_mul(f.re, re), zpoly_scale(f.im, z.im)),
                           poly_sub(poly_mul(f.im, re), zpoly_scale(f.re, z.im))};
    return f;
}

static bool is_near(mpfr_srcptr x, Int num, Int den, size_t bits) {
    if (int_is_zero(num) || mpfr_zero_p(x))
        return int_is_zero(num) && mpfr_zero_p(x);
    mpfr_t error;
    mpfr_init2(error, mpfr_get_prec(x) + (mpfr_prec_t)int_bits(den));
    mpfr_mul_z(error, x, MPZ(den), MPFR_RNDN);
    mpfr_sub_z(error, error, MPZ(num), MPFR_RNDN);
    mpfr_mul_2ui(error, error, bits, MPFR_RNDN);
    mpfr_abs(error, error, MPFR_RNDN);
    return mpfr_cmp_z(error, MPZ(int_abs(num))) <= 0;
}

// Each planted root uses up as much of the multiplicity of the roots found near it.
static void assert_found(ComplexRoots found, const Planted *planted, size_t count, size_t bits) {
    for (size_t k = 0; k < count; k++) {
        const Planted z = planted[k];
        size_t left = z.multiplicity;
        for (size_t i = 0; i < found.count; i++) {
            ComplexRoot *root = &found.at[i];
            if (is_near(root->value.re, z.re, z.den, bits) &&
                is_near(root->value.im, z.im, z.den, bits)) {
                const size_t used = size_min(left, root->multiplicity);
                left -= used, root->multiplicity -= used;
            }
        }
        assert_int_equal(left, 0);
    }
    for (size_t i = 0; i < found.count; i++)
        assert_int_equal(found.at[i].multiplicity, 0);
}

TEST(complex_roots_are_the_planted_ones) {
    for (size_t i = 0; i < 120; i++) {
        Planted planted[2 * MOST_ROOTS];
        size_t count = 0;
        for (size_t left = random_below(random, MOST_ROOTS / 2); left > 0; left--) {
            const Planted z = some_root(count > 0 ? &planted[count - 1] : NULL, i % 4 == 0, random);
            planted[count++] = z;
            if (i % 4 == 1)
                planted[count++] = (Planted){z.re, int_neg(z.im), z.den, z.multiplicity};
            if (i % 4 == 2)
                planted[count++] = (Planted){int_neg(z.re), z.im, z.den, z.multiplicity};
        }
        GaussianPoly f = {poly_one(ring_integers()), poly_zero(ring_integers())};
        for (size_t k = 0; k < count; k++)
            f = with_root(f, planted[k]);
        const size_t bits = i % 3 == 0 ? 2000 : 40;
        assert_found(complex_roots(f, bits), planted, count, bits);
    }
}

// Wilkinson's polynomial, whose values cancel badly.
TEST(ill_conditioned_roots_do_not_depend_on_threads) {
    enum { DEGREE = 70 };
    Planted planted[DEGREE];
    GaussianPoly f = {poly_one(ring_integers()), poly_zero(ring_integers())};
    for (int64_t k = 0; k < DEGREE; k++) {
        planted[k] = (Planted){int_of(k + 1), int_of(0), int_of(3), 1};
        f = with_root(f, planted[k]);
    }
    parallel_set_threads(1);
    const ComplexRoots alone = complex_roots(f, 100);
    parallel_set_threads(3);
    const ComplexRoots shared = complex_roots(f, 100);
    for (size_t i = 0; i < DEGREE; i++)
        assert_true(mpfr_equal_p(alone.at[i].value.re, shared.at[i].value.re));
    assert_found(shared, planted, DEGREE, 100);
}

static size_t count_inside(Interval around, const Rat *points, size_t count) {
    size_t inside = 0;
    for (size_t k = 0; k < count; k++)
        inside +=
            rat_compare(around.low, points[k]) <= 0 && rat_compare(points[k], around.high) <= 0;
    return inside;
}

TEST(intervals_isolate_the_planted_roots) {
    for (size_t i = 0; i < 150; i++) {
        const Poly x = poly_x(ring_integers());
        GaussianPoly f = {poly_add(poly_pow(x, 2 * (i % 3)), poly_one(x.ring)), poly_zero(x.ring)};
        Rat points[MOST_ROOTS];
        size_t count = 0;
        Planted z = {0};
        for (size_t left = random_below(random, MOST_ROOTS); left > 0; left--) {
            z = some_root(count > 0 ? &z : NULL, true, random);
            f = with_root(f, z);
            const Rat root = rat_of(z.re, z.den);
            if (count_inside((Interval){root, root}, points, count) == 0)
                points[count++] = root;
        }
        const Rat width = rat_of(int_of(i % 2), int_pow(int_of(3), i));
        const Intervals found = real_roots(f.re, width);
        assert_int_equal(found.count, count);
        for (size_t k = 0; k < count; k++) {
            assert_int_equal(count_inside(found.at[k], points, count), 1);
            assert_true(k == 0 || rat_compare(found.at[k - 1].high, found.at[k].low) < 0);
            assert_true(i % 2 == 0 ||
                        rat_compare(rat_sub(found.at[k].high, found.at[k].low), width) < 0);
        }
    }
}

TEST(both_methods_count_the_same_real_roots) {
    for (size_t i = 0; i < 60; i++) {
        const Poly f =
            zpoly_random(2 + random_below(random, 30), 1 + random_below(random, 70), random);
        const ComplexRoots all = complex_roots((GaussianPoly){f, poly_zero(f.ring)}, 40);
        size_t real = 0;
        for (size_t k = 0; k < all.count; k++)
            real += mpfr_zero_p(all.at[k].value.im) != 0;
        assert_int_equal(real_roots(f, rat_from_int(int_of(0))).count, real);
    }
}

TEST(pslq_finds_the_planted_relation) {
    for (size_t i = 0; i < 40; i++) {
        const size_t n = 2 + random_below(random, 9), bits = 20 * n + 20;
        Int *x = NEW(Int, n), *planted = NEW(Int, n);
        for (size_t k = 0; k + 1 < n; k++) {
            x[k] = some_int(bits + 20, random), planted[k] = some_int(8, random);
            x[n - 1] = int_sub(x[n - 1], int_mul(planted[k], x[k]));
        }
        planted[n - 1] = int_of(257), x[n - 1] = int_div(x[n - 1], planted[n - 1]);
        const Int *m = pslq_relation(x, n, bits);
        assert_non_null(m);
        assert_false(int_is_zero(m[n - 1]));
        for (size_t k = 0; k < n; k++)
            assert_int_same(int_mul(m[k], planted[n - 1]), int_mul(m[n - 1], planted[k]));
        assert_true(relation_chance(m, n, (double)bits) < -10);
    }
}

TEST(relations_among_random_numbers_look_like_chance) {
    size_t convincing = 0;
    for (size_t i = 0; i < 200; i++) {
        const size_t n = 2 + random_below(random, 9), bits = 16 + random_below(random, 50);
        Int *x = NEW(Int, n);
        for (size_t k = 0; k < n; k++)
            x[k] = some_int(bits + 20, random);
        const Int *m = pslq_relation(x, n, bits);
        convincing += m != NULL && relation_chance(m, n, (double)bits) < -10;
    }
    assert_true(convincing <= 1);
}

RUN_TESTS(cmocka_unit_test(complex_roots_are_the_planted_ones),
          cmocka_unit_test(ill_conditioned_roots_do_not_depend_on_threads),
          cmocka_unit_test(intervals_isolate_the_planted_roots),
          cmocka_unit_test(both_methods_count_the_same_real_roots),
          cmocka_unit_test(pslq_finds_the_planted_relation),
          cmocka_unit_test(relations_among_random_numbers_look_like_chance))
