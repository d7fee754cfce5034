// An expression is read as a sum of terms whose gamma functions have only parameters in them. Those
// whose arguments differ by integers then cancel, and the result is kept if it is no longer.
#include "simplify/simplify.h"

#include <stdlib.h>

#include "base/interrupt.h"
#include "base/steps.h"
#include "decide/numeric.h"
#include "decide/rootof.h"
#include "decide/sample.h"
#include "decide/zero_proof.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/float.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/grouping.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "simplify/identities.h"
#include "simplify/term_frame.h"

// A call costs as much as many factors, so that (n + 5)!/n! is multiplied out.
enum { CALL_SIZE = 60, MAX_EXPANDED_DEGREE = 24 };

static size_t size_of(Value v) {
    check_stack();
    size_t size = kind_of(v) == KIND_CALL ? CALL_SIZE : 1;
    for (size_t i = 0; kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_CALL && i < v->count; i++)
        size += size_of(v->items[i]);
    return size;
}

// Whether the coefficients can be multiplied out at little cost.
static bool has_low_degree(Terms terms) {
    for (size_t i = 0; i < terms.count; i++) {
        const Frac c = terms.at[i].coefficient;
        int64_t degree = mpoly_total_degree(c.rest);
        for (size_t j = 0; j < c.count; j++)
            degree += llabs(c.factors[j].exponent) * mpoly_total_degree(c.factors[j].base);
        if (degree > MAX_EXPANDED_DEGREE)
            return false;
    }
    return true;
}

static Value shorter(Value candidate, Value v) {
    return candidate != NULL && size_of(candidate) <= size_of(v) ? candidate : v;
}

// The term as a polynomial in the calls among its parameters, from `var` on.
static Value by_calls(TermWriter *writer, Term t, size_t var, Value monomial) {
    const TermFrame *frame = writer->frame;
    const Frac c = t.coefficient;
    while (var < frame->vars && (kind_of(frame->names.at[var]) != KIND_CALL ||
                                 frac_has_pole(c, var) || !frac_has(c, var)))
        var++;
    if (var == frame->vars)
        return term_times(writer, t, monomial);
    const Frac below = frac_side(c, -1),
               above = frac_scale(frac_div(c, below), rat_from_int(rat_den(c.unit)));
    const MPolyPowers powers = mpoly_powers(frac_numerator(above), var);
    Value *parts = NEW(Value, powers.count);
    for (size_t i = 0; i < powers.count; i++) {
        t.coefficient = frac_scale(frac_mul(frac_from_mpoly(powers.at[i].coefficient), below),
                                   rat_of(int_of(1), rat_den(c.unit)));
        parts[i] = by_calls(
            writer, t, var + 1,
            mul(monomial, power(frame->names.at[var], small((int64_t)powers.at[i].exponent))));
    }
    return add_all(powers.count, parts);
}

static Value collected_value(const TermFrame *frame, Terms terms) {
    TermWriter writer = writer_new(frame);
    Value *parts = NEW(Value, terms.count);
    for (size_t i = 0; i < terms.count; i++)
        parts[i] = by_calls(&writer, terms.at[i], VAR_PARAMETERS, small(1));
    return add_all(terms.count, parts);
}

static Value through_terms(Value v, void *unused) {
    (void)unused;
    TermFrame frame = term_frame_new(NULL, NULL, READ_FORMAL);
    Terms terms;
    if (!read_terms(&terms, &frame, 1, &v))
        return NULL;
    terms = formal_terms(terms);
    v = terms_value(&frame, terms);
    if (!has_low_degree(terms))
        return v;
    v = shorter(v, collected_value(&frame, terms));
    for (size_t i = 0; i < terms.count; i++) {
        if (term_frame_may_relate(&frame, terms.at[i].coefficient))
            return shorter(normal(v), v);
    }
    return v;
}

static Value simplify_inside(Value v) {
    check_stack();
    if (kind_of(v) < KIND_SUM)
        return v;
    const bool arithmetic = v->kind == KIND_SUM || v->kind == KIND_PRODUCT ||
                            (v->kind == KIND_POWER && is_integer(exponent_of(v)));
    return map_parts(v, MAPPING(arithmetic ? simplify_inside : simplify));
}

