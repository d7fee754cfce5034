#include "simplify/expand.h"

#include <math.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/inexact.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "simplify/adjoin.h"

enum { MOST_RADICAL_DEGREE = 16, MOST_PASSES = 8 };

static Value expand_call(Value call) {
    call = map_parts(call, MAPPING(expand));
    const Function *f = function_of(call);
    return f != NULL && f->expand != NULL ? f->expand(call) : call;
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
        attempt_evaluation(FAILURE_UNABLE, cancel_over_radicals, &v);
    scope_sweep(scope);
    return v;
}

Value normal(Value v) {
    if (kind_of(v) < KIND_SUM || is_poly_value(v))
        return v;
    if (!is_expression(v))
        return map_parts(v, MAPPING(normal));
    const Value inner = normal_inside(v), exact = with_exact_coefficients(inner);
    return exact == inner ? lowest_terms(inner) : with_monic_float_factors(lowest_terms(exact));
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
