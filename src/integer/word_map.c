// Open addressing, at most two thirds full.
#include "integer/word_map.h"

#include <string.h>

#include "arith/word.h"
#include "base/interrupt.h"
#include "base/scratch.h"

enum { CLEARED_AT_ONCE = 1 << 16 };

static void clear(WordMap *map) {
    for (size_t done = 0; done < map->size; done += CLEARED_AT_ONCE) {
        poll_interrupt();
        const size_t count = size_min(CLEARED_AT_ONCE, map->size - done);
        memset(map->slots + done, 0, count * sizeof *map->slots);
    }
}

WordMap word_map_new(size_t expected) {
    WordMap map = {.size = expected + expected / 2 + 4};
    map.slots = scratch_alloc(map.size, sizeof *map.slots);
    clear(&map);
    return map;
}

static struct WordPair *find(const WordMap *map, uint64_t key) {
    size_t i = (size_t)((uint128)(key * UINT64_C(0x9E3779B97F4A7C15)) * map->size >> 64);
    while (map->slots[i].value != 0 && map->slots[i].key != key)
        i = i + 1 < map->size ? i + 1 : 0;
    return &map->slots[i];
}

uint64_t word_map_get(const WordMap *map, uint64_t key) {
    return find(map, key)->value;
}

static void grow(WordMap *map) {
    const size_t old_size = map->size;
    struct WordPair *old = scratch_copy(map->slots, old_size, sizeof *old);
    map->size *= 2;
    map->slots = scratch_resize(map->slots, map->size, sizeof *old);
    clear(map);
    for (size_t i = 0; i < old_size; i++) {
        poll_interrupt();
        if (old[i].value != 0)
            *find(map, old[i].key) = old[i];
    }
    scratch_free(old);
}

uint64_t *word_map_at(WordMap *map, uint64_t key) {
    if (3 * (map->count + 1) > 2 * map->size)
        grow(map);
    struct WordPair *pair = find(map, key);
    map->count += pair->value == 0;
    pair->key = key;
    return &pair->value;
}
