#include "expr/memo.h"

#include "expr/table.h"

enum { SHORT_WALK = 500 };

Memo memo_new(void) {
    return (Memo){object_new(KIND_RECORD, 1, 0), 0};
}

static Value *table_place(Memo *memo) {
    if (memo->box == NULL)
        memo->box = memo_new().box;
    if (memo->box->items[0] == NULL) {
        const size_t mark = pool_mark();
        store(&memo->box->items[0], table_new());
        pool_drain(mark);
    }
    return &memo->box->items[0];
}

Value memo_apply(Memo *memo, Mapper *mapper, Value v, void *context) {
    if (kind_of(v) < KIND_SUM || v->refs == 1 || ++memo->visits < SHORT_WALK)
        return mapper(v, context);
    const Value address = small((int64_t)((uintptr_t)v / sizeof v));
    const Value known = table_get(*table_place(memo), address);
    if (known != NULL)
        return known->items[1];
    const Value result = mapper(v, context);
    // The entry holds v too, so that its address is not used again.
    table_put(table_place(memo), address, compound(KIND_RECORD, VALUES(v, result)));
    return result;
}
