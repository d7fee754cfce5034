// Workers are started on first use and sleep between jobs. The caller works too.
#include "base/parallel.h"

#include <pthread.h>
#include <signal.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/scratch.h"
#include "base/steps.h"
#include "base/system.h"

enum { WORKER_STACK = 16 << 20 };

typedef struct {
    void (*task)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
    bool failed;
    Failure failure;
    size_t seats;   // Workers that may still join.
    size_t working; // Workers that have joined and not finished.
    size_t parcel_count;
    Parcel parcels[MAX_THREADS];
} Job;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t job_posted = PTHREAD_COND_INITIALIZER;
static pthread_cond_t job_finished = PTHREAD_COND_INITIALIZER;
static Job job;
static size_t thread_limit;
static size_t worker_count;
static _Thread_local bool inside_task;

void parallel_set_threads(size_t count) {
    thread_limit = size_min(count, MAX_THREADS);
}

size_t parallel_threads(void) {
    if (inside_task || steps_topics != 0)
        return 1;
    if (thread_limit == 0)
        parallel_set_threads(system_cores());
    return thread_limit;
}

static void take_tasks(void *unused) {
    (void)unused;
    for (size_t index = job.next++; index < job.count; index = job.next++) {
        poll_interrupt();
        job.task(job.context, index);
    }
}

static void record_failure(void) {
    pthread_mutex_lock(&lock);
    if (!job.failed)
        job.failure = *last_failure();
    job.failed = true;
    request_post(REQUEST_CANCEL);
    pthread_mutex_unlock(&lock);
}

static void wait_for_workers(void) {
    pthread_mutex_lock(&lock);
    job.seats = 0;
    while (job.working > 0)
        pthread_cond_wait(&job_finished, &lock);
    pthread_mutex_unlock(&lock);
}

static void work(void) {
    inside_task = true;
    if (!attempt(take_tasks, NULL))
        record_failure();
    inside_task = false;
}

static noreturn void *worker_main(void *unused) {
    (void)unused;
    stack_declare(WORKER_STACK);
    pthread_mutex_lock(&lock);
    for (;;) {
        while (job.seats == 0 || job.next >= job.count || job.failed)
            pthread_cond_wait(&job_posted, &lock);
        job.seats--;
        job.working++;
        pthread_mutex_unlock(&lock);
        work();
        pthread_mutex_lock(&lock);
        job.parcels[job.parcel_count++] = scratch_export();
        if (--job.working == 0)
            pthread_cond_signal(&job_finished);
    }
}

// If the system refuses a thread, the job runs on those that exist.
static void hire_workers(size_t wanted) {
    if (worker_count >= wanted)
        return;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    sigset_t all, before; // Workers inherit the mask, so signals reach the main thread.
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    while (worker_count < wanted && pthread_create(&thread, &attributes, worker_main, NULL) == 0)
        worker_count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

static void import_parcels(void *unused) {
    (void)unused;
    for (size_t i = 0; i < job.parcel_count; i++)
        scratch_import(&job.parcels[i]);
}

static void finish_job(void) {
    wait_for_workers();
    if (!job.failed && !attempt(import_parcels, NULL))
        record_failure();
    while (job.parcel_count > 0)
        parcel_discard(&job.parcels[--job.parcel_count]);
    request_withdraw(REQUEST_CANCEL);
    if (job.failed)
        fail_again(&job.failure);
}

void serial_for(size_t count, void (*task)(void *context, size_t index), void *context) {
    for (size_t index = 0; index < count; index++) {
        poll_interrupt();
        task(context, index);
    }
}

void parallel_for(size_t count, void (*task)(void *context, size_t index), void *context) {
    const size_t threads = size_min(parallel_threads(), count);
    if (threads <= 1) {
        serial_for(count, task, context);
        return;
    }
    hire_workers(threads - 1);
    pthread_mutex_lock(&lock);
    job.task = task;
    job.context = context;
    job.count = count;
    job.next = 0;
    job.failed = false;
    job.seats = threads - 1;
    pthread_cond_broadcast(&job_posted);
    pthread_mutex_unlock(&lock);
    work();
    finish_job();
}
