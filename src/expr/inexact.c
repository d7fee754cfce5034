#include "expr/inexact.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"

// A few roundings may lie between a float and what it stands for. A match must leave so many bits
// to spare, or it could be chance.
enum { LOST_BITS = 3, SPARE_BITS = 24, MOST_FRACTION_BITS = 64 };

static size_t precision_of(Value v) {
    return (size_t)mpfr_get_prec(float_mpfr(v));
}

static bool is_rounding_of(Value v, Rat guess) {
    const Rat exact = float_to_rat(v);
    const Int gap = int_sub(int_mul(guess.num, rat_den(exact)), int_mul(exact.num, rat_den(guess)));
    return int_is_zero(gap) || int_bits(gap) + precision_of(v) <=
                                   int_bits(int_mul(exact.num, rat_den(guess))) + LOST_BITS;
}

// Gives the number of its digits, or 0.
static size_t find_decimal(Rat *decimal, Value v) {
    mpfr_exp_t point = 0;
    size_t digits = (size_t)((double)(precision_of(v) - SPARE_BITS - LOST_BITS) * 0.30103);
    char *text = float_leading_digits(&point, v, digits);
    const bool negative = *text == '-';
    for (text += negative; digits > 1 && text[digits - 1] == '0';)
        text[--digits] = '\0';
    *decimal = rat_mul(rat_from_int(int_from_decimal(text)),
                       rat_pow(rat_small(10), point - (int64_t)digits));
    *decimal = negative ? rat_neg(*decimal) : *decimal;
    return is_rounding_of(v, *decimal) ? digits : 0;
}

size_t float_typed_digits(Value v) {
    Rat decimal;
    return find_decimal(&decimal, v);
}

// Among the convergents of the continued fraction.
bool float_find_fraction(Rat *found, Value v) {
    const size_t most = size_min(MOST_FRACTION_BITS, precision_of(v) - SPARE_BITS - LOST_BITS);
    Int num[2] = {int_of(0), int_of(1)}, den[2] = {int_of(1), int_of(0)};
    for (Rat rest = float_to_rat(v);;) {
        const Int whole = rat_floor(rest);
        const Int p = int_add(int_mul(whole, num[1]), num[0]);
        const Int q = int_add(int_mul(whole, den[1]), den[0]);
        *found = rat_from_coprime(p, q);
        if (int_bits(p) + int_bits(q) > most)
            return false;
        if (is_rounding_of(v, *found))
            return true;
        num[0] = num[1], num[1] = p, den[0] = den[1], den[1] = q;
        rest = rat_pow(rat_sub(rest, rat_from_int(whole)), -1);
    }
}

Value without_floats(Value v) {
    if (!has_flag(v, HAS_FLOAT))
        return v;
    if (kind_of(v) == KIND_COMPLEX)
        return complex_of(without_floats(real_part(v)), without_floats(imaginary_part(v)));
    if (!is_float(v))
        return map_parts(v, MAPPING(without_floats));
    poll_interrupt();
    const Scope scope = scope_open();
    Rat meant;
    if (find_decimal(&meant, v) == 0 && !float_find_fraction(&meant, v))
        meant = float_to_rat(v);
    const Value exact = rational(meant);
    scope_sweep(scope);
    return exact;
}

static bool has_coefficients(Value v) {
    return kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT || kind_of(v) == KIND_SEQUENCE ||
           is_collection(v);
}

static Value map_coefficients(Value v, Transformation *whole, Transformation *of_number) {
    if (is_number(v))
        return of_number(v);
    if (is_poly_value(v))
        return poly_value_map_coefficients(v, MAPPING(whole));
    if (kind_of(v) == KIND_POWER && is_integer(exponent_of(v)))
        return power(whole(base_of(v)), exponent_of(v));
    return has_coefficients(v) ? map_parts(v, MAPPING(whole)) : v;
}

Value with_exact_coefficients(Value v) {
    return has_flag(v, HAS_FLOAT) ? map_coefficients(v, with_exact_coefficients, without_floats)
                                  : v;
}

Value with_float_coefficients(Value v) {
    if (kind_of(v) == KIND_PRODUCT && v->items[0] == small(-1))
        return neg(with_float_coefficients(without_coefficient(v)));
    return map_coefficients(v, with_float_coefficients, float_of);
}

static bool is_divisor(Value factor) {
    return kind_of(base_of(factor)) == KIND_SUM && is_integer(exponent_of(factor)) &&
           looks_negative(exponent_of(factor));
}

static Value with_monic_divisors(Value term) {
    Value above = small(1), below = small(1);
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&term, &factors); i < count; i++) {
        if (!is_divisor(factors[i])) {
            above = mul(above, factors[i]);
            continue;
        }
        const Value sum = base_of(factors[i]), lead = coefficient_of(sum->items[0]);
        above = mul(above, power(lead, exponent_of(factors[i])));
        below = mul(below, power(quotient(sum, lead), exponent_of(factors[i])));
    }
    return mul(above, below);
}

Value with_monic_float_factors(Value v) {
    return with_float_coefficients(kind_of(v) == KIND_SUM
                                       ? map_parts(v, MAPPING(with_monic_divisors))
                                       : with_monic_divisors(v));
}
