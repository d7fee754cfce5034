// Stopping long or deep work. Signal handlers only set a flag; every long loop polls it.
#ifndef CINQ_BASE_INTERRUPT_H
#define CINQ_BASE_INTERRUPT_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <stdnoreturn.h>

typedef enum {
    REQUEST_INTERRUPT = 1,
    REQUEST_TIMEOUT = 2,
    REQUEST_CANCEL = 4,
    REQUEST_PROGRESS = 8,
} Request;

extern atomic_uint pending_requests;

// Safe in a signal handler. A request to stop stands until it is withdrawn, so all threads see it.
void request_post(Request request);
void request_withdraw(Request request);
void requests_serve(void);

// Costs one load. Poll at least every few milliseconds of work.
static inline void poll_interrupt(void) {
    if (atomic_load_explicit(&pending_requests, memory_order_relaxed) != 0)
        requests_serve();
}

// For tests: the n-th poll from now is interrupted. Zero turns that off.
void interrupt_at_poll(size_t n);

extern _Thread_local uintptr_t stack_floor;

// Declares that this thread has about so many bytes of stack below the caller.
void stack_declare(size_t bytes);
noreturn void fail_too_deep(void);

// Call in every recursion whose depth the input decides.
static inline void check_stack(void) {
    if ((uintptr_t)__builtin_frame_address(0) < stack_floor)
        fail_too_deep();
}

#endif
