// The blocks are listed, so that the temporaries of a function that was left by a failure can be
// freed. Only large requests count against the memory limit: MPFR cannot recover from the refusal
// of the small first block of its table of Bernoulli numbers.
#include "base/mpfr_cache.h"

#include <mpfr.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/scratch.h"

enum { LARGE_REQUEST = 1 << 14 };

typedef struct Block {
    alignas(16) struct Block *next;
    struct Block **link; // What points to this one.
    size_t size;         // With this header.
} Block;

static _Thread_local Block *first;
static _Thread_local bool is_entered;

void mpfr_cache_enter(void) {
    mpfr_free_pool();
    is_entered = true;
}

int mpfr_cache_leave(int result) {
    mpfr_free_pool();
    is_entered = false;
    return result;
}

bool mpfr_cache_is_entered(void) {
    return is_entered;
}

static Block *block_new(size_t size) {
    Block *block = size >= LARGE_REQUEST ? heap_alloc(size) : malloc(size);
    if (block == NULL)
        fail_as(FAILURE_MEMORY, "out of memory");
    *block = (Block){first, &first, size};
    if (first != NULL)
        first->link = &block->next;
    return first = block;
}

static void block_free(Block *block) {
    *block->link = block->next;
    if (block->next != NULL)
        block->next->link = block->link;
    if (block->size >= LARGE_REQUEST)
        heap_free(block, block->size);
    else
        free(block);
}

void *mpfr_cache_resize(void *block, size_t size) {
    Block *moved = block_new(sizeof(Block) + size);
    if (block != NULL) {
        Block *old = (Block *)block - 1;
        memcpy(moved + 1, block, size_min(size, old->size - sizeof *old));
        block_free(old);
    }
    return moved + 1;
}

void mpfr_cache_free(void *block) {
    block_free((Block *)block - 1);
}

void mpfr_cache_clear(void) {
    if (!is_entered)
        mpfr_cache_enter();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    for (Block *block = first, *next = NULL; block != NULL; block = next) {
        next = block->next;
        block_free(block);
    }
    is_entered = false;
}
