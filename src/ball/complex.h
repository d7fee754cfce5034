// Complex numbers as a ball for each part, so that a real number stays exactly real. Branches are
// the principal ones. A ball that lies across a cut gives the whole plane.
#ifndef CINQ_BALL_COMPLEX_H
#define CINQ_BALL_COMPLEX_H

#include "ball/ball.h"

typedef struct {
    Ball re, im;
} ComplexBall;

ComplexBall cball_from_real(Ball a);
ComplexBall cball_small(int64_t n);
ComplexBall cball_whole_plane(size_t bits);
// Keeps z, and sweeps the scope.
ComplexBall cball_return(Scope scope, ComplexBall z);

static inline size_t cball_bits(ComplexBall z) {
    return size_max(ball_bits(z.re), ball_bits(z.im));
}

static inline bool cball_is_real(ComplexBall z) {
    return ball_is_zero(z.im);
}

static inline bool cball_is_zero(ComplexBall z) {
    return ball_is_zero(z.re) && ball_is_zero(z.im);
}

static inline bool cball_is_finite(ComplexBall z) {
    return ball_is_finite(z.re) && ball_is_finite(z.im);
}

static inline bool cball_excludes_zero(ComplexBall z) {
    return cball_is_finite(z) && (ball_sign(z.re) != 0 || ball_sign(z.im) != 0);
}

// Whether so many bits of each part are right.
bool cball_is_accurate(ComplexBall z, size_t bits);
// Makes a part zero if it holds zero and is so many bits smaller than the other.
ComplexBall cball_without_noise(ComplexBall z, size_t bits);

ComplexBall cball_neg(ComplexBall z);
ComplexBall cball_times_i(ComplexBall z);
ComplexBall cball_add(ComplexBall z, ComplexBall w);
ComplexBall cball_sub(ComplexBall z, ComplexBall w);
ComplexBall cball_mul(ComplexBall z, ComplexBall w);
ComplexBall cball_scale(ComplexBall z, Ball c);
Ball cball_abs(ComplexBall z);

// These fail at a pole or a logarithmic singularity that is exact.
ComplexBall cball_div(ComplexBall z, ComplexBall w);
ComplexBall cball_pow_int(ComplexBall z, Int exponent);
ComplexBall cball_pow_rat(ComplexBall z, Rat exponent);
ComplexBall cball_pow(ComplexBall z, ComplexBall w);
ComplexBall cball_log(ComplexBall z);

ComplexBall cball_exp(ComplexBall z);
ComplexBall cball_sin(ComplexBall z);
ComplexBall cball_cos(ComplexBall z);

#endif
