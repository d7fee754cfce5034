// Functions are first written with exp and ln. The relations that are left among these are then, by
// Schanuel's conjecture, all of the kinds removed here or in zero_proof.c. Nothing rests on that: a
// relation that is missed only leaves a zero unproved.
#include "decide/zero_proof.h"

#include <assert.h>

#include "base/interrupt.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/frame.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/table.h"
#include "expr/walk.h"

// A positive base comes out of a logarithm on every branch, with its exponent if that is real.
static Value split_logarithm(Value argument) {
    Value taken = small(0), rest = small(1);
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&argument, &factors); i < count; i++) {
        const Value base = base_of(factors[i]), exponent = exponent_of(factors[i]);
        if (decide_in(exponent, ANY_REAL) != VERDICT_YES ||
            decide_in(base, ANY_POSITIVE) != VERDICT_YES)
            rest = mul(rest, factors[i]);
        else
            taken = add(taken, mul(exponent, ln_of(base)));
    }
    return add(taken, ln_of(rest));
}

static Value by_definitions(Value v);

static Value normalised(Value v) {
    return is_expression(v) ? quotient_form(by_definitions(v)) : v;
}

static Value by_definitions(Value v) {
    check_stack();
    if (kind_of(v) == KIND_POWER && !is_rational(exponent_of(v)) && !is_zero(base_of(v)))
        return by_definitions(exp_of(mul(exponent_of(v), ln_of(base_of(v)))));
    if (kind_of(v) == KIND_POWER && !is_integer(exponent_of(v)))
        return power(normalised(base_of(v)), exponent_of(v));
    if (is_operation(v))
        return map_parts(v, MAPPING(by_definitions));
    if (kind_of(v) != KIND_CALL || binder_of(v) != NULL)
        return v;
    const Function *f = function_of(v);
    const Value defined = f != NULL && f->definition != NULL ? f->definition(v) : NULL;
    if (defined != NULL)
        return by_definitions(defined);
    v = map_parts(v, MAPPING(normalised));
    return is_call_with(v, SYM(ln), 1) ? split_logarithm(v->items[1]) : v;
}

static void collect_calls(Builder found, Value v, Value head) {
    check_stack();
    poll_interrupt();
    if (is_call_with(v, head, 1))
        builder_add(found, v);
    for (size_t i = 0; (is_operation(v) || function_of(v) != NULL) && i < v->count; i++)
        collect_calls(found, v->items[i], head);
}

static Value calls_in(Value v, Value head) {
    const Builder found = builder_new();
    collect_calls(found, v, head);
    return set_of(builder_list(found)->count, builder_list(found)->items);
}

// Keeps the bases coprime, splitting them as need be.
static void refine_base(ValueList *bases, Int n) {
    check_stack();
    poll_interrupt();
    for (size_t i = 0; i < bases->count && !int_is(n, 1); i++) {
        const Int old = int_of_value(bases->at[i]), common = int_gcd(old, n);
        if (int_is(common, 1))
            continue;
        bases->at[i] = bases->at[--bases->count];
        refine_base(bases, common);
        refine_base(bases, int_without_factor(NULL, old, common));
        refine_base(bases, int_without_factor(NULL, n, common));
        return;
    }
    if (!int_is(n, 1))
        ARRAY_PUSH(*bases, integer(n));
}

static Value logarithm_over(ValueList bases, Int n) {
    ValueList terms = {0};
    for (size_t i = 0; i < bases.count; i++) {
        uint64_t times = 0;
        n = int_without_factor(&times, n, int_of_value(bases.at[i]));
        if (times > 0)
            ARRAY_PUSH(terms, mul(small((int64_t)times), ln_of(bases.at[i])));
    }
    assert(int_is(n, 1));
    return add_all(terms.count, terms.at);
}

static Value with_coprime_logarithms(Value v) {
    const Value calls = calls_in(v, SYM(ln));
    ValueList olds = {0}, news = {0}, bases = {0};
    for (size_t i = 0; i < calls->count; i++) {
        const Value a = calls->items[i]->items[1];
        if (!is_rational(a) || real_sign(a) <= 0)
            continue;
        ARRAY_PUSH(olds, calls->items[i]);
        refine_base(&bases, rat_of_value(a).num);
        refine_base(&bases, rat_den(rat_of_value(a)));
    }
    for (size_t i = 0; i < olds.count; i++) {
        const Rat a = rat_of_value(olds.at[i]->items[1]);
        ARRAY_PUSH(news, sub(logarithm_over(bases, a.num), logarithm_over(bases, rat_den(a))));
    }
    return substitute_all(v, olds.count, olds.at, news.at);
}

// The terms of an exponent, as pairs [monomial, rational]. I is part of a monomial.
static Value exponent_terms(Value call) {
    const Value exponent = quotient_form(call->items[1]), *terms = NULL;
    const Builder pairs = builder_new();
    for (size_t i = 0, count = terms_of(&exponent, &terms); i < count; i++) {
        const Value c = coefficient_of(terms[i]), monomial = without_coefficient(terms[i]);
        if (real_part(c) != small(0))
            builder_add(pairs, list_of(VALUES(monomial, real_part(c))));
        if (imaginary_part(c) != small(0))
            builder_add(pairs, list_of(VALUES(mul(imaginary_unit(), monomial), imaginary_part(c))));
    }
    return builder_list(pairs);
}

// The unit of each monomial: the greatest rational of which all its coefficients are multiples.
static Value units_of_exponents(Value calls) {
    const Value box = table_box_new();
    for (size_t i = 0; i < calls->count; i++) {
        const Value terms = exponent_terms(calls->items[i]);
        for (size_t j = 0; j < terms->count; j++) {
            const Value monomial = terms->items[j]->items[0],
                        known = table_get(box->items[0], monomial);
            const Rat a = rat_of_value(terms->items[j]->items[1]),
                      b = known != NULL ? rat_of_value(known) : a;
            table_put(&box->items[0], monomial,
                      rational(rat_of(int_gcd(a.num, b.num), int_lcm(rat_den(a), rat_den(b)))));
        }
    }
    return box->items[0];
}

static Value split_exponentials(Value v, void *units) {
    check_stack();
    if (is_operation(v))
        return map_parts(v, split_exponentials, units);
    if (!is_call_with(v, SYM(exp), 1))
        return v;
    const Value terms = exponent_terms(v), half_turn = mul(imaginary_unit(), SYM(PI));
    Value product = small(1);
    for (size_t i = 0; i < terms->count; i++) {
        const Value monomial = terms->items[i]->items[0], c = terms->items[i]->items[1];
        const Value unit = table_get(units, monomial);
        assert(unit != NULL);
        product = mul(product, value_equal(monomial, half_turn)
                                   ? power(small(-1), c)
                                   : power(exp_of(mul(unit, monomial)), quotient(c, unit)));
    }
    return product;
}

Value transcendental_form(Value v) {
    v = with_coprime_logarithms(by_definitions(v));
    return split_exponentials(v, units_of_exponents(calls_in(v, SYM(exp))));
}
