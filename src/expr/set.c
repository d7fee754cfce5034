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

// The position of the first member that does not come before the item.
static size_t place_of_member(Value set, Value item) {
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (value_compare(set->items[middle], item) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_member_at(Value set, size_t position, Value item) {
    return position < set->count && value_compare(set->items[position], item) == 0;
}

bool set_contains(Value set, Value item) {
    return has_member_at(set, place_of_member(set, item), item);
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

static void change_in_place(Value *place, Value other, bool adds) {
    if ((*place)->count < IN_PLACE_RATIO * other->count) {
        store(place, (adds ? set_union : set_minus)(*place, other));
        return;
    }
    Splice *splices = scratch_alloc(other->count, sizeof *splices);
    size_t count = 0;
    for (size_t i = 0; i < other->count; i++) {
        const size_t position = place_of_member(*place, other->items[i]);
        if (has_member_at(*place, position, other->items[i]) != adds)
            splices[count++] = (Splice){position, !adds, adds ? other->items[i] : NULL};
    }
    splice_items(place, count, splices);
    scratch_free(splices);
}

void set_unite_in_place(Value *place, Value other) {
    change_in_place(place, other, true);
}

void set_subtract_in_place(Value *place, Value other) {
    change_in_place(place, other, false);
}
