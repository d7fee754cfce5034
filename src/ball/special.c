// MPFR gives the value at the midpoint, and a bound on the derivative gives the radius.
#include "ball/special.h"

#include <assert.h>
#include <math.h>

#include "arith/bernoulli.h"
#include "ball/complex.h"
#include "base/failure.h"
#include "base/interrupt.h"

enum { LONGEST_SHIFT = 1 << 26 };

// Bounds 1/d, where d is the distance to the nearest pole of gamma.
static Magnitude nearness_to_poles(Ball a) {
    if (ball_sign(a) > 0)
        return ball_inverse_size(a);
    if (!magnitude_is_below(a.radius, -3))
        return magnitude_of(INFINITY, 0);
    const Ball pole = ball_from_rat(rat_from_int(ball_nearest_integer(a)), ball_bits(a));
    return magnitude_add(ball_inverse_size(ball_sub(a, pole)), magnitude_of(3, 0));
}

// gamma'/gamma is psi, and |psi(x)| <= ln(2 + |x|) + 2/d. Where that times the radius is e < 1/2,
// gamma changes by a factor within 2*e of 1.
Ball ball_gamma(Ball a) {
    const Magnitude near = nearness_to_poles(a), size = ball_size(a);
    const double logarithm = 2 + fmax((double)size.exponent, 0);
    const Magnitude change = magnitude_mul(
        a.radius, magnitude_add(magnitude_of(logarithm, 0), magnitude_add(near, near)));
    if (!magnitude_is_finite(near) || !magnitude_is_below(change, -1))
        return ball_whole_line(ball_bits(a));
    const Ball g = ball_apply(mpfr_gamma, a, (Magnitude){0});
    return ball_widen(g, magnitude_mul(ball_size(g), magnitude_add(change, change)));
}

// By the reflection formula, on the side of the poles.
Ball ball_reciprocal_gamma(Ball a) {
    if (ball_is_integer(a) && ball_sign(a) <= 0)
        return ball_small(0);
    if (mpfr_cmp_d(a.mid, 0.5) > 0)
        return ball_div(ball_small(1), ball_gamma(a));
    const Ball pi = ball_pi(ball_bits(a));
    return ball_mul(ball_gamma(ball_sub(ball_small(1), a)),
                    ball_div(ball_sin(ball_mul(pi, a)), pi));
}

// psi'(x) is the sum of 1/(x + i)^2, which is at most 2*(1/d + 1/d^2).
Ball ball_digamma(Ball a) {
    const Magnitude near = nearness_to_poles(a);
    if (!magnitude_is_finite(near))
        return ball_whole_line(ball_bits(a));
    const Magnitude half = magnitude_add(near, magnitude_mul(near, near));
    return ball_apply(mpfr_digamma, a, magnitude_add(half, half));
}

// zeta(s) = 2*(2*pi)^(s - 1)*sin(pi*s/2)*gamma(1 - s)*zeta(1 - s).
static Ball reflected_zeta(Ball s) {
    const Ball pi = ball_pi(ball_bits(s)), mirror = ball_sub(ball_small(1), s);
    const Ball power = ball_exp(ball_neg(ball_mul(mirror, ball_log(ball_shift(pi, 1)))));
    const Ball sine = ball_sin(ball_shift(ball_mul(pi, s), -1));
    return ball_mul(ball_mul(ball_shift(power, 1), sine),
                    ball_mul(ball_gamma(mirror), ball_zeta(mirror)));
}

// From -2 on, zeta'(s) is within 1 of the derivative of its pole.
Ball ball_zeta(Ball s) {
    const Magnitude near = ball_inverse_size(ball_sub(s, ball_small(1)));
    if (!magnitude_is_finite(near) || !magnitude_is_below(s.radius, 0))
        return ball_whole_line(ball_bits(s));
    if (!ball_is_exact(s) && mpfr_cmp_si(s.mid, -1) < 0)
        return reflected_zeta(s);
    return ball_apply(mpfr_zeta, s, magnitude_add(magnitude_of(1, 0), magnitude_mul(near, near)));
}

static Ball inverse_power(Ball a, int64_t s) {
    return cball_pow_int(cball_from_real(a), int_of(-s)).re;
}

// The Euler-Maclaurin formula. All derivatives of 1/x^s of even order are positive, so the error is
// less than the first term left out.
static Ball hurwitz_tail(int64_t s, Ball far, size_t corrections) {
    const size_t bits = ball_bits(far);
    const Rat *bernoulli = even_bernoulli_numbers(corrections);
    const Ball first = inverse_power(far, s), square = ball_mul(far, far);
    Ball sum = ball_add(ball_shift(first, -1), ball_div(ball_mul(first, far), ball_small(s - 1)));
    Ball weight = ball_div(ball_mul(first, ball_small(s)), ball_shift(far, 1));
    const Scope scope = scope_open();
    for (int64_t j = 1;; j++) {
        poll_interrupt();
        const Ball term = ball_mul(ball_from_rat(bernoulli[j], bits), weight);
        if (j == (int64_t)corrections)
            return ball_widen(sum, ball_size(term));
        sum = ball_keep(scope, ball_add(sum, term));
        weight = ball_mul(weight, ball_small((s + 2 * j - 1) * (s + 2 * j)));
        weight = ball_div(weight, ball_mul(square, ball_small((2 * j + 1) * (2 * j + 2))));
        ball_keep(scope, weight);
        scope_sweep(scope);
    }
}

// Beyond s and four times their number, each correction gains more than 7 bits.
Ball ball_hurwitz_zeta(int64_t s, Ball a) {
    assert(s >= 2);
    if (!magnitude_is_finite(nearness_to_poles(a)))
        return ball_whole_line(ball_bits(a));
    const size_t corrections = ball_bits(a) / 7 + 2;
    const double shift = 4 * (double)corrections + 2 * (double)s - mpfr_get_d(a.mid, MPFR_RNDD);
    if (shift > LONGEST_SHIFT)
        fail_unable("the argument is too large");
    const int64_t terms = shift > 0 ? (int64_t)shift : 0;
    Ball sum = hurwitz_tail(s, ball_add(a, ball_small(terms)), corrections);
    const Scope scope = scope_open();
    for (int64_t i = 0; i < terms; i++) {
        sum = ball_keep(scope, ball_add(sum, inverse_power(ball_add(a, ball_small(i)), s)));
        scope_sweep(scope);
    }
    return sum;
}
