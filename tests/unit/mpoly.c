// Sparse arithmetic: each method against the others, and against evaluation.
#include "support/mpolys.h"

#include "base/heap.h"
#include "base/parallel.h"
#include "mpoly/grid.h"
#include "mpoly/mul.h"
#include "mpoly/pointwise.h"
#include "mpoly/ratfun.h"
#include "mpoly/slices.h"
#include "mpoly/support.h"

static void *some_point(const Ring *ring, size_t vars, Random *random) {
    void *point = ring_vector(ring, vars);
    for (size_t v = 0; v < vars; v++)
        ring->ops->random(ring, ring_at(ring, point, v), random);
    return point;
}

// Over Z, with coefficients of either sign and that many bits.
static MPoly with_bits(MPoly a, size_t bits, Random *random) {
    if (a.ring->kind != RING_INTEGERS)
        return a;
    Int *coeffs = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++)
        coeffs[i] = int_sub(int_random_bits(random, bits), int_random_bits(random, bits));
    return mpoly_with_coeffs(a, a.ring, coeffs);
}

static const Ring *often_integers(size_t round) {
    return round % 2 ? ring_integers() : test_ring(round / 2);
}

TEST(operations_commute_with_evaluation) {
    for (size_t round = 0; round < 240; round++) {
        const Ring *ring = test_ring(round);
        const size_t vars = round % 7 == 0 ? 40 : random_below(random, 5);
        const MPoly a = mpoly_random(ring, vars, random_below(random, 8), 3, random);
        const MPoly b = mpoly_random(ring, vars, random_below(random, 5), 2, random);
        void *point = some_point(ring, vars, random);
        const void *x = mpoly_evaluate_all(a, point), *y = mpoly_evaluate_all(b, point);
        const uint64_t n = random_below(random, 6);
        assert_true(
            ring_equal(ring, mpoly_evaluate_all(mpoly_sub(a, b), point), ring_sub(ring, x, y)));
        assert_true(
            ring_equal(ring, mpoly_evaluate_all(mpoly_mul(a, b), point), ring_mul(ring, x, y)));
        assert_true(ring_equal(ring, mpoly_evaluate_all(mpoly_pow(b, n), point),
                               ring_pow(ring, y, int_from_word(n))));
        if (vars == 0)
            continue;
        const size_t var = random_below(random, vars);
        const MPoly moved =
            mpoly_add(mpoly_variable(ring, vars, var), mpoly_constant(ring, vars, y));
        assert_mpoly_same(mpoly_shift(a, var, y), mpoly_substitute(a, var, moved));
        assert_mpoly_same(mpoly_derivative(mpoly_mul(a, b), var),
                          mpoly_add(mpoly_mul(mpoly_derivative(a, var), b),
                                    mpoly_mul(a, mpoly_derivative(b, var))));
    }
}

TEST(products_agree_and_divide_back) {
    static const size_t sizes[] = {3, 28, 31, 58, 61, 62, 63, 130};
    size_t arrays = 0, sliced = 0;
    for (size_t round = 0; round < 200; round++) {
        const Scope scope = scope_open();
        const Ring *ring = often_integers(round);
        const size_t vars = 1 + random_below(random, 4),
                     terms = ring->size == sizeof(Int) ? 150 : 20;
        MPoly a = with_bits(mpoly_random(ring, vars, terms, 7 - vars, random),
                            sizes[random_below(random, 8)], random);
        MPoly b = with_bits(mpoly_random(ring, vars, terms, 7 - vars, random),
                            sizes[random_below(random, 8)], random);
        if (a.length == 0 || b.length < 2)
            continue;
        const uint64_t *degrees = mpoly_prepare_product(&a, &b);
        const MPoly product = mpoly_mul_heap(a, b);
        MPoly other;
        bool divides = false;
        assert_mpoly_same(mpoly_mul(a, b), product);
        assert_mpoly_same(mpoly_mul_kronecker(a, b, degrees), product);
        if (mpoly_mul_array(&other, a, b, degrees))
            arrays++, assert_mpoly_same(other, product);
        sliced += mpoly_divide_sliced(&divides, &other, product, b);
        assert_mpoly_same(mpoly_divexact(product, b), a);
        const MPoly term = mpoly_random(ring, vars, 1, 4, random);
        assert_int_equal(mpoly_divide(&other, mpoly_add(product, term), b), mpoly_is_zero(term));
        scope_sweep(scope);
    }
    assert_true(arrays > 40 && sliced > 20);
}

