// The gamma and zeta functions on real balls. A ball that holds a pole gives the whole line.
#ifndef CINQ_BALL_SPECIAL_H
#define CINQ_BALL_SPECIAL_H

#include "ball/ball.h"

Ball ball_gamma(Ball a);
// 1/gamma(a), which has no poles.
Ball ball_reciprocal_gamma(Ball a);
Ball ball_digamma(Ball a);
Ball ball_zeta(Ball s);
// The sum of 1/(a + i)^s for all i >= 0. Requires s >= 2.
Ball ball_hurwitz_zeta(int64_t s, Ball a);

#endif
