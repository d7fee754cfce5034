#include "expr/value.h"

#include <assert.h>
#include <string.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "expr/custom.h"

enum { INHERITED_FLAGS = HAS_FLOAT | HAS_HELD | HAS_DRESSED };
enum { HEADER_WORDS = sizeof(struct Object) / sizeof(Value) };

static Value first_places[256];
Pool pool = {first_places, 0, COUNT_OF(first_places)};

// If growing fails, the last value goes, so that there is still room for the next.
static void enlarge_pool(void *unused) {
    (void)unused;
    const size_t bytes = pool.capacity * sizeof(Value);
    pool.at = pool.at == first_places ? memcpy(heap_alloc(2 * bytes), first_places, bytes)
                                      : heap_resize(pool.at, bytes, 2 * bytes);
    pool.capacity *= 2;
}

void pool_grow(void) {
    if (!attempt(enlarge_pool, NULL)) {
        pool_drain(pool.count - 1);
        fail_again(last_failure());
    }
}

// Without recursion, since values nest to any depth.
void value_destroy(Value v) {
    v->next_dead = NULL;
    while (v != NULL) {
        Value next = v->next_dead;
        if (v->kind == KIND_CUSTOM && class_of(v)->destroy != NULL)
            class_of(v)->destroy(v);
        for (size_t i = 0; i < v->count; i++) {
            const Value item = v->items[i];
            if (item != NULL && !is_small(item) && --item->refs == 0) {
                item->next_dead = next;
                next = item;
            }
        }
        heap_free(v, v->words * sizeof(Value));
        v = next;
    }
}

static size_t words_for(size_t count, size_t payload) {
    if (count > MAX_OPERANDS)
        fail_unable("too many operands: the limit is 2^30");
    const size_t words = HEADER_WORDS + count + (payload + 7) / 8;
    if (words > UINT32_MAX)
        fail_unable("the result is too large: a value may take 32 GB at most");
    return words;
}

Value object_new(Kind kind, size_t count, size_t payload) {
    const size_t words = words_for(count, payload);
    const Value v = heap_alloc(words * sizeof(Value));
    *v = (struct Object){.count = (uint32_t)count, .words = (uint32_t)words, .kind = kind};
    for (size_t i = 0; i < count; i++)
        v->items[i] = NULL;
    return pooled(v);
}

void object_set(Value v, size_t index, Value item) {
    if (!is_small(item))
        v->flags |= item->flags & INHERITED_FLAGS;
    store(&v->items[index], item);
}

Value compound(Kind kind, size_t count, const Value *items) {
    const Value v = object_new(kind, count, 0);
    for (size_t i = 0; i < count; i++)
        object_set(v, i, items[i]);
    return v;
}

size_t members_of(const Value *v, const Value **members) {
    const bool several = kind_of(*v) == KIND_SEQUENCE;
    *members = several ? (*v)->items : v;
    return several ? (*v)->count : 1;
}

static Value flattened(Kind kind, size_t count, const Value *items) {
    const Value *members = NULL;
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += members_of(&items[i], &members);
    const Value v = object_new(kind, total, 0);
    for (size_t i = 0, next = 0; i < count; i++) {
        for (size_t j = 0, n = members_of(&items[i], &members); j < n; j++)
            object_set(v, next++, members[j]);
    }
    return v;
}

Value sequence_of(size_t count, const Value *items) {
    const Value v = flattened(KIND_SEQUENCE, count, items);
    return v->count == 1 ? v->items[0] : v;
}

Value list_of(size_t count, const Value *items) {
    return flattened(KIND_LIST, count, items);
}

Value null_value(void) {
    static struct Object empty = {.refs = 1, .kind = KIND_SEQUENCE};
    return &empty;
}

Value call_of(Value head, size_t count, const Value *args) {
    const Value v = object_new(KIND_CALL, count + 1, 0);
    object_set(v, 0, head);
    for (size_t i = 0; i < count; i++)
        object_set(v, i + 1, args[i]);
    return v;
}

Value held_call_of(Value head, size_t count, const Value *args) {
    const Value v = call_of(head, count, args);
    v->flags |= IS_HELD | HAS_HELD;
    return v;
}

void make_own(Value *place, size_t more) {
    Value v = *place;
    if (v->refs > 1) {
        const size_t mark = pool_mark();
        const Value copy = compound(v->kind, v->count, v->items);
        copy->flags = v->flags;
        copy->settled = v->settled;
        store(place, v = copy);
        pool_drain(mark);
    }
    if (HEADER_WORDS + v->count + more > v->words) {
        const size_t words = words_for(v->count + more, 0) + v->count / 2;
        *place = v = heap_resize(v, v->words * sizeof(Value), words * sizeof(Value));
        v->words = (uint32_t)words;
    }
    v->hash = 0;
}

void list_push(Value *place, Value item) {
    make_own(place, 1);
    const Value list = *place;
    list->items[list->count++] = NULL;
    object_set(list, list->count - 1, item);
}

static void splice_once(Value v, Splice s) {
    const size_t added = s.item != NULL;
    assert(s.removed <= 1 && s.position + s.removed <= v->count);
    const Value old = s.removed > 0 ? v->items[s.position] : NULL;
    memmove(v->items + s.position + added, v->items + s.position + s.removed,
            (v->count - s.position - s.removed) * sizeof(Value));
    v->count = (uint32_t)(v->count + added - s.removed);
    if (s.item != NULL) {
        v->items[s.position] = NULL;
        object_set(v, s.position, s.item);
    }
    // A flag stays as long as any item has it.
    const unsigned lost = old == NULL || is_small(old) ? 0 : old->flags & INHERITED_FLAGS;
    unsigned found = 0;
    for (size_t i = 0; i < v->count && (found & lost) != lost; i++)
        found |= is_small(v->items[i]) ? 0 : v->items[i]->flags;
    v->flags &= (uint16_t) ~(lost & ~found);
    release(old);
}

void splice_items(Value *place, size_t count, const Splice *splices) {
    make_own(place, count);
    for (size_t i = count; i-- > 0;)
        splice_once(*place, splices[i]);
}

Builder builder_new(void) {
    const size_t mark = pool_mark();
    return (Builder){pool_return(mark, compound(KIND_RECORD, VALUES(list_of(0, NULL))))};
}

void builder_add(Builder builder, Value item) {
    poll_interrupt();
    const Value *members = NULL;
    for (size_t i = 0, n = members_of(&item, &members); i < n; i++)
        list_push(&builder.box->items[0], members[i]);
}

Value builder_list(Builder builder) {
    return builder.box->items[0];
}
