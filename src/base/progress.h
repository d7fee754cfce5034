// What long work says on standard error: one progress line at a terminal, and warnings.
#ifndef CINQ_BASE_PROGRESS_H
#define CINQ_BASE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

#include "base/failure.h"

// Says what is being done, such as "ECM: curve 12 of 90". Any thread may call it. It costs a branch
// when nobody watches and a formatting otherwise, so keep it out of inner loops.
void progress(const char *format, ...) PRINTF_LIKE(1, 2);

// Whether warnings and hints are printed.
extern bool warnings_are_wanted;

// Prints "Warning: ..." on a line of its own.
void warn(const char *format, ...) PRINTF_LIKE(1, 2);

// Between these two, `progress_draw` shows the line, cut to `columns`, once a second has passed.
void progress_begin(size_t columns);
void progress_end(void);
void progress_draw(void);
// Clears the line, before other output.
void progress_erase(void);

#endif
