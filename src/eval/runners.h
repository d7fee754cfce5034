// The functions that run each kind of node, which `resolve` hands out.
#ifndef CINQ_EVAL_RUNNERS_H
#define CINQ_EVAL_RUNNERS_H

#include "eval/eval.h"

// The traits of a NODE_PROCEDURE.
typedef enum {
    TRAIT_REMEMBER = 1,
    TRAIT_HOLD = 2,
    TRAIT_CAPTURES = 4,        // It uses locals of the procedures around it.
    TRAIT_IS_CAPTURED = 8,     // Procedures inside it do.
    TRAIT_CATCHES_RETURN = 16, // It returns from the middle of an expression.
    TRAIT_HAS_PRELUDE = 32,    // It has defaults, types or saved names.
    TRAIT_HAS_HISTORY = 64,    // It asks for the results of its own statements, as with %.
} Trait;

// Prepares a tree to run inside the frame, which is NULL at top level.
void resolve(Node *node, Value frame);
// The name of a procedure's slot, and the number of slots.
Value slot_name(const Node *procedure, size_t slot);
size_t slot_count(const Node *procedure);

// expression.c
Runner run_constant, run_value, run_float, run_collection, run_plus, run_negate, run_mult,
    run_power;
Runner run_mod, run_div, run_relation, run_operator, run_unapply;
// statement.c
Runner run_block, run_if, run_case, run_jump, run_stray_jump, run_quit;
// loop.c
Runner run_for, run_for_in, run_while, run_repeat, run_generate;
// variable.c
Runner run_global, run_library_name, run_local, run_outer_local;
// assign.c
Runner run_assign, run_delete;
// accumulate.c. Whether an assignment is like s := s + e, which then has the second for its runner.
bool is_accumulation(const Node *assignment);
Runner run_accumulation;
// index.c
Runner run_index;
// call.c
Runner run_call;
// procedure.c
Runner run_procedure, run_return, run_far_return, run_args, run_procname;
// results.c
Runner run_last;
void results_add_local(const Node *statement, Activation *activation, Value v);

static inline Value evaluate_statement(const Node *node, Activation *activation) {
    const Value result = evaluate(node, activation);
    if (activation->history != NULL)
        results_add_local(node, activation, result);
    return result;
}

static inline bool is_loop(NodeKind kind) {
    return kind >= NODE_FOR && kind <= NODE_REPEAT;
}

// Fails unless the condition is TRUE or FALSE.
bool condition_holds(const Node *node, Activation *activation);

#endif