TEST(threads_share_a_large_product) {
    const MPoly a = with_bits(mpoly_random(ring_integers(), 5, 1600, 6, random), 40, random);
    const MPoly b = with_bits(mpoly_random(a.ring, 5, 1600, 6, random), 40, random);
    const MPoly c = mpoly_random(a.ring, 9, 300, 9, random),
                d = mpoly_random(a.ring, 9, 900, 9, random);
    parallel_set_threads(1);
    const MPoly dense = mpoly_mul(a, b), sparse = mpoly_mul(c, d);
    parallel_set_threads(3);
    assert_true(mpoly_equal(mpoly_mul(a, b), dense) && mpoly_equal(mpoly_mul(c, d), sparse));
    parallel_set_threads(0);
    assert_true(mpoly_equal(mpoly_divexact(dense, a), b) &&
                mpoly_equal(mpoly_divexact(sparse, c), d));
}

TEST(remainders_multiply_back) {
    for (size_t round = 0; round < 120; round++) {
        const Ring *ring = test_ring(round);
        const MPoly a = some_mpoly(ring, 3, 8, 4, random), b = some_mpoly(ring, 3, 3, 2, random);
        MPoly q, r;
        mpoly_divrem(&q, &r, a, b);
        assert_mpoly_same(mpoly_add(mpoly_mul(q, b), r), a);
        const MPoly m = mpoly_pseudo_divide(&q, &r, a, b, 1);
        assert_mpoly_same(mpoly_add(mpoly_mul(q, b), r), mpoly_mul(m, a));
        assert_true(mpoly_degree(r, 1) < mpoly_degree(b, 1));
    }
}

TEST(remainders_of_huge_powers_are_found_by_squaring) {
    for (size_t round = 0; round < 6; round++) {
        const Ring *ring = prime_field(round % 2 ? 3 : 101);
        const MPoly x = mpoly_variable(ring, 2, 0), y = mpoly_variable(ring, 2, 1);
        const MPoly b =
            mpoly_add(mpoly_mul_power(y, 0, 2 + round / 2), round % 2 ? mpoly_one(ring, 2) : x);
        const MPoly a = mpoly_add(mpoly_mul_power(mpoly_add(x, y), 0, 2200 + round), y);
        MPoly q, r, expected;
        mpoly_pseudo_divide(&q, &expected, a, b, 0);
        mpoly_pseudo_divide(NULL, &r, a, b, 0);
        assert_mpoly_same(r, expected);
    }
}

static void divide_by_line(void *a) {
    const Ring *ring = ((MPoly *)a)->ring;
    mpoly_divexact(*(MPoly *)a, mpoly_sub(mpoly_variable(ring, 1, 0), mpoly_one(ring, 1)));
}

TEST(an_endless_quotient_is_refused) {
    const MPoly one = mpoly_one(ring_integers(), 1);
    MPoly a = mpoly_sub(mpoly_mul_power(one, 0, UINT64_C(1) << 60), one);
    assert_fails(divide_by_line, &a, "memory");
}

static void square(void *a) {
    mpoly_mul(*(MPoly *)a, *(MPoly *)a);
}

static void raise_far(void *a) {
    mpoly_pow(*(MPoly *)a, 1000000000);
}

TEST(exponents_widen_until_they_are_refused) {
    MPoly a =
        mpoly_add(mpoly_variable(ring_integers(), 9, 3), mpoly_variable(ring_integers(), 9, 8));
    MPoly wide = a;
    for (unsigned bits = 0; bits < 61; bits++, wide = mpoly_inflate(wide, 3, 2)) {
        const MPoly squared = mpoly_mul(wide, wide);
        assert_int_equal(mpoly_degree(squared, 3), UINT64_C(2) << bits);
        assert_mpoly_same(mpoly_divexact(squared, wide), wide);
    }
    assert_fails(square, &wide, "exponent is too large");
    heap_set_limit((size_t)4 << 30);
    assert_fails(raise_far, &a, "memory");
}

