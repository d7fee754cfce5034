#include "decide/numeric.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "decide/conditions.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/float.h"
#include "expr/memo.h"
#include "expr/walk.h"

// The digits of a complex number count from its modulus. At the limit, a part that is smaller by
// thousands of digits is left out.
enum { NEGLIGIBLE_BITS = 4096 };

static Refinement find_digits(Value *out, Value v, size_t digits) {
    const Scope scope = scope_open();
    const size_t bits = float_bits(digits);
    ComplexBall z;
    Refinement outcome = enclose(&z, v, (Goal){bits, cball_is_accurate});
    if (outcome == GOAL_MISSED) {
        z = cball_without_noise(z, bits + NEGLIGIBLE_BITS);
        outcome = cball_is_accurate(z, bits) ? GOAL_REACHED : GOAL_MISSED;
    }
    *out = outcome == GOAL_REACHED ? float_of_ball(z, bits) : v;
    scope_sweep(scope);
    return outcome;
}

Value float_to_digits(Value v, size_t digits) {
    if (is_constant(v))
        find_digits(&v, v, digits);
    return v;
}

// Whether the numbers in v are indices, residues or the like, which floats cannot stand for.
static bool is_discrete(Value v) {
    if (class_of(v) != NULL)
        return class_of(v)->domain != NULL && class_of(v)->domain(v) != NULL;
    return binds_names(v) || is_call_of(v, SYM(_index)) || is_call_of(v, SYM(_mod)) ||
           is_call_of(v, SYM(_div)) || is_call_of(v, SYM(_kept)) || is_call_of(v, symbol("rec"));
}

static Value float_of_part(Value v, void *memo);

// The constant terms may cancel one another, so they are taken together.
static Value float_of_sum(Value v, Memo *memo) {
    ValueList constants = {0}, terms = {0};
    for (size_t i = 0; i < v->count; i++) {
        if (is_constant(v->items[i]))
            ARRAY_PUSH(constants, v->items[i]);
        else
            ARRAY_PUSH(terms, float_of_part(v->items[i], memo));
    }
    if (constants.count > 0)
        ARRAY_PUSH(terms, float_of_part(add_all(constants.count, constants.at), memo));
    return add_all(terms.count, terms.at);
}

static Value float_by_parts(Value v, Memo *memo) {
    const Function *f = function_of(v);
    if (kind_of(v) == KIND_POWER && is_rational(exponent_of(v)))
        return power(float_of_part(base_of(v), memo), exponent_of(v));
    if (kind_of(v) == KIND_PRODUCT && v->items[0] == small(-1))
        return neg(float_of_part(without_coefficient(v), memo));
    if (f != NULL && f->has_count && v->count == 3 && is_integer(v->items[2]))
        return function_apply(v->items[0], VALUES(float_of_part(v->items[1], memo), v->items[2]));
    if (is_call_of(v, SYM(piecewise)))
        return piecewise_map(v, float_of_part, memo);
    return is_discrete(v) ? v : map_parts(v, float_of_part, memo);
}

static Value find_float(Value v, void *memo) {
    check_stack();
    if (is_number(v))
        return float_of(v);
    if (!is_constant(v))
        return kind_of(v) == KIND_SUM ? float_of_sum(v, memo) : float_by_parts(v, memo);
    const Refinement outcome = find_digits(&v, v, float_digits);
    if (outcome == GOAL_MISSED)
        warn("float: a constant stays as it is: its digits are not certain with %zu more of them",
             most_extra_bits(v) * 3 / 10);
    return outcome == NO_METHOD ? float_by_parts(v, memo) : v;
}

static Value float_of_part(Value v, void *memo) {
    return memo_apply(memo, find_float, v, memo);
}

Value to_float(Value v) {
    Memo memo = memo_new();
    return float_of_part(v, &memo);
}
