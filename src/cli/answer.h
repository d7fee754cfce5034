// The answers to exercises, which are checked by value.
#ifndef CINQ_CLI_ANSWER_H
#define CINQ_CLI_ANSWER_H

#include "cli/outline.h"
#include "decide/decide.h"

// Evaluates the exercise's own answer, silently. NULL if it has none.
Value answer_expected(const Exercise *exercise);
// Whether the two have the same value. Yes is proved.
Verdict answer_matches(Value given, Value expected);

#endif
