#include "eval/kept.h"

#include "base/interrupt.h"
#include "eval/guard.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/attempt.h"
#include "expr/set.h"
#include "expr/walk.h"

// Endless recursion on a name, as in f := n -> n*f(n - 1), ends as "too deep".
enum { FAILURES_ON_NAME = FAILURE_NEEDS_INDEX | FAILURE_UNABLE };

static Value innermost_index(void) {
    const BoundName *entry = names_in_force;
    while (entry != NULL && entry->role != NAME_INDEX)
        entry = entry->outer;
    return entry != NULL ? entry->name : null_value();
}

static Value kept_of(Value text, Value awaited) {
    const Value all =
        list_of(VALUES(sequence_of(awaited->count, awaited->items),
                       sequence_of(indices_in(text)->count, indices_in(text)->items)));
    const Value distinct = set_of(all->count, all->items);
    const Value kept = call_of(SYM(_kept), VALUES(text, list_of(distinct->count, distinct->items)));
    kept->flags &= (uint16_t)~HAS_HELD; // The text is not for the next evaluation to run.
    return kept;
}

// Text that does not mention an index, such as random(), waits for the innermost.
static Value keep(Value text) {
    return kept_of(text, list_of(VALUES(has_index(text) ? null_value() : innermost_index())));
}

Value resume_kept(Value text, Value awaited) {
    if (free_names(awaited)->count > 0 || has_index(text))
        return kept_of(text, awaited);
    return eval_value(text, NULL);
}

// Where a text stands: in which call, and under which names that it binds itself.
typedef struct Surroundings {
    Activation *activation;
    size_t procedures; // Of the text's own, around the node.
    Value bound;       // A list.
} Surroundings;

static bool is_bound(const Node *name, Surroundings s) {
    for (size_t i = 0; i < s.bound->count; i++) {
        if (s.bound->items[i] == name->datum)
            return true;
    }
    return name->kind == NODE_LOCAL && name->hops < s.procedures;
}

// A global procedure or table is known by its name.
static Value text_of_name(const Node *name, Surroundings s) {
    if (is_bound(name, s))
        return name->datum;
    Node outside = *name;
    if (name->kind == NODE_LOCAL) {
        outside.hops = (uint16_t)(name->hops - s.procedures);
        outside.run = run_outer_local;
    }
    const Value v = evaluate(&outside, s.activation);
    return name->kind == NODE_NAME && (is_procedure(v) || kind_of(v) == KIND_TABLE) ? name->datum
                                                                                    : v;
}

// The variables that the node or its statements assign, and so are not to be replaced.
static void add_assigned_names(Builder names, const Node *node) {
    check_stack();
    const bool assigns =
        node->kind == NODE_ASSIGN || (node->kind >= NODE_FOR && node->kind <= NODE_FOR_IN);
    if (assigns && is_name_node(node->child[0]))
        builder_add(names, node->child[0]->datum);
    for (size_t i = 0; i < node->count; i++)
        add_assigned_names(names, node->child[i]);
}

// The node of `k = ...` or `k in ...`, if the node binds that k; or NULL.
static const Node *binding_child(const Node *node) {
    const bool is_call = node->kind == NODE_CALL;
    const Value head = is_call                   ? node->child[0]->datum
                       : node->kind >= NODE_PLUS ? operator_symbol(node->kind)
                                                 : NULL;
    if (head == NULL || !is_symbol(head) || symbol_of(head)->binder == NULL ||
        node->count < 2U + is_call)
        return NULL;
    const Node *over = node->child[1 + is_call];
    return (over->kind == NODE_EQUAL || over->kind == NODE_IN) && is_name_node(over->child[0])
               ? over
               : NULL;
}

static Value text_of(const Node *node, Surroundings s);

static Value texts_of_children(const Node *node, Surroundings s) {
    const Node *over = binding_child(node);
    const Value children = object_new(KIND_LIST, node->count, 0);
    for (size_t i = 0; i < node->count; i++) {
        const Node *child = node->child[i];
        Surroundings own = s;
        own.procedures += node->kind == NODE_PROCEDURE;
        if (over != NULL && i + 1 < node->count && node->child[i + 1] == over)
            own.bound =
                list_of(VALUES(sequence_of(s.bound->count, s.bound->items), over->child[0]->datum));
        if (over != NULL && child == over)
            object_set(children, i,
                       held_operator(over->kind,
                                     VALUES(over->child[0]->datum, text_of(over->child[1], s))));
        else
            object_set(children, i,
                       node->kind == NODE_PROCEDURE && i < PART_BODY ? quote(child)
                                                                     : text_of(child, own));
    }
    return children;
}

// Like `quote`, but variables give their values, and nothing is made canonical: a branch that is
// not taken must not be computed when a value is put in.
static Value text_of(const Node *node, Surroundings s) {
    check_stack();
    if (is_name_node(node))
        return text_of_name(node, s);
    if (node->kind < NODE_NAME)
        return quote(node);
    if (s.procedures == 0 && (node->run == run_args || node->run == run_last))
        return evaluate(node, s.activation);
    const Value children = texts_of_children(node, s);
    switch (node->kind) {
    case NODE_CALL:
        return held_call_of(children->items[0], children->count - 1, children->items + 1);
    case NODE_LIST:
        return list_of(children->count, children->items);
    case NODE_SET:
        return set_of(children->count, children->items);
    default:
        return held_operator(node->kind, children->count, children->items);
    }
}

typedef struct {
    const Node *node;
    Activation *activation;
} Part;

static Value evaluate_part(Value unused, void *part) {
    (void)unused;
    return evaluate(((const Part *)part)->node, ((const Part *)part)->activation);
}

Value evaluate_keeping(const Node *term, Activation *activation) {
    const Value whole =
        value_or_null(FAILURES_ON_NAME, evaluate_part, NULL, &(Part){term, activation});
    if (whole != NULL)
        return whole;
    if (term->kind < NODE_PLUS || term->kind > NODE_FACT) {
        const Builder assigned = builder_new();
        add_assigned_names(assigned, term);
        return keep(text_of(term, (Surroundings){activation, 0, builder_list(assigned)}));
    }
    const Builder operands = builder_new();
    for (size_t i = 0; i < term->count; i++)
        builder_add(operands, evaluate_keeping(term->child[i], activation));
    current_node = term;
    return apply(operator_symbol(term->kind), builder_list(operands)->count,
                 builder_list(operands)->items);
}

static Value apply_items(Value call, void *unused) {
    (void)unused;
    return apply(call->items[0], call->count - 1, call->items + 1);
}

Value apply_keeping(Value function, size_t count, const Value *args) {
    if (names_in_force == NULL)
        return apply(function, count, args);
    const Value call = held_call_of(function, count, args);
    if (!has_index(call))
        return apply(function, count, args);
    const unsigned kinds = is_symbol(function) && symbol_of(function)->builtin != NULL
                               ? FAILURE_NEEDS_INDEX
                               : FAILURES_ON_NAME;
    const Value result = value_or_null(kinds, apply_items, call, NULL);
    return result != NULL ? result : keep(call);
}
