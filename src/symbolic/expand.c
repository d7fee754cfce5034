#include "symbolic/expand.h"

#include <math.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "symbolic/adjoin.h"
#include "symbolic/elementary.h"
#include "symbolic/special.h"

enum { MOST_RADICAL_DEGREE = 16, MOST_PASSES = 8 };

// The integer among the terms of v, if it is small; otherwise 0.
static int64_t integer_term(Value v) {
    for (size_t i = 0; kind_of(v) == KIND_SUM && i < v->count; i++) {
        if (is_small(v->items[i]))
            return small_of(v->items[i]);
    }
    return 0;
}

// a*(a + step)*..., which is about to be multiplied out.
static Value progression(Value a, int64_t step, int64_t count) {
    heap_require((double)count * (double)count);
    return progression_product(a, small(step), (size_t)count);
}

// gamma(a + n)/gamma(a).
static Value rising(Value a, int64_t n) {
    return n >= 0 ? progression(a, 1, n) : power(progression(sub(a, small(1)), -1, -n), small(-1));
}

static Value expand_exp(Value a) {
    const Value *terms = NULL;
    Value product = small(1);
    for (size_t i = 0, n = terms_of(&a, &terms); i < n; i++) {
        const Value c = coefficient_of(terms[i]);
        product = mul(product, is_integer(c) && !is_number(terms[i])
                                   ? power(exp_of(without_coefficient(terms[i])), c)
                                   : exp_of(terms[i]));
    }
    return product;
}

typedef struct {
    Value cos, sin;
} Angle;

// The sum of the terms of (c + I*s)^n that are real, or of those that are not, over I.
static Value multiple_angle(Angle angle, int64_t n, int64_t parity) {
    heap_require((double)n * (double)n / 16);
    ValueList terms = {0};
    for (int64_t k = parity; k <= n; k += 2)
        ARRAY_PUSH(terms,
                   mul_all(VALUES(small(k % 4 < 2 ? 1 : -1), binomial_of(small(n), small(k)),
                                  power(angle.cos, small(n - k)), power(angle.sin, small(k)))));
    return add_all(terms.count, terms.at);
}

static Angle expand_angle(Value a) {
    const Value *terms = NULL;
    Angle sum = {small(1), small(0)};
    for (size_t i = 0, count = terms_of(&a, &terms); i < count; i++) {
        const Value c = coefficient_of(terms[i]);
        const int64_t n = is_small(c) && !is_number(terms[i]) ? small_of(c) : 1;
        const Value base = quotient(terms[i], small(n < 0 ? -n : n));
        const Angle unit = {cos_of(base), sin_of(base)};
        const Angle next = {multiple_angle(unit, n < 0 ? -n : n, 0),
                            multiple_angle(unit, n < 0 ? -n : n, 1)};
        sum = (Angle){sub(mul(sum.cos, next.cos), mul(sum.sin, next.sin)),
                      add(mul(sum.sin, next.cos), mul(sum.cos, next.sin))};
    }
    return sum;
}

// Only a positive factor comes out of a logarithm on every branch.
static Value expand_ln(Value call) {
    const Value a = call->items[1], c = coefficient_of(a);
    if (is_number(a) || !is_real(c))
        return call;
    const Value size = real_sign(c) < 0 ? neg(c) : c;
    return add(ln_of(size), ln_of(quotient(a, size)));
}

static Value expand_unary(Value call) {
    const Value head = call->items[0], a = call->items[1];
    const int64_t n = is_scalar(a) ? integer_term(a) : 0;
    if (head == SYM(exp))
        return expand_exp(a);
    if (head == SYM(sin) || head == SYM(cos))
        return head == SYM(sin) ? expand_angle(a).sin : expand_angle(a).cos;
    if (head == SYM(fact) && n != 0)
        return mul(fact_of(sub(a, small(n))), rising(sub(a, small(n - 1)), n));
    if (head == SYM(gamma) && n != 0)
        return mul(gamma_of(sub(a, small(n))), rising(sub(a, small(n)), n));
    return head == SYM(ln) ? expand_ln(call) : call;
}

static Value expand_call(Value call) {
    call = map_parts(call, MAPPING(expand));
    if (kind_of(call) != KIND_CALL || call->count > 3)
        return call;
    if (call->count == 2)
        return expand_unary(call);
    if (call->count < 3 || !is_small(call->items[2]))
        return call;
    const Value a = call->items[1], k = call->items[2];
    if (call->items[0] == SYM(binomial) && small_of(k) >= 0) {
        const Value falling = progression(a, -1, small_of(k));
        return quotient(falling, fact_of(k));
    }
    return call->items[0] == SYM(pochhammer) ? rising(a, small_of(k)) : call;
}

static Value apply_rules(Value v);

