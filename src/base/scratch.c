// Each thread lists its blocks in order of birth, so a scope is a position in that list, and a
// sweep compacts the list's tail.
#include "base/scratch.h"

#include <gmp.h>
#include <string.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/mpfr_cache.h"

typedef struct BlockHeader {
    size_t size;
    uint32_t position; // In the owning thread's list.
    bool kept;
} BlockHeader;

_Static_assert(sizeof(BlockHeader) == PIN_OVERHEAD, "a header keeps its block aligned");

#define PINNED UINT32_MAX

// GMP allocates all through a long operation, which is the only chance to interrupt one.
enum { GMP_POLL_SIZE = 1 << 14 };

static _Thread_local Parcel own;

static const BlockHeader *header_of(const void *block) {
    return (const BlockHeader *)block - 1;
}

static size_t total_size(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        fail_as(FAILURE_MEMORY, "out of memory");
    return bytes + sizeof(BlockHeader);
}

static void reserve_positions(size_t more) {
    if (own.count + more <= own.capacity)
        return;
    const size_t capacity = size_max(2 * own.capacity, own.count + more + 255);
    if (capacity >= PINNED)
        fail_as(FAILURE_MEMORY, "out of memory");
    own.blocks =
        heap_resize(own.blocks, own.capacity * sizeof *own.blocks, capacity * sizeof *own.blocks);
    own.capacity = capacity;
}

static void enlist(BlockHeader *header) {
    header->position = (uint32_t)own.count;
    header->kept = false;
    own.blocks[own.count++] = header;
}

static void destroy(BlockHeader *header) {
    if (header != NULL)
        heap_free(header, header->size + sizeof *header);
}

void *scratch_alloc(size_t count, size_t size) {
    const size_t bytes = total_size(count, size);
    reserve_positions(1);
    BlockHeader *header = heap_alloc(bytes);
    header->size = bytes - sizeof *header;
    enlist(header);
    return header + 1;
}

void *scratch_zeroed(size_t count, size_t size) {
    return memset(scratch_alloc(count, size), 0, count * size);
}

void *scratch_copy(const void *items, size_t count, size_t size) {
    void *copy = scratch_alloc(count, size);
    return count == 0 ? copy : memcpy(copy, items, count * size);
}

void *scratch_resize(void *block, size_t count, size_t size) {
    if (block == NULL)
        return scratch_alloc(count, size);
    const size_t bytes = total_size(count, size);
    BlockHeader *header = own.blocks[header_of(block)->position];
    header = heap_resize(header, header->size + sizeof *header, bytes);
    header->size = bytes - sizeof *header;
    own.blocks[header->position] = header;
    return header + 1;
}

// The place of the block stays empty until a sweep: reusing it could put a new block in an older
// scope. Opening a scope raises this floor, above which the list may shrink safely.
static _Thread_local size_t newest_scope;

void scratch_free(void *block) {
    if (block == NULL)
        return;
    const size_t position = header_of(block)->position;
    destroy(own.blocks[position]);
    own.blocks[position] = NULL;
    while (own.count > newest_scope && own.blocks[own.count - 1] == NULL)
        own.count--;
}

Scope scope_open(void) {
    newest_scope = own.count;
    return (Scope){own.count};
}

static bool is_born_in(Scope scope, const void *block) {
    const size_t position = header_of(block)->position;
    return position >= scope.first && position < own.count &&
           own.blocks[position] == header_of(block);
}

void scope_keep(Scope scope, const void *block) {
    if (block != NULL && is_born_in(scope, block))
        own.blocks[header_of(block)->position]->kept = true;
}

void scope_sweep(Scope scope) {
    const size_t end = own.count;
    own.count = newest_scope = scope.first;
    for (size_t i = scope.first; i < end; i++) {
        if (own.blocks[i] != NULL && own.blocks[i]->kept)
            enlist(own.blocks[i]);
        else
            destroy(own.blocks[i]);
    }
}

void scope_abandon(Scope scope) {
    while (own.count > scope.first)
        destroy(own.blocks[--own.count]);
    newest_scope = scope.first;
}

void *scratch_pin(void *room, size_t size) {
    BlockHeader *header = room;
    *header = (BlockHeader){.size = size, .position = PINNED};
    return header + 1;
}

static size_t pinned_size(const void *block) {
    return PIN_OVERHEAD + (header_of(block)->size + 7) / 8 * 8;
}

static void *visit_to_keep(Tracer *tracer, const void *block) {
    scope_keep(tracer->scope, block);
    return NULL;
}

static void *visit_to_measure(Tracer *tracer, const void *block) {
    tracer->size += pinned_size(block);
    return NULL;
}

static void *visit_to_copy(Tracer *tracer, const void *block) {
    void *copy = scratch_pin(tracer->next, header_of(block)->size);
    tracer->next += pinned_size(block);
    return memcpy(copy, block, header_of(block)->size);
}

Tracer tracer_keeping(Scope scope) {
    return (Tracer){.visit = visit_to_keep, .scope = scope};
}

Tracer tracer_measuring(void) {
    return (Tracer){.visit = visit_to_measure};
}

Tracer tracer_copying(void *room) {
    return (Tracer){.visit = visit_to_copy, .next = room};
}

Parcel scratch_export(void) {
    const Parcel parcel = own;
    own = (Parcel){0};
    newest_scope = 0;
    return parcel;
}

void scratch_import(Parcel *parcel) {
    reserve_positions(parcel->count);
    for (size_t i = 0; i < parcel->count; i++) {
        if (parcel->blocks[i] != NULL)
            enlist(parcel->blocks[i]);
    }
    parcel->count = 0;
}

void parcel_discard(Parcel *parcel) {
    for (size_t i = 0; i < parcel->count; i++)
        destroy(parcel->blocks[i]);
    if (parcel->blocks != NULL)
        heap_free(parcel->blocks, parcel->capacity * sizeof *parcel->blocks);
    *parcel = (Parcel){0};
}

Parcel scope_export(Scope scope) {
    const size_t count = own.count - scope.first;
    const Parcel parcel = {heap_alloc(count * sizeof *own.blocks), count, count};
    for (size_t i = 0; i < count; i++) {
        parcel.blocks[i] = own.blocks[scope.first + i];
        if (parcel.blocks[i] != NULL)
            parcel.blocks[i]->position = PINNED;
    }
    own.count = newest_scope = scope.first;
    return parcel;
}

static void *visit_to_count(Tracer *tracer, const void *block) {
    tracer->size += !is_born_in(tracer->scope, block);
    return NULL;
}

Tracer tracer_counting_outsiders(Scope scope) {
    return (Tracer){.visit = visit_to_count, .scope = scope};
}

static void *gmp_allocate(size_t size) {
    if (size >= GMP_POLL_SIZE)
        poll_interrupt();
    return mpfr_cache_is_entered() ? mpfr_cache_resize(NULL, size) : scratch_alloc(size, 1);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    return mpfr_cache_is_entered() ? mpfr_cache_resize(block, new_size)
                                   : scratch_resize(block, new_size, 1);
}

static void gmp_free(void *block, size_t size) {
    (void)size;
    (mpfr_cache_is_entered() ? mpfr_cache_free : scratch_free)(block);
}

void scratch_install(void) {
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, gmp_free);
}
