#include "eval/guard.h"

#include "eval/procedure.h"
#include "expr/attempt.h"
#include "expr/order.h"
#include "expr/walk.h"

// So many terms are evaluated one by one, if that gives a better form.
enum { FEW_TERMS = 1000 };

const Summing *summing;

void fail_needing_index(void) {
    fail_as(FAILURE_NEEDS_INDEX, "this needs the value of an index");
}

void refuse_effect(bool is_local) {
    for (const Summing *s = summing; s != NULL; s = s->outer) {
        if (s->trial_index != NULL && (!is_local || s->call_depth == call_depth))
            fail_needing_index();
    }
}

static bool has_index_of_few_terms(Value args) {
    for (const Summing *s = summing; s != NULL; s = s->outer) {
        if (s->trial_index != NULL && s->terms <= FEW_TERMS && value_has(args, s->trial_index))
            return true;
    }
    return false;
}

typedef struct {
    BuiltinRunner *run;
    const Builtin *builtin;
} Callee;

static Value run_on_list(Value args, void *callee) {
    const Callee *c = callee;
    return c->run(c->builtin, args->count, args->items);
}

static Value run_shielded(Callee callee, Value args) {
    BoundName shield = {.role = NAME_SHIELD};
    if (callee.builtin->source == NULL)
        return run_on_list(args, &callee);
    name_enter(&shield);
    const Value result = run_on_list(args, &callee);
    name_leave(&shield);
    return result;
}

static bool stays_a_call(Value result, const Builtin *builtin, Value args) {
    return kind_of(result) == KIND_CALL && is_symbol(result->items[0]) &&
           symbol_of(result->items[0])->builtin == builtin &&
           value_equal(compound(KIND_LIST, result->count - 1, result->items + 1), args);
}

static bool takes_index_as_it_stands(const Builtin *builtin, Value args) {
    if (builtin->at_index == INDEX_IN_LIST)
        return kind_of(args->items[0]) == KIND_LIST || kind_of(args->items[0]) == KIND_SEQUENCE;
    return builtin->at_index == INDEX_AS_COEFFICIENT && args->count == 3 &&
           !has_index(args->items[1]);
}

Value run_guarded(BuiltinRunner *run, const Builtin *builtin, size_t count, const Value *args) {
    const IndexUse use = builtin->at_index;
    const Value list = compound(KIND_LIST, count, args);
    Callee callee = {run, builtin};
    if (use == INDEX_HAS_EFFECT)
        refuse_effect(false);
    if (use == INDEX_HAS_EFFECT || !has_index(list))
        return run_on_list(list, &callee);
    if (use == INDEX_BETTER_AT_VALUE && has_index_of_few_terms(list))
        fail_needing_index();
    if (use == INDEX_AS_NAME || use == INDEX_BETTER_AT_VALUE)
        return run_shielded(callee, list);
    // A function written in cinq is guarded step by step.
    if (builtin->source != NULL)
        return run_on_list(list, &callee);
    const Value result = value_or_null(FAILURES_OF_INPUT, run_on_list, list, &callee);
    if (result == NULL || result == SYM(FAIL) ||
        (!takes_index_as_it_stands(builtin, list) && !stays_a_call(result, builtin, list)))
        fail_needing_index();
    return result;
}
