// Earlier results, as % gives them: those of the top level, and those of a procedure that asks.
#include "eval/runners.h"
#include "expr/symbol.h"

static Value results[RESULTS_KEPT];
static size_t result_count;

void results_add(Value v) {
    store(&results[result_count++ % RESULTS_KEPT], v);
}

Value results_get(size_t age) {
    const bool kept = age >= 1 && age <= size_min(result_count, RESULTS_KEPT);
    return kept ? results[(result_count - age) % RESULTS_KEPT] : NULL;
}

void results_clear(void) {
    for (size_t i = 0; i < RESULTS_KEPT; i++)
        store(&results[i], NULL);
    result_count = 0;
}

// A statement that holds others has no result of its own to add.
void results_add_local(const Node *statement, Activation *activation, Value v) {
    const NodeKind kind = statement->kind;
    if (kind == NODE_BLOCK || kind == NODE_IF || kind == NODE_CASE || is_loop(kind) ||
        statement->run == run_jump)
        return;
    Value *items = activation->history->items;
    for (size_t age = LOCAL_RESULTS_KEPT; age-- > 0;)
        store(&items[age], age > 0 ? items[age - 1] : v);
}

// % and last(n) in a procedure, unless `last` is a function of the user's.
Value run_last(const Node *node, Activation *activation) {
    if (evaluate(node->child[0], activation) != symbol("last") || node->count != 2)
        return run_call(node, activation);
    const Value age = evaluate(node->child[1], activation);
    if (!is_small(age) || small_of(age) < 1 || small_of(age) > LOCAL_RESULTS_KEPT ||
        activation->history->items[small_of(age) - 1] == NULL)
        fail_on(node, "a procedure sees only its own last 3 results, and has no such one");
    return pooled(activation->history->items[small_of(age) - 1]);
}
