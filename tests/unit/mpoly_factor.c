// Factoring in several variables: random irreducible factors are multiplied, and must come back.
#include "support/mpolys.h"

#include <stdlib.h>

#include "base/sort.h"
#include "factor/lacunary.h"
#include "factor/polytope.h"
#include "factor/separable.h"
#include "factor/series.h"
#include "mpoly/support.h"

static MPoly expanded(MFactorization f, MPoly like) {
    MPoly product = mpoly_constant(like.ring, mpoly_vars(like), f.unit);
    for (size_t i = 0; i < f.factors.count; i++)
        product = mpoly_mul(product, mpoly_pow(f.factors.at[i].base, f.factors.at[i].exponent));
    return product;
}

// a*x^n + y*(c*x^(n - 1) + b), for a, b and c free of x and a*b prime to y, is irreducible by
// Eisenstein's criterion once it is primitive; and then y is moved, so that it does not show.
static MPoly some_irreducible(const Ring *ring, size_t vars, Random *random) {
    const size_t x = random_below(random, vars),
                 y = (x + 1 + random_below(random, vars - 1)) % vars;
    const MPoly one = mpoly_one(ring, vars);
    MPoly parts[3];
    for (size_t i = 0; i < 3; i++)
        parts[i] = mpoly_evaluate(some_mpoly(ring, vars, 2, 1, random), x, ring->one);
    for (size_t i = 0; i < 2; i++) {
        if (mpoly_is_zero(mpoly_coefficient(parts[i], y, 0)))
            parts[i] = mpoly_add(parts[i], one);
    }
    const uint64_t n = 1 + random_below(random, 3);
    const MPoly middle = mpoly_mul_power(parts[2], x, n > 1 ? n - 1 : 0);
    const MPoly low = mpoly_mul_power(n > 1 ? mpoly_add(parts[1], middle) : parts[1], y, 1);
    const MPoly f = mpoly_primitive(mpoly_add(mpoly_mul_power(parts[0], x, n), low), x);
    return mpoly_normal(NULL, mpoly_shift(f, y, ring->one));
}

static int by_base(const void *a, const void *b, void *unused) {
    (void)unused;
    return mpoly_compare(((const MFactor *)a)->base, ((const MFactor *)b)->base);
}

static void add_power(MFactorization *f, MPoly base, uint64_t exponent) {
    for (size_t i = 0; i < f->factors.count; i++) {
        if (mpoly_equal(f->factors.at[i].base, base)) {
            f->factors.at[i].exponent += exponent;
            return;
        }
    }
    ARRAY_PUSH(f->factors, (MFactor){base, exponent});
}

static void assert_recovered(MFactorization given) {
    const MPoly f = expanded(given, given.factors.at->base);
    const MFactorization found = mpoly_factor(f);
    sort_items(given.factors.at, given.factors.count, sizeof(MFactor), by_base, NULL);
    assert_int_equal(found.factors.count, given.factors.count);
    assert_true(ring_equal(f.ring, found.unit, given.unit));
    for (size_t i = 0; i < given.factors.count; i++) {
        assert_mpoly_same(found.factors.at[i].base, given.factors.at[i].base);
        assert_int_equal(found.factors.at[i].exponent, given.factors.at[i].exponent);
    }
    const MFactorization parts = mpoly_squarefree(f);
    assert_mpoly_same(expanded(parts, f), f);
    for (size_t i = 0; i < parts.factors.count; i++) {
        MPoly part = mpoly_one(f.ring, mpoly_vars(f));
        for (size_t j = 0; j < given.factors.count; j++) {
            if (given.factors.at[j].exponent == parts.factors.at[i].exponent)
                part = mpoly_mul(part, given.factors.at[j].base);
        }
        assert_mpoly_same(parts.factors.at[i].base, part);
    }
}

static MFactorization some_product(const Ring *ring, size_t vars, size_t count, Random *random) {
    MFactorization f = {.unit = ring_from_int(ring, int_of(-5))};
    for (size_t i = 0; i < count; i++)
        add_power(&f, some_irreducible(ring, vars, random),
                  i == 0 ? 1 + random_below(random, 4) : 1);
    return f;
}

TEST(irreducible_factors_come_back) {
    for (size_t round = 0; round < 240; round++) {
        const Scope scope = scope_open();
        const size_t vars = 2 + random_below(random, 3);
        assert_recovered(
            some_product(test_ring(round), vars, 1 + random_below(random, 6 - vars), random));
        scope_sweep(scope);
    }
}

static MPoly homogenised(MPoly a) {
    const size_t vars = mpoly_vars(a);
    uint64_t *exponents = NEW(uint64_t, a.length * (vars + 1));
    for (size_t i = 0; i < a.length; i++) {
        uint64_t *own = exponents + i * (vars + 1);
        mpoly_exponents(own, a, i);
        own[vars] = (uint64_t)mpoly_total_degree(a);
        for (size_t v = 0; v < vars; v++)
            own[vars] -= own[v];
    }
    return mpoly_from_terms(a.ring, vars + 1, a.length, a.coeffs, exponents);
}

