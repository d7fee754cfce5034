#include "ball/magnitude.h"

#include <math.h>

// MPFR's widest range. Two such exponents add up without overflow.
#define MOST_EXPONENT ((INT64_C(1) << 62) - 1)

// Outweighs the rounding of the few operations on doubles that led to a mantissa.
static const double UPWARD = 1 + 0x1p-48;

Magnitude magnitude_of(double x, int64_t exponent) {
    if (x == 0)
        return (Magnitude){0, 0};
    if (!isfinite(x) || exponent > MOST_EXPONENT - 1100)
        return (Magnitude){INFINITY, 0};
    int shift = 0;
    const double mantissa = frexp(x * UPWARD, &shift);
    if (exponent < 1100 - MOST_EXPONENT)
        exponent = 1100 - MOST_EXPONENT;
    return (Magnitude){mantissa, exponent + shift};
}

Magnitude magnitude_of_float(mpfr_srcptr x) {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDA);
    return magnitude_of(fabs(mantissa), exponent);
}

Magnitude magnitude_of_inverse(mpfr_srcptr x) {
    long exponent = 0;
    const double mantissa = fabs(mpfr_get_d_2exp(&exponent, x, MPFR_RNDZ));
    return magnitude_of(mantissa == 0 ? INFINITY : 1 / mantissa, -exponent);
}

bool magnitude_is_below(Magnitude a, int64_t exponent) {
    return magnitude_is_zero(a) || (magnitude_is_finite(a) && a.exponent <= exponent);
}

Magnitude magnitude_add(Magnitude a, Magnitude b) {
    if (magnitude_is_zero(a) || !magnitude_is_finite(b))
        return b;
    if (magnitude_is_zero(b) || !magnitude_is_finite(a))
        return a;
    if (a.exponent < b.exponent)
        return magnitude_add(b, a);
    // The upward rounding alone covers a term that is this much smaller.
    const int64_t gap = a.exponent - b.exponent;
    const double lesser = gap > 60 ? 0 : ldexp(b.mantissa, (int)-gap);
    return magnitude_of(a.mantissa + lesser, a.exponent);
}

Magnitude magnitude_mul(Magnitude a, Magnitude b) {
    if (magnitude_is_zero(a) || magnitude_is_zero(b))
        return (Magnitude){0, 0};
    return magnitude_of(a.mantissa * b.mantissa, a.exponent + b.exponent);
}
