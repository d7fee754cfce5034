// Balls hold what they claim to, and the asymptotic series agree with MPFR.
#include "support/check.h"

#include "ball/asymptotic.h"
#include "ball/special.h"

enum { COARSE = 64, FINE = 256 };

static Rat draw_rational(Random *random) {
    const int64_t den = 1 + (int64_t)random_below(random, 999);
    return rat_of(int_of((int64_t)random_below(random, 60 * (uint64_t)den) - 30 * den),
                  int_of(den));
}

static void assert_overlap(Ball a, Ball b) {
    assert_int_equal(ball_sign(ball_sub(a, b)), 0);
}

static Ball cubic_quotient(Ball a) {
    return ball_div(ball_sub(ball_mul(a, a), ball_small(2)), ball_add(ball_abs(a), ball_small(1)));
}

// A point anywhere in a wide ball has its image in the ball's image.
TEST(the_image_of_a_ball_holds_those_of_its_points) {
    Ball (*const functions[])(Ball) = {cubic_quotient, ball_sqrt,
                                       ball_log,       ball_exp,
                                       ball_sin,       ball_cos,
                                       ball_sinh,      ball_cosh,
                                       ball_atan,      ball_gamma,
                                       ball_digamma,   ball_zeta,
                                       ball_floor,     ball_reciprocal_gamma};
    size_t finite = 0;
    for (size_t round = 0; round < 200 * COUNT_OF(functions); round++) {
        const Scope scope = scope_open();
        const int64_t width = -(int64_t)random_below(random, 40);
        const Rat centre = draw_rational(random);
        const Ball wide = ball_widen(ball_from_rat(centre, COARSE), magnitude_of(1, width));
        const Ball offset =
            ball_from_rat(rat_of(int_of(random_below(random, 2) ? 99 : -99), int_of(100)), FINE);
        const Ball point = ball_add(ball_from_rat(centre, FINE), ball_shift(offset, width));
        const Ball image = functions[round % COUNT_OF(functions)](wide);
        if (ball_is_finite(image))
            assert_overlap(image, functions[round % COUNT_OF(functions)](point));
        finite += ball_is_finite(image);
        scope_sweep(scope);
    }
    assert_true(finite > 150 * COUNT_OF(functions));
}

static void assert_same(Ball series, Ball by_mpfr) {
    assert_overlap(series, by_mpfr);
    assert_true(ball_is_accurate(series, FINE - 40));
}

TEST(the_series_agree_with_mpfr) {
    for (int round = 0; round < 40; round++) {
        const Ball a = ball_add(ball_abs(ball_from_rat(draw_rational(random), FINE)),
                                ball_from_rat(rat_of(int_of(1), int_of(1009)), FINE));
        const Ball s = ball_sub(a, ball_small(1)), one = ball_from_rat(rat_small(1), FINE);
        assert_same(gamma_by_stirling(a), ball_gamma(a));
        assert_same(digamma_by_stirling(a), ball_digamma(a));
        assert_same(zeta_by_euler_maclaurin(s, one), ball_zeta(s));
    }
}

TEST(high_precision_agrees_with_low_on_both_sides_of_zero) {
    Ball (*const functions[])(Ball) = {ball_gamma, ball_reciprocal_gamma, ball_digamma, ball_zeta};
    for (int64_t numerator = -40; numerator < 30; numerator += 17) {
        const Rat a = rat_of(int_of(numerator), int_of(7));
        for (size_t i = 0; i < COUNT_OF(functions); i++) {
            const Ball high = functions[i](ball_from_rat(a, 2100));
            assert_true(ball_is_accurate(high, 2000));
            assert_overlap(high, functions[i](ball_from_rat(a, FINE)));
        }
    }
}

RUN_TESTS(cmocka_unit_test(the_image_of_a_ball_holds_those_of_its_points),
          cmocka_unit_test(the_series_agree_with_mpfr),
          cmocka_unit_test(high_precision_agrees_with_low_on_both_sides_of_zero))
