// Arithmetic of polynomials over finite rings, beside the plainest way to get each result.
#include "support/check.h"

#include "linalg/matrix.h"
#include "poly/composer.h"
#include "poly/points.h"
#include "support/rings.h"

#define assert_poly_equal(a, b) assert_true(poly_equal(a, b))

// Long enough for every algorithm to be chosen, and shorter where elements are large.
static size_t some_length(const Ring *ring, size_t most, Random *random) {
    const size_t bound = ring->size == sizeof(uint64_t) ? most : most / 8;
    return random_below(random, random_below(random, 3) == 0 ? 12 : bound);
}

static Poly some_poly(const Ring *ring, size_t most, Random *random) {
    return poly_random(ring, some_length(ring, most, random), random);
}

static Poly product_by_dots(Poly a, Poly b) {
    const Ring *ring = a.ring;
    void *c = ring_vector(ring, a.length + b.length);
    for (size_t k = 0; a.length > 0 && b.length > 0 && k + 1 < a.length + b.length; k++) {
        const size_t first = k < b.length ? 0 : k - b.length + 1;
        ring->ops->dot(ring, ring_at(ring, c, k), poly_coeff(a, first), poly_coeff(b, k - first),
                       -1, size_min(k + 1, a.length) - first);
    }
    return poly_from_vector(ring, c, a.length + b.length);
}

static void for_rings(size_t count, size_t times, void (*check)(const Ring *ring, Random *random),
                      Random *random) {
    for (size_t i = 0; i < count; i++) {
        const Scope scope = scope_open();
        const Ring *ring = sample_ring(i);
        for (size_t j = 0; j < times; j++)
            check(ring, random);
        scope_sweep(scope);
    }
}

static void check_product(const Ring *ring, Random *random) {
    const Poly a = some_poly(ring, 600, random), b = some_poly(ring, 600, random);
    const Poly product = product_by_dots(a, b);
    const size_t n = random_below(random, product.length + 2);
    assert_poly_equal(poly_mul(a, b), product);
    assert_poly_equal(poly_mul_schoolbook(a, b), product);
    assert_poly_equal(poly_mul_karatsuba(a, b), product);
    assert_poly_equal(poly_mul_low(a, b, n), poly_truncate(product, n));
    assert_poly_equal(poly_mul(a, a), poly_mul_schoolbook(a, a));
}

static void check_products(Random *random) {
    for_rings(FINITE_RINGS, 4, check_product, random);
}

TEST(products_agree) {
    at_each_level(check_products, random);
}

static void check_division(const Ring *ring, Random *random) {
    const Poly b = random_monic(ring, some_length(ring, 900, random), random);
    const Poly q = some_poly(ring, 1500, random), r = poly_random(ring, b.length - 1, random);
    const Poly a = poly_add(poly_mul(q, b), r), series = poly_reverse(b, b.length);
    Poly quotient, remainder;
    poly_divrem(&quotient, &remainder, a, b);
    assert_poly_equal(quotient, q);
    assert_poly_equal(remainder, r);
    const PolyModulus m = poly_modulus(b);
    assert_poly_equal(poly_reduce(a, &m), r);
    const size_t n = q.length + 1;
    assert_true(poly_is_one(poly_mul_low(poly_series_inverse(series, n), series, n)));
}

TEST(division_undoes_products) {
    for_rings(FINITE_RINGS, 10, check_division, random);
}

static void check_modulus(const Ring *ring, Random *random) {
    const size_t n = 1 + some_length(ring, 400, random);
    const Poly f = poly_neg(random_monic(ring, n, random)), a = poly_random(ring, n, random);
    const Poly b = poly_random(ring, n, random), c = poly_random(ring, n, random);
    const PolyModulus m = poly_modulus(f);
    assert_poly_equal(poly_mulmod(a, b, &m), poly_rem(poly_mul(a, b), f));
    const Multiplier sum = multiplier_add(multiplier_new(b, &m), multiplier_new(c, &m), &m);
    assert_poly_equal(poly_mulmod_by(a, sum, &m), poly_mulmod(a, poly_add(b, c), &m));
    const Int e = int_random_bits(random, random_below(random, 90));
    assert_poly_equal(poly_powmod(a, int_add(e, int_of(5)), &m),
                      poly_mulmod(poly_powmod(a, e, &m), poly_rem(poly_pow(a, 5), f), &m));
    const Poly x = poly_x(ring);
    assert_poly_equal(poly_powmod(x, int_add(e, e), &m), poly_powmod(poly_mul(x, x), e, &m));
    Poly horner = poly_zero(ring);
    for (size_t i = a.length; i-- > 0;)
        horner = poly_add(poly_mulmod(horner, b, &m), poly_monomial(ring, poly_coeff(a, i), 0));
    assert_poly_equal(composer_apply(composer_new(b, random_below(random, 40), &m), a), horner);
}

