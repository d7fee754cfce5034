// The kernels of each level at the edges of their bounds, beside GMP and closed forms.
#include "support/check.h"

#include "arith/cutoffs.h"
#include "arith/ntt.h"
#include "base/parallel.h"
#include "factor/finite.h"
#include "linalg/matrix.h"
#include "ring/galois.h"
#include "support/rings.h"

static Poly all_minus_one(const Ring *ring, size_t length) {
    void *coeffs = ring_vector(ring, length);
    for (size_t i = 0; i < length; i++)
        ring->ops->sub(ring, ring_at(ring, coeffs, i), ring_at(ring, coeffs, i), ring->one, 1);
    return poly_from_vector(ring, coeffs, length);
}

// The largest residues give the largest sums, and each coefficient counts its terms.
static void check_largest_product(const Ring *ring, size_t na, size_t nb) {
    const Scope scope = scope_open();
    const Poly product = poly_mul(all_minus_one(ring, na), all_minus_one(ring, nb));
    void *expected = ring_vector(ring, na + nb - 1);
    for (size_t k = 0; k + 1 < na + nb; k++) {
        const size_t terms = size_min(size_min(na, nb), size_min(k + 1, na + nb - 1 - k));
        ring->ops->from_int(ring, ring_at(ring, expected, k), int_from_word(terms));
    }
    assert_true(poly_equal(product, poly_from_vector(ring, expected, na + nb - 1)));
    scope_sweep(scope);
}

static Int below_power(size_t bits, uint64_t gap) {
    return int_sub(int_shift_left(int_of(1), bits), int_from_word(gap));
}

static void check_word_products(Random *random) {
    for (size_t bits = 2; bits <= 64; bits++) {
        const Ring *ring = ring_residues(below_power(bits, 1));
        check_largest_product(ring, 1 + random_below(random, 60), 1 + random_below(random, 300));
        check_largest_product(ring, 1023, 1023 + random_below(random, 3000));
    }
    parallel_set_threads(3);
    check_largest_product(ring_residues(below_power(64, 1)), 20000, 17001);
    parallel_set_threads(1);
}

TEST(largest_word_products) {
    at_each_level(check_word_products, random);
}

static void check_matrix_product(const Ring *ring, size_t inner, bool largest, Random *random) {
    const size_t rows = 1 + random_below(random, 6), columns = 1 + random_below(random, 40);
    Matrix a = matrix_zero(ring, rows, inner), b = matrix_zero(ring, inner, columns);
    const size_t count = inner * size_max(rows, columns);
    a.entries = (largest ? all_minus_one(ring, count) : random_monic(ring, count, random)).coeffs;
    b.entries = largest ? a.entries : random_monic(ring, count, random).coeffs;
    const Matrix c = matrix_mul(a, b);
    void *entry = ring_vector(ring, 1);
    for (size_t i = 0; i < rows * columns; i++) {
        ring->ops->dot(ring, entry, matrix_at(a, i / columns, 0), matrix_at(b, 0, i % columns),
                       (ptrdiff_t)columns, inner);
        assert_true(ring_equal(ring, entry, ring_at(ring, c.entries, i)));
    }
}

static void check_matrix_products(Random *random) {
    for (size_t i = 0; i < 2 * (size_t)FINITE_RINGS; i++) {
        const Ring *ring = sample_ring(i / 2);
        check_matrix_product(ring, ring->size == sizeof(uint64_t) ? 600 : 20, i % 2, random);
    }
}

TEST(matrix_products_agree_with_dots) {
    at_each_level(check_matrix_products, random);
}

static void check_large_moduli(Random *random) {
    const size_t sizes[] = {65, 80, 81, 128, 129, 521, 1024, RNS_MOST_BITS, RNS_MOST_BITS + 1};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const size_t bits = sizes[i / 2];
        const Ring *ring =
            ring_residues(i % 2 ? below_power(bits, 1) : int_shift_left(int_of(1), bits - 1));
        const Poly a = poly_random(ring, 21, random), b = poly_random(ring, 14, random);
        assert_true(poly_equal(poly_mul(a, b), poly_mul_schoolbook(a, b)));
        check_largest_product(ring, 40, 31);
        check_matrix_product(ring, 9, i % 2, random);
    }
}

