#include "base/failure.h"

#include <mpfr.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/mpfr_cache.h"
#include "base/scratch.h"

typedef struct Guard {
    jmp_buf landing;
    struct Guard *outer;
} Guard;

static _Thread_local Guard *innermost;
static _Thread_local Failure latest;

bool attempt(void (*body)(void *context), void *context) {
    Guard guard = {.outer = innermost};
    const Scope scope = scope_open();
    if (setjmp(guard.landing) != 0) {
        innermost = guard.outer;
        scope_abandon(scope);
        return false;
    }
    innermost = &guard;
    body(context);
    innermost = guard.outer;
    return true;
}

bool attempt_catching(unsigned kinds, void (*body)(void *context), void *context) {
    const bool finished = attempt(body, context);
    if (!finished && (latest.kind & kinds) == 0)
        fail_again(&latest);
    return finished;
}

const Failure *last_failure(void) {
    return &latest;
}

void fail_again(const Failure *failure) {
    latest = *failure;
    if (innermost == NULL) {
        fprintf(stderr, "Error: %s\n", latest.message);
        exit(EXIT_FAILURE);
    }
    if (mpfr_cache_is_entered() || latest.kind == FAILURE_MEMORY)
        mpfr_cache_clear();
    mpfr_free_pool(); // It lies in scratch memory, about to be freed.
    longjmp(innermost->landing, 1);
}

// Ends an overlong message in dots, without splitting a UTF-8 character.
static void mark_as_shortened(char *message) {
    size_t end = FAILURE_MESSAGE_SIZE - sizeof "...";
    while (end > 0 && (message[end] & 0xC0) == 0x80)
        end--;
    memcpy(message + end, "...", sizeof "...");
}

PRINTF_LIKE(2, 0) static Failure describe(FailureKind kind, const char *format, va_list values) {
    Failure failure = {.kind = kind};
    if (vsnprintf(failure.message, sizeof failure.message, format, values) >= FAILURE_MESSAGE_SIZE)
        mark_as_shortened(failure.message);
    return failure;
}

void fail(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const Failure failure = describe(FAILURE_USAGE, format, values);
    va_end(values);
    fail_again(&failure);
}

void fail_as(FailureKind kind, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const Failure failure = describe(kind, format, values);
    va_end(values);
    fail_again(&failure);
}

void fail_division_by_zero(void) {
    fail_undefined("division by zero");
}
