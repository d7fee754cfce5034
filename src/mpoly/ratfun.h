// Rational functions in lowest terms, immutable and passed by value. Over Z, which is how Q(x, ...)
// is meant to be used, the denominator has a positive leading coefficient and shares no factor with
// the numerator, not even a number. Over a finite field or a number field it is monic.
#ifndef CINQ_MPOLY_RATFUN_H
#define CINQ_MPOLY_RATFUN_H

#include "mpoly/mpoly.h"

typedef struct {
    MPoly num, den;
} RatFun;

static inline bool ratfun_is_zero(RatFun a) {
    return mpoly_is_zero(a.num);
}

// Reduces num/den, and fails if den is zero. Polynomials over Q give a function over Z.
RatFun ratfun_of(MPoly num, MPoly den);
RatFun ratfun_from_mpoly(MPoly a);
// Over Z.
RatFun ratfun_from_rat(size_t vars, Rat c);

RatFun ratfun_keep(Scope scope, RatFun a);
RatFun ratfun_return(Scope scope, RatFun a);

bool ratfun_equal(RatFun a, RatFun b);
// Gives false unless the denominator is constant. One that is not 1 gives a polynomial over Q.
bool ratfun_to_mpoly(MPoly *out, RatFun a);

RatFun ratfun_neg(RatFun a);
RatFun ratfun_add(RatFun a, RatFun b);
RatFun ratfun_sub(RatFun a, RatFun b);
RatFun ratfun_mul(RatFun a, RatFun b);
// These three fail on a division by zero.
RatFun ratfun_invert(RatFun a);
RatFun ratfun_div(RatFun a, RatFun b);
RatFun ratfun_pow(RatFun a, int64_t exponent);

// With b in the place of var. Gives false if the denominator vanishes.
bool ratfun_substitute(RatFun *out, RatFun a, size_t var, RatFun b);

#endif