static void check_moduli(Random *random) {
    for_rings(FINITE_RINGS, 2, check_modulus, random);
}

TEST(moduli_agree_with_division) {
    at_each_level(check_moduli, random);
}

static void raise_beyond_memory(void *context) {
    const PolyModulus *m = context;
    poly_powmod(poly_x(m->poly.ring), int_shift_left(int_of(1), 100), m);
}

TEST(endless_powers_are_refused) {
    const Ring *ring = ring_integers();
    const Poly x = poly_x(ring), square = poly_mul(x, x), line = poly_add(x, poly_one(ring));
    PolyModulus m = poly_modulus(poly_sub(square, line));
    assert_fails(raise_beyond_memory, &m, "memory");
    m = poly_modulus(poly_add(square, line));
    assert_poly_equal(poly_powmod(x, int_shift_left(int_of(1), 100), &m), x);
}

// By Euclid's algorithm, one remainder at a time.
static void *plain_resultant(Poly a, Poly b) {
    const Ring *ring = a.ring;
    void *result = ring_from_int(ring, int_of(a.length > 0));
    while (a.length > 0 && b.length > 1) {
        const Poly r = poly_rem(a, b);
        const size_t drop = r.length == 0 ? 0 : a.length - r.length;
        result = ring_mul(ring, result, ring_pow(ring, poly_lead(b), int_from_word(drop)));
        result = a.length % 2 == 0 && b.length % 2 == 0 ? ring_neg(ring, result) : result;
        a = b, b = r;
    }
    if (a.length == 0 || b.length == 0)
        return ring_vector(ring, 1);
    return ring_mul(ring, result, ring_pow(ring, b.coeffs, int_from_word(a.length - 1)));
}

static void check_gcd(const Ring *ring, Random *random) {
    const size_t most = ring_is_finite(ring) ? 1300 : 200, stride = 1 + random_below(random, 2);
    const Poly common = random_monic(ring, some_length(ring, most / 4, random), random);
    const Poly u = poly_inflate(some_poly(ring, most / stride, random), stride);
    const Poly v = poly_inflate(some_poly(ring, most / stride, random), stride);
    const Poly a = poly_mul(u, common), b = poly_mul(v, common);
    Poly s, t;
    const Poly g = poly_gcdex(&s, &t, a, b);
    assert_poly_equal(poly_gcd(a, b), g);
    assert_poly_equal(poly_add(poly_mul(s, a), poly_mul(t, b)), g);
    assert_true(g.length == 0 || poly_rem(a, g).length + poly_rem(b, g).length == 0);
    assert_true(s.length <= 1 || s.length + g.length <= b.length);
    assert_true(ring_equal(ring, poly_resultant(u, v), plain_resultant(u, v)));
    if (v.length > 1 && poly_invert(&s, u, v))
        assert_true(poly_is_one(poly_rem(poly_mul(s, u), v)));
    else if (v.length > 1)
        assert_true(poly_gcd(u, v).length > 1);
}

static void check_gcds(Random *random) {
    for_rings(FIELDS, 2, check_gcd, random);
}

TEST(gcds_and_resultants) {
    at_each_level(check_gcds, random);
    for (int i = 0; i < 50; i++)
        check_gcd(ring_rationals(), random);
}

