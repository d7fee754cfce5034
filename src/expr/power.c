// Canonical powers. Only rules that hold for all complex values, with principal roots, are used.
#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/radical.h"

static Value plain_power(Value base, Value exponent) {
    return compound(KIND_POWER, VALUES(base, exponent));
}

static Value root_of_minus_one(Value exponent) {
    const Value whole = real_floor(exponent), part = number_add(exponent, number_neg(whole));
    const bool half = part->items[1] == small(2);
    return mul(number_pow(small(-1), int_of_value(whole)),
               half ? imaginary_unit() : plain_power(small(-1), part));
}

static Value numeric_power(Value base, Value exponent) {
    if (is_integer(exponent))
        return number_pow(base, int_of_value(exponent));
    if (has_flag(base, HAS_FLOAT) || has_flag(exponent, HAS_FLOAT))
        return float_pow(base, exponent);
    if (!is_rational(base) || !is_rational(exponent))
        return plain_power(base, exponent);
    if (base == small(0))
        return number_pow(base, int_of(real_sign(exponent)));
    if (real_sign(base) < 0)
        return mul(root_of_minus_one(exponent), power(number_neg(base), exponent));
    const Scope scope = scope_open();
    ValueList radicals = {0};
    ARRAY_PUSH(radicals, plain_power(base, exponent));
    const Value coefficient = radicals_reduce(&radicals);
    ARRAY_PUSH(radicals, coefficient);
    const Value result = mul_all(radicals.count, radicals.at);
    scope_sweep(scope);
    return result;
}

static Value power_of_product(Value base, Value exponent) {
    if (is_integer(exponent)) {
        Value *factors = scratch_alloc(base->count, sizeof *factors);
        for (size_t i = 0; i < base->count; i++)
            factors[i] = power(base->items[i], exponent);
        const Value result = mul_all(base->count, factors);
        scratch_free(factors);
        return result;
    }
    const Value c = coefficient_of(base);
    if (!is_real(exponent) || !is_real(c) || c == small(1) || c == small(-1))
        return plain_power(base, exponent);
    const Value sign = small(real_sign(c));
    return mul(power(number_mul(sign, c), exponent),
               power(mul(sign, without_coefficient(base)), exponent));
}

// Whether (b^e)^c = b^(e*c): it is when e*arg(b) stays within (-pi, pi].
static bool exponents_multiply(Value b, Value e, Value c) {
    if (is_integer(c))
        return true;
    if (!is_real(e) || !is_real(c))
        return false;
    return (is_real(b) && real_sign(b) > 0) || b == SYM(PI) ||
           (real_compare(e, small(-1)) > 0 && real_compare(e, small(1)) < 0);
}

static Value to_infinity(Value base, bool positive) {
    if (!is_real(base))
        return NULL;
    base = positive ? base : number_invert(base);
    if (real_compare(base, small(1)) == 0 || real_compare(base, small(-1)) <= 0)
        fail_undefined("this power with an infinite exponent is undefined");
    return real_compare(base, small(1)) > 0 ? SYM(infinity) : small(0);
}

// Gives NULL if no rule about infinity applies.
static Value infinite_power(Value base, Value exponent) {
    if (base == SYM(infinity) && is_zero(exponent))
        fail_undefined("infinity^0 is undefined");
    if (base == SYM(infinity) && is_real(exponent))
        return real_sign(exponent) > 0 ? base : small(0);
    if (exponent == SYM(infinity))
        return to_infinity(base, true);
    if (kind_of(exponent) == KIND_PRODUCT && exponent->count == 2 &&
        exponent->items[0] == small(-1) && exponent->items[1] == SYM(infinity))
        return to_infinity(base, false);
    return NULL;
}

Value power(Value base, Value exponent) {
    check_stack();
    if (!is_scalar(base) || !is_scalar(exponent))
        return operate_mixed(OPERATION_POW, base, exponent);
    const Value infinite = infinite_power(base, exponent);
    if (infinite != NULL)
        return infinite;
    if (exponent == small(1) || base == small(1))
        return base;
    if (exponent == small(0))
        return small(1);
    if (is_number(base) && is_number(exponent))
        return numeric_power(base, exponent);
    if (kind_of(base) == KIND_PRODUCT)
        return power_of_product(base, exponent);
    if (kind_of(base) == KIND_POWER &&
        exponents_multiply(base_of(base), exponent_of(base), exponent))
        return power(base_of(base), mul(exponent_of(base), exponent));
    return plain_power(base, exponent);
}
