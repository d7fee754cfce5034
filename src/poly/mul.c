// Products of polynomials.
#include "base/interrupt.h"
#include "poly/poly.h"

Poly poly_mul_schoolbook(Poly a, Poly b) {
    const Ring *ring = a.ring;
    if (a.length == 0 || b.length == 0)
        return poly_zero(ring);
    const size_t length = a.length + b.length - 1;
    void *product = ring_vector(ring, length);
    for (size_t k = 0; k < length; k++) {
        poll_interrupt();
        const size_t first = k < b.length ? 0 : k - b.length + 1, end = size_min(k + 1, a.length);
        ring->ops->dot(ring, ring_at(ring, product, k), poly_coeff(a, first),
                       poly_coeff(b, k - first), -1, end - first);
    }
    return poly_from_vector(ring, product, length);
}

Poly poly_mul(Poly a, Poly b) {
    const Ring *ring = a.ring;
    if (a.length > 0 && b.length > 0 && ring->ops->convolve != NULL) {
        void *product = ring_vector(ring, a.length + b.length - 1);
        if (ring->ops->convolve(ring, product, a.coeffs, a.length, b.coeffs, b.length))
            return poly_from_vector(ring, product, a.length + b.length - 1);
    }
    return poly_mul_schoolbook(a, b);
}

Poly poly_pow(Poly a, uint64_t exponent) {
    const Scope scope = scope_open();
    Poly power = poly_one(a.ring);
    for (unsigned i = word_bits(exponent); i-- > 0;) {
        power = poly_mul(power, power);
        power = poly_return(scope, exponent >> i & 1 ? poly_mul(power, a) : power);
    }
    return power;
}

Poly poly_mul_low(Poly a, Poly b, size_t n) {
    return poly_truncate(poly_mul(poly_truncate(a, n), poly_truncate(b, n)), n);
}

Poly poly_product(const Ring *ring, const Poly *factors, size_t count) {
    if (count <= 1)
        return count == 0 ? poly_one(ring) : factors[0];
    const Scope scope = scope_open();
    const size_t half = count / 2;
    return poly_return(scope, poly_mul(poly_product(ring, factors, half),
                                       poly_product(ring, factors + half, count - half)));
}
