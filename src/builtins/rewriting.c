// Expanding, collecting and bringing to a common denominator.
#include "base/interrupt.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "decide/decide.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/collected.h"
#include "expr/generator.h"
#include "expr/grouping.h"
#include "expr/inexact.h"
#include "expr/polyvalue.h"
#include "expr/sparse.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"

// The arguments from `first` on hide behind names meanwhile.
static Value expand_around(const Call *call, Value v, size_t first) {
    if (first == call->count)
        return expand(v);
    check_stack();
    const Value kept = arg_scalar(call, first);
    const Value name = fresh_name("kept", list_of(VALUES(v, call->args[0])));
    return substitute(expand_around(call, substitute(v, kept, name), first + 1), name, kept);
}

static Value expanded(const Call *call) {
    return expand_around(call, call->args[0], 1);
}

static Value normalised(const Call *call) {
    if (call_option(call, "List") == NULL)
        return normal(call->args[0]);
    Value parts[2];
    normal_parts(&parts[0], &parts[1], normal(arg_scalar(call, 0)));
    return list_of(2, parts);
}

// Factors are split one by one, so that nothing cancels and nothing is multiplied out.
static void split_fraction(Value parts[2], Value v) {
    parts[0] = v, parts[1] = small(1);
    if (kind_of(v) == KIND_PRODUCT) {
        parts[0] = small(1);
        for (size_t i = 0; i < v->count; i++) {
            Value factor[2];
            split_fraction(factor, v->items[i]);
            parts[0] = mul(parts[0], factor[0]), parts[1] = mul(parts[1], factor[1]);
        }
    } else if (kind_of(v) == KIND_POWER && is_integer(v->items[1])) {
        const bool inverted = real_sign(v->items[1]) < 0;
        const Value exponent = inverted ? neg(v->items[1]) : v->items[1];
        Value base[2];
        split_fraction(base, v->items[0]);
        parts[0] = power(base[inverted], exponent), parts[1] = power(base[!inverted], exponent);
    } else if (kind_of(v) == KIND_POWER && looks_negative(v->items[1])) {
        parts[0] = small(1), parts[1] = power(v, small(-1));
    } else if (kind_of(v) == KIND_SUM || (is_number(v) && !has_flag(v, HAS_FLOAT))) {
        normal_parts(&parts[0], &parts[1], v);
    }
}

static Value numer(const Call *call) {
    Value parts[2];
    split_fraction(parts, arg_polynomial(call, 0));
    return parts[0];
}

static Value denom(const Call *call) {
    Value parts[2];
    split_fraction(parts, arg_polynomial(call, 0));
    return parts[1];
}

// The variables, each followed by its inverse.
static Value with_inverses(const Call *call) {
    const Frame named = frame_of(0, NULL, call->args[1], NULL);
    const Builder both = builder_new();
    for (size_t i = 0; i < named.count; i++) {
        builder_add(both, named.generators[i]);
        builder_add(both, power(named.generators[i], small(-1)));
    }
    return builder_list(both);
}

static bool is_power_of_one_of(Value factor, const void *frame) {
    const Frame *named = frame;
    return !is_number(factor) && frame_find(named, generator_power(named, factor).base) >= 0;
}

// The list of the pairs [monomial, coefficient].
static Value collected_pairs(Value f, Value variables) {
    Frame frame = frame_with_inverses(f, variables);
    if (frame.count > MANY_GENERATORS) {
        frame.count = frame.declared;
        return group_terms_by(multiply_out(f), is_power_of_one_of, &frame);
    }
    f = frame_quotient(&frame, frame_ratfun(&frame, f)); // Cancels x against 1/x.
    frame = frame_with_inverses(f, variables);
    Collected a;
    collected_from_ratfun(&a, &frame, frame_ratfun(&frame, f));
    const Builder pairs = builder_new();
    for (size_t i = 0; i < a.terms.length; i++)
        builder_add(pairs, list_of(VALUES(collected_monomial(a, i, variables->items),
                                          collected_coefficient(a, i))));
    return builder_list(pairs);
}

static Value collect(const Call *call) {
    const Value f = arg_polynomial(call, 0);
    if (class_of(f) != NULL)
        return f;
    const Value pairs = collected_pairs(f, with_inverses(call));
    Value *terms = NEW(Value, pairs->count);
    for (size_t i = 0; i < pairs->count; i++) {
        Value c = pairs->items[i]->items[1];
        if (call->count > 2)
            c = value_plain(apply_function(call->args[2], 1, &c));
        terms[i] = mul(c, pairs->items[i]->items[0]);
    }
    return add_all(pairs->count, terms);
}

static Value exact_for_fractions(const Call *call) {
    return with_relations_shown(with_exact_coefficients(call->args[0]), list_of(1, call->args + 1));
}

// Poles that are the same in disguise leave a division by their difference.
static Value checked_fractions(const Call *call) {
    const Value result = call->args[0], given = call->args[1];
    if (!has_sound_denominators(result))
        return SYM(FAIL);
    return with_exact_coefficients(given) == given ? result : with_monic_float_factors(result);
}

static const Builtin builtins[] = {
    {"partfrac::exact", 2, 2, exact_for_fractions, "partfrac::exact(f, x)"},
    {"partfrac::checked", 2, 2, checked_fractions, "partfrac::checked(result, f)"},
    {"expand", 1, ANY_COUNT, expanded, "expand(e [, kept, ...])",
     "e with its products multiplied out, and with the addition rules of exp, sin, cos, factorials "
     "and their like applied. The subexpressions named after it stay as they are.",
     "expand((x - y)^2), expand(binomial(n, 2))", "x^2 - 2*x*y + y^2, n^2/2 - n/2",
     .at_index = INDEX_BETTER_AT_VALUE},
    {"normal", 1, 1, normalised, "normal(e [, List])",
     "e as one quotient of expanded, coprime polynomials, or as the list of these.",
     "normal(1/x + 1/(x^2 - x))", "1/(x - 1)", .options = "List",
     .at_index = INDEX_BETTER_AT_VALUE},
    {"numer", 1, 1, numer, "numer(e)",
     "The numerator. A sum is first brought to a common denominator.", "numer(x/y + 1)", "x + y"},
    {"denom", 1, 1, denom, "denom(e)", "The denominator that goes with numer(e).", "denom(x/y + 1)",
     "y"},
    {"collect", 2, 3, collect, "collect(e, x [, f])",
     "e as a sum of powers of x, or of a list of variables, with f applied to their coefficients.",
     "collect(a*x + b*x + c, x)", "x*(a + b) + c", .at_index = INDEX_AS_NAME},
};

const Topic topic_rewriting = TOPIC("Expanding and normal forms", builtins);
