#include "cli/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/progress.h"
#include "cli/terminal.h"

enum { TICK_NANOSECONDS = 250000000 };

static timer_t ticker;
static bool has_ticker;

static void post_request(int signal) {
    request_post(signal == SIGINT    ? REQUEST_INTERRUPT
                 : signal == SIGALRM ? REQUEST_TIMEOUT
                                     : REQUEST_PROGRESS);
}

// Without SA_RESTART, a request to stop also ends a wait for input.
static void catch_signal(int signal, int flags) {
    struct sigaction action = {.sa_handler = post_request, .sa_flags = flags};
    sigaction(signal, &action, NULL);
}

void signals_install(double timeout) {
    catch_signal(SIGINT, 0);
    catch_signal(SIGALRM, 0);
    signal(SIGXFSZ, SIG_IGN); // A write beyond the size limit of files then fails like any other.
    const time_t whole = (time_t)timeout;
    const struct itimerval limit = {
        .it_value = {whole, (suseconds_t)((timeout - (double)whole) * 1e6) | (timeout > 0)}};
    setitimer(ITIMER_REAL, &limit, NULL);
    if (isatty(STDERR_FILENO)) {
        catch_signal(SIGUSR1, SA_RESTART);
        struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
        has_ticker = timer_create(CLOCK_MONOTONIC, &event, &ticker) == 0;
    }
}

void progress_watch(void) {
    if (!has_ticker)
        return;
    progress_begin(terminal_columns(STDERR_FILENO));
    timer_settime(ticker, 0, &(struct itimerspec){{0, TICK_NANOSECONDS}, {1, 0}}, NULL);
}

void progress_unwatch(void) {
    if (!has_ticker)
        return;
    timer_settime(ticker, 0, &(struct itimerspec){{0, 0}, {0, 0}}, NULL);
    progress_end();
}

void end_by_interrupt(void) {
    fflush(NULL);
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
}
