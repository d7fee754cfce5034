// Kernels of matrices of polynomials: by images modulo primes, against fraction-free elimination.
#include "support/mpolys.h"

#include "mpoly/field_map.h"
#include "mpoly/kernel_image.h"
#include "mpoly/line_kernel.h"
#include "mpoly/pointwise.h"
#include "mpoly/support.h"
#include "poly/zgcd.h"
#include "sum/kernel.h"

// The reduced echelon form holds each vector, up to a factor.
static void assert_is_kernel(VectorList basis, MPolyMatrix a) {
    const FractionFree e = bareiss_eliminate(a, (EliminationRules){.reduces = true});
    assert_int_equal(basis.count, a.columns - e.rank);
    for (size_t column = 0, passed = 0; column < a.columns; column++) {
        if (passed < e.rank && e.pivots[passed] == column) {
            passed++;
            continue;
        }
        MPoly *expected = NEW(MPoly, a.columns);
        for (size_t j = 0; j < a.columns; j++)
            expected[j] = mpoly_zero(ring_integers(), mpoly_vars(*a.entries));
        expected[column] = e.last_pivot;
        for (size_t i = 0; i < passed; i++)
            expected[e.pivots[i]] = mpoly_neg(e.matrix.entries[i * a.columns + column]);
        remove_content(expected, a.columns);
        const MPoly *v = basis.at[column - passed];
        const bool same_sign = mpoly_equal(v[column], expected[column]);
        for (size_t j = 0; j < a.columns; j++)
            assert_mpoly_same(same_sign ? v[j] : mpoly_neg(v[j]), expected[j]);
    }
}

static void check_both_ways(MPolyMatrix a) {
    const MPoly none = mpoly_zero(ring_integers(), mpoly_vars(*a.entries));
    assert_is_kernel(mpoly_kernel_modular(a), a);
    assert_is_kernel(polynomial_kernel(a.rows, a.columns, a.entries, none), a);
}

static MPoly small_mpoly(size_t vars, size_t terms, uint64_t degree, Random *random) {
    const MPoly a = mpoly_random(ring_integers(), vars, terms, degree, random);
    Int *coeffs = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++)
        coeffs[i] = int_of((int64_t)random_below(random, 19) - 9);
    return mpoly_with_coeffs(a, a.ring, coeffs);
}

static MPolyMatrix some_matrix(size_t rows, size_t columns, size_t vars, size_t terms,
                               uint64_t degree, Random *random) {
    const MPolyMatrix a = {rows, columns, NEW(MPoly, rows * columns)};
    for (size_t i = 0; i < rows * columns; i++)
        a.entries[i] = small_mpoly(vars, random_below(random, terms + 1), degree, random);
    return a;
}

static MPolyMatrix product_of(MPolyMatrix a, MPolyMatrix b) {
    const MPolyMatrix c = {a.rows, b.columns, NEW(MPoly, a.rows * b.columns)};
    MPoly *terms = NEW(MPoly, a.columns);
    for (size_t i = 0; i < c.rows * c.columns; i++) {
        for (size_t k = 0; k < a.columns; k++)
            terms[k] = mpoly_mul(a.entries[i / c.columns * a.columns + k],
                                 b.entries[k * b.columns + i % c.columns]);
        c.entries[i] = mpoly_sum(a.columns, terms);
    }
    return c;
}

// Zero entries, rows and columns, constants and absent variables all come up.
TEST(kernels_of_any_shape_agree) {
    for (size_t round = 0; round < 400; round++) {
        const Scope scope = scope_open();
        const size_t rows = 1 + random_below(random, 4), columns = 1 + random_below(random, 5);
        check_both_ways(some_matrix(rows, columns, 1 + round % 3, 1 + round % 4,
                                    random_below(random, 4), random));
        scope_sweep(scope);
    }
}

// The rows depend on each other, and the minors share a large factor.
TEST(kernels_of_products_agree) {
    for (size_t round = 0; round < 60; round++) {
        const Scope scope = scope_open();
        const size_t vars = 1 + round % 3, rank = 1 + random_below(random, 3);
        check_both_ways(
            product_of(some_matrix(rank + round % 2, rank, vars, 3, 2, random),
                       some_matrix(rank, rank + 1 + round % 5 / 4, vars, 4, 2, random)));
        scope_sweep(scope);
    }
}

TEST(long_entries_and_large_coefficients) {
    for (size_t round = 0; round < 6; round++) {
        const Scope scope = scope_open();
        const MPolyMatrix a = some_matrix(4, 5, 1 + round % 2, 40, round % 2 ? 3 : 30, random);
        for (size_t i = 0; i < a.rows * a.columns; i += 1 + round)
            a.entries[i] = mpoly_times(a.entries[i], int_pow(int_of(3 + (int64_t)i), 40));
        check_both_ways(a);
        scope_sweep(scope);
    }
}

TEST(many_variables_are_interpolated_sparsely) {
    for (size_t round = 0; round < 8; round++) {
        const Scope scope = scope_open();
        check_both_ways(some_matrix(3, 4, 5 + round, 2, 2, random));
        scope_sweep(scope);
    }
}

TEST(high_powers_cost_no_more_points) {
    const MPolyMatrix a = some_matrix(3, 4, 2, 8, 3, random);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        a.entries[i] = mpoly_inflate(a.entries[i], 1, 1000000);
    assert_int_equal(mpoly_kernel_dimension(a), 2);
    check_both_ways(a);
    a.entries[0] = mpoly_add(a.entries[0], mpoly_variable(ring_integers(), 2, 1));
    assert_int_equal(mpoly_kernel_dimension(a), 0);
}

