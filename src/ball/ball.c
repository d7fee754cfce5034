#include "ball/ball.h"

#include <math.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/mpfr_cache.h"

// Reducing an angle takes as many bits of pi as the angle has before its point.
enum { LEAST_BITS = 64, MOST_ANGLE_BITS = 1 << 22 };

static Ball ball_new(size_t bits) {
    const mpfr_prec_t precision = (mpfr_prec_t)size_max(bits, LEAST_BITS);
    Ball a = {0};
    mpfr_custom_init_set(a.mid, MPFR_ZERO_KIND, 0, precision,
                         scratch_alloc(mpfr_custom_get_size(precision), 1));
    return a;
}

// Adds the rounding of the midpoint, if MPFR reported one, to the error that the operands brought.
static Ball rounded(Ball a, int is_inexact, Magnitude error) {
    mpfr_free_pool();
    if (!mpfr_number_p(a.mid) || (is_inexact != 0 && mpfr_zero_p(a.mid)))
        fail_unable("the result is out of the range of floats");
    a.radius = error;
    if (is_inexact != 0)
        a = ball_widen(a, magnitude_of(1, mpfr_get_exp(a.mid) - (int64_t)ball_bits(a)));
    return a;
}

Ball ball_small(int64_t n) {
    Ball a = ball_new(0);
    mpfr_set_si(a.mid, n, MPFR_RNDN);
    return a;
}

Ball ball_from_rat(Rat a, size_t bits) {
    mpq_t q;
    IntView num, den;
    *mpq_numref(q) = *int_view(&num, a.num);
    *mpq_denref(q) = *int_view(&den, rat_den(a));
    Ball b = ball_new(bits);
    const int is_inexact = mpfr_set_q(b.mid, q, MPFR_RNDN);
    return rounded(b, is_inexact, (Magnitude){0});
}

Ball ball_from_float(mpfr_srcptr x, size_t bits) {
    Ball a = ball_new(bits);
    const int is_inexact = mpfr_set(a.mid, x, MPFR_RNDN);
    return rounded(a, is_inexact, (Magnitude){0});
}

Ball ball_whole_line(size_t bits) {
    return ball_widen(ball_new(bits), magnitude_of(INFINITY, 0));
}

static Ball constant(int (*compute)(mpfr_ptr, mpfr_rnd_t), size_t bits) {
    Ball a = ball_new(bits);
    const int is_inexact = WITH_MPFR_CACHE(compute(a.mid, MPFR_RNDN));
    return rounded(a, is_inexact, (Magnitude){0});
}

Ball ball_pi(size_t bits) {
    return constant(mpfr_const_pi, bits);
}

Ball ball_euler(size_t bits) {
    return constant(mpfr_const_euler, bits);
}

Ball ball_keep(Scope scope, Ball a) {
    scope_keep(scope, mpfr_custom_get_significand(a.mid));
    return a;
}

bool ball_is_zero(Ball a) {
    return ball_is_exact(a) && mpfr_zero_p(a.mid);
}

bool ball_is_integer(Ball a) {
    return ball_is_exact(a) && mpfr_integer_p(a.mid);
}

// The radius over the midpoint.
static Magnitude relative_error(Ball a) {
    return magnitude_mul(a.radius, magnitude_of_inverse(a.mid));
}

int ball_sign(Ball a) {
    return magnitude_is_below(relative_error(a), 0) ? mpfr_sgn(a.mid) : 0;
}

bool ball_is_accurate(Ball a, size_t bits) {
    return magnitude_is_below(relative_error(a), -(int64_t)bits);
}

Magnitude ball_size(Ball a) {
    return magnitude_add(magnitude_of_float(a.mid), a.radius);
}

// With a relative error e of at most 1/2, 1/(1 - e) is at most 1 + 2*e.
Magnitude ball_inverse_size(Ball a) {
    const Magnitude error = relative_error(a);
    if (!magnitude_is_below(error, -1))
        return magnitude_of(INFINITY, 0);
    return magnitude_mul(magnitude_of_inverse(a.mid),
                         magnitude_add(magnitude_of(1, 0), magnitude_add(error, error)));
}

Int ball_nearest_integer(Ball a) {
    if (!mpfr_zero_p(a.mid))
        int_require_bits((double)mpfr_get_exp(a.mid));
    mpz_t whole;
    mpz_init(whole);
    mpfr_get_z(whole, a.mid, MPFR_RNDN);
    return int_take_mpz(whole);
}

Ball ball_widen(Ball a, Magnitude error) {
    a.radius = magnitude_add(a.radius, error);
    return a;
}

// By the mean value theorem.
Ball ball_apply(MpfrFunction *f, Ball a, Magnitude slope) {
    const Magnitude error = magnitude_mul(a.radius, slope);
    if (!magnitude_is_finite(error))
        return ball_whole_line(ball_bits(a));
    Ball b = ball_new(ball_bits(a));
    const int is_inexact = WITH_MPFR_CACHE(f(b.mid, a.mid, MPFR_RNDN));
    poll_interrupt();
    return rounded(b, is_inexact, error);
}

Ball ball_neg(Ball a) {
    Ball b = ball_new(ball_bits(a));
    mpfr_neg(b.mid, a.mid, MPFR_RNDN);
    return ball_widen(b, a.radius);
}

