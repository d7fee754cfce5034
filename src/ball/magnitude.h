// Upper bounds on sizes: a double with an exponent of its own. Every operation rounds up.
#ifndef CINQ_BALL_MAGNITUDE_H
#define CINQ_BALL_MAGNITUDE_H

#include <stdbool.h>
#include <stdint.h>

#include <mpfr.h>

// mantissa*2^exponent. The mantissa is 0, infinite, or from 1/2 to below 1.
typedef struct {
    double mantissa;
    int64_t exponent;
} Magnitude;

// At least x*2^exponent, for x >= 0.
Magnitude magnitude_of(double x, int64_t exponent);
// At least |x|, and at least 1/|x|.
Magnitude magnitude_of_float(mpfr_srcptr x);
Magnitude magnitude_of_inverse(mpfr_srcptr x);

static inline bool magnitude_is_zero(Magnitude a) {
    return a.mantissa == 0;
}

static inline bool magnitude_is_finite(Magnitude a) {
    return a.mantissa < 1;
}

// Whether a < 2^exponent.
bool magnitude_is_below(Magnitude a, int64_t exponent);

Magnitude magnitude_add(Magnitude a, Magnitude b);
// Zero times anything is zero.
Magnitude magnitude_mul(Magnitude a, Magnitude b);

#endif
