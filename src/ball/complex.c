#include "ball/complex.h"

#include "base/failure.h"
#include "base/interrupt.h"

ComplexBall cball_from_real(Ball a) {
    return (ComplexBall){a, ball_small(0)};
}

ComplexBall cball_small(int64_t n) {
    return cball_from_real(ball_small(n));
}

ComplexBall cball_whole_plane(size_t bits) {
    const Ball line = ball_whole_line(bits);
    return (ComplexBall){line, line};
}

ComplexBall cball_return(Scope scope, ComplexBall z) {
    ball_keep(scope, z.re);
    ball_keep(scope, z.im);
    scope_sweep(scope);
    return z;
}

bool cball_is_accurate(ComplexBall z, size_t bits) {
    return ball_is_accurate(z.re, bits) && ball_is_accurate(z.im, bits);
}

static Ball unless_noise(Ball part, Ball other, size_t bits) {
    const Magnitude ratio = magnitude_mul(ball_size(part), ball_inverse_size(other));
    return ball_sign(part) == 0 && magnitude_is_below(ratio, -(int64_t)bits) ? ball_small(0) : part;
}

ComplexBall cball_without_noise(ComplexBall z, size_t bits) {
    return (ComplexBall){unless_noise(z.re, z.im, bits), unless_noise(z.im, z.re, bits)};
}

ComplexBall cball_neg(ComplexBall z) {
    return (ComplexBall){ball_neg(z.re), ball_neg(z.im)};
}

ComplexBall cball_times_i(ComplexBall z) {
    return (ComplexBall){ball_neg(z.im), z.re};
}

ComplexBall cball_add(ComplexBall z, ComplexBall w) {
    return (ComplexBall){ball_add(z.re, w.re), ball_add(z.im, w.im)};
}

ComplexBall cball_sub(ComplexBall z, ComplexBall w) {
    return (ComplexBall){ball_sub(z.re, w.re), ball_sub(z.im, w.im)};
}

ComplexBall cball_scale(ComplexBall z, Ball c) {
    return (ComplexBall){ball_mul(z.re, c), ball_mul(z.im, c)};
}

ComplexBall cball_mul(ComplexBall z, ComplexBall w) {
    if (cball_is_real(w))
        return cball_scale(z, w.re);
    return cball_add(cball_scale(z, w.re), cball_times_i(cball_scale(z, w.im)));
}

static Ball squared_modulus(ComplexBall z) {
    return ball_add(ball_mul(z.re, z.re), ball_mul(z.im, z.im));
}

Ball cball_abs(ComplexBall z) {
    return cball_is_real(z) ? ball_abs(z.re) : ball_sqrt(squared_modulus(z));
}

ComplexBall cball_div(ComplexBall z, ComplexBall w) {
    if (cball_is_real(w))
        return (ComplexBall){ball_div(z.re, w.re), ball_div(z.im, w.re)};
    return cball_div(cball_mul(z, (ComplexBall){w.re, ball_neg(w.im)}),
                     cball_from_real(squared_modulus(w)));
}

// Small exact integers have the least precision, which a result must not inherit.
static ComplexBall one_like(ComplexBall z) {
    return cball_from_real(ball_from_rat(rat_small(1), cball_bits(z)));
}

ComplexBall cball_pow_int(ComplexBall z, Int exponent) {
    const Scope scope = scope_open();
    ComplexBall power = one_like(z);
    for (size_t i = int_bits(exponent); i-- > 0;) {
        poll_interrupt();
        power = cball_mul(power, power);
        if (int_bit(exponent, i))
            power = cball_mul(power, z);
        // Once no bit is right, further squares could leave the range for no reason.
        if (i > 0 && !cball_excludes_zero(power) && !magnitude_is_below(ball_size(power.re), 0))
            return cball_whole_plane(cball_bits(z));
        power = cball_return(scope, power);
    }
    return int_sign(exponent) < 0 ? cball_div(one_like(z), power) : power;
}

ComplexBall cball_pow_rat(ComplexBall z, Rat exponent) {
    if (rat_is_int(exponent))
        return cball_pow_int(z, exponent.num);
    if (!cball_is_real(z) || !int_is(rat_den(exponent), 2))
        return cball_pow(z, cball_from_real(ball_from_rat(exponent, cball_bits(z))));
    // The root of a negative number has no real part, not even a small one.
    const ComplexBall root = cball_from_real(ball_sqrt(ball_abs(z.re)));
    return cball_pow_int(ball_sign(z.re) < 0 ? cball_times_i(root) : root, exponent.num);
}

ComplexBall cball_pow(ComplexBall z, ComplexBall w) {
    if (!cball_is_zero(z))
        return cball_exp(cball_mul(w, cball_log(z)));
    if (ball_sign(w.re) < 0)
        fail_division_by_zero();
    return ball_sign(w.re) > 0 ? z : cball_whole_plane(cball_bits(w));
}

static Ball argument(ComplexBall z) {
    if (ball_sign(z.re) > 0)
        return ball_atan(ball_div(z.im, z.re));
    const Ball pi = ball_pi(cball_bits(z));
    if (ball_sign(z.re) < 0 && cball_is_real(z))
        return pi;
    if (ball_sign(z.im) == 0)
        return ball_whole_line(cball_bits(z));
    const Ball quarter_turn = ball_shift(ball_sign(z.im) > 0 ? pi : ball_neg(pi), -1);
    return ball_sub(quarter_turn, ball_atan(ball_div(z.re, z.im)));
}

ComplexBall cball_log(ComplexBall z) {
    if (cball_is_zero(z))
        fail_undefined("ln has a singularity at 0");
    if (cball_is_real(z))
        return (ComplexBall){ball_log(ball_abs(z.re)), argument(z)};
    return (ComplexBall){ball_shift(ball_log(squared_modulus(z)), -1), argument(z)};
}

ComplexBall cball_exp(ComplexBall z) {
    const Ball modulus = ball_exp(z.re);
    if (cball_is_real(z))
        return cball_from_real(modulus);
    return cball_scale((ComplexBall){ball_cos(z.im), ball_sin(z.im)}, modulus);
}

ComplexBall cball_sin(ComplexBall z) {
    if (cball_is_real(z))
        return cball_from_real(ball_sin(z.re));
    return (ComplexBall){ball_mul(ball_sin(z.re), ball_cosh(z.im)),
                         ball_mul(ball_cos(z.re), ball_sinh(z.im))};
}

ComplexBall cball_cos(ComplexBall z) {
    if (cball_is_real(z))
        return cball_from_real(ball_cos(z.re));
    return (ComplexBall){ball_mul(ball_cos(z.re), ball_cosh(z.im)),
                         ball_neg(ball_mul(ball_sin(z.re), ball_sinh(z.im)))};
}
