// A formula that holds for generic parameters holds, by continuity, wherever both its sides are
// regular. That is how one is carried over to the integers that an index takes.
#include "decide/decide.h"

#include "base/interrupt.h"
#include "decide/enclosure.h"
#include "decide/sample.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/walk.h"

// Whether a name that is not in force stands in a term of its own, and so keeps v off any discrete
// set whatever the others are.
static bool is_generic(Value v) {
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        const Value name = without_coefficient(terms[i]);
        if (is_variable(name) && name_in_force(name) == NULL && !value_has(sub(v, terms[i]), name))
            return true;
    }
    return false;
}

static bool avoids(Value v, Possibilities set, Value moving) {
    return !value_has_any(v, moving) || is_generic(v) || decide_in(v, set) == VERDICT_NO;
}

static bool has_regular_top(Value v, Value moving, bool allows_poles) {
    if (kind_of(v) == KIND_POWER) {
        const bool is_polynomial = !value_has_any(exponent_of(v), moving) &&
                                   decide_in(exponent_of(v), ANY_NONNEGATIVE) == VERDICT_YES;
        return is_polynomial || (allows_poles && !value_has_any(exponent_of(v), moving)) ||
               avoids(base_of(v), possibilities_of_sign(0), moving);
    }
    const Function *f = function_of(v);
    if (f == NULL || f->poles == NULL || (allows_poles && v->count == 2))
        return true;
    unsigned moved = 0;
    for (size_t i = 1; i < v->count; i++)
        moved |= (unsigned)value_has_any(v->items[i], moving) << i;
    const Value pole = f->poles(v, moved);
    return pole == NULL || is_generic(pole) ||
           decide_in(pole, ANY_INTEGER & ANY_NONPOSITIVE) == VERDICT_NO;
}

static bool is_regular_within(Value v, Value moving, bool allows_poles) {
    check_stack();
    if (!value_has_any(v, moving))
        return true;
    const Function *f = function_of(base_of(v));
    if (f != NULL && f->has_entire_reciprocal && is_integer(exponent_of(v)) &&
        looks_negative(exponent_of(v)))
        return is_regular_within(base_of(v)->items[1], moving, allows_poles);
    const Value *parts = NULL;
    for (size_t i = 0, count = parts_of(v, &parts); i < count; i++) {
        if (!is_regular_within(parts[i], moving, allows_poles))
            return false;
    }
    return has_regular_top(v, moving, allows_poles);
}

bool is_regular(Value v, Value moving) {
    return is_regular_within(v, moving, false);
}

bool is_continuous(Value v, Value moving) {
    return is_regular_within(v, moving, true);
}

void add_denominators(ValueList *found, Value v) {
    check_stack();
    if (!is_operation(v))
        return;
    if (kind_of(v) == KIND_POWER && !is_integer(exponent_of(v)))
        return;
    if (kind_of(v) == KIND_POWER && real_sign(exponent_of(v)) < 0)
        ARRAY_PUSH(*found, base_of(v));
    for (size_t i = 0; i < v->count; i++)
        add_denominators(found, v->items[i]);
}

static bool has_call_or_root(Value v) {
    check_stack();
    if (kind_of(v) == KIND_CALL || (kind_of(v) == KIND_POWER && !is_integer(exponent_of(v))))
        return true;
    for (size_t i = 0; is_operation(v) && i < v->count; i++) {
        if (has_call_or_root(v->items[i]))
            return true;
    }
    return false;
}

static Value has_ball(Value v, void *unused) {
    (void)unused;
    return boolean(enclose_once(&(ComplexBall){0}, v, 64));
}

// What has no numerical value at a point, such as a sum that stayed or gamma(I), counts as a
// generic parameter.
static bool may_hide_zero(Value divisor) {
    if (!has_call_or_root(divisor) || has_flag(divisor, HAS_FLOAT))
        return false;
    const Value sample = sample_of(divisor, 0);
    const Verdict is_zero = sample == NULL ? VERDICT_NO : decide_zero(divisor);
    return is_zero == VERDICT_UNKNOWN
               ? value_or_null(FAILURES_OF_METHOD, has_ball, sample, NULL) != SYM(FALSE)
               : is_zero == VERDICT_YES;
}

bool has_sound_denominators(Value v) {
    check_stack();
    if (kind_of(v) == KIND_POWER && looks_negative(exponent_of(v)) && may_hide_zero(base_of(v)))
        return false;
    const Value *parts = NULL;
    for (size_t i = 0, count = parts_of(v, &parts); i < count; i++) {
        if (!has_sound_denominators(parts[i]))
            return false;
    }
    return true;
}
