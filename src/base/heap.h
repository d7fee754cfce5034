// The counted allocator beneath scratch memory and values. It enforces the memory limit, and fails
// rather than give NULL. Call it directly only for tables that outlive a statement.
#ifndef CINQ_BASE_HEAP_H
#define CINQ_BASE_HEAP_H

#include <stddef.h>

// Blocks are aligned to 16 bytes. The caller remembers their size.
void *heap_alloc(size_t size) __attribute__((returns_nonnull, malloc));
void *heap_resize(void *block, size_t old_size, size_t new_size) __attribute__((returns_nonnull));
void heap_free(void *block, size_t size);

// Fails at once if so many more bytes cannot fit. Call it with an estimate before long work.
void heap_require(double bytes);
// How many more would.
size_t heap_room(void);

void heap_set_limit(size_t bytes);
// Three quarters of the memory of the machine, of its container or of the address space allowed.
size_t heap_default_limit(void);
// The bytes in use, after this thread has given back the small blocks that it kept for reuse.
size_t heap_used(void);
// For tests: the n-th request from now fails. Zero turns that off.
void heap_fail_at(size_t n);

#endif
