// Brent and Kung, "Fast algorithms for manipulating formal power series" (1978). The logarithm and
// the arctangent are integrals of quotients. Newton's iteration inverts them, doubling the number
// of right terms each time, and gives the exponential and the tangent.
#include "poly/power_series.h"

#include "base/progress.h"

static Poly integral(Poly a) {
    const Ring *ring = a.ring;
    void *coeffs = ring_vector(ring, a.length + 1);
    for (size_t k = 0; k < a.length; k++)
        ring->ops->divide(ring, ring_at(ring, coeffs, k + 1), poly_coeff(a, k),
                          ring_from_int(ring, int_from_word(k + 1)));
    return poly_from_vector(ring, coeffs, a.length + 1);
}

// The integral of a'/b.
static Poly integral_of_quotient(Poly a, Poly b, size_t n) {
    if (n <= 1)
        return poly_zero(a.ring);
    const Poly slope = poly_derivative(poly_truncate(a, n));
    return integral(poly_mul_low(slope, poly_series_inverse(b, n - 1), n - 1));
}

Poly poly_series_log(Poly a, size_t n) {
    return integral_of_quotient(a, a, n);
}

// y + slope*(a - image), where the image agrees with a up to x^known.
static Poly corrected(Poly y, Poly slope, Poly a, Poly image, size_t known, size_t n) {
    progress("series: %zu terms", n);
    const Poly error = poly_shift_right(poly_sub(poly_truncate(a, n), image), known);
    return poly_add(y, poly_shift_left(poly_mul_low(slope, error, n - known), known));
}

Poly poly_series_exp(Poly a, size_t n) {
    if (n <= 1)
        return poly_truncate(poly_one(a.ring), n);
    const Scope scope = scope_open();
    const size_t half = (n + 1) / 2;
    const Poly y = poly_series_exp(a, half);
    return poly_return(scope, corrected(y, y, a, poly_series_log(y, n), half, n));
}

Poly poly_series_power(Poly a, Rat exponent, size_t n) {
    if (rat_is_int(exponent) && int_is(exponent.num, -1))
        return poly_series_inverse(a, n);
    return poly_series_exp(poly_scale(poly_series_log(a, n), ring_from_rat(a.ring, exponent)), n);
}

static Poly one_plus_square(Poly a, size_t n) {
    return poly_add(poly_one(a.ring), poly_mul_low(a, a, n));
}

static Poly tangent(Poly a, size_t n) {
    if (n <= 1)
        return poly_zero(a.ring);
    const Scope scope = scope_open();
    const size_t half = (n + 1) / 2;
    const Poly y = tangent(a, half), slope = one_plus_square(y, n);
    return poly_return(scope, corrected(y, slope, a, integral_of_quotient(y, slope, n), half, n));
}

// From t = tan(a/2): with r = 2/(1 + t^2), the sine is t*r and the cosine r - 1.
void poly_series_sin_cos(Poly *sine, Poly *cosine, Poly a, size_t n) {
    const void *half = ring_from_rat(a.ring, rat_of(int_of(1), int_of(2)));
    const Poly t = tangent(poly_scale(a, half), n);
    const Poly r = poly_series_inverse(poly_scale(one_plus_square(t, n), half), n);
    *sine = poly_mul_low(t, r, n);
    *cosine = poly_truncate(poly_sub(r, poly_one(a.ring)), n);
}
