// LLL's output is checked by Gram-Schmidt in rationals, which shares no code with it.
#include "support/check.h"

#include <math.h>

#include "arith/pack.h"
#include "base/cpu.h"
#include "factor/knapsack.h"
#include "linalg/lll.h"

static Matrix over_q(Matrix a) {
    const Matrix b = matrix_zero(ring_rationals(), a.rows, a.columns);
    ring_convert(b.ring, b.entries, a.ring, a.entries, a.rows * a.columns);
    return b;
}

static Rat dot(Matrix a, size_t i, size_t j) {
    Rat sum;
    a.ring->ops->dot(a.ring, &sum, matrix_at(a, i, 0), matrix_at(a, j, 0), 1, a.columns);
    return sum;
}

// The squares of the Gram-Schmidt lengths; and mu, below the diagonal of a new matrix.
static Rat *gram_schmidt(Matrix *mu, Matrix basis) {
    const Matrix b = over_q(basis);
    Rat *squares = NEW(Rat, b.rows);
    *mu = matrix_zero(b.ring, b.rows, b.rows);
    for (size_t i = 0; i < b.rows; i++) {
        for (size_t j = 0; j < i; j++) {
            const Rat c = rat_div(dot(b, i, j), squares[j]), minus = rat_neg(c);
            *(Rat *)matrix_at(*mu, i, j) = c;
            b.ring->ops->addmul(b.ring, matrix_at(b, i, 0), matrix_at(b, j, 0), &minus, b.columns);
        }
        squares[i] = dot(b, i, i);
        assert_false(int_is_zero(squares[i].num));
    }
    return squares;
}

static void assert_reduced(Matrix basis) {
    Matrix mu;
    const Rat *squares = gram_schmidt(&mu, basis);
    for (size_t i = 1; i < basis.rows; i++) {
        Rat square = {0};
        for (size_t j = 0; j < i; j++) {
            square = rat_pow(*(Rat *)matrix_at(mu, i, j), 2);
            assert_true(rat_compare(square, rat_of(int_of(1), int_of(4))) <= 0);
        }
        const Rat least = rat_mul(rat_sub(rat_of(int_of(99), int_of(100)), square), squares[i - 1]);
        assert_true(rat_compare(squares[i], least) >= 0);
    }
}

// Each row of a is an integer combination of those of the basis.
static void assert_within(Matrix a, Matrix basis) {
    Matrix x;
    assert_true(matrix_solve(&x, matrix_transpose(over_q(basis)), matrix_transpose(over_q(a))));
    for (size_t i = 0; i < x.rows * x.columns; i++)
        assert_true(rat_is_int(((const Rat *)x.entries)[i]));
}

static void assert_reduces_to(Matrix basis, Matrix reduced) {
    assert_int_equal(reduced.rows, basis.rows);
    assert_reduced(reduced);
    assert_within(basis, reduced);
    assert_within(reduced, basis);
}

// Triangular with a non-zero diagonal, then a full column: knapsacks, and rows of unlike sizes.
static Matrix draw_basis(Random *random, size_t n, size_t kind) {
    const Matrix a = matrix_zero(ring_integers(), n, n + 1);
    for (size_t i = 0; i < n; i++) {
        const size_t bits[] = {0, 8, 70, 1 + 40 * (n - i), random_below(random, 2) * 700};
        for (size_t j = 0; j <= i; j++)
            lattice_row(a, i)[j] = int_add(int_random_bits(random, bits[kind]), int_of(i == j));
        lattice_row(a, i)[n] = int_random_bits(random, kind == 0 ? 20 * n : 4);
    }
    return a;
}

static Matrix copy_of(Matrix a) {
    a.entries = scratch_copy(a.entries, a.rows * a.columns, sizeof(Int));
    return a;
}

TEST(the_result_is_a_reduced_basis_of_the_lattice) {
    for (size_t round = 0; round < 60; round++) {
        const Scope scope = scope_open();
        const Matrix a = draw_basis(random, round == 0 ? 16 : 1 + round % 7, round % 5);
        assert_reduces_to(a, lll_reduce(a));
        scope_sweep(scope);
    }
}

TEST(each_stage_can_do_the_work_alone) {
    for (size_t round = 0; round < 20; round++) {
        const Matrix a = draw_basis(random, 2 + round % 4, round % 5);
        const Matrix exact = copy_of(a), precise = copy_of(a);
        lll_exact(exact);
        assert_reduces_to(a, exact);
        Matrix scaled = copy_of(a);
        assert_true(lll_scaled(&scaled));
        assert_within(a, scaled);
        assert_true(ints_bits(scaled.entries, a.columns) <=
                    ints_bits(exact.entries, a.columns) + 3);
        assert_true(lll_precise(precise, 4096));
        assert_within(a, precise);
        assert_true(ints_bits(precise.entries, a.columns) <=
                    ints_bits(exact.entries, a.columns) + 3);
    }
}

