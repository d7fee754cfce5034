// A lasting home for what MPFR remembers: its constants and its Bernoulli numbers. Call between
// `mpfr_cache_enter` and `mpfr_cache_leave` any function of MPFR's that is more than arithmetic,
// with room for its result already made. After arithmetic, call `mpfr_free_pool`.
#ifndef CINQ_BASE_MPFR_CACHE_H
#define CINQ_BASE_MPFR_CACHE_H

#include <stdbool.h>
#include <stddef.h>

void mpfr_cache_enter(void);
// Passes on the result of the function.
int mpfr_cache_leave(int result);

#define WITH_MPFR_CACHE(call) (mpfr_cache_enter(), mpfr_cache_leave(call))

// Makes MPFR forget everything in this thread, also if it was left in the middle of a function.
void mpfr_cache_clear(void);

// GMP's allocator uses these while this thread is inside.
bool mpfr_cache_is_entered(void);
void *mpfr_cache_resize(void *block, size_t size) __attribute__((returns_nonnull));
void mpfr_cache_free(void *block);

#endif
