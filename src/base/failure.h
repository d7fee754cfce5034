// The one way to fail. An error, Ctrl-C, a time-out and the memory limit all unwind to the nearest
// `attempt`, which frees the scratch memory of what was abandoned. Algorithms therefore return
// results, not statuses, and hold no clean-up code.
#ifndef CINQ_BASE_FAILURE_H
#define CINQ_BASE_FAILURE_H

// Error bounds and the kernels that compute in doubles need each operation rounded as written.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) ||                                     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "cinq gives wrong answers under -ffast-math, -Ofast and their parts: build without them"
#endif

#include <stdbool.h>
#include <stdnoreturn.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

// Why it failed. A catcher names the kinds that it handles and lets the others pass, so that "too
// large" is never taken for a pole.
typedef enum {
    FAILURE_USAGE = 1 << 0,     // The call is wrong.
    FAILURE_UNDEFINED = 1 << 1, // The mathematics has no value: a pole, a divergent series.
    FAILURE_UNABLE = 1 << 2,    // There may be a value, but it is too large or too hard to find.
    FAILURE_MEMORY = 1 << 3,
    FAILURE_INTERRUPT = 1 << 4,
    FAILURE_TIMEOUT = 1 << 5,
    FAILURE_CANCELLED = 1 << 6, // A sibling task failed; never leaves `parallel_for`.
    FAILURE_RETURN = 1 << 7,    // `return` from the middle of an expression.
    FAILURE_QUIT = 1 << 8,
    FAILURE_NEEDS_INDEX = 1 << 9, // A term means something only at the values of its index.
} FailureKind;

enum {
    // For a method that may be given up: its failure says nothing about the problem.
    FAILURES_OF_METHOD = FAILURE_UNDEFINED | FAILURE_UNABLE,
    // What the user sees as an error.
    FAILURES_OF_INPUT = FAILURE_USAGE | FAILURE_UNDEFINED | FAILURE_UNABLE,
};

enum { FAILURE_MESSAGE_SIZE = 600 };

typedef struct {
    FailureKind kind;
    char message[FAILURE_MESSAGE_SIZE];
} Failure;

// Runs `body`, and gives false if it failed; `last_failure` then says why.
bool attempt(void (*body)(void *context), void *context);
// The same for some kinds of failure. The others pass through.
bool attempt_catching(unsigned kinds, void (*body)(void *context), void *context);
const Failure *last_failure(void);

// Messages start in lower case and have no full stop. A long one is shortened.
noreturn void fail_as(FailureKind kind, const char *format, ...) PRINTF_LIKE(2, 3);
// The call is wrong.
noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
#define fail_undefined(...) fail_as(FAILURE_UNDEFINED, __VA_ARGS__)
#define fail_unable(...) fail_as(FAILURE_UNABLE, __VA_ARGS__)
noreturn void fail_again(const Failure *failure);
noreturn void fail_division_by_zero(void);

#endif
