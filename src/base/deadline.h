// Work that is given only so much time.
#ifndef CINQ_BASE_DEADLINE_H
#define CINQ_BASE_DEADLINE_H

#include <stdbool.h>

// As `attempt`, but from `deadline` on (by `wall_seconds`) the body's next poll fails with
// FAILURE_CANCELLED. Not for use inside a task of `parallel_for`.
bool attempt_until(double deadline, void (*body)(void *context), void *context);

#endif
