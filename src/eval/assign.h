// Changing the target of an assignment: a name, an entry L[i], a value f(x), or a list of them.
#ifndef CINQ_EVAL_ASSIGN_H
#define CINQ_EVAL_ASSIGN_H

#include "eval/eval.h"

// With v NULL, deletes.
void assign_target(const Node *target, Activation *activation, Value v);

// Changes the value that *place owns, in place if nothing else refers to it.
typedef void Growth(Value *place, Value more);

// For a name or an entry that has a value which suits.
void grow_target(const Node *target, Activation *activation, Growth *grow, Value more);

#endif
