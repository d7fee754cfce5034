// Procedures: closures over a frame, with a table of remembered values.
#ifndef CINQ_EVAL_PROCEDURE_H
#define CINQ_EVAL_PROCEDURE_H

#include "eval/builtin.h"
#include "eval/eval.h"
#include "expr/custom.h"

extern const Class procedure_class;

// The items of a procedure. All but the first may be NULL. The last is set if a value in its
// memory was given, as by f(0) := 1, and so need not be what its body gives.
enum {
    PROCEDURE_TREE,
    PROCEDURE_PARENT,
    PROCEDURE_MEMORY,
    PROCEDURE_NAME,
    PROCEDURE_HAS_EXCEPTIONS,
    PROCEDURE_ITEMS
};

static inline bool is_procedure(Value v) {
    return class_of(v) == &procedure_class;
}

static inline Node *procedure_node(Value procedure) {
    return *(Node **)custom_data(procedure);
}

// The frame in which the frame's procedure was made, if it needs it.
static inline Value frame_parent(Value frame) {
    return frame->items[0]->items[PROCEDURE_PARENT];
}

// The procedure `names -> body`.
Value procedure_of_expression(Value names, Value body);
// A procedure that gives its own call, to hold values such as f(1) := 1.
Value procedure_inert(Value name);
// The procedure of a function of stdlib/, which is loaded on first use.
Value procedure_of_library(const Builtin *builtin);

// An equal procedure, whose remembered values are its own from now on.
Value procedure_copy(Value procedure);
// A procedure keeps the first name that it is assigned to.
void procedure_baptise(Value procedure, Value name);
// f(key) := v for the procedure; with v NULL, forgets the key.
void procedure_remember(Value procedure, Value key, Value v);
// An expression that evaluates to an equal procedure, the values that it captured included.
Value procedure_spell(Value procedure);
// The same, with those values respelt and passed from outside, where its locals hide no name.
Value procedure_spell_with(Value procedure, Value (*spell_value)(Value));

Value procedure_call(Value procedure, size_t count, const Value *args, Activation *caller);

// The calls under way, outermost first. An `eval` counts as a call with no procedure.
typedef struct {
    Value procedure;
    const Node *site;
} CallRecord;

extern CallRecord call_stack[MAX_CALL_DEPTH];
extern size_t call_depth;
void call_stack_push(Value procedure);

// After a failure, and once the pool is drained, frees the frames that only their closures hold.
extern size_t captured_depth;
void abandon_frames_to(size_t depth);

#endif