// Like bases merge in a product, so only a number's power can shed part of its exponent.
static Value expand_power(Value v) {
    const Value base = v->items[0], exponent = v->items[1];
    if (is_integer(exponent) && (real_sign(exponent) > 0 || kind_of(base) != KIND_SUM))
        return is_symbol(base) ? v : power(apply_rules(base), exponent);
    if (is_integer(exponent))
        return power(expand(power(base, neg(exponent))), small(-1));
    const Value e = expand(exponent);
    const Value n = small(is_number(base) && !is_zero(base) ? integer_term(e) : 0);
    return mul(power(base, n), power(expand(base), sub(e, n)));
}

// Expands inside the generators, and rewrites them by their addition rules.
static Value apply_rules(Value v) {
    check_stack();
    switch (kind_of(v)) {
    case KIND_SUM:
    case KIND_PRODUCT:
        return map_parts(v, MAPPING(apply_rules));
    case KIND_POWER:
        return expand_power(v);
    case KIND_CALL:
        return expand_call(v);
    default:
        return v;
    }
}

static bool has_only_names(const Frame *frame) {
    for (size_t i = 0; i < frame->count; i++) {
        if (!is_symbol(frame->generators[i]) && !is_number(base_of(frame->generators[i])))
            return false;
    }
    return true;
}

// A power of a generator such as sqrt(x + 1) may simplify to something that needs another pass.
Value expand(Value v) {
    if (kind_of(v) < KIND_SUM)
        return v;
    if (is_poly_value(v))
        return poly_value_map_coefficients(v, MAPPING(expand));
    if (!is_expression(v))
        return map_parts(v, MAPPING(expand));
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        const Value before = v, ready = apply_rules(v);
        const Frame frame = frame_with_inverses(ready, NULL);
        v = frame_quotient(&frame, frame_ratfun(&frame, ready));
        if (has_only_names(&frame) || value_equal(v, before))
            break;
    }
    scope_sweep(scope);
    return pool_return(mark, v);
}

static Value normal_inside(Value v) {
    if (kind_of(v) < KIND_SUM)
        return v;
    const bool is_leaf =
        v->kind == KIND_CALL || (v->kind == KIND_POWER && !is_integer(v->items[1]));
    return map_parts(v, MAPPING(is_leaf ? normal : normal_inside));
}

// A bound on the degree of the field of the generators that are numbers.
static double radical_degree(const Frame *frame) {
    double degree = 1;
    for (size_t i = 0; i < frame->count; i++) {
        const Value x = frame->generators[i];
        if (is_number(x))
            degree *= 2;
        else if (is_algebraic_number(x))
            degree *= is_rational(base_of(x))
                          ? exp2(int_log2(rat_den(rat_of_value(exponent_of(x)))))
                          : INFINITY;
    }
    return degree;
}

// Leaves the quotient as it is, unless something cancels.
static void cancel_over_radicals(void *quotient) {
    Value *v = quotient;
    Frame frame = frame_of(1, v, NULL, NULL);
    const double degree = radical_degree(&frame);
    if (frame.inexact || degree == 1 || round(degree) > MOST_RADICAL_DEGREE)
        return;
    const RatFun a = frame_ratfun(&frame, *v);
    if (mpoly_is_constant(a.den))
        return;
    MPoly parts[] = {a.num, a.den};
    frame_adjoin(&frame, parts, 2, list_of(0, NULL));
    if (!mpoly_is_constant(mpoly_gcd(parts[0], parts[1])))
        *v = quotient_form(frame_quotient(&frame, ratfun_of(parts[0], parts[1])));
}

static bool has_denominator(Value v) {
    const Value *factors = NULL;
    for (size_t i = factors_of(&v, &factors); i-- > 0;) {
        if (kind_of(base_of(factors[i])) == KIND_SUM && looks_negative(exponent_of(factors[i])))
            return true;
    }
    return false;
}

static Value lowest_terms(Value v) {
    v = quotient_form(v);
    const Scope scope = scope_open();
    // An error there says only that no field was found.
    if (has_denominator(v))
        attempt_catching(FAILURE_UNABLE, cancel_over_radicals, &v);
    scope_sweep(scope);
    return v;
}

Value normal(Value v) {
    if (kind_of(v) < KIND_SUM || is_poly_value(v))
        return v;
    return is_expression(v) ? lowest_terms(normal_inside(v)) : map_parts(v, MAPPING(normal));
}

void normal_parts(Value *numerator, Value *denominator, Value v) {
    v = normal_inside(v);
    Frame frame = frame_of(1, &v, NULL, NULL);
    if (frame.algebraic) {
        v = quotient_form(v);
        frame = frame_of(1, &v, NULL, NULL);
    }
    RatFun a = frame_ratfun(&frame, v);
    if (frame.inexact) { // The denominators of floats are not the expression's.
        Rat content;
        a.den = mpoly_primitive_integral(&content, a.den);
        a.num = mpoly_unscale(mpoly_convert(ring_rationals(), a.num), &content);
    }
    *numerator = frame_expression(&frame, a.num);
    *denominator = frame_expression(&frame, a.den);
}
