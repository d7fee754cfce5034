// Calls: finding what is called, and handing it its arguments in the way that it asks.
#include "base/interrupt.h"
#include "eval/guard.h"
#include "eval/misreads.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/suggest.h"
#include "eval/summand.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/walk.h"

// The library's function comes first: a name that the user has assigned was replaced before this.
static Value meaning_of(Value function) {
    for (size_t steps = 0; is_symbol(function) && symbol_of(function)->builtin == NULL &&
                           symbol_of(function)->value != NULL;
         steps++) {
        if (steps > MAX_NESTING)
            fail("recursive definition: %s is defined in terms of itself", symbol_name(function));
        function = pooled(symbol_of(function)->value);
    }
    return function;
}

static const Builtin *builtin_of(Value function) {
    return is_symbol(function) ? symbol_of(function)->builtin : NULL;
}

static Value run_builtin(const Builtin *builtin, size_t count, const Value *args) {
    if (builtin->run != NULL)
        return builtin_call(builtin, count, args);
    builtin_check_count(builtin, count);
    if (builtin->source != NULL)
        return procedure_call(procedure_of_library(builtin), count, args, NULL);
    // A form, reached through `map` or the like, gets the values as constants.
    const Value tree = tree_new(NULL, false);
    NodeList children = {0};
    for (size_t i = 0; i <= count; i++)
        ARRAY_PUSH(children,
                   node_leaf(tree, NODE_CONSTANT, 0, i == 0 ? symbol(builtin->name) : args[i - 1]));
    call_stack_push(NULL);
    const Value result = eval_statement(node_new(tree, NODE_CALL, 0, children.count, children.at));
    call_depth--;
    return result;
}

static Value apply_builtin(const Builtin *builtin, size_t count, const Value *args) {
    return names_in_force == NULL ? run_builtin(builtin, count, args)
                                  : run_guarded(run_builtin, builtin, count, args);
}

static Value apply_composition(Value composition, size_t count, const Value *args) {
    Value result = sequence_of(count, args);
    for (size_t i = composition->count; i-- > 1;) {
        const Value inner = result, *members = NULL;
        const size_t n = members_of(&inner, &members);
        result = apply(composition->items[i], n, members);
    }
    return result;
}

// f@@n.
static Value apply_iterate(Value iterate, size_t count, const Value *args) {
    const size_t mark = pool_mark();
    Value result = sequence_of(count, args);
    for (int64_t i = 0; i < small_of(iterate->items[2]); i++) {
        const Value inner = result, *members = NULL;
        const size_t n = members_of(&inner, &members);
        result = pool_return(mark, apply(iterate->items[1], n, members));
    }
    return result;
}

typedef struct {
    size_t count;
    const Value *args;
} Arguments;

static Value apply_part(Value function, void *context) {
    const Arguments *arguments = context;
    return apply(function, arguments->count, arguments->args);
}

Value apply(Value function, size_t count, const Value *args) {
    check_stack();
    poll_interrupt();
    function = meaning_of(function);
    if (builtin_of(function) != NULL)
        return apply_builtin(builtin_of(function), count, args);
    if (class_of(function) != NULL && class_of(function)->apply != NULL)
        return class_of(function)->apply(function, count, args);
    if (is_call_of(function, SYM(_fconcat)))
        return apply_composition(function, count, args);
    if (is_call_with(function, operator_symbol(NODE_ITERATE), 2) && is_small(function->items[2]) &&
        small_of(function->items[2]) >= 0)
        return apply_iterate(function, count, args);
    if (is_variable(function) || kind_of(function) == KIND_CALL)
        return call_of(function, count, args);
    if (is_number(function) || function == SYM(PI)) // A constant function, as in (f + 1)(x).
        return function;
    if (kind_of(function) < KIND_SUM || kind_of(function) > KIND_SET)
        fail("%s cannot be called", describe_kind(function));
    return map_parts(function, apply_part, &(Arguments){count, args});
}

Value apply_library(const char *name, size_t count, const Value *args) {
    return apply(symbol(name), count, args);
}

static Value call_with_held_arguments(Value procedure, const Node *node, Activation *activation) {
    const Builder args = builder_new();
    for (size_t i = 1; i < node->count; i++)
        builder_add(args, quote(node->child[i]));
    current_node = node;
    return procedure_call(procedure, builder_list(args)->count, builder_list(args)->items,
                          activation);
}

// The name of an option stands for itself, so that ecm(n, B1 = B1) works.
static Value evaluate_argument(const Builtin *builtin, const Node *arg, Activation *activation) {
    if (arg->kind == NODE_EQUAL && is_name_node(arg->child[0]) &&
        builtin_has_option(builtin, arg->child[0]->datum, true))
        return equation_of(arg->child[0]->datum, evaluate(arg->child[1], activation));
    return evaluate(arg, activation);
}

static Value call_with_options(const Builtin *builtin, const Node *node, Activation *activation) {
    const Builder args = builder_new();
    for (size_t i = 1; i < node->count; i++)
        builder_add(args, evaluate_argument(builtin, node->child[i], activation));
    current_node = node;
    return apply_builtin(builtin, builder_list(args)->count, builder_list(args)->items);
}

static Value call_with_sequence(const Builtin *builtin, const Node *node, Activation *activation) {
    const Value first = evaluate(node->child[1], activation);
    Operands rest;
    evaluate_operands(&rest, node, 2, activation);
    const Value args = call_of(first, rest.count, rest.at); // Its items are not flattened.
    // With too few arguments, the sequence was meant to supply them.
    const Value given =
        args->count < (size_t)builtin->least ? list_of(args->count, args->items) : args;
    return apply_builtin(builtin, given->count, given->items);
}

// Gives NULL if the function takes its arguments in the usual way.
static Value call_specially(const Builtin *builtin, const Node *node, Activation *activation) {
    if (builtin->form != NULL) {
        current_node = node;
        builtin_check_count(builtin, node->count - 1);
        if (builtin->at_index == INDEX_HAS_EFFECT)
            refuse_effect(false);
        return builtin->form(node, activation);
    }
    if (builtin->takes_sequence && node->count > 1)
        return call_with_sequence(builtin, node, activation);
    if (builtin->binds_index)
        return call_with_index(builtin, node, activation);
    return builtin->options != NULL ? call_with_options(builtin, node, activation) : NULL;
}

Value run_call(const Node *node, Activation *activation) {
    const Value function = evaluate(node->child[0], activation);
    const bool is_plain_procedure = is_procedure(function);
    if (is_plain_procedure && (procedure_node(function)->traits & TRAIT_HOLD))
        return call_with_held_arguments(function, node, activation);
    const Value special = builtin_of(function) != NULL
                              ? call_specially(builtin_of(function), node, activation)
                              : NULL;
    if (special != NULL)
        return special;
    Operands args;
    evaluate_operands(&args, node, 1, activation);
    if (is_plain_procedure)
        return procedure_call(function, args.count, args.at, activation);
    if (builtin_of(function) == NULL) {
        check_odd_call(node, function, args.count, args.at);
        if (function == node->child[0]->datum && is_symbol(function))
            suggest_for_call(node);
    }
    return apply(function, args.count, args.at);
}
