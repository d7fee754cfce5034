#include "simplify/identities.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "simplify/expand.h"

enum { MAX_ALIGNED_SHIFT = 200, MAX_REFLECTED_ORDER = 30 };

// The integer that a term of v holds, if it is small.
static int64_t whole_part(Value v) {
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        const Value whole = is_number(terms[i]) ? real_floor(real_part(terms[i])) : NULL;
        if (whole != NULL && real_compare(abs_of(whole), small(MAX_ALIGNED_SHIFT)) <= 0)
            return small_of(whole);
    }
    return 0;
}

// The derivative of that order of PI*cot(PI*x), as a polynomial in the cotangent c: each step
// multiplies the derivative in c by -PI*(1 + c^2).
static Value cotangent_derivative(Value x, int64_t order) {
    const Value c = symbol("c"), angle = mul(SYM(PI), x);
    Value p = c;
    for (int64_t i = 0; i < order; i++)
        p = expand(mul(derivative(p, c), sub(small(-1), mul(c, c))));
    return mul(power(SYM(PI), small(order + 1)),
               substitute(p, c, quotient(cos_of(angle), sin_of(angle))));
}

// psi at a fraction between 1/2 and 1, by the reflection formula.
static Value reflected_psi(Value x, Value order) {
    if (kind_of(x) != KIND_RATIONAL || real_compare(x, fraction(1, 2)) <= 0 ||
        real_compare(x, small(1)) > 0 || small_of(order) > MAX_REFLECTED_ORDER)
        return psi_of(x, order);
    x = sub(small(1), x);
    return mul(power(small(-1), order),
               add(psi_of(x, order), cotangent_derivative(x, small_of(order))));
}

Value with_aligned_psi(Value v) {
    check_stack();
    v = is_operation(v) ? map_parts(v, MAPPING(with_aligned_psi)) : v;
    const bool is_psi = is_call_of(v, SYM(psi));
    if ((!is_psi && !is_call_of(v, SYM(harmonic))) || v->count < 2 || is_integer(v->items[1]))
        return v;
    const Value order = v->count > 2 ? v->items[2] : small(!is_psi);
    const int64_t shift = whole_part(v->items[1]);
    if (!is_small(order) || small_of(order) < 0)
        return v;
    const Value start = sub(v->items[1], small(shift)), s = add(order, small(is_psi));
    Value steps = small(0);
    for (int64_t i = shift < 0 ? shift : 0; i < (shift < 0 ? 0 : shift); i++)
        steps = add(steps, power(add(start, small(i + !is_psi)), neg(s)));
    steps = shift < 0 ? neg(steps) : steps;
    if (!is_psi)
        return add(harmonic_of(start, order), steps);
    return add(reflected_psi(start, order),
               mul_all(VALUES(power(small(-1), order), fact_of(order), steps)));
}

static Value without_squares(Value v, void *head) {
    check_stack();
    if (!is_operation(v))
        return v;
    const Value base = base_of(v), exponent = exponent_of(v);
    if (!is_call_with(base, head, 1) || !is_small(exponent) || small_of(exponent) < 2)
        return map_parts(v, without_squares, head);
    const Value other = (head == SYM(cos) ? sin_of : cos_of)(base->items[1]);
    return mul(power(sub(small(1), power(other, small(2))), small(small_of(exponent) / 2)),
               power(base, small(small_of(exponent) % 2)));
}

static bool is_gamma_call(Value v) {
    return is_call_with(v, SYM(gamma), 1) || is_call_with(v, SYM(fact), 1);
}

Value with_halved_gammas(Value v) {
    check_stack();
    if (!is_gamma_call(v))
        return is_operation(v) ? map_parts(v, MAPPING(with_halved_gammas)) : v;
    const Value a = add(v->items[1], small(v->items[0] == SYM(fact))), half = quotient(a, small(2));
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&half, &terms); i < count; i++) {
        if (is_number(half) || (!is_number(terms[i]) && !is_integer(coefficient_of(terms[i]))))
            return v;
    }
    return mul_all(VALUES(power(small(2), sub(a, small(1))), power(SYM(PI), fraction(-1, 2)),
                          gamma_of(half), gamma_of(add(half, fraction(1, 2)))));
}

Value without_squares_of(Value v, Value head) {
    return without_squares(v, head);
}
