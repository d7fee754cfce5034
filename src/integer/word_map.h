// A hash table from words to words other than 0.
#ifndef CINQ_INTEGER_WORD_MAP_H
#define CINQ_INTEGER_WORD_MAP_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct WordPair {
        uint64_t key, value;
    } * slots;
    size_t size, count;
} WordMap;

// It belongs to the scope that is open now, however it grows beyond the expected count.
WordMap word_map_new(size_t expected);
// Gives 0 for a key that is not there.
uint64_t word_map_get(const WordMap *map, uint64_t key);
// The place of a key's value. If that holds 0, the caller must fill it.
uint64_t *word_map_at(WordMap *map, uint64_t key);

#endif