static Value simplify_whole(Value v) {
    const Value starts[] = {v, with_aligned_psi(v), with_halved_gammas(v),
                            without_squares_of(v, SYM(cos)), without_squares_of(v, SYM(sin))};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (i == 0 || !value_equal(starts[i], starts[0]))
            v = shorter(value_or_null(FAILURES_OF_METHOD, through_terms, starts[i], NULL), v);
    }
    return v;
}

// What a term may have in common with those that it can cancel against: the arguments of its calls,
// and for the gamma family and powers, the names in them.
static Value kin_of(Value term, void *unused) {
    (void)unused;
    const Frame frame = frame_of(1, &term, NULL, NULL);
    const Builder kin = builder_new();
    for (size_t i = 0; i < frame.count; i++) {
        const Value x = frame.generators[i];
        const Function *f = function_of(x);
        if (kind_of(x) == KIND_POWER || (f != NULL && f->poles != NULL))
            builder_add(kin, free_names(x));
        else if (kind_of(x) == KIND_CALL)
            builder_add(kin, operands_of(x));
    }
    return set_of(builder_list(kin)->count, builder_list(kin)->items);
}

static bool has_many_parameters(Value v) {
    const Frame frame = frame_of(1, &v, NULL, NULL);
    size_t count = 0;
    for (size_t i = 0; i < frame.count; i++) {
        const Function *f = function_of(frame.generators[i]);
        count += f == NULL || f->poles == NULL;
    }
    return count > MANY_GENERATORS;
}

// Each parameter costs a pass over all the terms, so a long sum is taken class by class.
static Value simplify_by_classes(Value v) {
    const Value *terms = NULL;
    const size_t count = terms_of(&v, &terms);
    const Value classes = group_by_key(count, terms, kin_of, NULL);
    Value *parts = NEW(Value, classes->count);
    for (size_t i = 0; i < classes->count; i++) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        const Value members = classes->items[i]->items[1],
                    part = add_all(members->count, members->items);
        parts[i] = pool_return(mark, has_many_parameters(part) ? shorter(normal(part), part)
                                                               : simplify_whole(part));
        scope_sweep(scope);
    }
    return add_all(classes->count, parts);
}

static Value simplify_by_size(Value v, void *unused) {
    (void)unused;
    return has_many_parameters(v) ? simplify_by_classes(v) : simplify_whole(v);
}

Value simplify(Value v) {
    v = roots_reduce(simplify_inside(v));
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_CALL || !is_scalar(v))
        return v;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const unsigned topics = steps_mute();
    const Value simpler = value_or_null(FAILURE_UNABLE, simplify_by_size, v, NULL);
    steps_unmute(topics);
    scope_sweep(scope);
    return pool_return(mark, simpler != NULL ? simpler : v);
}

static Value difference_is_zero(Value a, void *b) {
    const Value difference = sub(a, b);
    return boolean(is_number(difference)
                       ? is_zero(difference)
                       : is_zero(simplify(difference)) ||
                             (!is_somewhere_nonzero(difference) && proves_zero(difference)));
}

bool surely_equal(Value a, Value b) {
    return value_equal(a, b) ||
           value_or_null(FAILURES_OF_METHOD, difference_is_zero, a, b) == SYM(TRUE);
}

// Floats may have cancelled, so their errors are absolute.
static bool differ_beyond_rounding(Value a, Value b) {
    a = sample_of(a, 0), b = sample_of(b, 0);
    if (a == NULL || b == NULL)
        return false;
    a = float_to_digits(a, float_digits), b = float_to_digits(b, float_digits);
    if (!is_number(a) || !is_number(b))
        return false;
    const Value size = add_all(VALUES(float_abs(a), float_abs(b), small(1)));
    const Value tolerance = mul(size, power(small(10), small(3 - (int64_t)float_digits)));
    return real_compare(float_abs(sub(a, b)), tolerance) > 0;
}

static Value difference_is_seen(Value a, void *b) {
    if (has_flag(a, HAS_FLOAT) || has_flag(b, HAS_FLOAT))
        return boolean(differ_beyond_rounding(a, b));
    return boolean(is_somewhere_nonzero(simplify(sub(a, b))));
}

bool surely_different(Value a, Value b) {
    return !value_equal(a, b) &&
           value_or_null(FAILURES_OF_METHOD, difference_is_seen, a, b) == SYM(TRUE);
}