Ball ball_abs(Ball a) {
    return mpfr_sgn(a.mid) < 0 ? ball_neg(a) : a;
}

static Ball combine(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), Ball a, Ball b,
                    Magnitude error) {
    const size_t bits = size_max(ball_bits(a), ball_bits(b));
    if (!magnitude_is_finite(error))
        return ball_whole_line(bits);
    Ball c = ball_new(bits);
    const int is_inexact = f(c.mid, a.mid, b.mid, MPFR_RNDN);
    return rounded(c, is_inexact, error);
}

Ball ball_add(Ball a, Ball b) {
    return combine(mpfr_add, a, b, magnitude_add(a.radius, b.radius));
}

Ball ball_sub(Ball a, Ball b) {
    return combine(mpfr_sub, a, b, magnitude_add(a.radius, b.radius));
}

// Zero times the whole line is not zero: the line may stand for a pole.
Ball ball_mul(Ball a, Ball b) {
    if (!ball_is_finite(a) || !ball_is_finite(b))
        return ball_whole_line(size_max(ball_bits(a), ball_bits(b)));
    return combine(mpfr_mul, a, b,
                   magnitude_add(magnitude_mul(ball_size(a), b.radius),
                                 magnitude_mul(ball_size(b), a.radius)));
}

// x/y - a/b is ((x - a) - (y - b)*a/b)/y.
Ball ball_div(Ball a, Ball b) {
    if (ball_is_zero(b))
        fail_division_by_zero();
    const Magnitude inverse = ball_inverse_size(b);
    if (!magnitude_is_finite(inverse))
        return ball_whole_line(size_max(ball_bits(a), ball_bits(b)));
    const Magnitude by_divisor = magnitude_mul(magnitude_of_float(a.mid), relative_error(b));
    return combine(mpfr_div, a, b, magnitude_mul(magnitude_add(a.radius, by_divisor), inverse));
}

Ball ball_shift(Ball a, int64_t exponent) {
    Ball b = ball_new(ball_bits(a));
    const int is_inexact = mpfr_mul_2si(b.mid, a.mid, exponent, MPFR_RNDN);
    return rounded(b, is_inexact, magnitude_mul(a.radius, magnitude_of(1, exponent)));
}

// The root has no greater relative error than its argument.
Ball ball_sqrt(Ball a) {
    if (ball_sign(a) <= 0)
        return ball_is_zero(a) ? a : ball_whole_line(ball_bits(a));
    const Ball root = ball_apply(mpfr_sqrt, a, (Magnitude){0});
    return ball_widen(root, magnitude_mul(ball_size(root), relative_error(a)));
}

Ball ball_log(Ball a) {
    if (ball_sign(a) <= 0)
        return ball_whole_line(ball_bits(a));
    return ball_apply(mpfr_log, a, ball_inverse_size(a));
}

// For a function whose slope, within 1/2 of the midpoint m, is below 2*(|f(m)| + excess).
static Ball like_exp(MpfrFunction *f, Ball a, double excess) {
    if (!magnitude_is_below(a.radius, -1))
        return ball_whole_line(ball_bits(a));
    const Ball b = ball_apply(f, a, (Magnitude){0});
    const Magnitude size = magnitude_add(ball_size(b), magnitude_of(excess, 0));
    return ball_widen(b, magnitude_mul(magnitude_add(size, size), a.radius));
}

Ball ball_exp(Ball a) {
    return like_exp(mpfr_exp, a, 0);
}

Ball ball_sinh(Ball a) {
    return like_exp(mpfr_sinh, a, 1);
}

Ball ball_cosh(Ball a) {
    return like_exp(mpfr_cosh, a, 0);
}

static Ball circular(MpfrFunction *f, Ball a) {
    if (!magnitude_is_below(a.radius, 0))
        return ball_is_finite(a) ? ball_widen(ball_new(ball_bits(a)), magnitude_of(1, 0)) : a;
    if (!magnitude_is_below(ball_size(a), MOST_ANGLE_BITS))
        fail_unable("the angle is too large");
    return ball_apply(f, a, magnitude_of(1, 0));
}

Ball ball_sin(Ball a) {
    return circular(mpfr_sin, a);
}

Ball ball_cos(Ball a) {
    return circular(mpfr_cos, a);
}

// The slope 1/(1 + x^2) is below both 1 and 1/x^2.
Ball ball_atan(Ball a) {
    const Magnitude inverse = ball_inverse_size(a);
    return ball_apply(mpfr_atan, a,
                      magnitude_is_below(inverse, 0) ? magnitude_mul(inverse, inverse)
                                                     : magnitude_of(1, 0));
}

Ball ball_floor(Ball a) {
    if (!magnitude_is_below(a.radius, -2))
        return ball_widen(a, magnitude_of(1, 0));
    const Ball nearest = ball_from_rat(rat_from_int(ball_nearest_integer(a)), ball_bits(a));
    const Ball excess = ball_sub(a, nearest);
    if (ball_sign(excess) > 0 || ball_is_zero(excess))
        return nearest;
    if (ball_sign(excess) < 0)
        return ball_sub(nearest, ball_small(1));
    return ball_widen(nearest, magnitude_of(1, 0));
}
