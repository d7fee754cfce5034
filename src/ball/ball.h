// Real numbers with error bounds: a midpoint and a radius, as in Johansson's Arb (2017). The result
// of an operation holds the exact result for all points of its operands. Where nothing can be said,
// as for a divisor that may be zero, it is the whole line: more precision may then help.
//
// Balls are immutable and lie in scratch memory. A result has the precision of its finest operand.
#ifndef CINQ_BALL_BALL_H
#define CINQ_BALL_BALL_H

#include "arith/rat.h"
#include "ball/magnitude.h"

typedef struct {
    mpfr_t mid;
    Magnitude radius;
} Ball;

typedef int MpfrFunction(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

// Exact, and of the least precision.
Ball ball_small(int64_t n);
Ball ball_from_rat(Rat a, size_t bits);
Ball ball_from_float(mpfr_srcptr x, size_t bits);
Ball ball_whole_line(size_t bits);
Ball ball_pi(size_t bits);
Ball ball_euler(size_t bits);
Ball ball_keep(Scope scope, Ball a);

static inline size_t ball_bits(Ball a) {
    return (size_t)mpfr_get_prec(a.mid);
}

static inline bool ball_is_exact(Ball a) {
    return magnitude_is_zero(a.radius);
}

static inline bool ball_is_finite(Ball a) {
    return magnitude_is_finite(a.radius);
}

// Whether it is exactly 0; exactly an integer.
bool ball_is_zero(Ball a);
bool ball_is_integer(Ball a);
// The sign that all its points have, or 0 if it holds 0.
int ball_sign(Ball a);
// Whether it is exact, or so many leading bits of the midpoint are right.
bool ball_is_accurate(Ball a, size_t bits);
// Bounds on the size of its points, and of their inverses.
Magnitude ball_size(Ball a);
Magnitude ball_inverse_size(Ball a);
// The integer nearest to the midpoint.
Int ball_nearest_integer(Ball a);

Ball ball_widen(Ball a, Magnitude error);
// f(a), for a function whose slope on a is at most that. Fails if it is out of MPFR's range.
Ball ball_apply(MpfrFunction *f, Ball a, Magnitude slope);

Ball ball_neg(Ball a);
Ball ball_abs(Ball a);
Ball ball_add(Ball a, Ball b);
Ball ball_sub(Ball a, Ball b);
Ball ball_mul(Ball a, Ball b);
// Fails if b is exactly zero.
Ball ball_div(Ball a, Ball b);
// a*2^exponent, exactly.
Ball ball_shift(Ball a, int64_t exponent);

// These two give the whole line unless a is positive, or for the root exactly zero.
Ball ball_sqrt(Ball a);
Ball ball_log(Ball a);
Ball ball_exp(Ball a);
Ball ball_sin(Ball a);
Ball ball_cos(Ball a);
Ball ball_sinh(Ball a);
Ball ball_cosh(Ball a);
Ball ball_atan(Ball a);
Ball ball_floor(Ball a);

#endif
