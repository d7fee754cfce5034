// Saving variables as cinq text, and running files. docs/limits.md describes the format.
#ifndef CINQ_EVAL_ARCHIVE_H
#define CINQ_EVAL_ARCHIVE_H

#include "expr/value.h"

void archive_write(const char *path, size_t count, const Value *names, const Value *values);
// All the user's variables.
void archive_write_all(const char *path);

// Runs any script at top level, and gives its last value.
Value archive_read(const char *path);
// Fails if the source was written in a format later than this release knows.
void archive_check_format(Value source);

#endif
