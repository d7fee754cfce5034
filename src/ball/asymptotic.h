// Asymptotic series in the Bernoulli numbers, after a shift of the argument that makes them exact
// enough. They work at any precision, and can be interrupted.
#ifndef CINQ_BALL_ASYMPTOTIC_H
#define CINQ_BALL_ASYMPTOTIC_H

#include "ball/ball.h"

// These two require a > 0.
Ball gamma_by_stirling(Ball a);
Ball digamma_by_stirling(Ball a);
// The sum of 1/(a + i)^s for all i >= 0, continued to s > -2. Requires a > 0 unless s is an
// integer.
Ball zeta_by_euler_maclaurin(Ball s, Ball a);

#endif
