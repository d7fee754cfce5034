// Division with remainder: classical, or by Newton's inverse of the reversed divisor (von zur
// Gathen and Gerhard, "Modern Computer Algebra", chapter 9).
#include "arith/cutoffs.h"
#include "base/failure.h"
#include "base/interrupt.h"
#include "poly/spectrum.h"

// Each coefficient is one dot product with those found before it.
static Poly quo_classical(Poly a, Poly b) {
    const Ring *ring = a.ring;
    const size_t length = a.length - b.length + 1, top = b.length - 1;
    const bool monic = ring_is_one(ring, poly_lead(b));
    const void *inverse =
        monic || ring->kind == RING_INTEGERS ? NULL : ring_div(ring, ring->one, poly_lead(b));
    void *quotient = ring_vector(ring, length);
    for (size_t k = length; k-- > 0;) {
        poll_interrupt();
        void *q = ring_at(ring, quotient, k);
        const size_t known = size_min(length - 1 - k, top);
        if (known > 0)
            ring->ops->dot(ring, q, ring_at(ring, q, 1), poly_coeff(b, top - 1), -1, known);
        ring->ops->sub(ring, q, poly_coeff(a, k + top), q, 1);
        if (inverse != NULL)
            ring->ops->scale(ring, q, q, inverse, 1);
        else if (!monic)
            ring_copy(ring, q, ring_div(ring, q, poly_lead(b)), 1);
    }
    return poly_from_vector(ring, quotient, length);
}

// What g, the inverse of a modulo x^half, lacks modulo x^n, divided by -x^half.
static Poly newton_correction(Poly a, Poly g, size_t half, size_t n) {
    if (!transform_pays(a.ring, half))
        return poly_mul_low(poly_shift_right(poly_mul_low(a, g, n), half), g, n - half);
    // What wraps around lands on the low half, which is known.
    const Transform t = transform_new(a.ring, n, half, true);
    void *x = poly_spectrum(&t, a), *y = poly_spectrum(&t, g);
    transform_multiply(&t, x, x, y);
    x = poly_spectrum(&t, poly_from_spectrum(&t, x, half, n - half));
    transform_multiply(&t, x, x, y);
    return poly_from_spectrum(&t, x, 0, n - half);
}

Poly poly_series_inverse(Poly a, size_t n) {
    const Ring *ring = a.ring;
    if (a.length == 0 || ring_is_zero(ring, a.coeffs))
        fail_division_by_zero();
    if (n == 0)
        return poly_zero(ring);
    const Scope scope = scope_open();
    a = poly_truncate(a, n);
    if (size_min(n, a.length) < NEWTON_LENGTH) {
        const Poly power = poly_monomial(ring, ring->one, n + a.length - 2);
        return poly_return(scope, poly_reverse(quo_classical(power, poly_reverse(a, a.length)), n));
    }
    const size_t half = (n + 1) / 2;
    const Poly g = poly_series_inverse(a, half);
    return poly_return(scope, poly_sub(g, poly_shift_left(newton_correction(a, g, half, n), half)));
}

Poly poly_reciprocal(Poly b, size_t n) {
    const Scope scope = scope_open();
    const Poly top = poly_shift_right(b, b.length > n ? b.length - n : 0);
    return poly_return(scope,
                       poly_reverse(poly_series_inverse(poly_reverse(top, top.length), n), n));
}

// The quotient comes in pieces from the top, so that the reciprocal is no longer than the divisor,
// and half as long as the quotient.
static Poly quo_newton(Poly a, Poly b) {
    const Ring *ring = a.ring;
    const size_t length = a.length - b.length + 1, degree = b.length - 1;
    const size_t piece = size_min((length + 1) / 2, b.length);
    const Poly reciprocal = poly_reciprocal(b, piece);
    void *rest = scratch_copy(poly_coeff(a, degree), length, ring->size);
    void *quotient = ring_vector(ring, length);
    const Scope scope = scope_open();
    for (size_t end = length; end > 0; scope_sweep(scope)) {
        const size_t count = size_min(piece, end);
        end -= count;
        const Poly top = poly_from_vector(
            ring, scratch_copy(ring_at(ring, rest, end), count, ring->size), count);
        const Poly q = poly_shift_right(poly_mul(top, reciprocal), piece - 1);
        ring_copy(ring, ring_at(ring, quotient, end), q.coeffs, q.length);
        const size_t reach = size_min(end, degree);
        if (reach > 0) {
            const size_t margin = size_min(count, degree - reach);
            const Poly b_top = poly_shift_right(b, degree - reach - margin);
            const Poly spill = poly_shift_right(poly_mul_low(q, b_top, reach + margin), margin);
            void *below = ring_at(ring, rest, end - reach);
            ring->ops->sub(ring, below, below, spill.coeffs, spill.length);
        }
    }
    return poly_from_vector(ring, quotient, length);
}

Poly poly_quo(Poly a, Poly b) {
    if (b.length == 0)
        fail_division_by_zero();
    if (a.length < b.length)
        return poly_zero(a.ring);
    if (poly_is_one(b))
        return a;
    // In an infinite ring, the reciprocal may have far larger coefficients than the quotient.
    if (!ring_is_finite(a.ring) || size_min(b.length, a.length - b.length) < NEWTON_LENGTH)
        return quo_classical(a, b);
    const Scope scope = scope_open();
    return poly_return(scope, quo_newton(a, b));
}

// The remainder is short, so it may be found modulo x^n - 1, or modulo x^n.
static Poly remainder_for(Poly a, Poly b, Poly quotient) {
    const Ring *ring = a.ring;
    const size_t n = b.length - 1;
    if (!transform_pays(ring, size_min(quotient.length, n)))
        return poly_sub(poly_truncate(a, n), poly_mul_low(quotient, b, n));
    const Transform t = transform_new(ring, n, size_min(quotient.length, b.length), true);
    void *x = poly_spectrum(&t, quotient), *rest = ring_fold(ring, a.coeffs, a.length, t.length);
    transform_multiply(&t, x, x, poly_spectrum(&t, b));
    ring->ops->sub(ring, rest, rest, transform_inverse(&t, x, 0, n), n);
    return poly_from_vector(ring, rest, n);
}

void poly_divrem(Poly *quotient, Poly *remainder, Poly a, Poly b) {
    const Scope scope = scope_open();
    *quotient = poly_keep(scope, poly_quo(a, b));
    *remainder = poly_return(scope, a.length < b.length ? a : remainder_for(a, b, *quotient));
}

Poly poly_rem(Poly a, Poly b) {
    const Scope scope = scope_open();
    const Poly quotient = poly_quo(a, b);
    return poly_return(scope, a.length < b.length ? a : remainder_for(a, b, quotient));
}