static Int first_primes(size_t skipped, size_t count) {
    Int product = int_of(1);
    uint64_t p = FIRST_GCD_PRIME;
    for (size_t i = 0; i < skipped + count; i++, p = word_next_prime(p))
        product = i < skipped ? product : int_mul(product, int_from_word(p));
    return product;
}

// Modulo them the rank falls, a pivot moves, terms vanish, or the solution gains a common factor.
TEST(unlucky_primes_are_left) {
    for (size_t round = 0; round < 120; round++) {
        const Scope scope = scope_open();
        const size_t vars = 1 + round % 2;
        const Int unlucky = first_primes(round / 2 % 3, 1 + round / 6 % 4);
        const MPolyMatrix a = some_matrix(2 + round % 5 / 4, 3, vars, 2, 1, random);
        const MPolyMatrix hidden = some_matrix(a.rows, a.columns, vars, 2, 2, random);
        for (size_t i = 0; i < a.rows * a.columns; i++) {
            if (round % 7 < 3 && i >= a.columns)
                a.entries[i] = round % 7 == 0 ? a.entries[i % a.columns] : hidden.entries[0];
            a.entries[i] = mpoly_add(a.entries[i], mpoly_times(hidden.entries[i], unlucky));
        }
        check_both_ways(a);
        scope_sweep(scope);
    }
}

TEST(an_unlucky_first_point_is_left) {
    const Ring *z = ring_integers();
    FieldSupply supply = field_supply(z);
    const Ring *field = field_map_next(&supply, 0).field;
    const uint64_t *point = elements_random(field, 1, &supply.random);
    const MPoly x = mpoly_variable(z, 1, 0), one = mpoly_one(z, 1);
    const MPoly vanishing = mpoly_sub(x, mpoly_from_int(z, 1, int_from_word(*point)));
    MPoly moved_pivot[] = {vanishing, x, one};
    MPoly lost_rank[] = {one, x, one, mpoly_add(x, vanishing)};
    Random again = random_new(0);
    assert_int_equal(
        matrix_echelon(mpoly_matrix_at_random((MPolyMatrix){2, 2, lost_rank}, field, &again)).rank,
        1);
    check_both_ways((MPolyMatrix){1, 3, moved_pivot});
    check_both_ways((MPolyMatrix){2, 2, lost_rank});
}

// (x - c)*u + x^3*v = 0.
TEST(a_line_tells_why_it_has_no_solution) {
    const Ring *field = ring_residues(int_of(FIRST_GCD_PRIME));
    const LineSolver enough = line_solver(field, 1, 4, 5, random);
    const LineSolver too_low = line_solver(field, 1, 4, 2, random);
    uint64_t entries[] = {7, 0, 1, 0, 0, 0, 0, 1};
    const Plane system = {field, 4, 2, entries};
    Plane solution;
    assert_int_equal(line_kernel(&solution, &enough, system), LINE_SOLVED);
    assert_int_equal(solution.rows, 4);
    assert_true(poly_equal(poly_monic(plane_column(solution, 1)), plane_column(system, 0)));
    assert_int_equal(line_kernel(&solution, &too_low, system), LINE_DEGREE_TOO_LOW);
    entries[0] = FIRST_GCD_PRIME - ((const uint64_t *)enough.points.points)[3];
    assert_int_equal(line_kernel(&solution, &enough, system), LINE_SINGULAR);
}

// In so small a field unlucky points are common, and nearly all must be noticed.
TEST(unlucky_points_are_noticed) {
    enum { VARS = 4, ROUNDS = 300 };
    const Ring *field = ring_residues(int_of(1009));
    size_t right = 0, refused = 0;
    for (size_t round = 0; round < ROUNDS; round++) {
        const Scope scope = scope_open();
        MPoly entries[2], solution;
        for (size_t j = 0; j < 2; j++)
            entries[j] = mpoly_evaluate(mpoly_random(field, VARS, 9, 3, random), 0, field->one);
        const MPoly common = mpoly_gcd(entries[0], entries[1]);
        const MPoly expected[] = {mpoly_divexact(mpoly_neg(entries[1]), common),
                                  mpoly_divexact(entries[0], common)};
        uint64_t degrees[VARS] = {0};
        if (kernel_image(&solution, mpoly_from_coefficients(2, entries, 0), 1, degrees, random))
            right += mpoly_equal(mpoly_normal(NULL, solution),
                                 mpoly_normal(NULL, mpoly_from_coefficients(2, expected, 0)));
        else
            refused++;
        scope_sweep(scope);
    }
    assert_in_range(refused, 10, ROUNDS / 2);
    assert_in_range(ROUNDS - right - refused, 0, ROUNDS / 30);
}

RUN_TESTS(cmocka_unit_test(kernels_of_any_shape_agree), cmocka_unit_test(kernels_of_products_agree),
          cmocka_unit_test(long_entries_and_large_coefficients),
          cmocka_unit_test(many_variables_are_interpolated_sparsely),
          cmocka_unit_test(high_powers_cost_no_more_points),
          cmocka_unit_test(unlucky_primes_are_left),
          cmocka_unit_test(an_unlucky_first_point_is_left),
          cmocka_unit_test(a_line_tells_why_it_has_no_solution),
          cmocka_unit_test(unlucky_points_are_noticed))
