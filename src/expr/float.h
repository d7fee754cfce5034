// Floats, on MPFR. Results carry DIGITS decimal digits and about ten more as a guard.
#ifndef CINQ_EXPR_FLOAT_H
#define CINQ_EXPR_FLOAT_H

#include <mpfr.h>

#include "ball/complex.h"
#include "expr/value.h"

enum { DEFAULT_DIGITS = 10, MAX_DIGITS = 100000000 };

// The value of DIGITS.
extern size_t float_digits;
// The precision of a float of so many digits, with its guard.
size_t float_bits(size_t digits);
size_t float_digits_of_bits(size_t bits);

static inline bool is_float(Value v) {
    return kind_of(v) == KIND_FLOAT;
}

mpfr_srcptr float_mpfr(Value v);

// Any number as a float, or as a complex number of floats. A float stays as it is.
Value float_of(Value number);
// Rounds to DIGITS and the guard.
Value float_from_mpfr(mpfr_srcptr number);
// Keeps all the digits given, even beyond DIGITS.
Value float_from_decimal(const char *text);
// With at most so many significant digits and no trailing zeros: 0.25, 2.0, 1.5e17.
const char *float_to_decimal(Value v, size_t digits);
// As it was typed; or else exactly, unless its exponent is huge.
const char *float_to_literal(Value v);
// Enough digits to tell it from its neighbours of the same precision; and back.
const char *float_identifying_digits(Value v);
Value float_of_digits(const char *text, size_t bits);

// Its exact value.
Rat float_to_rat(Value v);
// The same for a real number of any kind.
Rat real_to_rat(Value v);

Value float_neg(Value a);
// b is any real number.
int float_compare(Value a, Value b);
Int float_floor(Value a);
Value float_pow_int(Value a, Int exponent);

// One of MPFR's functions, on real numbers of any kind. Fails unless the result is finite.
Value float_apply2(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), Value a,
                   Value b);

// Principal values, on numbers of any kind, complex ones too.
Value float_abs(Value z);
Value float_pow(Value z, Value w);

// A float is taken for exact.
ComplexBall ball_of_number(Value number, size_t bits);
// The midpoint, rounded to so many bits.
Value float_of_ball(ComplexBall z, size_t bits);

// So many digits, after a sign if it is negative. The point belongs after `point` of them.
char *float_leading_digits(mpfr_exp_t *point, Value v, size_t digits);

#endif
