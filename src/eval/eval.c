// The evaluator's entry points and the state that they share.
#include "eval/eval.h"

#include "base/failure.h"
#include "eval/guard.h"
#include "eval/kept.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/attempt.h"
#include "expr/walk.h"
#include "syntax/parse.h"

const Node *current_node;

static bool attempt_at_checkpoint(unsigned kinds, void (*body)(void *context), void *context) {
    const Checkpoint checkpoint = checkpoint_take();
    const bool finished = attempt_catching(kinds, body, context);
    if (!finished)
        checkpoint_restore(checkpoint);
    return finished;
}

void eval_install(void) {
    symbols_install();
    operators_install();
    settings_install();
    binders_install();
    apply_function = apply_keeping;
    attempt_evaluation = attempt_at_checkpoint;
}

void fail_on(const Node *node, const char *message) {
    current_node = node;
    fail("%s", message);
}

// The node's tree may die after this, so it must not stay the current one.
static Value run_tree(Node *node, Value frame) {
    const Node *outer = current_node;
    Activation activation = {.frame = frame};
    current_node = node;
    resolve(node, frame);
    const Value result = evaluate(node, &activation);
    current_node = outer;
    return result;
}

Value eval_statement(Node *node) {
    return run_tree(node, NULL);
}

Value eval_value(Value v, Value frame) {
    const size_t mark = pool_mark();
    call_stack_push(NULL);
    const Value result = run_tree(unquote(tree_new(NULL, false), v), frame);
    call_depth--;
    return pool_return(mark, result);
}

Checkpoint checkpoint_take(void) {
    return (Checkpoint){pool_mark(),    call_depth,   captured_depth, binding_mark(), current_node,
                        steps_listener, steps_topics, names_in_force, summing};
}

void checkpoint_restore(Checkpoint checkpoint) {
    unbind_to(checkpoint.bindings);
    call_depth = checkpoint.calls;
    names_in_force = checkpoint.names;
    summing = checkpoint.summing;
    current_node = checkpoint.node;
    steps_listener = checkpoint.listener;
    steps_leave(checkpoint.topics);
    syntax_error_place = (Place){0};
    pool_drain(checkpoint.pool);
    abandon_frames_to(checkpoint.frames);
}
