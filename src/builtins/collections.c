// Lists, sets and tables.
#include "base/sort.h"
#include "builtins/topics.h"
#include "decide/conditions.h"
#include "decide/numeric.h"
#include "eval/eval.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/table.h"
#include "expr/walk.h"
#include "series/series.h"

// f(item, further arguments), for a call such as map(e, f, further arguments).
static Value apply_to(Value item, void *context) {
    const Call *call = context;
    const Value args = list_of(VALUES(item, sequence_of(call->count - 2, call->args + 2)));
    return apply(call->args[1], args->count, args->items);
}

static Value map(const Call *call) {
    const Value e = class_of(call->args[0]) != NULL ? value_plain(call->args[0]) : call->args[0];
    Call context = *call;
    if (is_poly_value(e))
        return poly_value_map_coefficients(e, apply_to, &context);
    if (is_series_value(e))
        return series_map_coefficients(e, apply_to, &context);
    if (is_call_of(e, SYM(piecewise)))
        return piecewise_map(e, apply_to, &context);
    if (class_of(e) != NULL && class_of(e)->map != NULL)
        return class_of(e)->map(e, apply_to, &context);
    if (kind_of(e) < KIND_SUM || class_of(e) != NULL)
        return apply_to(e, &context);
    const Value operands = operands_of(e), mapped = object_new(KIND_LIST, operands->count, 0);
    const size_t mark = pool_mark();
    const Scope scope = scope_open();
    for (size_t i = 0; i < operands->count; i++) {
        const Value item = operands->items[i];
        object_set(mapped, i,
                   kind_of(e) != KIND_TABLE
                       ? apply_to(item, &context)
                       : equation_of(item->items[1], apply_to(item->items[2], &context)));
        pool_drain(mark);
        scope_sweep(scope);
    }
    return with_operands(e, mapped);
}

// The operands for which the test is TRUE, FALSE and UNKNOWN, each put back together like the
// whole.
static Value partition(const Call *call, size_t parts) {
    const bool atomic = kind_of(call->args[0]) < KIND_SUM || class_of(call->args[0]) != NULL;
    const Value e = atomic ? compound(KIND_SEQUENCE, 1, call->args) : call->args[0],
                operands = operands_of(e);
    const Builder classes[] = {builder_new(), builder_new(), builder_new()};
    Call context = *call;
    const size_t mark = pool_mark();
    for (size_t i = 0; i < operands->count; i++) {
        const Value verdict = apply_to(operands->items[i], &context);
        const bool unknown = condition_decide(verdict) == SYM(UNKNOWN);
        builder_add(classes[unknown ? 2 : !value_holds(verdict)], operands->items[i]);
        pool_drain(mark);
    }
    const Value result = object_new(KIND_LIST, parts, 0);
    for (size_t i = 0; i < parts; i++)
        object_set(result, i, with_operands(e, builder_list(classes[i])));
    return result;
}

static Value select_operands(const Call *call) {
    return partition(call, 1)->items[0];
}

static Value split(const Call *call) {
    return list_of(3, partition(call, 3)->items);
}

static int compare_by_function(const void *a, const void *b, void *function) {
    const size_t mark = pool_mark();
    const bool swapped = value_holds(apply(function, VALUES(*(const Value *)b, *(const Value *)a)));
    pool_drain(mark);
    return swapped;
}

static int compare_by_size(const void *left, const void *right, void *unused) {
    (void)unused;
    const Value a = *(const Value *)left, b = *(const Value *)right;
    const size_t mark = pool_mark();
    int order = 0;
    if (!find_order(&order, a, b))
        order = value_compare(a, b);
    pool_drain(mark);
    return order;
}

static bool all_real(Value list) {
    for (size_t i = 0; i < list->count; i++) {
        int sign = 0;
        if (!find_sign(&sign, value_plain(list->items[i])))
            return false;
    }
    return true;
}

