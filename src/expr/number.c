#include "expr/number.h"

#include <string.h>

#include "base/failure.h"
#include "expr/float.h"

Value integer(Int a) {
    if (int_is_small(a))
        return small(int_small(a));
    const size_t bytes = sizeof(BigInt) + mpz_size(MPZ(a)) * sizeof(mp_limb_t);
    const Value v = object_new(KIND_INTEGER, 0, PIN_OVERHEAD + bytes);
    memcpy(scratch_pin(payload_of(v), bytes), int_big(a), bytes);
    return v;
}

Int int_of_value(Value v) {
    if (is_small(v))
        return int_of(small_of(v));
    const void *block = (const char *)payload_of(v) + PIN_OVERHEAD;
    return int_from_big(block);
}

Value rational(Rat a) {
    if (rat_is_int(a))
        return integer(a.num);
    return compound(KIND_RATIONAL, VALUES(integer(a.num), integer(rat_den(a))));
}

Rat rat_of_value(Value v) {
    if (is_integer(v))
        return rat_from_int(int_of_value(v));
    return rat_from_coprime(int_of_value(v->items[0]), int_of_value(v->items[1]));
}

Value fraction(int64_t num, int64_t den) {
    return rational(rat_of(int_of(num), int_of(den)));
}

Value complex_of(Value re, Value im) {
    if (is_float(re) || is_float(im))
        re = float_of(re), im = float_of(im);
    return is_zero(im) ? re : compound(KIND_COMPLEX, VALUES(re, im));
}

Value imaginary_unit(void) {
    return complex_of(small(0), small(1));
}

Value real_part(Value number) {
    return is_real(number) ? number : number->items[0];
}

Value imaginary_part(Value number) {
    return is_real(number) ? small(0) : number->items[1];
}

int real_sign(Value a) {
    return is_float(a) ? mpfr_sgn(float_mpfr(a)) : int_sign(rat_of_value(a).num);
}

bool is_zero(Value v) {
    return v == small(0) || (is_float(v) && real_sign(v) == 0);
}

int real_compare(Value a, Value b) {
    if (is_float(a))
        return float_compare(a, b);
    return is_float(b) ? -float_compare(b, a) : rat_compare(rat_of_value(a), rat_of_value(b));
}

Value real_floor(Value a) {
    return integer(is_float(a) ? float_floor(a) : rat_floor(rat_of_value(a)));
}

static Value exactly(Rat (*operation)(Rat, Rat), Value a, Value b) {
    const Scope scope = scope_open();
    const Value result = rational(operation(rat_of_value(a), rat_of_value(b)));
    scope_sweep(scope);
    return result;
}

Value number_add(Value a, Value b) {
    if (is_small(a) && is_small(b))
        return integer(int_of(small_of(a) + small_of(b)));
    if (a == small(0) || b == small(0))
        return a == small(0) ? b : a;
    if (is_rational(a) && is_rational(b))
        return exactly(rat_add, a, b);
    if (is_real(a) && is_real(b))
        return float_apply2(mpfr_add, a, b);
    return complex_of(number_add(real_part(a), real_part(b)),
                      number_add(imaginary_part(a), imaginary_part(b)));
}

Value number_mul(Value a, Value b) {
    if (a == small(1) || b == small(0))
        return b;
    if (b == small(1) || a == small(0))
        return a;
    if (is_rational(a) && is_rational(b))
        return exactly(rat_mul, a, b);
    if (is_real(a) && is_real(b))
        return float_apply2(mpfr_mul, a, b);
    const Value p = real_part(a), q = imaginary_part(a), r = real_part(b), s = imaginary_part(b);
    return complex_of(number_add(number_mul(p, r), number_neg(number_mul(q, s))),
                      number_add(number_mul(p, s), number_mul(q, r)));
}

Value number_neg(Value a) {
    if (is_float(a))
        return float_neg(a);
    return is_small(a) ? small(-small_of(a)) : number_mul(small(-1), a);
}

static Value squared_modulus(Value a) {
    const Value re = real_part(a), im = imaginary_part(a);
    return number_add(number_mul(re, re), number_mul(im, im));
}

Value number_invert(Value a) {
    if (is_zero(a))
        fail_division_by_zero();
    if (is_rational(a))
        return exactly(rat_div, small(1), a);
    if (is_float(a))
        return float_apply2(mpfr_div, small(1), a);
    const Value conjugate = complex_of(real_part(a), number_neg(imaginary_part(a)));
    return number_mul(conjugate, number_invert(squared_modulus(a)));
}

// A lower bound on how many bits each factor of an exact number adds to its power.
static double bits_per_factor(Value a) {
    if (!is_real(a)) {
        const Rat re = rat_of_value(real_part(a)), im = rat_of_value(imaginary_part(a));
        const double denominators = int_log2(int_lcm(rat_den(re), rat_den(im)));
        return (bits_per_factor(squared_modulus(a)) + denominators) / 4;
    }
    const Rat r = rat_of_value(a);
    return int_is_zero(r.num) ? 0 : int_log2(r.num) + int_log2(rat_den(r));
}

static Value pow_by_squaring(Value a, Int exponent) {
    const size_t mark = pool_mark();
    Value power = small(1);
    for (size_t i = int_bits(exponent); i-- > 0;) {
        power = number_mul(power, power);
        power = pool_return(mark, int_bit(exponent, i) ? number_mul(power, a) : power);
    }
    return int_sign(exponent) < 0 ? number_invert(power) : power;
}

Value number_pow(Value a, Int exponent) {
    if (int_is(exponent, -1))
        return number_invert(a);
    if (is_float(a))
        return float_pow_int(a, exponent);
    const Scope scope = scope_open();
    if (!has_flag(a, HAS_FLOAT) && bits_per_factor(a) > 0)
        int_require_bits(bits_per_factor(a) *
                         (int_is_small(exponent) ? (double)int_word(exponent) : 1e19));
    const Value power = is_rational(a) && int_is_small(exponent)
                            ? rational(rat_pow(rat_of_value(a), int_small(exponent)))
                            : pow_by_squaring(a, exponent);
    scope_sweep(scope);
    return power;
}

Value number_mod(Value a, Value n, bool symmetric) {
    const Scope scope = scope_open();
    const Rat r = rat_of_value(a);
    const Int modulus = int_of_value(n);
    Int inverse = int_of(1);
    if (!rat_is_int(r) && !int_invert(&inverse, rat_den(r), modulus))
        fail_undefined("%.60s is not invertible modulo %.60s", int_to_decimal(rat_den(r)),
                       int_to_decimal(modulus));
    const Value residue =
        integer((symmetric ? int_mods : int_mod)(int_mul(r.num, inverse), modulus));
    scope_sweep(scope);
    return residue;
}
