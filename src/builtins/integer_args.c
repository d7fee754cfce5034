#include "builtins/integer_args.h"

#include "base/interrupt.h"
#include "expr/number.h"

Int arg_positive(const Call *call, size_t i) {
    if (!is_integer(call->args[i]) || real_sign(call->args[i]) <= 0)
        arg_fail(call, i, "a positive integer");
    return int_of_value(call->args[i]);
}

bool ints_of_list(Int *items, size_t count, Value v) {
    if (kind_of(v) != KIND_LIST || v->count != count)
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!is_integer(v->items[i]))
            return false;
        items[i] = int_of_value(v->items[i]);
    }
    return true;
}

Value list_of_ints(size_t count, const Int *items) {
    const Value list = object_new(KIND_LIST, count, 0);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        object_set(list, i, integer(items[i]));
    }
    return list;
}
