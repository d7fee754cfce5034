#include "base/heap.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/failure.h"
#include "base/scratch.h"
#include "base/system.h"

enum { GRAIN = 16, SMALL_BINS = 17, MALLOC_OVERHEAD = 16, HUGE_BLOCK = 4 << 20 };

// Freed small blocks are kept for reuse, except where a sanitizer must see every one die.
#ifdef CINQ_SANITIZED
enum { SPARES_PER_BIN = 0 };
#else
enum { SPARES_PER_BIN = 1024 };
#endif

typedef struct Spare {
    struct Spare *next;
} Spare;

static _Thread_local struct {
    Spare *first;
    int count;
} spares[SMALL_BINS];

static atomic_size_t used;
static size_t limit = SIZE_MAX / 4;
static atomic_size_t requests_until_failure;

static noreturn void fail_limit(void) {
    fail_as(FAILURE_MEMORY,
            "out of memory: this needs more than the limit of %zu MB (--max-memory)", limit >> 20);
}

static size_t bin_of(size_t size) {
    return size <= GRAIN ? 1 : (size - 1) / GRAIN + 1;
}

static size_t cost_of(size_t size) {
    return bin_of(size) * GRAIN + MALLOC_OVERHEAD;
}

static void charge(size_t size) {
    if (size > limit || (requests_until_failure != 0 && --requests_until_failure == 0))
        fail_limit();
    if (atomic_fetch_add(&used, cost_of(size)) + cost_of(size) > limit) {
        used -= cost_of(size);
        fail_limit();
    }
}

static void *reallocate(void *block, size_t size) {
    charge(size);
    void *moved = realloc(block, bin_of(size) * GRAIN);
    if (moved == NULL) {
        used -= cost_of(size);
        fail_as(FAILURE_MEMORY, "out of memory");
    }
    if (size >= HUGE_BLOCK)
        system_prefer_huge_pages(moved);
    return moved;
}

void *heap_alloc(size_t size) {
    const size_t bin = bin_of(size);
    if (bin >= SMALL_BINS || spares[bin].first == NULL)
        return reallocate(NULL, size);
    Spare *spare = spares[bin].first;
    spares[bin].first = spare->next;
    spares[bin].count--;
    return spare;
}

void *heap_resize(void *block, size_t old_size, size_t new_size) {
    void *moved = reallocate(block, new_size);
    if (block != NULL)
        used -= cost_of(old_size);
    return moved;
}

static void give_back(void *block, size_t size) {
    used -= cost_of(size);
    free(block);
}

void heap_free(void *block, size_t size) {
    const size_t bin = bin_of(size);
    if (bin >= SMALL_BINS || spares[bin].count >= SPARES_PER_BIN) {
        give_back(block, size);
        return;
    }
    Spare *spare = block;
    spare->next = spares[bin].first;
    spares[bin].first = spare;
    spares[bin].count++;
}

void heap_require(double bytes) {
    if (!(bytes + (double)used <= (double)limit))
        fail_limit();
}

size_t heap_room(void) {
    const size_t taken = used;
    return taken < limit ? limit - taken : 0;
}

void heap_set_limit(size_t bytes) {
    limit = bytes;
}

size_t heap_default_limit(void) {
    return size_min(system_memory() / 4 * 3, SIZE_MAX / 4);
}

size_t heap_used(void) {
    for (size_t bin = 1; bin < SMALL_BINS; bin++) {
        while (spares[bin].first != NULL)
            give_back(heap_alloc(bin * GRAIN), bin * GRAIN);
    }
    return used;
}

void heap_fail_at(size_t n) {
    heap_used(); // A spare block would be handed out uncounted.
    requests_until_failure = n;
}
