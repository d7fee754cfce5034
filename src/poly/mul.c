// Products of polynomials.
#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "poly/spectrum.h"

// The first n coefficients, as the row of the shorter factor times the shifts of the longer one.
static void *toeplitz_product(Poly a, Poly b, size_t n) {
    const Ring *ring = a.ring;
    void *product = scratch_alloc(n, ring->size), *padded = ring_vector(ring, n + b.length);
    void *start = ring_at(ring, padded, b.length);
    ring_copy(ring, start, a.coeffs, size_min(a.length, n));
    ring_matrix_mul(ring, product, b.coeffs, start, (ProductShape){1, b.length, n, -1});
    scratch_free(padded);
    return product;
}

static Poly schoolbook_low(Poly a, Poly b, size_t n) {
    const Ring *ring = a.ring;
    if (a.length < b.length)
        return schoolbook_low(b, a, n);
    if (ring->kernels != NULL && ring->kind != RING_BIG_RESIDUE)
        return poly_from_vector(ring, toeplitz_product(a, b, n), n);
    void *product = ring_vector(ring, n);
    for (size_t k = 0; k < n; k++) {
        poll_interrupt();
        const size_t first = k < b.length ? 0 : k - b.length + 1, end = size_min(k + 1, a.length);
        ring->ops->dot(ring, ring_at(ring, product, k), poly_coeff(a, first),
                       poly_coeff(b, k - first), -1, end - first);
    }
    return poly_from_vector(ring, product, n);
}

Poly poly_mul_schoolbook(Poly a, Poly b) {
    if (a.length == 0 || b.length == 0)
        return poly_zero(a.ring);
    return schoolbook_low(a, b, a.length + b.length - 1);
}

Poly poly_mul_karatsuba(Poly a, Poly b) {
    if (size_min(a.length, b.length) < KARATSUBA_LENGTH)
        return poly_mul_schoolbook(a, b);
    const Scope scope = scope_open();
    const size_t half = (size_max(a.length, b.length) + 1) / 2;
    const Poly a0 = poly_truncate(a, half), a1 = poly_shift_right(a, half);
    const Poly b0 = poly_truncate(b, half), b1 = poly_shift_right(b, half);
    const Poly low = poly_mul_karatsuba(a0, b0), high = poly_mul_karatsuba(a1, b1);
    const Poly middle =
        a1.length == 0 ? poly_mul_karatsuba(a, b1)
        : b1.length == 0
            ? poly_mul_karatsuba(a1, b)
            : poly_sub(poly_mul_karatsuba(poly_add(a0, a1), poly_add(b0, b1)), poly_add(low, high));
    const Poly upper = poly_add(middle, poly_shift_left(high, half));
    return poly_return(scope, poly_add(low, poly_shift_left(upper, half)));
}

static Poly transform_low(Poly a, Poly b, size_t n) {
    const Transform t =
        transform_new(a.ring, a.length + b.length - 1, size_min(a.length, b.length), false);
    const bool square = a.coeffs == b.coeffs && a.length == b.length;
    void *x = poly_spectrum(&t, a), *y = square ? x : poly_spectrum(&t, b);
    transform_multiply(&t, x, x, y);
    if (!square)
        scratch_free(y);
    const Poly product = poly_from_spectrum(&t, x, 0, n);
    scratch_free(x);
    return product;
}

Poly poly_mul_low(Poly a, Poly b, size_t n) {
    const Ring *ring = a.ring;
    a = poly_truncate(a, n), b = poly_truncate(b, n);
    const size_t shorter = size_min(a.length, b.length), length = a.length + b.length - 1;
    if (shorter == 0)
        return poly_zero(ring);
    n = size_min(n, length);
    if (transform_pays(ring, shorter))
        return transform_low(a, b, n);
    if (ring->ops->convolve != NULL) {
        void *product = ring_vector(ring, length);
        if (ring->ops->convolve(ring, product, a.coeffs, a.length, b.coeffs, b.length))
            return poly_from_vector(ring, product, n);
        scratch_free(product);
    }
    if (ring->kernels != NULL || shorter < KARATSUBA_LENGTH)
        return schoolbook_low(a, b, n);
    return poly_truncate(poly_mul_karatsuba(a, b), n);
}

Poly poly_mul(Poly a, Poly b) {
    return poly_mul_low(a, b, SIZE_MAX);
}

Poly poly_pow(Poly a, uint64_t exponent) {
    const Scope scope = scope_open();
    Poly power = exponent == 0 ? poly_one(a.ring) : a;
    for (unsigned i = word_bits(exponent / 2); i-- > 0;) {
        power = poly_mul(power, power);
        power = poly_return(scope, exponent >> i & 1 ? poly_mul(power, a) : power);
    }
    return power;
}

Poly poly_product(const Ring *ring, const Poly *factors, size_t count) {
    if (count <= 1)
        return count == 0 ? poly_one(ring) : factors[0];
    const Scope scope = scope_open();
    const size_t half = count / 2;
    return poly_return(scope, poly_mul(poly_product(ring, factors, half),
                                       poly_product(ring, factors + half, count - half)));
}
