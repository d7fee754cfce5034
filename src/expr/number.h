// Numbers as values: integers, rationals, floats, and complex numbers made of them.
#ifndef CINQ_EXPR_NUMBER_H
#define CINQ_EXPR_NUMBER_H

#include "arith/rat.h"
#include "expr/value.h"

static inline bool is_integer(Value v) {
    return kind_of(v) == KIND_INTEGER;
}

// Integers included.
static inline bool is_rational(Value v) {
    return kind_of(v) <= KIND_RATIONAL;
}

static inline bool is_real(Value v) {
    return kind_of(v) <= KIND_FLOAT;
}

static inline bool is_number(Value v) {
    return kind_of(v) <= KIND_COMPLEX;
}

Value integer(Int a);
Value rational(Rat a);
Value fraction(int64_t num, int64_t den);
// The parts are real. With no imaginary part, the result is real.
Value complex_of(Value re, Value im);
Value imaginary_unit(void);

// Views, valid while the value lives.
Int int_of_value(Value v);
Rat rat_of_value(Value v);

Value real_part(Value number);
Value imaginary_part(Value number);
int real_sign(Value a);
int real_compare(Value a, Value b);
Value real_floor(Value a);
// True of 0 and 0.0 only; v is any value.
bool is_zero(Value v);

Value number_add(Value a, Value b);
Value number_mul(Value a, Value b);
Value number_neg(Value a);
// Fails for zero.
Value number_invert(Value a);
Value number_pow(Value a, Int exponent);
// The residue of a rational modulo a non-zero integer, from 0 or symmetric.
Value number_mod(Value a, Value n, bool symmetric);

#endif
