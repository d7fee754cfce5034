// MPFR gives the value at the midpoint, and a bound on the derivative gives the radius. At high
// precision MPFR is slow and cannot be interrupted, and the asymptotic series take over.
#include "ball/special.h"

#include <assert.h>
#include <math.h>

#include "ball/asymptotic.h"

enum { MOST_GAMMA_BITS = 2048, MOST_ZETA_BITS = 256 };

// Bounds 1/d, where d is the distance to the nearest pole of gamma.
static Magnitude nearness_to_poles(Ball a) {
    if (ball_sign(a) > 0)
        return ball_inverse_size(a);
    if (!magnitude_is_below(a.radius, -3))
        return magnitude_of(INFINITY, 0);
    const Ball pole = ball_from_rat(rat_from_int(ball_nearest_integer(a)), ball_bits(a));
    return magnitude_add(ball_inverse_size(ball_sub(a, pole)), magnitude_of(3, 0));
}

static Ball mirrored(Ball a) {
    return ball_sub(ball_small(1), a);
}

// gamma(a)*gamma(1 - a) is pi/sin(pi*a).
static Ball sine_over_pi(Ball a) {
    const Ball pi = ball_pi(ball_bits(a));
    return ball_div(ball_sin(ball_mul(pi, a)), pi);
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
    if (ball_bits(a) > MOST_GAMMA_BITS && ball_sign(a) > 0)
        return gamma_by_stirling(a);
    if (ball_bits(a) > MOST_GAMMA_BITS)
        return ball_div(ball_small(1), ball_reciprocal_gamma(a));
    const Ball g = ball_apply(mpfr_gamma, a, (Magnitude){0});
    return ball_widen(g, magnitude_mul(ball_size(g), magnitude_add(change, change)));
}

// By the reflection formula, on the side of the poles.
Ball ball_reciprocal_gamma(Ball a) {
    if (ball_is_integer(a) && ball_sign(a) <= 0)
        return ball_small(0);
    if (mpfr_cmp_d(a.mid, 0.5) > 0)
        return ball_div(ball_small(1), ball_gamma(a));
    const Ball mirror = mirrored(a);
    return ball_sign(mirror) > 0 ? ball_mul(ball_gamma(mirror), sine_over_pi(a))
                                 : ball_whole_line(ball_bits(a));
}

// psi'(x) is the sum of 1/(x + i)^2, which is at most 2*(1/d + 1/d^2).
Ball ball_digamma(Ball a) {
    const Magnitude near = nearness_to_poles(a);
    if (!magnitude_is_finite(near))
        return ball_whole_line(ball_bits(a));
    if (ball_bits(a) > MOST_GAMMA_BITS && ball_sign(a) > 0)
        return digamma_by_stirling(a);
    if (ball_bits(a) > MOST_GAMMA_BITS) {
        const Ball cosine = ball_cos(ball_mul(ball_pi(ball_bits(a)), a));
        return ball_sub(digamma_by_stirling(mirrored(a)), ball_div(cosine, sine_over_pi(a)));
    }
    const Magnitude half = magnitude_add(near, magnitude_mul(near, near));
    return ball_apply(mpfr_digamma, a, magnitude_add(half, half));
}

// zeta(s) = 2*(2*pi)^(s - 1)*sin(pi*s/2)*gamma(1 - s)*zeta(1 - s).
static Ball reflected_zeta(Ball s) {
    const Ball pi = ball_pi(ball_bits(s)), mirror = mirrored(s);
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
    if (mpfr_cmp_si(s.mid, -1) < 0 && (!ball_is_exact(s) || ball_bits(s) > MOST_ZETA_BITS))
        return reflected_zeta(s);
    // From here on the second term of the series is already out of sight.
    if (mpfr_cmp_ui(s.mid, ball_bits(s) + 3) > 0)
        return ball_widen(ball_from_rat(rat_small(1), ball_bits(s)),
                          magnitude_of(1, -(int64_t)ball_bits(s)));
    if (ball_bits(s) > MOST_ZETA_BITS)
        return zeta_by_euler_maclaurin(s, ball_from_rat(rat_small(1), ball_bits(s)));
    return ball_apply(mpfr_zeta, s, magnitude_add(magnitude_of(1, 0), magnitude_mul(near, near)));
}

Ball ball_hurwitz_zeta(int64_t s, Ball a) {
    assert(s >= 2);
    return magnitude_is_finite(nearness_to_poles(a)) ? zeta_by_euler_maclaurin(ball_small(s), a)
                                                     : ball_whole_line(ball_bits(a));
}
