#include "base/clock.h"

#include <time.h>

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double start;

__attribute__((constructor)) static void note_start(void) {
    start = seconds_on(CLOCK_MONOTONIC);
}

double wall_seconds(void) {
    return seconds_on(CLOCK_MONOTONIC) - start;
}

double cpu_seconds(void) {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}