TEST(tables_give_the_values_of_monomials) {
    for (size_t round = 0; round < 27; round++) {
        const Ring *ring = test_ring(round % 9);
        const MPoly a = mpoly_random(ring, 7, 700, round < 9 ? 3 : round < 18 ? 40 : 20000, random);
        void *values = scratch_copy(a.coeffs, a.length, ring->size), *sum = ring_vector(ring, 1);
        if (ring->kind != RING_WORD_RESIDUE && round >= 18)
            continue;
        const void *point = some_point(ring, 7, random);
        mpoly_scale_by_monomials(values, a, mpoly_degrees(a), point, 0, 7);
        ring->ops->dot(ring, sum, values, ring->one, 0, a.length);
        assert_true(ring_equal(ring, sum, mpoly_evaluate_all(a, point)));
    }
}

TEST(rational_functions_are_a_field_in_lowest_terms) {
    for (size_t round = 0; round < 60; round++) {
        const Ring *ring = test_ring(round);
        const MPoly shared = some_mpoly(ring, 2, 2, 1, random);
        const RatFun a = ratfun_of(some_mpoly(ring, 2, 3, 2, random),
                                   mpoly_mul(shared, some_mpoly(ring, 2, 2, 1, random)));
        const RatFun b = ratfun_of(some_mpoly(ring, 2, 3, 2, random), shared),
                     sum = ratfun_add(a, b);
        assert_true(mpoly_is_one(mpoly_gcd(sum.num, sum.den)));
        assert_true(ratfun_equal(ratfun_sub(sum, b), a));
        assert_true(ratfun_equal(ratfun_div(ratfun_mul(a, b), b), a));
    }
}

static Plane some_plane(const Ring *field, size_t rows, size_t columns, Random *random) {
    return (Plane){field, rows, columns, elements_random(field, rows * columns, random)};
}

// Each operation has one method for short planes and another for tall ones.
TEST(planes_agree_with_their_columns) {
    const Ring *field = ring_residues(int_of(1000003));
    for (size_t rows = 7; rows <= 2107; rows += 2100) {
        const Plane a = some_plane(field, rows, 2, random);
        const Poly c = poly_from_vector(field, elements_random(field, rows / 2, random), rows / 2);
        const Plane scaled = plane_scale(a, c, rows), shifted = plane_shift(a, false),
                    back = plane_shift(shifted, true);
        Grid grid = grid_new(field, rows, rows, random);
        const Matrix values = grid_evaluate(&grid, a, rows);
        const Plane found = grid_interpolate(&grid, values);
        for (size_t j = 0; j < a.columns; j++) {
            const Poly column = plane_column(a, j);
            assert_true(poly_equal(plane_column(scaled, j), poly_mul_low(column, c, rows)));
            assert_true(
                ring_equal(field, poly_evaluate(column, field->one), matrix_at(shifted, 0, j)));
            assert_true(poly_equal(plane_column(back, j), column));
            assert_true(ring_equal(field, poly_evaluate(column, ring_get(field, grid.points, 5)),
                                   matrix_at(values, 5, j)));
            assert_true(poly_equal(plane_column(found, j), column));
        }
    }
}

RUN_TESTS(cmocka_unit_test(planes_agree_with_their_columns),
          cmocka_unit_test(operations_commute_with_evaluation),
          cmocka_unit_test(products_agree_and_divide_back),
          cmocka_unit_test(threads_share_a_large_product),
          cmocka_unit_test(remainders_multiply_back),
          cmocka_unit_test(remainders_of_huge_powers_are_found_by_squaring),
          cmocka_unit_test(an_endless_quotient_is_refused),
          cmocka_unit_test(exponents_widen_until_they_are_refused),
          cmocka_unit_test(tables_give_the_values_of_monomials),
          cmocka_unit_test(rational_functions_are_a_field_in_lowest_terms))