TEST(homogeneous_and_sheared_factors_come_back) {
    for (size_t round = 0; round < 72; round++) {
        const MFactorization f = some_product(test_ring(round / 2), 2 + round % 3 / 2, 2, random);
        Shears shears = {0};
        ARRAY_PUSH(shears, (Shear){0, 1, -1000});
        ARRAY_PUSH(shears, (Shear){1, 0, 1 + (int64_t)random_below(random, 100000)});
        bool has_monomial = false;
        for (size_t i = 0; i < f.factors.count; i++) {
            MPoly *base = &f.factors.at[i].base;
            has_monomial |= base->length == 1;
            *base = mpoly_normal(NULL, round % 2 ? homogenised(*base)
                                                 : shears_apply(shears, *base, false));
        }
        if (!has_monomial && (round % 2 || round % 3 != 2))
            assert_recovered(f);
    }
}

// Irreducible, though every image splits: x + sqrt(y) + sqrt(z), multiplied out over its signs.
TEST(recombination_joins_what_always_splits) {
    for (size_t round = 1; round < TEST_RINGS; round++) {
        const Ring *ring = test_ring(round);
        const MPoly x = mpoly_variable(ring, 3, 0), y = mpoly_variable(ring, 3, 1),
                    z = mpoly_variable(ring, 3, 2);
        if (int_is(ring->characteristic, 2))
            continue;
        const MPoly u = mpoly_add(mpoly_pow(y, 3), y), other = mpoly_add(mpoly_pow(z, 3), z);
        const MPoly square = mpoly_pow(mpoly_sub(mpoly_sub(mpoly_pow(x, 2), u), other), 2);
        const MPoly f =
            mpoly_sub(square, mpoly_mul(mpoly_from_int(ring, 3, int_of(4)), mpoly_mul(u, other)));
        MFactorization given = {.unit = ring_from_int(ring, int_of(1))};
        add_power(&given, f, 1);
        add_power(&given, mpoly_shift(f, 0, ring->one), 1);
        assert_recovered(given);
    }
}

// x^q - x vanishes at every point of F_q, and a norm splits in the extension that is then needed.
TEST(tiny_fields_have_no_good_point) {
    for (size_t round = 0; round < 8; round++) {
        const Ring *ring = round % 4 == 3 ? galois_field(2, 2) : prime_field(2 + round % 2);
        const MPoly x = mpoly_variable(ring, 2, 0), y = mpoly_variable(ring, 2, 1),
                    one = mpoly_one(ring, 2);
        const MPoly zero_everywhere = mpoly_sub(mpoly_pow(y, int_word(ring->order)), y);
        const Poly m = finite_first_irreducible(ring, 2 + round / 2);
        const MPoly line = mpoly_add(mpoly_mul(x, zero_everywhere), one);
        MFactorization given = {.unit = ring_from_int(ring, int_of(1))};
        add_power(&given, line, 1);
        add_power(
            &given,
            mpoly_normal(NULL, mpoly_substitute(mpoly_from_poly(m, 2, 0), 0, mpoly_add(line, y))),
            1);
        assert_recovered(given);
    }
}

TEST(both_liftings_multiply_back) {
    for (size_t round = 0; round < 72; round++) {
        const Ring *ring = test_ring(round);
        const size_t rows = 1 + random_below(random, ring_is_finite(ring) ? 20 : 4);
        if (ring->kind == RING_INTEGERS)
            continue;
        const Plane f =
            mpoly_plane(some_mpoly(ring, 2, 80, ring_is_finite(ring) ? 9 : 3, random), 1);
        const Factorization found = poly_factor(plane_row(f, 0), METHOD_DEFAULT);
        PolyList local = {0};
        for (size_t i = 0; i < found.factors.count; i++)
            ARRAY_PUSH(local, poly_monic(poly_pow(found.factors.at[i].poly,
                                                  found.factors.at[i].multiplicity)));
        if (local.count == 0 || plane_row(f, 0).length < f.columns)
            continue;
        const Plane *linear = series_lift(f, local, rows, LIFT_LINEAR);
        const Plane *newton =
            series_lift(f, local, rows, ring_is_finite(ring) ? LIFT_NEWTON : LIFT_LINEAR);
        Plane product = plane_window(f, 0, f.columns - 1, rows, 1);
        for (size_t i = 0; i < local.count; i++) {
            assert_mpoly_same(mpoly_from_plane(linear[i], 2, 1), mpoly_from_plane(newton[i], 2, 1));
            assert_true(poly_equal(plane_row(linear[i], 0), local.at[i]));
            product = plane_mul(product, linear[i], rows);
        }
        assert_mpoly_same(mpoly_from_plane(product, 2, 1),
                          mpoly_from_plane(plane_window(f, 0, 0, rows, f.columns), 2, 1));
    }
}

