#include "base/deadline.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>

#include "base/clock.h"
#include "base/failure.h"
#include "base/interrupt.h"

typedef struct {
    double deadline;
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool is_over;
} Watch;

// It keeps asking, because a `parallel_for` that ends withdraws the request.
static void *keep_watch(void *context) {
    Watch *watch = context;
    pthread_mutex_lock(&watch->lock);
    while (!watch->is_over) {
        const double left = watch->deadline - wall_seconds();
        if (left <= 0)
            request_post(REQUEST_CANCEL);
        struct timespec wake;
        clock_gettime(CLOCK_REALTIME, &wake);
        const long nanoseconds = wake.tv_nsec + (long)(1e9 * fmin(fmax(left, 0.002), 0.5));
        wake = (struct timespec){wake.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
        pthread_cond_timedwait(&watch->ended, &watch->lock, &wake);
    }
    pthread_mutex_unlock(&watch->lock);
    return NULL;
}

bool attempt_until(double deadline, void (*body)(void *context), void *context) {
    Watch watch = {deadline, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false};
    sigset_t all, before; // Signals must reach the main thread.
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    const int refusal = pthread_create(&thread, NULL, keep_watch, &watch);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (refusal != 0)
        fail_unable("the system refused a thread to keep the time");
    const bool finished = attempt(body, context);
    pthread_mutex_lock(&watch.lock);
    watch.is_over = true;
    pthread_cond_signal(&watch.ended);
    pthread_mutex_unlock(&watch.lock);
    pthread_join(thread, NULL);
    request_withdraw(REQUEST_CANCEL);
    return finished;
}
