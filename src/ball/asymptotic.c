// All three series come from the Euler-Maclaurin formula for a function whose derivatives of high
// order keep their signs, so the error is less than the first term left out (DLMF 2.10, 5.11).
#include "ball/asymptotic.h"

#include "arith/bernoulli.h"
#include "ball/complex.h"
#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"

// From FAR_PER_TERM times their number on, each term gains more than BITS_PER_TERM.
enum { FAR_PER_TERM = 4, BITS_PER_TERM = 10, LONGEST_SHIFT = 1 << 26 };

static size_t term_count(Ball a) {
    return ball_bits(a) / BITS_PER_TERM + 4;
}

// The whole number to add to a for the series to serve, if it must reach `margin` further.
static int64_t shift_for(Ball a, double margin) {
    const double shift =
        FAR_PER_TERM * (double)term_count(a) + margin - mpfr_get_d(a.mid, MPFR_RNDD);
    if (shift > LONGEST_SHIFT)
        fail_unable("the argument is too large");
    return shift > 0 ? (int64_t)shift : 0;
}

// The sum over j >= 1 of B_2j/(2*j)!*first*pochhammer(s, 2*j - 2)/far^(2*j - 2).
static Ball corrections(Ball first, Ball s, Ball far) {
    const size_t bits = ball_bits(far), count = term_count(far);
    heap_require((double)count * (double)bits / 8);
    const Rat *bernoulli = even_bernoulli_numbers(count);
    const Ball step = ball_div(ball_small(1), ball_mul(far, far));
    Ball sum = ball_small(0), weight = ball_shift(first, -1);
    const Scope scope = scope_open();
    for (int64_t j = 1;; j++) {
        poll_interrupt();
        const Ball term = ball_mul(ball_from_rat(bernoulli[j], bits), weight);
        if (j == (int64_t)count)
            return ball_widen(sum, ball_size(term));
        sum = ball_keep(scope, ball_add(sum, term));
        weight = ball_mul(ball_mul(weight, step), ball_add(s, ball_small(2 * j - 2)));
        weight = ball_mul(weight, ball_add(s, ball_small(2 * j - 1)));
        weight = ball_keep(scope, ball_div(weight, ball_small((2 * j + 1) * (2 * j + 2))));
        scope_sweep(scope);
    }
}

static Ball inverse_power(Ball a, Ball s) {
    const ComplexBall base = cball_from_real(a);
    return ball_is_integer(s) ? cball_pow_int(base, int_neg(ball_nearest_integer(s))).re
                              : cball_pow(base, cball_from_real(ball_neg(s))).re;
}

// The first terms of the sum of 1/(a + i)^s.
static Ball partial_sum(Ball s, Ball a, int64_t count) {
    Ball sum = ball_small(0);
    const Scope scope = scope_open();
    for (int64_t i = 0; i < count; i++) {
        sum = ball_keep(scope, ball_add(sum, inverse_power(ball_add(a, ball_small(i)), s)));
        scope_sweep(scope);
    }
    return sum;
}

// The rest of that sum, without the integral.
static Ball tail_beyond_integral(Ball s, Ball far) {
    const Ball first = inverse_power(far, s);
    return ball_add(ball_shift(first, -1), corrections(ball_div(ball_mul(first, s), far),
                                                       ball_add(s, ball_small(1)), far));
}

Ball zeta_by_euler_maclaurin(Ball s, Ball a) {
    const int64_t shift = shift_for(a, 2 * mpfr_get_d(s.mid, MPFR_RNDU) + 4);
    const Ball far = ball_add(a, ball_small(shift)), less = ball_sub(s, ball_small(1));
    const Ball tail =
        ball_add(ball_div(inverse_power(far, less), less), tail_beyond_integral(s, far));
    return ball_add(partial_sum(s, a, shift), tail);
}

Ball digamma_by_stirling(Ball a) {
    const int64_t shift = shift_for(a, 0);
    const Ball one = ball_small(1), far = ball_add(a, ball_small(shift));
    return ball_sub(ball_log(far),
                    ball_add(tail_beyond_integral(one, far), partial_sum(one, a, shift)));
}

static Ball rising_product(Ball a, int64_t count) {
    Ball product = ball_small(1);
    const Scope scope = scope_open();
    for (int64_t i = 0; i < count; i++) {
        poll_interrupt();
        product = ball_keep(scope, ball_mul(product, ball_add(a, ball_small(i))));
        scope_sweep(scope);
    }
    return product;
}

Ball gamma_by_stirling(Ball a) {
    const int64_t shift = shift_for(a, 0);
    const Ball one = ball_small(1), far = ball_add(a, ball_small(shift));
    const Ball leading = ball_sub(ball_mul(ball_sub(far, ball_shift(one, -1)), ball_log(far)), far);
    const Ball logarithm = ball_add(leading, corrections(ball_div(one, far), one, far));
    const Ball root = ball_sqrt(ball_shift(ball_pi(ball_bits(a)), 1));
    return ball_div(ball_mul(root, ball_exp(logarithm)), rising_product(a, shift));
}
