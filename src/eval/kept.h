// A part of a term that is kept as written, until the indices that it waits for have values. It is
// the call _kept(text, [indices]), which counts as an expression and prints as its text.
#ifndef CINQ_EVAL_KEPT_H
#define CINQ_EVAL_KEPT_H

#include "eval/eval.h"

// Evaluates a term, and keeps those of its parts that need the value of an index.
Value evaluate_keeping(const Node *term, Activation *activation);
// The same for a call on values.
Value apply_keeping(Value function, size_t count, const Value *args);
// The value of the text if it waits no more; otherwise the kept part.
Value resume_kept(Value text, Value awaited);

#endif
