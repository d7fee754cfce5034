// How the arguments of plots are evaluated. The name of a range is one of its own, like the index
// of a sum, but it stands for any real number: floor(x) must not become x.
#include "builtins/plot.h"
#include "eval/kept.h"
#include "eval/variable.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/walk.h"

enum { MOST_RANGES = 2 };

typedef struct {
    const Node *call;
    Activation *activation;
    Value *values; // Of the call's children; NULL until they are evaluated.
    size_t range_count, ranges[MOST_RANGES]; // Which children are ranges.
    size_t next;                             // The child that is being evaluated.
} Arguments;

static bool has_name_on_left(const Node *node) {
    return node->kind == NODE_EQUAL && is_name_node(node->child[0]);
}

// A variable that holds a name passes it on. Any other value is set aside, later.
static Value name_of_range(const Node *variable, Activation *activation) {
    const Value held = evaluate(variable, activation), typed = variable->datum;
    return is_variable(held) || !is_variable(typed) || symbol_of(typed)->on_assign != NULL ? held
                                                                                           : typed;
}

// The name of an attribute is not evaluated, whatever value the user has given it.
static void evaluate_equation(Arguments *a, size_t i) {
    const Node *left = a->call->child[i]->child[0];
    const Value right = value_plain(evaluate(a->call->child[i]->child[1], a->activation));
    const bool is_range = is_call_with(right, SYM(_range), 2);
    const Value name = is_range                       ? name_of_range(left, a->activation)
                       : names_attribute(left->datum) ? left->datum
                                                      : evaluate(left, a->activation);
    a->values[i] = equation_of(name, right);
    if (is_range && is_variable(name) && !names_window(name) && a->range_count < MOST_RANGES)
        a->ranges[a->range_count++] = i;
}

static void set_value_aside(const Arguments *a, size_t range) {
    const Node *variable = a->call->child[range]->child[0];
    const Value name = a->values[range]->items[1];
    if (name == variable->datum) {
        bind_variable(variable, a->activation);
        variable_set(variable, a->activation, NULL);
    }
    bind_global(name);
    global_set(name, NULL);
}

static Value evaluate_with_role(const Arguments *a, NameRole role) {
    BoundName entries[MOST_RANGES];
    const BoundName *outer = names_in_force;
    for (size_t i = 0; i < a->range_count; i++) {
        entries[i] = (BoundName){.role = role, .name = a->values[a->ranges[i]]->items[1]};
        name_enter(&entries[i]);
    }
    const Value v =
        (role == NAME_INDEX ? evaluate_keeping : evaluate)(a->call->child[a->next], a->activation);
    names_in_force = outer;
    return v;
}

static Value evaluate_at_names(Value unused, void *arguments) {
    (void)unused;
    return evaluate_with_role(arguments, NAME_HIDDEN);
}

// A procedure that needs a number, as for `if x < 0`, is kept to be called at each point.
static Value evaluate_formula(Arguments *a) {
    const Value v = value_or_null(FAILURES_OF_INPUT, evaluate_at_names, NULL, a);
    return v != NULL ? v : evaluate_with_role(a, NAME_INDEX);
}

static void evaluate_arguments(Arguments *a) {
    const size_t count = a->call->count, bindings = binding_mark();
    for (size_t i = 2; i < count; i++) {
        if (has_name_on_left(a->call->child[i]))
            evaluate_equation(a, i);
    }
    for (size_t i = a->range_count > 0 ? a->ranges[0] : 1; i < count; i++) {
        if (a->values[i] == NULL)
            a->values[i] = evaluate(a->call->child[i], a->activation);
    }
    for (size_t i = 0; i < a->range_count; i++)
        set_value_aside(a, a->ranges[i]);
    for (a->next = 1; a->next < count; a->next++) {
        if (a->values[a->next] == NULL)
            a->values[a->next] = evaluate_formula(a);
    }
    unbind_to(bindings);
}

Value plot_form(const Node *call, Activation *activation) {
    const Value function = evaluate(call->child[0], activation);
    const Scope scope = scope_open();
    Arguments a = {call, activation, .values = NEW(Value, call->count)};
    evaluate_arguments(&a);
    const Value args = list_of(call->count - 1, a.values + 1);
    scope_sweep(scope);
    current_node = call;
    return apply(function, args->count, args->items);
}
