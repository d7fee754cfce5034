// The evaluator. A tree is first resolved: each name is bound to a local slot or to its symbol, and
// each node gets the C function that runs it. Results are held by the pool.
#ifndef CINQ_EVAL_EVAL_H
#define CINQ_EVAL_EVAL_H

#include <stdnoreturn.h>

#include "base/steps.h"
#include "syntax/node.h"

enum { MAX_NESTING = 10000, MAX_CALL_DEPTH = 50000, LOCAL_RESULTS_KEPT = 3 };

typedef enum { FLOW_ON, FLOW_BREAK, FLOW_NEXT, FLOW_RETURN } Flow;

// One call of a procedure. At top level all of it is zero.
struct Activation {
    Value frame; // Items: the procedure, then its slots.
    size_t count;
    const Value *args;
    Flow flow;
    Activation *caller;
    Value history; // Items: its latest results, if it asks for them.
};

void eval_install(void);

// Resolves and runs a statement at top level.
Value eval_statement(Node *node);
// Evaluates a value as if it had been typed where that frame's procedure runs (NULL: top level).
Value eval_value(Value v, Value frame);

// The node that a failure is blamed on.
extern const Node *current_node;
noreturn void fail_on(const Node *node, const char *message);

static inline Value evaluate(const Node *node, Activation *activation) {
    return node->run(node, activation);
}

// Evaluates the children from `first` on, flattening sequences. The array lasts as the values do.
enum { FEW_OPERANDS = 6 };
typedef struct {
    size_t count;
    const Value *at;
    Value few[FEW_OPERANDS];
} Operands;

void evaluate_operands(Operands *operands, const Node *node, size_t first, Activation *activation);

// Evaluates a condition to TRUE, FALSE or UNKNOWN, stopping as soon as it can, or fails.
Value evaluate_truth(const Node *node, Activation *activation);
// Whether the value is TRUE; fails if it is not TRUE or FALSE.
bool value_holds(Value condition);

// Calls any value: a procedure, the name of a function, f@g...
Value apply(Value function, size_t count, const Value *args);
// Calls the library's function of that name.
Value apply_library(const char *name, size_t count, const Value *args);

// What must be put back when a failure is handled.
typedef struct {
    size_t pool, calls, frames, bindings;
    const Node *node;
    StepListener *listener;
    unsigned topics;
    const struct BoundName *names;
    const struct Summing *summing;
} Checkpoint;

Checkpoint checkpoint_take(void);
void checkpoint_restore(Checkpoint checkpoint);

// The failure under way as the user reads it: place, message, source line and the calls that led
// there. Take it before restoring a checkpoint. It allocates nothing.
enum { REPORT_SIZE = 1900 };
void failure_report(char report[REPORT_SIZE]);

// The results of the statements at top level; `results_get(1)` is the latest, or NULL.
enum { RESULTS_KEPT = 20 };
void results_add(Value v);
Value results_get(size_t age);
void results_clear(void);

#endif
