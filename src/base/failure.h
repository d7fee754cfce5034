// The one way to fail. An error, Ctrl-C, a time-out and the memory limit all unwind to the nearest
// `attempt`, which frees the scratch memory of what was abandoned. Algorithms therefore return
// results, not statuses, and hold no clean-up code.
#ifndef CINQ_BASE_FAILURE_H
#define CINQ_BASE_FAILURE_H

#include <stdbool.h>
#include <stdnoreturn.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef enum {
    FAILURE_ERROR,
    FAILURE_MEMORY,
    FAILURE_INTERRUPT,
    FAILURE_TIMEOUT,
    FAILURE_CANCELLED, // A sibling task failed; never leaves `parallel_for`.
    FAILURE_RETURN,    // `return` from the middle of an expression.
    FAILURE_QUIT,
} FailureKind;

enum { FAILURE_MESSAGE_SIZE = 600 };

typedef struct {
    FailureKind kind;
    char message[FAILURE_MESSAGE_SIZE];
} Failure;

// Runs `body`, and gives false if it failed; `last_failure` then says why.
bool attempt(void (*body)(void *context), void *context);
// The same, but only an error gives false. Other failures, such as Ctrl-C, pass through.
bool attempt_despite_error(void (*body)(void *context), void *context);
const Failure *last_failure(void);

// Messages start in lower case and have no full stop. A long one is shortened.
noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
noreturn void fail_as(FailureKind kind, const char *format, ...) PRINTF_LIKE(2, 3);
noreturn void fail_again(const Failure *failure);
noreturn void fail_division_by_zero(void);

#endif
