// Input that is valid, but that a newcomer means otherwise. It keeps its meaning, and gets one
// warning with the likely spelling.
#ifndef CINQ_EVAL_MISREADS_H
#define CINQ_EVAL_MISREADS_H

#include "syntax/node.h"

// For each node of the user's text, once its children are resolved.
void watch_for_misreads(Node *node);

// For a call of something that is neither a procedure nor a function of the library.
void check_odd_call(const Node *call, Value head, size_t count, const Value *args);
// For f(key) := v.
void check_remembered(const Node *target, Value key, Value v);
// For a product that is a list.
void check_list_product(const Node *node, Value factors);
// For what `float` gives.
void check_float_result(Value v);

#endif
