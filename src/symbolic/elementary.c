#include "symbolic/elementary.h"

#include "base/failure.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "symbolic/logic.h"
#include "symbolic/numeric.h"

static bool is_inexact(Value a) {
    return is_number(a) && has_flag(a, HAS_FLOAT);
}

static bool is_infinite(Value a) {
    return is_real(coefficient_of(a)) && without_coefficient(a) == SYM(infinity);
}

// The number c if a is c*PI; else NULL.
static Value multiple_of_pi(Value a) {
    return a == small(0) ? a : without_coefficient(a) == SYM(PI) ? coefficient_of(a) : NULL;
}

Value exp_of(Value a) {
    if (is_inexact(a))
        return float_exp(a);
    if (is_infinite(a))
        return a == SYM(infinity) ? a : small(0);
    const Value turns = multiple_of_pi(a);
    if (turns != NULL && real_part(turns) == small(0) &&
        is_integer(mul(small(2), imaginary_part(turns))))
        return power(small(-1), imaginary_part(turns));
    const Value rest = without_coefficient(a);
    if (is_call_with(rest, SYM(ln), 1) && is_rational(coefficient_of(a)))
        return power(rest->items[1], coefficient_of(a));
    return call_of(SYM(exp), 1, &a);
}

Value ln_of(Value a) {
    int sign = 0;
    if (is_zero(a) || is_inexact(a))
        return float_ln(a);
    if (a == small(1) || a == SYM(infinity))
        return a == small(1) ? small(0) : a;
    if (is_rational(a) && real_sign(a) < 0)
        return add(ln_of(neg(a)), mul(imaginary_unit(), SYM(PI)));
    if (kind_of(a) == KIND_RATIONAL && a->items[0] == small(1))
        return neg(ln_of(a->items[1]));
    if (is_call_with(a, SYM(exp), 1) && find_sign(&sign, a->items[1]))
        return a->items[1];
    return call_of(SYM(ln), 1, &a);
}

static Value root(int64_t n) {
    return power(small(n), fraction(1, 2));
}

// sin(r*PI) for r from 0 to 1/2, if it is a sum of square roots; else NULL.
static Value known_sine(Value r) {
    const Value sixtieths = mul(r, small(60));
    switch (is_small(sixtieths) ? small_of(sixtieths) : -1) {
    case 0:
        return small(0);
    case 5:
    case 25:
        return quotient((sixtieths == small(5) ? sub : add)(root(6), root(2)), small(4));
    case 6:
    case 18:
        return quotient((sixtieths == small(6) ? sub : add)(root(5), small(1)), small(4));
    case 10:
    case 15:
    case 20:
        return quotient(root(small_of(sixtieths) / 5 - 1), small(2));
    case 30:
        return small(1);
    default:
        return NULL;
    }
}

// The angle is brought into the first quadrant.
static Value circular_at_multiple(Value head, Value r) {
    const Value half = fraction(1, 2), as_sine = head == SYM(cos) ? add(r, half) : r;
    const Value whole = real_floor(as_sine), part = sub(as_sine, whole);
    const Value acute = real_compare(part, half) > 0 ? sub(small(1), part) : part;
    const Value known = known_sine(acute),
                angle = mul(head == SYM(cos) ? sub(half, acute) : acute, SYM(PI));
    return mul(power(small(-1), whole), known != NULL ? known : call_of(head, 1, &angle));
}

static Value circular(Value head, Value a) {
    if (is_inexact(a))
        return head == SYM(sin) ? float_sin(a) : float_cos(a);
    if (is_infinite(a))
        fail_undefined("%s has no limit at infinity", symbol_name(head));
    const Value r = multiple_of_pi(a);
    if (r != NULL && is_rational(r))
        return circular_at_multiple(head, r);
    if (looks_negative(a))
        return mul(small(head == SYM(sin) ? -1 : 1), circular(head, neg(a)));
    return call_of(head, 1, &a);
}

Value sin_of(Value a) {
    return circular(SYM(sin), a);
}

Value cos_of(Value a) {
    return circular(SYM(cos), a);
}

Value abs_of(Value a) {
    int sign = 0;
    if (find_sign(&sign, a))
        return sign < 0 ? neg(a) : a;
    if (is_number(a))
        return power(add(power(real_part(a), small(2)), power(imaginary_part(a), small(2))),
                     fraction(1, 2));
    if (coefficient_of(a) != small(1))
        return mul(abs_of(coefficient_of(a)), abs_of(without_coefficient(a)));
    return is_call_with(a, SYM(abs), 1) ? a : call_of(SYM(abs), 1, &a);
}

Value sign_of(Value a) {
    int sign = 0;
    if (find_sign(&sign, a))
        return small(sign);
    if (is_number(a))
        return quotient(a, abs_of(a));
    if (coefficient_of(a) != small(1))
        return mul(sign_of(coefficient_of(a)), sign_of(without_coefficient(a)));
    return call_of(symbol("sign"), 1, &a);
}

// Gives NULL unless a is a real constant that can be placed among the integers.
static Value round_constant(Value a, Rounding rounding) {
    int sign = 0;
    if (!find_sign(&sign, a))
        return NULL;
    const bool mirrored = rounding == ROUND_UP || (rounding == ROUND_TO_ZERO && sign < 0);
    const Value size = mirrored ? neg(a) : a;
    const Value below =
        find_floor(rounding == ROUND_NEAREST && !is_float(a) ? add(size, fraction(1, 2)) : size);
    if (below == NULL)
        return NULL;
    // Adding 1/2 to a float could round it.
    const bool up = rounding == ROUND_NEAREST && is_float(a) &&
                    real_compare(size, add(below, fraction(1, 2))) >= 0;
    return mul(small(mirrored ? -1 : 1), add(below, small(up)));
}

Value rounded(Value a, Rounding rounding) {
    static const char *const names[] = {"floor", "ceil", "round", "trunc"};
    if (is_integer(a) || is_infinite(a) || is_call_with(a, SYM(floor), 1))
        return a;
    if (kind_of(a) == KIND_COMPLEX)
        return complex_of(rounded(real_part(a), rounding), rounded(imaginary_part(a), rounding));
    const Value result = round_constant(a, rounding);
    return result != NULL ? result : call_of(symbol(names[rounding]), 1, &a);
}

// Keeps the candidates that none is known to beat.
static void contend(ValueList *best, int direction, Value v) {
    if (kind_of(v) == KIND_COMPLEX || !is_scalar(v))
        fail("%s takes real numbers, not %s", direction > 0 ? "max" : "min", describe_kind(v));
    size_t kept = 0;
    for (size_t i = 0; i < best->count; i++) {
        int order = 0;
        if (!find_order(&order, v, best->at[i]))
            best->at[kept++] = best->at[i];
        else if (order * direction <= 0)
            v = best->at[i];
    }
    best->count = kept;
    ARRAY_PUSH(*best, v);
}

Value extremum(int direction, size_t count, const Value *values) {
    const Value head = symbol(direction > 0 ? "max" : "min");
    ValueList best = {0};
    for (size_t i = 0; i < count; i++) {
        const bool nested = is_collection(values[i]) || is_call_of(values[i], head);
        const Value inner = nested ? operands_of(values[i]) : NULL;
        for (size_t j = 0; j < (nested ? inner->count : 1); j++)
            contend(&best, direction, nested ? inner->items[j] : values[i]);
    }
    if (best.count == 0)
        fail("%s needs at least one value", symbol_name(head));
    return best.count == 1 ? best.at[0]
                           : call_of(head, best.count, set_of(best.count, best.at)->items);
}
