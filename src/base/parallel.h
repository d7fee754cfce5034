// Sharing independent tasks between threads.
#ifndef CINQ_BASE_PARALLEL_H
#define CINQ_BASE_PARALLEL_H

#include <stddef.h>

enum { MAX_THREADS = 256 };

// Zero stands for the number of cores that this process may use, which is the default.
void parallel_set_threads(size_t count);
// How many tasks `parallel_for` would run at once from here: 1 inside a task.
size_t parallel_threads(void);

// Runs task(context, i) for each i below count, starting them in rising order. What the tasks leave
// in scratch memory becomes the caller's, so they may return Ints and Polys through `context`; a
// task sweeps its own garbage. If one fails, the others stop at their next poll and the failure
// goes on in the caller. Tasks may read the caller's blocks but not resize or free them (nor write
// to its mpz_t), and must not touch interpreter values.
void parallel_for(size_t count, void (*task)(void *context, size_t index), void *context);
// The same on this thread alone, for work that is too small to share.
void serial_for(size_t count, void (*task)(void *context, size_t index), void *context);

#endif