static void check_points(const Ring *ring, Random *random) {
    size_t count = 1 + some_length(ring, 200, random);
    if (ring_is_finite(ring) && int_is_small(ring->characteristic))
        count = size_min(count, int_word(ring->characteristic));
    const Poly a = poly_random(ring, count, random);
    void *points = ring_vector(ring, count);
    Poly *moduli = NEW(Poly, count), *residues = NEW(Poly, count), joined;
    for (size_t i = 0; i < count; i++) {
        ring->ops->from_int(ring, ring_at(ring, points, i), int_of((int64_t)i - 3));
        moduli[i] = poly_from_roots(ring, ring_at(ring, points, i), 1);
        residues[i] = poly_monomial(ring, poly_evaluate(a, ring_at(ring, points, i)), 0);
    }
    const void *values = poly_evaluate_many(a, points, count);
    assert_poly_equal(poly_interpolate(ring, points, values, count), a);
    assert_true(poly_chinese(&joined, residues, moduli, count));
    assert_poly_equal(joined, a);
    assert_poly_equal(poly_truncate(poly_taylor_shift(a, points), 1), residues[0]);
    assert_poly_equal(poly_taylor_shift(poly_taylor_shift(a, points), ring_neg(ring, points)), a);
}

static void check_hermite(const Ring *ring, Random *random) {
    const size_t orders[] = {2, 1, 3};
    const Poly a = poly_random(ring, 6, random);
    void *points = ring_vector(ring, 3), *values = ring_vector(ring, 6);
    for (size_t i = 0, at = 0; i < 3; i++) {
        ring->ops->from_int(ring, ring_at(ring, points, i), int_of((int64_t)i - 1));
        Poly derivative = a;
        for (size_t k = 0; k < orders[i]; k++, derivative = poly_derivative(derivative))
            ring_copy(ring, ring_at(ring, values, at++),
                      poly_evaluate(derivative, ring_at(ring, points, i)), 1);
    }
    assert_poly_equal(poly_hermite(ring, points, values, orders, 3), a);
}

TEST(points_determine_a_polynomial) {
    for_rings(FIELDS, 3, check_points, random);
    for (int i = 0; i < 10; i++)
        check_points(ring_rationals(), random);
    for (size_t i = 1; i < PRIME_FIELDS; i++)
        check_hermite(sample_ring(i), random);
}

static Matrix random_matrix(const Ring *ring, size_t rows, size_t columns, Random *random) {
    const Matrix a = matrix_zero(ring, rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        ring->ops->random(ring, ring_at(ring, a.entries, i), random);
    return a;
}

static Poly entries_of(Matrix a) {
    return poly_from_vector(a.ring, a.entries, a.rows * a.columns);
}

static void check_matrices(const Ring *ring, Random *random) {
    const size_t n = random_below(random, 11), k = random_below(random, 11);
    const Matrix left = random_matrix(ring, n, k, random);
    const Matrix a = matrix_mul(left, random_matrix(ring, k, n, random));
    const Matrix b = random_matrix(ring, n, n, random), ab = matrix_mul(a, b);
    const Matrix kernel = matrix_kernel(a);
    assert_int_equal(entries_of(matrix_mul(a, matrix_transpose(kernel))).length, 0);
    assert_int_equal(matrix_echelon(kernel).rank + matrix_echelon(a).rank, n);
    assert_true(ring_equal(ring, matrix_determinant(ab),
                           ring_mul(ring, matrix_determinant(a), matrix_determinant(b))));
    assert_int_equal(ring_is_zero(ring, matrix_determinant(a)), kernel.rows > 0);
    Matrix x;
    assert_true(matrix_solve(&x, a, ab));
    assert_poly_equal(entries_of(matrix_mul(a, x)), entries_of(ab));
    if (matrix_echelon(b).rank == n)
        assert_int_equal(matrix_solve(&x, a, b), kernel.rows == 0);
}

TEST(matrices_have_kernels_and_solutions) {
    for_rings(FIELDS, 6, check_matrices, random);
    for (int i = 0; i < 10; i++)
        check_matrices(ring_rationals(), random);
}

RUN_TESTS(cmocka_unit_test(products_agree), cmocka_unit_test(division_undoes_products),
          cmocka_unit_test(moduli_agree_with_division),
          cmocka_unit_test(endless_powers_are_refused), cmocka_unit_test(gcds_and_resultants),
          cmocka_unit_test(points_determine_a_polynomial),
          cmocka_unit_test(matrices_have_kernels_and_solutions))
