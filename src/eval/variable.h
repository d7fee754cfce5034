// Variables, and the replacing of names by their values.
#ifndef CINQ_EVAL_VARIABLE_H
#define CINQ_EVAL_VARIABLE_H

#include "eval/eval.h"
#include "expr/symbol.h"

// DIGITS, SEED and PRETTYPRINT. Deleting one gives it its default.
void settings_install(void);
// The default of PRETTYPRINT.
void settings_set_pretty(bool pretty);

// Assigns to a global name; NULL deletes its value. Fails if it is protected.
void global_set(Value name, Value v);

static inline bool is_name_node(const Node *node) {
    return node->kind == NODE_NAME || node->kind == NODE_LOCAL;
}

// Where the value of a name's node is stored. It holds NULL if there is none.
Value *variable_place(const Node *name, const Activation *activation);
void variable_set(const Node *name, const Activation *activation, Value v);

// Notes a variable's value, to be put back by `unbind_to`, or when a failure is handled.
size_t binding_mark(void);
void bind_global(Value name);
void bind_variable(const Node *name, const Activation *activation);
void unbind_to(size_t mark);

// Replaces names by their values until nothing changes, and evaluates what is held.
Value settle(Value v);
// Whether `settle` would leave v alone. A value remembers a yes until a name in it gets a value,
// so reading a long list at top level takes constant time.
bool is_settled(Value v);

#endif
