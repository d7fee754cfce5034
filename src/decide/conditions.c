#include "decide/conditions.h"

#include <string.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/float.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/walk.h"

static bool is_truth_value(Value v) {
    return v == SYM(TRUE) || v == SYM(FALSE) || v == SYM(UNKNOWN);
}

static void require_condition(Value v) {
    if (kind_of(v) != KIND_CALL && !is_truth_value(v) && !is_variable(v))
        fail("a condition is needed here, not %s", describe_kind(v));
}

Value logic_not(Value a) {
    require_condition(a);
    if (is_truth_value(a))
        return a == SYM(UNKNOWN) ? a : boolean(a == SYM(FALSE));
    if (is_call_with(a, SYM(_not), 1))
        return a->items[1];
    if (is_equation(a) || is_call_with(a, SYM(_unequal), 2))
        return call_of(a->items[0] == SYM(_equal) ? SYM(_unequal) : SYM(_equal), 2, a->items + 1);
    if (is_call_with(a, SYM(_less), 2) || is_call_with(a, SYM(_leequal), 2))
        return call_of(a->items[0] == SYM(_less) ? SYM(_leequal) : SYM(_less),
                       VALUES(a->items[2], a->items[1]));
    return call_of(SYM(_not), 1, &a);
}

Value logic_combine(Value head, size_t count, const Value *conditions) {
    const Value neutral = boolean(head == SYM(_and));
    const Builder open = builder_new();
    size_t decisive = 0, unknown = 0;
    for (size_t i = 0; i < count; i++) {
        const Value c = conditions[i];
        require_condition(c);
        if (c == SYM(UNKNOWN))
            unknown++;
        else if (is_truth_value(c))
            decisive += c != neutral;
        else
            builder_add(open, is_call_of(c, head) ? sequence_of(c->count - 1, c->items + 1) : c);
    }
    if (decisive > 0 && head != SYM(_xor))
        return logic_not(neutral);
    if (unknown > 0)
        builder_add(open, SYM(UNKNOWN));
    const Value rest = builder_list(open);
    const Value result = rest->count == 0   ? neutral
                         : rest->count == 1 ? rest->items[0]
                                            : call_of(head, rest->count, rest->items);
    return decisive % 2 == 1 ? logic_not(result) : result;
}

static bool floats_look_alike(Value a, Value b) {
    const Scope scope = scope_open();
    const bool alike =
        strcmp(float_to_decimal(a, float_digits), float_to_decimal(b, float_digits)) == 0;
    scope_sweep(scope);
    return alike;
}

static bool alike_to_digits(Value a, Value b) {
    check_stack();
    if (!has_flag(a, HAS_FLOAT) || kind_of(a) != kind_of(b) || class_of(a) != class_of(b))
        return value_equal(a, b);
    if (is_float(a))
        return floats_look_alike(a, b);
    if (kind_of(a) == KIND_TABLE)
        return alike_to_digits(operands_of(a), operands_of(b));
    for (size_t i = 0; i < a->count; i++) {
        if (a->count != b->count || !alike_to_digits(a->items[i], b->items[i]))
            return false;
    }
    return true;
}

bool same_form(Value a, Value b) {
    return alike_to_digits(value_undressed(a), value_undressed(b));
}

static bool may_be_ordered(Value v) {
    return is_scalar(v) && (!is_constant(v) || decide_in(v, ANY_REAL) == VERDICT_YES);
}

bool find_order(int *order, Value a, Value b) {
    a = value_plain(a), b = value_plain(b);
    if (is_real(a) && is_real(b))
        *order = real_compare(a, b);
    else if (kind_of(a) == KIND_STRING && kind_of(b) == KIND_STRING)
        *order = value_compare(a, b);
    else if (!may_be_ordered(a) || !may_be_ordered(b))
        return false;
    else if (value_equal(a, b))
        *order = 0;
    else
        return find_sign(order, sub(a, b));
    return true;
}

static bool is_member(Value item, Value collection) {
    if (kind_of(collection) == KIND_SET && !has_flag(item, HAS_FLOAT | HAS_DRESSED) &&
        !has_flag(collection, HAS_DRESSED))
        return set_contains(collection, item);
    for (size_t i = 0; i < collection->count; i++) {
        if (same_form(item, collection->items[i]))
            return true;
    }
    return false;
}

// This and the next four give NULL if they cannot tell.
static Value truth_of(Verdict verdict) {
    return verdict == VERDICT_UNKNOWN ? NULL : boolean(verdict == VERDICT_YES);
}

