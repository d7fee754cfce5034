#include "integer/dependencies.h"

#include <string.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "integer/word_map.h"

enum { SPARE_VECTORS = 96 };

SparseVectors sparse_vectors_new(size_t length) {
    SparseVectors vectors = {.length = length};
    ARRAY_PUSH(vectors.starts, 0);
    return vectors;
}

void sparse_vectors_close(SparseVectors *vectors) {
    ARRAY_PUSH(vectors->starts, vectors->places.count);
    vectors->count++;
}

void sparse_combine(uint64_t *sums, const SparseVectors *vectors, const uint64_t *sets) {
    memset(sums, 0, vectors->length * sizeof *sums);
    const uint32_t *places = vectors->places.at;
    for (size_t i = 0, j = 0; i < vectors->count; i++) {
        const uint64_t set = sets[i];
#pragma GCC unroll 4
        for (const size_t end = vectors->starts.at[i + 1]; j < end; j++)
            sums[places[j]] ^= set;
    }
}

static void add_words(uint64_t *restrict sum, const uint64_t *restrict a, size_t count) {
    for (size_t i = 0; i < count; i += 2)
        sum[i] ^= a[i], sum[i + 1] ^= a[i + 1];
}

// Each row starts with a record of the vectors whose sum it is. Pivots are taken from the last
// place down, where the sieve's vectors are thinnest. The last 64 dependencies are kept.
const uint64_t *dependencies_by_elimination(const SparseVectors *vectors) {
    const size_t record = (vectors->count + 127) / 128 * 2;
    const size_t width = record + (vectors->length + 127) / 128 * 2;
    uint64_t *sets = NEW(uint64_t, vectors->count), *rows = NEW(uint64_t, vectors->count * width);
    const uint64_t **pivots = NEW(const uint64_t *, vectors->length);
    for (size_t i = 0, found = 0; i < vectors->count; i++) {
        poll_interrupt();
        uint64_t *row = rows + i * width;
        row[i / 64] = UINT64_C(1) << i % 64;
        for (size_t j = vectors->starts.at[i]; j < vectors->starts.at[i + 1]; j++)
            row[record + vectors->places.at[j] / 64] ^= UINT64_C(1) << vectors->places.at[j] % 64;
        size_t used = width;
        for (;;) {
            while (used > record && row[used - 1] == 0)
                used--;
            if (used == record)
                break;
            const size_t place = 64 * (used - record) - 1 - (size_t)__builtin_clzll(row[used - 1]);
            if (pivots[place] == NULL) {
                pivots[place] = row;
                break;
            }
            add_words(row, pivots[place], used);
        }
        const uint64_t bit = UINT64_C(1) << found % 64;
        for (size_t j = 0; used == record && j <= i; j++)
            sets[j] = (sets[j] & ~bit) | (bit & -(row[j / 64] >> j % 64 & 1));
        found += used == record;
    }
    return sets;
}

typedef struct {
    const SparseVectors *vectors;
    uint32_t *weights; // How many vectors have each place.
    bool *is_dropped;
    size_t count, length; // What is left of the vectors and of the places.
} Filter;

static void drop(Filter *filter, size_t i) {
    const SparseVectors *vectors = filter->vectors;
    filter->is_dropped[i] = true;
    filter->count--;
    for (size_t j = vectors->starts.at[i]; j < vectors->starts.at[i + 1]; j++)
        filter->length -= --filter->weights[vectors->places.at[j]] == 0;
}

// A vector that alone has some place is in no dependency. Of the others, the last are the heaviest.
static bool drop_some(Filter *filter) {
    const SparseVectors *vectors = filter->vectors;
    const size_t before = filter->count;
    for (size_t i = vectors->count; i-- > 0;) {
        poll_interrupt();
        bool is_useless = filter->count > filter->length + SPARE_VECTORS;
        for (size_t j = vectors->starts.at[i]; j < vectors->starts.at[i + 1]; j++)
            is_useless |= filter->weights[vectors->places.at[j]] == 1;
        if (is_useless && !filter->is_dropped[i])
            drop(filter, i);
    }
    return filter->count < before;
}

// Numbers the places from 1, but gives 0 to those that are unused, or used by the same vectors as
// an earlier one. Lanczos's method sees B'*B, in which two equal rows cancel, and can make up for
// only a few dozen such losses.
static const uint32_t *place_numbers(const Filter *filter, Random *random, size_t *length) {
    const SparseVectors *vectors = filter->vectors;
    uint64_t *salts = NEW(uint64_t, vectors->count), *hashes = NEW(uint64_t, vectors->length);
    for (size_t i = 0; i < vectors->count; i++)
        salts[i] = filter->is_dropped[i] ? 0 : random_word(random);
    sparse_combine(hashes, vectors, salts);
    uint32_t *numbers = NEW(uint32_t, vectors->length);
    WordMap seen = word_map_new(filter->length);
    for (size_t place = 0; place < vectors->length; place++) {
        if (filter->weights[place] > 0 && (*word_map_at(&seen, hashes[place]))++ == 0)
            numbers[place] = (uint32_t)seen.count;
    }
    *length = seen.count;
    return numbers;
}

static SparseVectors what_is_left(const Filter *filter, Random *random) {
    const SparseVectors *vectors = filter->vectors;
    SparseVectors left = sparse_vectors_new(0);
    const uint32_t *numbers = place_numbers(filter, random, &left.length);
    for (size_t i = 0; i < vectors->count; i++) {
        if (filter->is_dropped[i])
            continue;
        for (size_t j = vectors->starts.at[i]; j < vectors->starts.at[i + 1]; j++) {
            if (numbers[vectors->places.at[j]] != 0)
                ARRAY_PUSH(left.places, numbers[vectors->places.at[j]] - 1);
        }
        sparse_vectors_close(&left);
    }
    return left;
}

const uint64_t *dependencies_of(const SparseVectors *vectors) {
    Filter filter = {vectors, NEW(uint32_t, vectors->length), NEW(bool, vectors->count),
                     vectors->count, 0};
    for (size_t j = 0; j < vectors->places.count; j++)
        filter.length += filter.weights[vectors->places.at[j]]++ == 0;
    while (drop_some(&filter))
        continue;
    Random random = random_new(vectors->count); // So a second try, with more vectors, differs.
    const SparseVectors left = what_is_left(&filter, &random);
    const bool is_large = left.count >= LANCZOS_VECTORS;
    STEP(STEPS_IFACTOR,
         "%s modulo 2, on a %zu by %zu matrix of exponents, finds relations that make a square",
         is_large ? "Block Lanczos" : "Gaussian elimination", left.count, left.length);
    const uint64_t *found =
        is_large ? dependencies_by_lanczos(&left, &random) : dependencies_by_elimination(&left);
    uint64_t *sets = NEW(uint64_t, vectors->count);
    for (size_t i = 0; i < vectors->count; i++)
        sets[i] = filter.is_dropped[i] ? 0 : *found++;
    return sets;
}