TEST(separable_parts_multiply_back) {
    for (size_t round = 0; round < 48; round++) {
        const Ring *ring = round % 4 == 3 ? test_ring(round / 4) : prime_field(2 + round % 2);
        const uint64_t p = int_is(ring->characteristic, 2) ? 2 : 3;
        MPoly f = mpoly_mul(mpoly_inflate(some_mpoly(ring, 2, 2, 1, random), 0, p),
                            some_mpoly(ring, 2, 3, 2, random));
        f = mpoly_mul(f, mpoly_pow(some_mpoly(ring, 2, 2, 1, random), 1 + random_below(random, 6)));
        if (round % 3 == 0 && !mpoly_is_zero(mpoly_coefficient(f, 1, 0)))
            f = mpoly_coefficient(f, 1, 0);
        const SeparableFactors parts = mpoly_separable(f, 0);
        for (size_t i = 0; i < parts.count; i++) {
            const SeparableFactor g = parts.at[i];
            assert_true(mpoly_is_constant(mpoly_gcd(g.poly, mpoly_derivative(g.poly, 0))));
            assert_false(ring_is_zero(ring, ring_from_int(ring, int_from_word(g.multiplicity))));
            const MPoly inflated = mpoly_inflate(g.poly, 0, g.inflation);
            f = mpoly_divexact(f, mpoly_pow(inflated, g.multiplicity));
            assert_true(mpoly_is_constant(mpoly_gcd(f, inflated)));
        }
        assert_int_equal(mpoly_degree(f, 0), 0);
    }
}

// Ostrowski: the edges of the polygon of a product are those of its factors.
static int64_t lattice_perimeter(Polygon p) {
    int64_t length = 0;
    for (size_t i = 0; i < p.count; i++) {
        const Vertex a = p.at[i], b = p.at[(i + 1) % p.count], c = p.at[(i + 2) % p.count];
        assert_true(p.count < 3 || (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x));
        length += (int64_t)word_gcd((uint64_t)llabs(a.x - b.x), (uint64_t)llabs(a.y - b.y));
    }
    return length;
}

TEST(polygons_add_up) {
    for (size_t round = 0; round < 200; round++) {
        const MPoly a = some_mpoly(ring_integers(), 2, 9, 6, random),
                    b = some_mpoly(a.ring, 2, 3, 3, random);
        assert_int_equal(lattice_perimeter(newton_polygon(mpoly_mul(a, b))),
                         lattice_perimeter(newton_polygon(a)) +
                             lattice_perimeter(newton_polygon(b)));
    }
}

static size_t multiplicity_of(RootList roots, const Rat *root) {
    for (size_t i = 0; i < roots.count; i++) {
        if (rat_compare(*(const Rat *)roots.at[i].value, *root) == 0)
            return roots.at[i].multiplicity;
    }
    return 0;
}

TEST(lacunary_roots_are_those_of_the_dense_polynomial) {
    const Ring *z = ring_integers();
    for (size_t round = 0; round < 40; round++) {
        const MPoly x = mpoly_variable(z, 1, 0);
        const MPoly line =
            mpoly_sub(mpoly_mul(mpoly_from_int(z, 1, int_of(1 + round % 3)), x),
                      mpoly_from_int(z, 1, int_of((int64_t)random_below(random, 7) - 3)));
        const MPoly tail =
            round % 2 ? mpoly_one(z, 1) : mpoly_from_int(z, 1, int_shift_left(int_of(1), 300));
        const MPoly f = mpoly_mul(mpoly_pow(line, 1 + round % 4 / 2),
                                  mpoly_sub(mpoly_pow(x, 299 + round % 5), tail));
        const RootList found = mpoly_roots(f), expected = poly_roots(mpoly_to_poly(f, 0));
        assert_int_equal(found.count, expected.count);
        for (size_t i = 0; i < expected.count; i++)
            assert_int_equal(multiplicity_of(found, expected.at[i].value),
                             expected.at[i].multiplicity);
    }
}

RUN_TESTS(cmocka_unit_test(irreducible_factors_come_back),
          cmocka_unit_test(homogeneous_and_sheared_factors_come_back),
          cmocka_unit_test(recombination_joins_what_always_splits),
          cmocka_unit_test(tiny_fields_have_no_good_point),
          cmocka_unit_test(both_liftings_multiply_back),
          cmocka_unit_test(separable_parts_multiply_back), cmocka_unit_test(polygons_add_up),
          cmocka_unit_test(lacunary_roots_are_those_of_the_dense_polynomial))
