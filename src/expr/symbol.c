#include "expr/symbol.h"

#include <string.h>

#include "base/heap.h"
#include "expr/order.h"

Value known_symbols[KNOWN_COUNT];

static Value *buckets;
static size_t bucket_count, symbol_count;

static Value *bucket_of(const char *name, size_t length) {
    return &buckets[hash_bytes(name, length) & (bucket_count - 1)];
}

static void link_symbol(Value v) {
    Value *bucket = bucket_of(symbol_name(v), strlen(symbol_name(v)));
    symbol_of(v)->next = *bucket;
    *bucket = v;
}

static void grow_table(void) {
    Value *old = buckets;
    const size_t old_count = bucket_count, count = size_max(2048, 2 * old_count);
    buckets = memset(heap_alloc(count * sizeof(Value)), 0, count * sizeof(Value));
    bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        for (Value v = old[i], next = NULL; v != NULL; v = next) {
            next = symbol_of(v)->next;
            link_symbol(v);
        }
    }
    if (old != NULL)
        heap_free(old, old_count * sizeof(Value));
}

static Value symbol_new(const char *name, size_t length) {
    const Value v = retain(object_new(KIND_SYMBOL, 0, sizeof(Symbol) + length + 1));
    memset(symbol_of(v), 0, sizeof(Symbol) + length + 1);
    memcpy(symbol_of(v)->name, name, length);
    link_symbol(v);
    symbol_count++;
    return v;
}

Value symbol_of_bytes(const char *name, size_t length) {
    if (symbol_count >= bucket_count)
        grow_table();
    for (Value v = *bucket_of(name, length); v != NULL; v = symbol_of(v)->next) {
        if (strncmp(symbol_name(v), name, length) == 0 && symbol_name(v)[length] == '\0')
            return v;
    }
    return symbol_new(name, length);
}

Value symbol(const char *name) {
    return symbol_of_bytes(name, strlen(name));
}

ValueList symbols_all(void) {
    ValueList all = {0};
    for (size_t i = 0; i < bucket_count; i++) {
        for (Value v = buckets[i]; v != NULL; v = symbol_of(v)->next)
            ARRAY_PUSH(all, v);
    }
    return all;
}

void symbols_install(void) {
#define KNOWN_NAME(name) #name,
    static const char *const names[] = {KNOWN_SYMBOLS(KNOWN_NAME)};
    for (size_t i = 0; i < KNOWN_COUNT; i++) {
        known_symbols[i] = symbol(names[i]);
        symbol_of(known_symbols[i])->is_protected = i <= KNOWN_infinity;
    }
}
