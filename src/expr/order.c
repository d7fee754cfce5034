#include "expr/order.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/sort.h"
#include "expr/custom.h"
#include "expr/float.h"
#include "expr/number.h"
#include "expr/symbol.h"
#include "expr/table.h"

enum { SHORT_COMPARISON = 500, EQUAL_PAIRS = 256 };

// Two equal values may each hold one part many times, so a long comparison remembers pairs that it
// has found equal. They are parts of the two, and last as long.
typedef struct {
    size_t visits;
    Value (*equal)[2];
} Comparing;

static int compare_within(Comparing *c, Value a, Value b);

static int compare_items(Comparing *c, Value a, Value b) {
    check_stack();
    poll_interrupt();
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        const int order = compare_within(c, a->items[i], b->items[i]);
        if (order != 0)
            return order;
    }
    return (a->count > b->count) - (a->count < b->count);
}

static int compare_shared(Comparing *c, Value a, Value b) {
    if (a->refs == 1 || ++c->visits < SHORT_COMPARISON)
        return compare_items(c, a, b);
    if (c->equal == NULL)
        c->equal = scratch_zeroed(EQUAL_PAIRS, sizeof *c->equal);
    Value *pair = c->equal[(uintptr_t)a / 16 % EQUAL_PAIRS];
    if (pair[0] == a && pair[1] == b)
        return 0;
    const int order = compare_items(c, a, b);
    if (order == 0)
        pair[0] = a, pair[1] = b;
    return order;
}

static int compare_custom(Comparing *c, Value a, Value b) {
    if (class_of(a) != class_of(b))
        return strcmp(class_of(a)->name, class_of(b)->name);
    return class_of(a)->compare != NULL ? class_of(a)->compare(a, b) : compare_items(c, a, b);
}

static int compare_within(Comparing *c, Value a, Value b) {
    if (a == b)
        return 0;
    const int by_kind = (int)kind_of(a) - (int)kind_of(b);
    if (is_real(a) && is_real(b)) {
        const int by_size = real_compare(a, b);
        return by_size != 0 ? by_size : by_kind;
    }
    if (by_kind != 0)
        return by_kind;
    switch (kind_of(a)) {
    case KIND_STRING:
        return strcmp(string_chars(a), string_chars(b));
    case KIND_SYMBOL:
        return strcmp(symbol_name(a), symbol_name(b));
    case KIND_TABLE:
        return value_compare(table_equations(a), table_equations(b));
    case KIND_CUSTOM:
        return compare_custom(c, a, b);
    default:
        return compare_shared(c, a, b);
    }
}

int value_compare(Value a, Value b) {
    Comparing c = {0};
    const int order = compare_within(&c, a, b);
    if (c.equal != NULL)
        scratch_free(c.equal);
    return order;
}

bool value_equal(Value a, Value b) {
    if (a == b || kind_of(a) != kind_of(b) || is_small(a) || is_small(b) || is_symbol(a))
        return a == b;
    return (a->hash == b->hash || a->hash == 0 || b->hash == 0) && value_compare(a, b) == 0;
}

static int compare_values(const void *a, const void *b, void *unused) {
    (void)unused;
    return value_compare(*(const Value *)a, *(const Value *)b);
}

void values_sort(Value *values, size_t count) {
    sort_items(values, count, sizeof *values, compare_values, NULL);
}

static uint32_t mix(uint32_t hash, uint64_t word) {
    word = (word ^ hash) * 0x9E3779B97F4A7C15;
    return (uint32_t)((word ^ word >> 29) * 0xBF58476D1CE4E5B9 >> 32);
}

uint32_t hash_bytes(const void *bytes, size_t count) {
    uint32_t hash = 2166136261; // FNV-1a.
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 16777619;
    return mix(0, hash);
}

static uint32_t compute_hash(Value v) {
    switch (kind_of(v)) {
    case KIND_INTEGER:
        return mix(0, int_mod_word(int_of_value(v), 0xFFFFFFFFFFFFFFC5));
    case KIND_FLOAT: {
        const double nearest = mpfr_get_d(float_mpfr(v), MPFR_RNDZ) + 0.0; // Without -0.
        return hash_bytes(&nearest, sizeof nearest);
    }
    case KIND_STRING:
        return hash_bytes(string_chars(v), string_length(v));
    case KIND_SYMBOL:
        return hash_bytes(symbol_name(v), strlen(symbol_name(v)));
    case KIND_TABLE:
        return mix(KIND_TABLE, table_size(v));
    default:
        break;
    }
    check_stack();
    uint32_t hash = v->kind;
    const bool opaque = class_of(v) != NULL && class_of(v)->opaque;
    for (size_t i = 0; i < v->count && !opaque; i++)
        hash = mix(hash, value_hash(v->items[i]));
    return hash;
}

uint32_t value_hash(Value v) {
    if (is_small(v))
        return mix(0, (uint64_t)small_of(v));
    if (v->hash == 0)
        v->hash = compute_hash(v);
    return v->hash;
}
