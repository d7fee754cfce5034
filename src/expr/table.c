// A table is a list of keys and entries, and an index into it by linear probing.
#include "expr/table.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/sort.h"
#include "expr/order.h"
#include "expr/symbol.h"

enum { PAIRS, INDEX };

typedef struct {
    size_t mask;
    uint32_t slots[]; // One more than the number of a pair, or 0 if free.
} Index;

static Index *index_of(Value table) {
    return payload_of(table->items[INDEX]);
}

static Value index_new(size_t slots) {
    const Value v = object_new(KIND_RECORD, 0, sizeof(Index) + slots * sizeof(uint32_t));
    Index *index = payload_of(v);
    index->mask = slots - 1;
    memset(index->slots, 0, slots * sizeof(uint32_t));
    return v;
}

Value table_new(void) {
    const size_t mark = pool_mark();
    return pool_return(mark, compound(KIND_TABLE, VALUES(list_of(0, NULL), index_new(8))));
}

Value table_box_new(void) {
    const size_t mark = pool_mark();
    return pool_return(mark, compound(KIND_RECORD, VALUES(table_new())));
}

Value table_pairs(Value table) {
    return table->items[PAIRS];
}

size_t table_size(Value table) {
    return table_pairs(table)->count / 2;
}

static Value *pair_at(Value table, uint32_t slot) {
    return &table_pairs(table)->items[2 * (size_t)(slot - 1)];
}

// The slot that holds the key, or the free one where it belongs.
static uint32_t *find(Value table, Index *index, Value key) {
    size_t i = value_hash(key) & index->mask;
    while (index->slots[i] != 0 && !value_equal(*pair_at(table, index->slots[i]), key))
        i = (i + 1) & index->mask;
    return &index->slots[i];
}

Value table_get(Value table, Value key) {
    const uint32_t slot = *find(table, index_of(table), key);
    return slot == 0 ? NULL : pair_at(table, slot)[1];
}

static void reindex(Value table, size_t slots) {
    const size_t mark = pool_mark();
    const Value index = index_new(slots);
    for (uint32_t slot = 1; slot <= table_size(table); slot++) {
        poll_interrupt();
        *find(table, payload_of(index), *pair_at(table, slot)) = slot;
    }
    store(&table->items[INDEX], index);
    pool_drain(mark);
}

// After this, adding `more` pairs cannot fail half-way.
static Value own_table(Value *place, size_t more) {
    make_own(place, 0);
    const Value table = *place;
    make_own(&table->items[PAIRS], 2 * more);
    const size_t slots = index_of(table)->mask + 1;
    const bool crowded = 2 * (table_size(table) + more) > slots;
    if (crowded || table->items[INDEX]->refs > 1)
        reindex(table, crowded ? 2 * slots : slots);
    return table;
}

void table_put(Value *place, Value key, Value entry) {
    const Value table = own_table(place, 1);
    uint32_t *slot = find(table, index_of(table), key);
    if (*slot == 0) {
        list_push(&table->items[PAIRS], key);
        list_push(&table->items[PAIRS], entry);
        *slot = (uint32_t)table_size(table);
    }
    object_set(table_pairs(table), 2 * (size_t)*slot - 1, entry);
    table->flags = table_pairs(table)->flags;
}

Value *table_own_entry(Value *place, Value key) {
    const Value table = own_table(place, 0);
    const uint32_t slot = *find(table, index_of(table), key);
    return slot == 0 ? NULL : pair_at(table, slot) + 1;
}

// Frees a slot, and moves back the later ones whose probe passed over it.
static void close_gap(Value table, size_t gap) {
    Index *index = index_of(table);
    for (size_t i = (gap + 1) & index->mask; index->slots[i] != 0; i = (i + 1) & index->mask) {
        const size_t home = value_hash(*pair_at(table, index->slots[i]));
        if (((i - home) & index->mask) >= ((i - gap) & index->mask)) {
            index->slots[gap] = index->slots[i];
            gap = i;
        }
    }
    index->slots[gap] = 0;
}

void table_remove(Value *place, Value key) {
    if (table_get(*place, key) == NULL)
        return;
    const Value table = own_table(place, 0);
    Value *last = pair_at(table, (uint32_t)table_size(table));
    uint32_t *slot = find(table, index_of(table), key);
    uint32_t *last_slot = find(table, index_of(table), *last);
    Value *pair = pair_at(table, *slot);
    release(pair[0]);
    release(pair[1]);
    memmove(pair, last, 2 * sizeof *pair); // The last pair fills the hole.
    table_pairs(table)->count -= 2;
    *last_slot = *slot;
    close_gap(table, (size_t)(slot - index_of(table)->slots));
}

Value table_of(size_t count, const Value *equations) {
    const size_t mark = pool_mark();
    const Value box = table_box_new();
    for (size_t i = 0; i < count; i++)
        table_put(&box->items[0], equations[i]->items[1], equations[i]->items[2]);
    return pool_return(mark, box->items[0]);
}

static int compare_keys(const void *a, const void *b, void *unused) {
    (void)unused;
    return value_compare(*(const Value *)a, *(const Value *)b);
}

Value table_equations(Value table) {
    const size_t count = table_size(table);
    Value *pairs = scratch_copy(table_pairs(table)->items, count, 2 * sizeof *pairs);
    sort_items(pairs, count, 2 * sizeof *pairs, compare_keys, NULL);
    const Value equations = object_new(KIND_LIST, count, 0);
    for (size_t i = 0; i < count; i++)
        object_set(equations, i, call_of(SYM(_equal), 2, pairs + 2 * i));
    scratch_free(pairs);
    return equations;
}
