// Rational numbers in lowest terms, immutable like Ints. All bits zero is the number 0.
#ifndef CINQ_ARITH_RAT_H
#define CINQ_ARITH_RAT_H

#include "arith/int.h"

typedef struct {
    Int num;
    Int den_or_zero; // Zero stands for a denominator of 1; read it with `rat_den`.
} Rat;

static inline Rat rat_from_int(Int a) {
    return (Rat){.num = a};
}

static inline bool rat_is_int(Rat a) {
    return int_is_zero(a.den_or_zero);
}

static inline Rat rat_small(int64_t n) {
    return rat_from_int(int_of(n));
}

static inline bool rat_is(Rat a, int64_t n) {
    return rat_is_int(a) && int_is(a.num, n);
}

// Always positive.
static inline Int rat_den(Rat a) {
    return rat_is_int(a) ? int_of(1) : a.den_or_zero;
}

// Requires coprime parts and den > 0.
static inline Rat rat_from_coprime(Int num, Int den) {
    return (Rat){num, int_is(den, 1) ? int_of(0) : den};
}

// These three fail on a division by zero.
Rat rat_of(Int num, Int den);
Rat rat_div(Rat a, Rat b);
Rat rat_pow(Rat a, int64_t exponent);

Rat rat_neg(Rat a);
Rat rat_add(Rat a, Rat b);
Rat rat_sub(Rat a, Rat b);
Rat rat_mul(Rat a, Rat b);
int rat_compare(Rat a, Rat b);
Int rat_floor(Rat a);

void rat_trace(Rat *a, size_t count, Tracer *tracer);
Rat rat_keep(Scope scope, Rat a);

#endif