TEST(large_moduli) {
    at_each_level(check_large_moduli, random);
}

static void check_integer_products(Random *random) {
    for (size_t i = 0; i < 6; i++) {
        const size_t na = NTT_INTEGER_LIMBS + random_below(random, 2000), nb = 3000 - na;
        mp_limb_t *a = NEW(mp_limb_t, 3 * (na + nb)), *b = a + na, *c = b + nb;
        for (size_t k = 0; k < na + nb; k++)
            a[k] = i == 0 ? UINT64_MAX : random_word(random);
        ntt_mul_limbs(c, a, na, b, nb);
        assert_true(int_equal(int_from_limbs(c, na + nb, false),
                              int_mul(int_from_limbs(a, na, false), int_from_limbs(b, nb, false))));
    }
}

TEST(integer_products) {
    at_each_level(check_integer_products, random);
}

// An element is a polynomial over the prime field, modulo that of the field.
static void check_extension(const Ring *base, size_t degree, Random *random) {
    const Poly f = finite_first_irreducible(base, degree);
    // The reverse is irreducible too, and has no short tail.
    const Poly moduli[] = {f, poly_monic(poly_reverse(f, f.length))};
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        const Ring *field = ring_galois(base, moduli[i].coeffs, degree);
        const Poly a = random_monic(base, degree - 1, random);
        const Poly b = random_monic(base, degree - 1, random);
        void *product = ring_mul(field, a.coeffs, b.coeffs);
        assert_true(poly_equal(poly_from_vector(base, product, degree),
                               poly_rem(poly_mul(a, b), moduli[i])));
        assert_true(ring_equal(field, ring_div(field, product, b.coeffs), a.coeffs));
        const Poly u = poly_random(field, 7, random), v = poly_random(field, 5, random);
        assert_true(poly_equal(poly_mul(u, v), poly_mul_schoolbook(u, v)));
    }
}

static void check_extensions(Random *random) {
    const size_t degrees[] = {2, 19, 20, 32, 33, 63, 64, 65, 128, 233};
    for (size_t i = 0; i < COUNT_OF(degrees); i++)
        check_extension(sample_ring(0), degrees[i], random);
    for (size_t i = 1; i < PRIME_FIELDS; i++)
        check_extension(sample_ring(i), 2 + random_below(random, 4), random);
}

TEST(extensions_agree_with_polynomials) {
    at_each_level(check_extensions, random);
}

static void check_binary_gcd(size_t na, size_t nb, Random *random) {
    const Ring *ring = sample_ring(0);
    const Poly common = random_monic(ring, nb / 9, random);
    const Poly a = poly_mul(common, random_monic(ring, na, random));
    const Poly b = poly_mul(common, random_monic(ring, nb, random));
    Poly s, t;
    const Poly g = poly_gcdex(&s, &t, a, b);
    assert_true(poly_equal(poly_add(poly_mul(s, a), poly_mul(t, b)), g));
    assert_true(poly_equal(poly_gcd(a, b), g));
    assert_int_equal(poly_rem(a, g).length + poly_rem(b, g).length, 0);
    assert_true(s.length + g.length <= b.length);
}

static void check_binary_gcds(Random *random) {
    for (size_t i = 0; i < 40; i++)
        check_binary_gcd(random_below(random, 700), 1 + random_below(random, 200), random);
}

TEST(binary_gcds) {
    at_each_level(check_binary_gcds, random);
    check_binary_gcd(3 * (size_t)HALF_GCD_BINARY_LENGTH, 2 * (size_t)HALF_GCD_BINARY_LENGTH,
                     random);
}

RUN_TESTS(cmocka_unit_test(largest_word_products),
          cmocka_unit_test(matrix_products_agree_with_dots), cmocka_unit_test(large_moduli),
          cmocka_unit_test(integer_products), cmocka_unit_test(extensions_agree_with_polynomials),
          cmocka_unit_test(binary_gcds))