static Value decide_equal(Value a, Value b, bool by_form) {
    if (same_form(a, b))
        return SYM(TRUE);
    if (by_form)
        return SYM(FALSE);
    if (is_number(a) && is_number(b))
        return boolean(is_zero(sub(a, b)));
    if (!is_scalar(a) || !is_scalar(b) || value_has(list_of(VALUES(a, b)), SYM(infinity))) {
        int order = 0;
        return find_order(&order, a, b) ? boolean(order == 0) : NULL;
    }
    return truth_of(decide_in(sub(a, b), possibilities_of_sign(0)));
}

static Value decide_less(Value a, Value b, bool is_strict) {
    int order = 0;
    if (find_order(&order, a, b))
        return boolean(order < 0 || (order == 0 && !is_strict));
    // The facts may leave two of the three signs.
    if (names_in_force == NULL || !is_expression(a) || !is_expression(b) ||
        decide_in(sub(b, a), ANY_REAL) != VERDICT_YES)
        return NULL;
    return truth_of(decide_in(sub(b, a), is_strict ? ANY_POSITIVE : ANY_NONNEGATIVE));
}

static Value decide_member(Value item, Value collection, bool by_form) {
    if (!is_collection(collection))
        return NULL;
    if (is_member(item, collection))
        return SYM(TRUE);
    for (size_t i = 0; i < collection->count && !by_form; i++) {
        if (decide_equal(item, collection->items[i], false) != SYM(FALSE))
            return NULL;
    }
    return SYM(FALSE);
}

static Value decide_relation(Value head, Value a, Value b, bool by_form) {
    if (head == SYM(_equal) || head == SYM(_unequal)) {
        const Value equal = decide_equal(a, b, by_form);
        return equal != NULL && head == SYM(_unequal) ? logic_not(equal) : equal;
    }
    if (head == SYM(_in))
        return decide_member(a, b, by_form);
    if (head == SYM(_less) || head == SYM(_leequal))
        return decide_less(a, b, head == SYM(_less));
    return NULL;
}

static Value reduce(Value c, bool by_form) {
    check_stack();
    if (kind_of(c) != KIND_CALL)
        return c;
    const Value head = c->items[0];
    if (is_call_with(c, SYM(_not), 1))
        return logic_not(reduce(c->items[1], by_form));
    if (head == SYM(_and) || head == SYM(_or) || head == SYM(_xor)) {
        const Builder parts = builder_new();
        for (size_t i = 1; i < c->count; i++)
            builder_add(parts, reduce(c->items[i], by_form));
        return logic_combine(head, builder_list(parts)->count, builder_list(parts)->items);
    }
    const Value truth =
        c->count == 3 ? decide_relation(head, c->items[1], c->items[2], by_form) : NULL;
    return truth != NULL ? truth : c;
}

Value condition_reduce(Value condition) {
    return reduce(condition, false);
}

Value condition_decide(Value condition) {
    const Value truth = reduce(condition, true);
    return is_truth_value(truth) ? truth : NULL;
}

static void require_branch(Value v) {
    if (kind_of(v) != KIND_LIST || v->count != 2)
        fail("each branch of piecewise must be a list [condition, value]");
}

Value piecewise_of(size_t count, const Value *branches, Value (*evaluate)(Value, void *),
                   void *context) {
    const Builder open = builder_new();
    for (size_t i = 0; i < count; i++) {
        require_branch(branches[i]);
        const Value given = branches[i]->items[0], value = branches[i]->items[1];
        const Value condition =
            condition_reduce(evaluate != NULL ? evaluate(given, context) : given);
        require_condition(condition);
        if (condition == SYM(FALSE))
            continue;
        const Value result = evaluate != NULL ? evaluate(value, context) : value;
        const bool certain = condition == SYM(TRUE) || condition == SYM(Otherwise);
        if (certain && builder_list(open)->count == 0)
            return result;
        builder_add(open, list_of(VALUES(certain ? SYM(Otherwise) : condition, result)));
        if (certain)
            break;
    }
    if (builder_list(open)->count == 0)
        fail_undefined("piecewise is undefined here: none of its conditions holds");
    return call_of(SYM(piecewise), builder_list(open)->count, builder_list(open)->items);
}

Value piecewise_map(Value v, Value (*mapper)(Value, void *), void *context) {
    const Builder branches = builder_new();
    for (size_t i = 1; i < v->count; i++) {
        require_branch(v->items[i]);
        const Value *branch = v->items[i]->items;
        builder_add(branches, list_of(VALUES(branch[0], mapper(branch[1], context))));
    }
    return piecewise_of(v->count - 1, builder_list(branches)->items, NULL, NULL);
}
