// Complex numbers with the precision of doubles and an exponent that does not overflow.
#ifndef CINQ_ROOTS_ROUGH_H
#define CINQ_ROOTS_ROUGH_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

// (re + i*im)*2^(256*scale). The scale moves in such large steps that it seldom moves at all.
typedef struct {
    double re, im;
    int64_t scale;
} Rough;

enum { ROUGH_STEP = 256 };
#define ROUGH_ZERO ((Rough){0, 0, INT64_MIN / 4})
#define ROUGH_ONE ((Rough){1, 0, 0})

static inline bool rough_is_zero(Rough a) {
    return a.re == 0 && a.im == 0;
}

static inline Rough rough_of(double re, double im, int64_t scale) {
    double size = fabs(re) + fabs(im);
    if (size >= 0x1p-160 && size <= 0x1p160)
        return (Rough){re, im, scale};
    if (size == 0)
        return ROUGH_ZERO;
    for (; size < 0x1p-160; scale--)
        re *= 0x1p256, im *= 0x1p256, size *= 0x1p256;
    for (; size > 0x1p160; scale++)
        re *= 0x1p-256, im *= 0x1p-256, size *= 0x1p-256;
    return (Rough){re, im, scale};
}

// (re + i*im)*2^exponent.
static inline Rough rough_scaled(double re, double im, int64_t exponent) {
    const int rest = (int)(exponent % ROUGH_STEP);
    return rough_of(ldexp(re, rest), ldexp(im, rest), exponent / ROUGH_STEP);
}

static inline Rough rough_add(Rough a, Rough b) {
    if (a.scale == b.scale)
        return rough_of(a.re + b.re, a.im + b.im, a.scale);
    const Rough high = a.scale > b.scale ? a : b, low = a.scale > b.scale ? b : a;
    if (high.scale - low.scale > 1)
        return high;
    return rough_of(high.re + low.re * 0x1p-256, high.im + low.im * 0x1p-256, high.scale);
}

static inline Rough rough_sub(Rough a, Rough b) {
    return rough_add(a, (Rough){-b.re, -b.im, b.scale});
}

static inline Rough rough_mul(Rough a, Rough b) {
    return rough_of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.scale + b.scale);
}

// Zero stays zero.
static inline Rough rough_invert(Rough a) {
    if (rough_is_zero(a))
        return a;
    const double shrink = 1 / (a.re * a.re + a.im * a.im);
    return rough_of(a.re * shrink, -a.im * shrink, -a.scale);
}

static inline Rough rough_abs(Rough a) {
    return (Rough){sqrt(a.re * a.re + a.im * a.im), 0, a.scale};
}

// The logarithm of |a| to base 2; minus infinity for zero.
static inline double rough_log2(Rough a) {
    if (rough_is_zero(a))
        return -INFINITY;
    return log2(a.re * a.re + a.im * a.im) / 2 + (double)a.scale * ROUGH_STEP;
}

#endif
