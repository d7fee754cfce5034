// Hints for input that is valid but probably not what was meant. They go to standard error.
#ifndef CINQ_EVAL_SUGGEST_H
#define CINQ_EVAL_SUGGEST_H

#include "base/failure.h"
#include "syntax/node.h"

// The library function whose name is closest to this one, if any is close; else NULL.
const char *closest_function(const char *name);

// Prints "FILE:LINE:COLUMN: Warning: ...", once for each place in the user's text.
void warn_at(const Node *node, const char *format, ...) PRINTF_LIKE(2, 3);

// For a call of an undefined name, such as facter(12). Each name is remarked on once.
void suggest_for_call(const Node *call);
// For Factor[x].
void suggest_for_index(const Node *index);
// For a whole statement that is `f = 3`.
void suggest_for_statement(const Node *statement);

#endif
