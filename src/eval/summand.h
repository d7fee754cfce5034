// Calls such as sum(f, k = a..b), whose first argument is evaluated under a bound name.
#ifndef CINQ_EVAL_SUMMAND_H
#define CINQ_EVAL_SUMMAND_H

#include "eval/builtin.h"
#include "eval/eval.h"

// For a builtin that `binds_index`. Gives NULL, having done nothing, if the call names no index.
Value call_with_index(const Builtin *builtin, const Node *call, Activation *activation);

// Whether the name is written anywhere in the node.
bool spells_name(const Node *node, Value name);

#endif
