// Saving variables as cinq text, and running files. docs/limits.md describes the format.
#ifndef CINQ_EVAL_ARCHIVE_H
#define CINQ_EVAL_ARCHIVE_H

#include "syntax/node.h"

void archive_write(const char *path, size_t count, const Value *names, const Value *values);
// Warns of each variable that the values mention and that is not among the names.
void archive_warn_of_unsaved(size_t count, const Value *names, const Value *values);
// All the user's variables.
void archive_write_all(const char *path);

// Runs any script at top level, and gives its last value.
Value archive_read(const char *path);
// Runs a statement of any script. What a file of saved variables assigns is not evaluated again.
Value archive_run_statement(Node *node);
// Whether the source is a file of saved variables.
bool is_archive(Value source);
// Fails if the source was written in a format later than this release knows.
void archive_check_format(Value source);

#endif
