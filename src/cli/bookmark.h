// The variables and earlier results at one point of a lecture, to return to.
#ifndef CINQ_CLI_BOOKMARK_H
#define CINQ_CLI_BOOKMARK_H

#include "cli/outline.h"

Value bookmark_take(void);
// Puts back the results, SEED and the names that the lecture uses; the reader's own stay.
// Gives the names that changed.
ValueList bookmark_restore(Value bookmark, const Outline *lecture);

#endif
