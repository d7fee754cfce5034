#include "base/interrupt.h"

#include "base/failure.h"
#include "base/progress.h"

enum { REQUEST_COUNTDOWN = 16 };

atomic_uint pending_requests;
_Thread_local uintptr_t stack_floor;
static atomic_size_t polls_until_interrupt;

void request_post(Request request) {
    pending_requests |= request;
}

void request_withdraw(Request request) {
    pending_requests &= ~(unsigned)request;
}

void interrupt_at_poll(size_t n) {
    polls_until_interrupt = n;
    if (n == 0)
        pending_requests &= ~(unsigned)REQUEST_COUNTDOWN;
    else
        pending_requests |= REQUEST_COUNTDOWN;
}

void requests_serve(void) {
    if ((pending_requests & REQUEST_COUNTDOWN) && --polls_until_interrupt == 0) {
        interrupt_at_poll(0);
        request_post(REQUEST_INTERRUPT);
    }
    const unsigned requests = atomic_fetch_and(&pending_requests, ~(unsigned)REQUEST_PROGRESS);
    if (requests & REQUEST_TIMEOUT)
        fail_as(FAILURE_TIMEOUT, "time is up (--timeout)");
    if (requests & REQUEST_INTERRUPT)
        fail_as(FAILURE_INTERRUPT, "interrupted");
    if (requests & REQUEST_CANCEL)
        fail_as(FAILURE_CANCELLED, "cancelled");
    if (requests & REQUEST_PROGRESS)
        progress_draw();
}

void stack_declare(size_t bytes) {
    // A quarter is left for what runs below the last check: GMP keeps temporaries on the stack.
    stack_floor = (uintptr_t)__builtin_frame_address(0) - bytes / 4 * 3;
}

void fail_too_deep(void) {
    fail_unable("nested too deeply");
}
