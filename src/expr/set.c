#include "expr/set.h"

#include "base/interrupt.h"
#include "expr/order.h"

Value set_of(size_t count, const Value *items) {
    const Value all = list_of(count, items);
    Value *sorted = scratch_copy(all->items, all->count, sizeof *sorted);
    values_sort(sorted, all->count);
    size_t distinct = 0;
    for (size_t i = 0; i < all->count; i++) {
        poll_interrupt();
        if (distinct == 0 || !value_equal(sorted[distinct - 1], sorted[i]))
            sorted[distinct++] = sorted[i];
    }
    const Value set = compound(KIND_SET, distinct, sorted);
    scratch_free(sorted);
    return set;
}

bool set_contains(Value set, Value item) {
    for (size_t low = 0, high = set->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = value_compare(item, set->items[middle]);
        if (order == 0)
            return true;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return false;
}

typedef enum { ONLY_LEFT = 1, IN_BOTH = 2, ONLY_RIGHT = 4 } Region;

static Value merge(Value a, Value b, unsigned regions) {
    Value *members = scratch_alloc((size_t)a->count + b->count, sizeof *members);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        const int order = i == a->count   ? 1
                          : j == b->count ? -1
                                          : value_compare(a->items[i], b->items[j]);
        if (regions & (order < 0 ? ONLY_LEFT : order > 0 ? ONLY_RIGHT : IN_BOTH))
            members[count++] = order <= 0 ? a->items[i] : b->items[j];
        i += order <= 0;
        j += order >= 0;
    }
    const Value set = compound(KIND_SET, count, members);
    scratch_free(members);
    return set;
}

Value set_union(Value a, Value b) {
    return merge(a, b, ONLY_LEFT | IN_BOTH | ONLY_RIGHT);
}

Value set_intersect(Value a, Value b) {
    return merge(a, b, IN_BOTH);
}

Value set_minus(Value a, Value b) {
    return merge(a, b, ONLY_LEFT);
}