TEST(dependent_rows_give_a_basis) {
    for (size_t round = 0; round < 40; round++) {
        const Matrix basis = draw_basis(random, 1 + round % 4, round % 5);
        // Random combinations, then twice and three times each row, generate the same lattice.
        const Matrix mix = matrix_zero(basis.ring, 2 * basis.rows + 2, basis.rows);
        for (size_t j = 0; j < basis.rows; j++) {
            lattice_row(mix, 0)[j] = int_random_bits(random, round * 15);
            lattice_row(mix, 2 + 2 * j)[j] = int_of(2), lattice_row(mix, 3 + 2 * j)[j] = int_of(3);
        }
        Matrix rows = matrix_mul(mix, basis);
        assert_reduces_to(basis, lll_reduce(rows));
        if (round < 10) {
            lll_finish(&rows, false);
            assert_reduces_to(basis, rows);
        }
    }
    assert_int_equal(lll_reduce(matrix_zero(ring_integers(), 3, 2)).rows, 0);
}

TEST(all_processors_give_the_same_basis) {
    const CpuLevel best = cpu_level();
    const Matrix a = draw_basis(random, 30, 0), reduced = lll_reduce(a);
    for (CpuLevel level = CPU_GENERIC; level < best; level++) {
        cpu_force(level);
        const Matrix again = lll_reduce(a);
        for (size_t i = 0; i < a.rows * a.columns; i++)
            assert_true(int_equal(((Int *)again.entries)[i], ((Int *)reduced.entries)[i]));
    }
    cpu_force(best);
}

// With a steep diagonal the doubles lose more and more, until the bound gives up.
TEST(the_error_bound_covers_the_true_error) {
    enum { N = 8 };
    size_t useful = 0;
    for (size_t bits = 2; bits < 50; bits += 2) {
        const Matrix a = matrix_zero(ring_integers(), N, N);
        const RealRows rows = real_rows(N, N);
        for (size_t j = 0; j < N; j++) {
            const Int common = int_random_bits(random, bits);
            for (size_t i = 0; i < N; i++) {
                lattice_row(a, i)[j] = int_add(common, int_random_bits(random, 4));
                rows.at[i][j] = (double)int_small(lattice_row(a, i)[j]);
            }
        }
        Matrix mu;
        const Rat *squares = gram_schmidt(&mu, a);
        const RealRows triangle = real_rows_triangle(rows);
        const double error = triangle_error(triangle, rows);
        useful += error < 0.5;
        for (size_t i = 0; i < N; i++) {
            const double length =
                exp2((int_log2(squares[i].num) - int_log2(rat_den(squares[i]))) / 2);
            assert_true(length * (1 + 1e-12) >= fabs(triangle.at[i][i]) * (1 - error));
        }
    }
    assert_true(useful >= 20);
}

// The values of the even positions, and those of the odd ones, sum to multiples of the modulus.
TEST(a_knapsack_finds_its_classes_in_exact_arithmetic_too) {
    enum { N = 12 };
    const Int modulus = int_pow(int_of(3), 25);
    Knapsack k = knapsack_new(N, NULL, NULL);
    for (int column = 0; column < 6; column++) {
        Int values[N] = {0};
        for (size_t i = 2; i < N; i++) {
            values[i] = int_random_below(random, modulus);
            values[i % 2] = int_mod(int_sub(values[i % 2], values[i]), modulus);
        }
        knapsack_learn(&k, values, modulus, 30);
        knapsack_reduce_exactly(&k);
    }
    size_t classes[N];
    assert_int_equal(knapsack_classes(&k, classes), 2);
    for (size_t i = 0; i < N; i++)
        assert_int_equal(classes[i], i % 2);
}

RUN_TESTS(cmocka_unit_test(the_result_is_a_reduced_basis_of_the_lattice),
          cmocka_unit_test(each_stage_can_do_the_work_alone),
          cmocka_unit_test(dependent_rows_give_a_basis),
          cmocka_unit_test(all_processors_give_the_same_basis),
          cmocka_unit_test(the_error_bound_covers_the_true_error),
          cmocka_unit_test(a_knapsack_finds_its_classes_in_exact_arithmetic_too))
