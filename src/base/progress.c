#include "base/progress.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/clock.h"
#include "base/scratch.h"

enum { LINE_SIZE = 200 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static size_t width; // Zero while nobody watches.
static double started;
static int visible; // The length of the line on the screen.
static char activity[LINE_SIZE];

bool warnings_are_wanted = true;

void progress(const char *format, ...) {
    if (width == 0)
        return;
    va_list values;
    va_start(values, format);
    pthread_mutex_lock(&lock);
    vsnprintf(activity, sizeof activity, format, values);
    pthread_mutex_unlock(&lock);
    va_end(values);
}

void warn(const char *format, ...) {
    if (!warnings_are_wanted)
        return;
    fflush(stdout);
    progress_erase();
    va_list values;
    va_start(values, format);
    fputs("Warning: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
}

void progress_begin(size_t columns) {
    width = columns;
    started = wall_seconds();
    activity[0] = '\0';
}

void progress_end(void) {
    progress_erase();
    width = 0;
}

void progress_draw(void) {
    const double elapsed = wall_seconds() - started;
    if (width == 0 || elapsed < 1)
        return;
    char line[LINE_SIZE + 32];
    pthread_mutex_lock(&lock);
    snprintf(line, sizeof line, "[%d s] %s", (int)elapsed,
             activity[0] != '\0' ? activity : "working (Ctrl-C stops)");
    visible = fprintf(stderr, "\r%-*.*s", visible, (int)size_min(width - 1, sizeof line), line) - 1;
    pthread_mutex_unlock(&lock);
}

void progress_erase(void) {
    pthread_mutex_lock(&lock);
    if (visible > 0) // Spaces do it on any terminal, and cover its ^C too.
        fprintf(stderr, "\r%*s\r", (int)size_min((size_t)visible + 2, width - 1), "");
    visible = 0;
    pthread_mutex_unlock(&lock);
}
