#include "symbolic/inexact.h"

#include "base/interrupt.h"
#include "expr/float.h"
#include "expr/walk.h"

// A few roundings may lie between a float and what it stands for. A match must leave so many bits
// to spare, or it could be chance.
enum { LOST_BITS = 3, SPARE_BITS = 24, MOST_FRACTION_BITS = 64 };

Rat real_to_rat(Value v) {
    return is_float(v) ? float_to_rat(v) : rat_of_value(v);
}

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
    char *text = mpfr_get_str(NULL, &point, 10, digits, float_mpfr(v), MPFR_RNDN);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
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
static bool find_fraction(Rat *found, Value v) {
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
    if (find_decimal(&meant, v) == 0 && !find_fraction(&meant, v))
        meant = float_to_rat(v);
    const Value exact = rational(meant);
    scope_sweep(scope);
    return exact;
}