static Value sort(const Call *call) {
    const Value list = kind_of(call->args[0]) == KIND_SET ? call->args[0] : arg_list(call, 0);
    Value *items = scratch_copy(list->items, list->count, sizeof *items);
    if (call->count > 1)
        sort_items(items, list->count, sizeof *items, compare_by_function, call->args[1]);
    else if (all_real(list))
        sort_items(items, list->count, sizeof *items, compare_by_size, NULL);
    else
        values_sort(items, list->count);
    return compound(KIND_LIST, list->count, items);
}

static Value append(const Call *call) {
    const Value list = arg_list(call, 0);
    return list_of(VALUES(sequence_of(list->count, list->items),
                          sequence_of(call->count - 1, call->args + 1)));
}

static Value contains(const Call *call) {
    const Value e = call->args[0], item = call->args[1];
    if (kind_of(e) == KIND_TABLE)
        return boolean(table_get(e, item) != NULL);
    if (kind_of(e) == KIND_SET)
        return condition_decide(call_of(SYM(_in), VALUES(item, e)));
    if (kind_of(e) != KIND_LIST)
        arg_fail(call, 0, "a list, a set or a table");
    for (size_t i = call->count > 2 ? (size_t)arg_small(call, 2, 1, INT_SMALL_MAX) : 1;
         i <= e->count; i++) {
        if (same_form(e->items[i - 1], item))
            return small((int64_t)i);
    }
    return small(0);
}

static Value table(const Call *call) {
    ValueList equations = {0};
    for (size_t i = 0; i < call->count; i++) {
        const Value arg = call->args[i];
        const Value group = kind_of(arg) >= KIND_LIST && kind_of(arg) <= KIND_TABLE
                                ? operands_of(arg)
                                : list_of(1, &arg);
        for (size_t j = 0; j < group->count; j++) {
            if (!is_equation(group->items[j]))
                arg_fail(call, i, "an equation key = entry");
            ARRAY_PUSH(equations, group->items[j]);
        }
    }
    return table_of(equations.count, equations.at);
}

static const Builtin builtins[] = {
    {"map", 2, ANY_COUNT, map, "map(e, f, ...)",
     "e with f applied to each operand, or to each entry of a table. Further arguments go to f.",
     "map([1, 2, 3], _power, 2), map(a + b, f)", "[1, 4, 9], f(a) + f(b)", .structural = true,
     .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"select", 2, ANY_COUNT, select_operands, "select(e, f, ...)",
     "e with only the operands for which f gives TRUE.", "select([$ 1..9], n -> n mod 3 = 0)",
     "[3, 6, 9]", .structural = true, .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"split", 2, ANY_COUNT, split, "split(e, f, ...)",
     "The list of what select would give for TRUE, for FALSE and for UNKNOWN.",
     "split(a*x + b, has, x)", "[a*x, b, 0]", .structural = true, .takes_sequence = true,
     .at_index = INDEX_IN_LIST},
    {"sort", 1, 2, sort, "sort(L [, f])",
     "The sorted list: real numbers rising, names and strings by character code, or so that f(a, "
     "b) puts a before b.",
     "sort([2, sqrt(2), 1]), sort([1, 3, 2], (a, b) -> a > b)", "[1, sqrt(2), 2], [3, 2, 1]",
     .structural = true},
    {"append", 1, ANY_COUNT, append, "append(L, v, ...)",
     "The list with more items at its end. L := append(L, v) takes constant time.",
     "append([1], 2, 3)", "[1, 2, 3]", .structural = true, .at_index = INDEX_IN_LIST},
    {"contains", 2, 3, contains, "contains(e, v [, i])",
     "Where v first stands in a list, from position i on, or 0; whether it is in a set, or is a "
     "key of a table.",
     "contains([a, b], b), contains({a, b}, c)", "2, FALSE", .structural = true},
    {"table", 0, ANY_COUNT, table, "table(key = entry, ...)",
     "A table. Assigning to T[key] also makes one.", "T := table(a = 1): T[b] := 2: T",
     "table(a = 1, b = 2)", .structural = true},
};

const Topic topic_collections = TOPIC("Lists, sets and tables", builtins);
