// Each relation is guessed from digits, and then proved.
#include "decide/hidden.h"

#include "base/interrupt.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "decide/enclosure.h"
#include "decide/relations.h"
#include "decide/sample.h"
#include "decide/zero_proof.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "expr/radical.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"

enum { GUESS_BITS = 256, MOST_CONSTANTS = 8, DIGITS_PER_CONSTANT = 6 };

// A call or a root, other than a radical in canonical form, which has no linear relation with its
// like.
static bool is_opaque(Value v) {
    return kind_of(v) == KIND_CALL ||
           (kind_of(v) == KIND_POWER && !is_integer(exponent_of(v)) && !is_radical(v));
}

static bool has_opaque_part(Value v) {
    check_stack();
    if (is_opaque(v))
        return true;
    const Value *parts = NULL;
    for (size_t i = 0, count = parts_of(v, &parts); i < count; i++) {
        if (has_opaque_part(parts[i]))
            return true;
    }
    return false;
}

static Value guess_part(Ball a) {
    if (magnitude_is_below(ball_size(a), -GUESS_BITS / 2))
        return small(0);
    Rat guess;
    const bool is_modest =
        magnitude_is_below(ball_size(a), GUESS_BITS / 2) && ball_is_accurate(a, GUESS_BITS / 2);
    return is_modest &&
                   float_find_fraction(&guess, float_of_ball(cball_from_real(a), GUESS_BITS / 2))
               ? rational(guess)
               : NULL;
}

static Value find_disguised_number(Value v, void *unused) {
    (void)unused;
    const Value sample = sample_of(v, 0);
    ComplexBall z;
    if (sample == NULL || !enclose_once(&z, sample, GUESS_BITS) || !cball_is_finite(z))
        return NULL;
    const Value re = guess_part(z.re), im = guess_part(z.im);
    if (re == NULL || im == NULL)
        return NULL;
    return proves_zero(sub(v, complex_of(re, im))) ? complex_of(re, im) : NULL;
}

static Value as_number_if_one(Value v) {
    if (!has_opaque_part(v) || has_flag(v, HAS_FLOAT))
        return v;
    const Value number = value_or_null(FAILURES_OF_METHOD, find_disguised_number, v, NULL);
    return number != NULL ? number : v;
}

static bool is_fixed(Value v, Value variables) {
    return variables == NULL ? is_constant(v) : is_expression(v) && !value_has_any(v, variables);
}

static Value show_numbers(Value v, void *variables);

// The operands that are fixed, and among them those that are constant, are each taken together.
static Value show_in_operands(Value v, Value variables) {
    Value (*const combine)(size_t, const Value *) = v->kind == KIND_SUM ? add_all : mul_all;
    ValueList constants = {0}, fixed = {0}, all = {0};
    for (size_t i = 0; i < v->count; i++) {
        ValueList *group = is_constant(v->items[i])           ? &constants
                           : is_fixed(v->items[i], variables) ? &fixed
                                                              : &all;
        ARRAY_PUSH(*group, v->items[i]);
    }
    const Value constant = combine(constants.count, constants.at);
    ARRAY_PUSH(fixed, constants.count > 1 ? as_number_if_one(constant) : constant);
    const Value together = combine(fixed.count, fixed.at);
    const Value shown = fixed.count > 1 ? as_number_if_one(together) : together;
    ARRAY_PUSH(all, shown);
    const bool is_new = is_number(shown) ? !is_number(constant) || fixed.count > 1
                                         : fixed.at[fixed.count - 1] != constant;
    return is_new ? combine(all.count, all.at) : v;
}

static Value show_numbers(Value v, void *variables) {
    if (!has_opaque_part(v) || binder_of(v) != NULL || is_call_of(v, SYM(_kept)))
        return v;
    v = map_parts(v, show_numbers, variables);
    if (kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT)
        return show_in_operands(v, variables);
    return is_opaque(v) && is_fixed(v, variables) ? as_number_if_one(v) : v;
}

static void collect_constants(Builder found, Value v) {
    check_stack();
    if ((is_opaque(v) || is_radical(v) || v == SYM(PI)) && is_constant(v)) {
        if (!has_flag(v, HAS_FLOAT) && decide_in(v, ANY_REAL) == VERDICT_YES)
            builder_add(found, v);
        return;
    }
    const Value *parts = NULL;
    for (size_t i = 0, count = binder_of(v) == NULL ? parts_of(v, &parts) : 0; i < count; i++)
        collect_constants(found, parts[i]);
}

// Writes one constant in terms of the others, the last in their order that is opaque; or gives
// NULL.
static Value remove_one_constant(Value v, void *unused) {
    (void)unused;
    const Builder found = builder_new();
    collect_constants(found, v);
    const Value set = set_of(builder_list(found)->count, builder_list(found)->items);
    if (set->count < 2 || set->count > MOST_CONSTANTS || !has_opaque_part(set))
        return NULL;
    const Value constants = list_of(VALUES(small(1), sequence_of(set->count, set->items)));
    const Int *weights = find_relation(constants, DIGITS_PER_CONSTANT * (constants->count + 2));
    Value relation = small(0);
    size_t chosen = 0;
    for (size_t i = 0; weights != NULL && i < constants->count; i++) {
        relation = add(relation, mul(integer(weights[i]), constants->items[i]));
        if (!int_is_zero(weights[i]) && is_opaque(constants->items[i]))
            chosen = i;
    }
    if (chosen == 0 || !proves_zero(relation))
        return NULL;
    const Value c = constants->items[chosen];
    return substitute(v, c, sub(c, quotient(relation, integer(weights[chosen]))));
}

Value with_relations_shown(Value v, Value variables) {
    if (!has_opaque_part(v))
        return v;
    const unsigned topics = steps_mute();
    v = show_numbers(v, variables);
    for (size_t i = 0; i < MOST_CONSTANTS; i++) {
        const Value fewer = value_or_null(FAILURE_UNABLE, remove_one_constant, v, NULL);
        if (fewer == NULL)
            break;
        v = fewer;
    }
    steps_unmute(topics);
    return v;
}
