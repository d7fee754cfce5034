// Scratch memory: where algorithms, GMP and MPFR allocate. Nothing in it needs freeing. A block
// lives until a scope that was open at its birth is swept, unless it was kept for that sweep:
//
//     const Scope scope = scope_open();
//     while (b.length > 0) {
//         const Poly r = poly_rem(a, b);
//         a = poly_keep(scope, b);
//         b = poly_keep(scope, r);
//         scope_sweep(scope);
//     }
//
// A builtin's call is a scope, and so is an `attempt` that fails, so only loops and functions that
// make much garbage open their own. The one trap: GMP may give an mpz_t new limbs whenever it is
// written, so do not write to an older mpz_t, or store new Ints in an older array, inside a scope
// without keeping them. For the same reason MPFR's caches lie elsewhere: see `mpfr_cache.h`.
#ifndef CINQ_BASE_SCRATCH_H
#define CINQ_BASE_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Sends GMP's allocations here. Call once, before any other use of GMP.
void scratch_install(void);

#define ALLOCATOR __attribute__((returns_nonnull, warn_unused_result))

// Blocks are aligned to 16 bytes. `count * size` may overflow; that is a memory failure.
void *scratch_alloc(size_t count, size_t size) ALLOCATOR;
void *scratch_zeroed(size_t count, size_t size) ALLOCATOR;
void *scratch_copy(const void *items, size_t count, size_t size) ALLOCATOR;
// The block stays in the scope of its birth. NULL makes a new one.
void *scratch_resize(void *block, size_t count, size_t size) ALLOCATOR;
// Frees a large block early. Only the thread that made a block may resize or free it.
void scratch_free(void *block);

#define NEW(Type, count) ((Type *)scratch_zeroed(count, sizeof(Type)))

typedef struct {
    size_t first;
} Scope;

Scope scope_open(void);
// Lets a block (its start, or NULL) survive the next sweep. Older blocks are left alone.
void scope_keep(Scope scope, const void *block);
// Frees the blocks born since the scope opened, except those kept. It may be swept again.
void scope_sweep(Scope scope);
// Frees them all, kept or not.
void scope_abandon(Scope scope);

// Walks the blocks of a structure, to keep them or to copy them elsewhere. `visit` gives the
// block's new address, or NULL if it stays where it is.
typedef struct Tracer {
    void *(*visit)(struct Tracer *tracer, const void *block);
    Scope scope;
    char *next;
    size_t size;
} Tracer;

// Keeps what it visits.
Tracer tracer_keeping(Scope scope);
// Adds up, in `size`, the room that `tracer_copying` needs for the same walk.
Tracer tracer_measuring(void);
// Copies what it visits to `room`, aligned to 8 bytes, as pinned blocks.
Tracer tracer_copying(void *room);

// Visits the block that a pointer variable names, and updates the variable if the block moved.
#define TRACE(tracer, pointer)                                                                     \
    do {                                                                                           \
        void *moved_ = (pointer) == NULL ? NULL : (tracer)->visit(tracer, pointer);                \
        if (moved_ != NULL)                                                                        \
            (pointer) = moved_;                                                                    \
    } while (0)

// A pinned block lies inside memory that someone else owns, but may be traced like any other.
// `room` holds PIN_OVERHEAD bytes and then the block, whose address is returned.
enum { PIN_OVERHEAD = 16 };
void *scratch_pin(void *room, size_t size);

// Moves blocks from a worker thread to the thread that waits for it.
typedef struct {
    struct BlockHeader **blocks;
    size_t count, capacity;
} Parcel;

// Takes all of this thread's blocks.
Parcel scratch_export(void);
// Makes them this thread's, and empties the parcel. After a failure it must still be discarded.
void scratch_import(Parcel *parcel);
void parcel_discard(Parcel *parcel);

// Takes and pins the blocks born since the scope opened, so that a large value need not copy them.
Parcel scope_export(Scope scope);
// Counts, in `size`, the blocks that it visits and that were born elsewhere.
Tracer tracer_counting_outsiders(Scope scope);

// A growable array in scratch memory: `ARRAY(Poly) factors = {0}; ARRAY_PUSH(factors, f);`
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

#define ARRAY_PUSH(array, ...)                                                                     \
    do {                                                                                           \
        if ((array).count == (array).capacity) {                                                   \
            (array).capacity = 2 * (array).capacity + 4;                                           \
            (array).at = scratch_resize((array).at, (array).capacity, sizeof *(array).at);         \
        }                                                                                          \
        (array).at[(array).count] = (__VA_ARGS__);                                                 \
        (array).count++;                                                                           \
    } while (0)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b) {
    return a > b ? a : b;
}

#endif
