// In its transcendental form, the numerator is a polynomial whose coefficients are algebraic
// numbers. It is zero if they all are, or if what is left is made of relations among logarithms.
#include "decide/zero_proof.h"

#include "base/steps.h"
#include "decide/enclosure.h"
#include "decide/rootof.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/grouping.h"
#include "expr/inexact.h"
#include "expr/order.h"

enum { LARGEST_WEIGHT = 1 << 12 };

Value (*zero_simplifier)(Value v);

static Value numerator_of(Value v) {
    v = quotient_form(v);
    const Frame frame = frame_of(1, &v, NULL, NULL);
    return frame_expression(&frame, frame_ratfun(&frame, v).num);
}

static bool is_transcendental(Value factor, const void *unused) {
    (void)unused;
    return !is_algebraic_constant(factor);
}

// The logarithm of an algebraic number; PI is -I*ln(-1).
static bool is_logarithm(Value v) {
    return v == SYM(PI) || (is_call_with(v, SYM(ln), 1) && is_algebraic_constant(v->items[1]));
}

static bool is_beside_logarithms(Value factor, const void *unused) {
    (void)unused;
    return !is_number(factor) && !is_logarithm(factor);
}

static Value weight_of(Value term) {
    const Value c = coefficient_of(term);
    return without_coefficient(term) == SYM(PI) ? quotient(c, imaginary_unit()) : c;
}

// A sum of logarithms with integer weights is a multiple of 2*PI*I if the product of the powers is
// 1, and then a ball tells which multiple.
static bool proves_logarithmic_zero(Value form) {
    const Value *terms = NULL;
    const size_t count = terms_of(&form, &terms);
    Int common = int_of(1);
    for (size_t i = 0; i < count; i++) {
        const Value ratio = quotient(weight_of(terms[i]), weight_of(terms[0]));
        if (!is_logarithm(without_coefficient(terms[i])) || !is_rational(ratio))
            return false;
        common = int_lcm(common, rat_den(rat_of_value(ratio)));
    }
    const Value scale = quotient(integer(common), weight_of(terms[0]));
    Value product = small(1);
    for (size_t i = 0; i < count; i++) {
        const Value logarithm = without_coefficient(terms[i]),
                    exponent = mul(scale, weight_of(terms[i]));
        if (!is_small_between(exponent, -LARGEST_WEIGHT, LARGEST_WEIGHT))
            return false;
        product =
            mul(product, power(logarithm == SYM(PI) ? small(-1) : logarithm->items[1], exponent));
    }
    ComplexBall z;
    return enclose_once(&z, mul(scale, form), 128) && magnitude_is_below(ball_size(z.im), 0) &&
           proves_algebraic_zero(sub(product, small(1)));
}

static bool is_zero_in_normal_form(Value v) {
    const Value by_monomial = group_terms_by(numerator_of(v), is_transcendental, NULL);
    ValueList left = {0};
    for (size_t i = 0; i < by_monomial->count; i++) {
        const Value *pair = by_monomial->items[i]->items;
        if (!proves_algebraic_zero(pair[1]))
            ARRAY_PUSH(left, mul(pair[0], pair[1]));
    }
    const Value rest = quotient_form(add_all(left.count, left.at));
    if (is_number(rest))
        return is_zero(rest);
    const Value forms = group_terms_by(rest, is_beside_logarithms, NULL);
    for (size_t i = 0; i < forms->count; i++) {
        if (!proves_logarithmic_zero(forms->items[i]->items[1]))
            return false;
    }
    return true;
}

static Value find_zero_proof(Value v, void *unused) {
    (void)unused;
    v = roots_reduce(without_floats(v));
    if (is_algebraic_constant(v) && proves_algebraic_zero(v))
        return SYM(TRUE);
    if (is_zero_in_normal_form(transcendental_form(v)))
        return SYM(TRUE);
    const Value simpler = zero_simplifier(v);
    return boolean(!value_equal(simpler, v) &&
                   is_zero_in_normal_form(transcendental_form(simpler)));
}

static Value find_real_proof(Value v, void *unused) {
    (void)unused;
    v = without_floats(v);
    if (!is_algebraic_constant(v))
        v = quotient_form(transcendental_form(v));
    return boolean(is_algebraic_constant(v) && proves_algebraic_real(v));
}

static bool finds(Mapper *proof, Value v) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const unsigned topics = steps_mute();
    const bool found = value_or_null(FAILURES_OF_METHOD, proof, v, NULL) == SYM(TRUE);
    steps_unmute(topics);
    pool_drain(mark);
    scope_sweep(scope);
    return found;
}

bool proves_zero(Value v) {
    return finds(find_zero_proof, v);
}

bool proves_real(Value v) {
    return finds(find_real_proof, v);
}
