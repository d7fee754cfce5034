#include "decide/sample.h"

#include "base/interrupt.h"
#include "decide/enclosure.h"
#include "decide/rootof.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"

// The same for equal keys, and never an integer.
static Value fraction_for(Value key, size_t number) {
    Random random = {((uint64_t)value_hash(key) << 8) + number};
    const int64_t size = 1 + 2 * (int64_t)random_below(&random, 1 << 21);
    return fraction(number % 2 == 1 ? -size : size, 2 * 500009);
}

static Value sample_part(Value v, void *context);

// An unknown function becomes one that has no relation of its own, but gives equal values at equal
// arguments, however they are written.
static Value sample_of_unknown(Value call, size_t *number) {
    Value line = fraction_for(call->items[0], *number);
    for (size_t i = 1; i < call->count; i++) {
        const Value slope =
            fraction_for(list_of(VALUES(call->items[0], small((int64_t)i))), *number);
        line = add(line, mul(slope, sample_part(call->items[i], number)));
    }
    return add(sin_of(line), power(line, small(-1)));
}

static Value sample_part(Value v, void *context) {
    size_t *number = context;
    check_stack();
    // A function can be bent so that its derivatives at a point are anything.
    if (is_variable(v) || is_call_of(v, SYM(diff)))
        return fraction_for(v, *number);
    if (binds_names(v)) {
        const Value names = free_names(v), list = compound(KIND_LIST, names->count, names->items);
        return substitute_all(v, list->count, list->items,
                              map_parts(list, sample_part, number)->items);
    }
    if (kind_of(v) != KIND_CALL)
        return map_parts(v, sample_part, number);
    const Value head = v->items[0];
    if (is_symbol(head) && (symbol_of(head)->builtin == NULL || head == SYM(_index)))
        return sample_of_unknown(v, number);
    const Value args =
        map_parts(compound(KIND_LIST, v->count - 1, v->items + 1), sample_part, number);
    return apply_function(head, args->count, args->items);
}

static Value find_sample(Value v, void *number) {
    v = roots_spread(sample_part(v, number));
    return kind_of(v) == KIND_SET ? mul_all(v->count, v->items) : v;
}

// The point is ours, so a call that it makes wrong is no fault of the user's.
Value sample_of(Value v, size_t number) {
    v = value_or_null(FAILURES_OF_INPUT, find_sample, v, &number);
    return v != NULL && is_constant(v) ? v : NULL;
}
