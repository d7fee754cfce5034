// One quotient of expanded, coprime polynomials.
#include <math.h>

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/frame.h"
#include "expr/grouping.h"
#include "expr/inexact.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "expr/sparse.h"
#include "expr/walk.h"
#include "simplify/adjoin.h"
#include "simplify/expand.h"

enum { MOST_RADICAL_DEGREE = 16 };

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

static void collect_divisors(Builder found, Value v) {
    check_stack();
    if (kind_of(v) == KIND_POWER && (looks_negative(exponent_of(v)) || !is_integer(exponent_of(v))))
        builder_add(found, base_of(v));
    for (size_t i = 0; is_operation(v) && i < v->count; i++)
        collect_divisors(found, v->items[i]);
}

// Whether the factor is a power of a generator that is in no denominator and under no root.
static bool stays_above(Value factor, const void *others) {
    const Value base = base_of(factor);
    return (is_variable(base) || kind_of(base) == KIND_CALL) && is_integer(exponent_of(factor)) &&
           !looks_negative(exponent_of(factor)) && !set_contains(*(const Value *)others, base);
}

// The generators that stay above are set aside. Their coefficients, each in lowest terms, go over
// their least common denominator, with which the whole numerator then shares no factor.
static Value quotient_in_many_generators(Value v) {
    const Builder divisors = builder_new();
    collect_divisors(divisors, v);
    const Value below = set_of(builder_list(divisors)->count, builder_list(divisors)->items);
    const Frame active = frame_of(below->count, below->items, NULL, NULL);
    if (active.count > MANY_GENERATORS)
        return quotient_form(v);
    const Value others = set_of(active.count, active.generators);
    const Value groups = group_terms_by(multiply_out(v), stays_above, &others);
    Value *parts = NEW(Value, groups->count);
    for (size_t i = 0; i < groups->count; i++)
        parts[i] = quotient_form(groups->items[i]->items[1]);
    const Frame frame = frame_of(groups->count, parts, NULL, NULL);
    RatFun *read = NEW(RatFun, groups->count);
    MPoly common = mpoly_one(frame.ring, frame.count);
    for (size_t i = 0; i < groups->count; i++) {
        read[i] = frame_ratfun(&frame, parts[i]);
        common = mpoly_lcm(common, read[i].den);
    }
    for (size_t i = 0; i < groups->count; i++) {
        const MPoly above = mpoly_mul(read[i].num, mpoly_divexact(common, read[i].den));
        parts[i] = multiply_out(mul(groups->items[i]->items[0], frame_expression(&frame, above)));
    }
    return quotient(add_all(groups->count, parts), frame_expression(&frame, common));
}

static Value lowest_terms(Value v) {
    if (frame_of(1, &v, NULL, NULL).count > MANY_GENERATORS)
        return quotient_in_many_generators(v);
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

static void exact_parts(Value *numerator, Value *denominator, Value v) {
    Frame frame = frame_of(1, &v, NULL, NULL);
    if (frame.algebraic) {
        v = quotient_form(v);
        frame = frame_of(1, &v, NULL, NULL);
    }
    const RatFun a = frame_ratfun(&frame, v);
    *numerator = frame_expression(&frame, a.num);
    *denominator = frame_expression(&frame, a.den);
}

// The denominators of floats are not the expression's.
void normal_parts(Value *numerator, Value *denominator, Value v) {
    const Value inner = normal_inside(v), exact = with_exact_coefficients(inner), *terms = NULL;
    exact_parts(numerator, denominator, exact);
    if (exact == inner)
        return;
    terms_of(denominator, &terms);
    const Value lead = coefficient_of(terms[0]), monic = quotient(*denominator, lead);
    *numerator = with_float_coefficients(quotient(*numerator, lead));
    *denominator = monic == small(1) ? monic : with_float_coefficients(monic);
}
