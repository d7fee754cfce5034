// Matrices over Z, Q and polynomials, beside Gauss's elimination over Q.
#include "support/check.h"

#include "linalg/dixon.h"
#include "linalg/rational.h"
#include "mpoly/bareiss.h"

typedef enum { TINY, WORDS, LONG, SPARSE, UNLUCKY, KINDS } Entries;

static Int some_entry(Entries kind, Random *random) {
    const Int sign = int_of((int64_t)random_below(random, 2) * 2 - 1);
    if (kind == TINY || kind == WORDS || kind == LONG)
        return int_mul(sign, int_random_bits(random, kind == TINY ? 2 : kind == WORDS ? 64 : 140));
    const Int choices[] = {int_of(0), int_of(0), sign,
                           int_of(kind == SPARSE ? 0 : FIRST_MATRIX_PRIME)};
    return choices[random_below(random, COUNT_OF(choices))];
}

static Matrix some_matrix(size_t rows, size_t columns, Entries kind, Random *random) {
    const Matrix a = matrix_zero(ring_integers(), rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        ((Int *)a.entries)[i] = some_entry(kind, random);
    return a;
}

static Matrix of_rank_at_most(size_t rank, size_t rows, size_t columns, Entries kind,
                              Random *random) {
    return matrix_mul(some_matrix(rows, rank, kind, random),
                      some_matrix(rank, columns, TINY, random));
}

static void assert_matrix_equal(Matrix a, Matrix b) {
    assert_int_equal(a.rows, b.rows);
    assert_int_equal(a.columns, b.columns);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        assert_true(
            ring_equal(a.ring, ring_get(a.ring, a.entries, i), ring_get(a.ring, b.entries, i)));
}

static Rat plain_determinant(Matrix a) {
    return *(const Rat *)matrix_determinant(matrix_convert(ring_rationals(), a));
}

TEST(determinants_agree) {
    for (size_t i = 0; i < 100; i++) {
        const size_t n = i < 10 ? 24 : 1 + random_below(random, 9);
        const Matrix a = i % 7 == 3 ? of_rank_at_most(n - 1, n, n, i % KINDS, random)
                                    : some_matrix(n, n, i % KINDS, random);
        assert_int_same(zmatrix_determinant_modular(a), plain_determinant(a).num);
    }
}

// The solution of a system then shows little of the determinant, and the first prime none.
TEST(determinants_of_multiples) {
    const Int factors[] = {int_of(6), int_of(FIRST_MATRIX_PRIME),
                           int_from_word(word_next_prime(FIRST_MATRIX_PRIME))};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        const Matrix a = some_matrix(25, 25, TINY, random);
        const Int expected = int_mul(plain_determinant(a).num, int_pow(factors[i], 25));
        a.ring->ops->scale(a.ring, a.entries, a.entries, &factors[i], a.rows * a.columns);
        assert_int_same(zmatrix_determinant_modular(a), expected);
    }
}

TEST(echelon_forms_agree) {
    for (size_t i = 0; i < 200; i++) {
        const size_t rows = 1 + random_below(random, 8), columns = 1 + random_below(random, 10);
        const Matrix a = i % 2 == 0 ? some_matrix(rows, columns, i % KINDS, random)
                                    : of_rank_at_most(i % 6, rows, columns, i % KINDS, random);
        const Echelon plain = matrix_echelon(matrix_convert(ring_rationals(), a));
        const Echelon fast = zmatrix_echelon_modular(a);
        assert_matrix_equal(fast.matrix, plain.matrix);
        assert_int_equal(fast.rank, plain.rank);
        assert_int_equal(qmatrix_rank(a), plain.rank);
    }
}

TEST(lifting_solves_systems) {
    const uint64_t primes[] = {2, 3, 4294967311, FIRST_MATRIX_PRIME};
    for (size_t i = 0; i < 60; i++) {
        const size_t n = 1 + random_below(random, 7);
        const Matrix a = some_matrix(n, n, i % 3, random), b = some_matrix(n, 2, i % KINDS, random);
        const Ring *field = ring_residues(int_from_word(primes[i % COUNT_OF(primes)]));
        Matrix inverse = matrix_zero(field, n, n);
        for (size_t k = 0; k < n; k++)
            *(uint64_t *)matrix_at(inverse, k, k) = 1;
        if (!matrix_solve(&inverse, matrix_convert(field, a), inverse))
            continue;
        const MatrixQuotient x = dixon_solve(a, inverse, b, n);
        b.ring->ops->scale(b.ring, b.entries, b.entries, &x.den, 2 * n);
        assert_matrix_equal(matrix_mul(a, x.num), b);
    }
}

TEST(products_agree) {
    for (size_t i = 0; i < KINDS; i++) {
        const Matrix a = some_matrix(33, 40, i, random), b = some_matrix(40, 35, i, random);
        assert_matrix_equal(zmatrix_mul(a, b), matrix_mul(a, b));
    }
}

TEST(fractions_are_cleared) {
    const Ring *q = ring_rationals();
    for (size_t n = 0; n < 10; n++) {
        const Matrix a = matrix_zero(q, n, n);
        for (size_t i = 0; i < n * n; i++)
            q->ops->random(q, ring_at(q, a.entries, i), random);
        assert_int_equal(rat_compare(qmatrix_determinant(a), plain_determinant(a)), 0);
        assert_matrix_equal(qmatrix_mul(a, a), matrix_mul(a, a));
    }
}

TEST(determinants_of_polynomials_agree) {
    for (size_t i = 0; i < 60; i++) {
        const Ring *ring = i % 3 == 0 ? ring_residues(int_of(2)) : ring_integers();
        const size_t n = 1 + random_below(random, 5);
        const MPolyMatrix a = {n, n, NEW(MPoly, n * n)};
        const Matrix image = matrix_zero(ring, n, n);
        void *point = ring_vector(ring, 2);
        ring->ops->random(ring, point, random);
        ring->ops->random(ring, ring_at(ring, point, 1), random);
        for (size_t k = 0; k < n * n; k++) {
            a.entries[k] = mpoly_random(ring, 2, random_below(random, 3), 2, random);
            ring_copy(ring, ring_at(ring, image.entries, k),
                      mpoly_evaluate_all(a.entries[k], point), 1);
        }
        const MPoly determinant = mpoly_determinant_bareiss(a);
        assert_true(mpoly_equal(determinant, mpoly_determinant_minors(a)));
        assert_true(ring_equal(ring, mpoly_evaluate_all(determinant, point),
                               ring_from_rat(ring, plain_determinant(image))));
    }
}

RUN_TESTS(cmocka_unit_test(determinants_agree), cmocka_unit_test(determinants_of_multiples),
          cmocka_unit_test(echelon_forms_agree), cmocka_unit_test(lifting_solves_systems),
          cmocka_unit_test(products_agree), cmocka_unit_test(fractions_are_cleared),
          cmocka_unit_test(determinants_of_polynomials_agree))
