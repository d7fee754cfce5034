#include "eval/procedure.h"

#include <string.h>

#include "base/interrupt.h"
#include "eval/guard.h"
#include "eval/index.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/order.h"
#include "expr/table.h"
#include "expr/walk.h"
#include "print/print.h"
#include "syntax/parse.h"

CallRecord call_stack[MAX_CALL_DEPTH];
size_t call_depth;

void call_stack_push(Value procedure) {
    if (call_depth == MAX_CALL_DEPTH)
        fail_unable("recursion too deep: calls nest %d deep at most", MAX_CALL_DEPTH);
    check_stack();
    poll_interrupt();
    call_stack[call_depth++] = (CallRecord){procedure, current_node};
}

static Value procedure_new(const Node *node, Value parent) {
    const Value procedure = object_new(KIND_CUSTOM, PROCEDURE_ITEMS, 2 * sizeof(void *));
    *(const Class **)payload_of(procedure) = &procedure_class;
    *(const Node **)custom_data(procedure) = node;
    store(&procedure->items[PROCEDURE_TREE], node->tree);
    store(&procedure->items[PROCEDURE_PARENT], parent);
    return procedure;
}

Value run_procedure(const Node *node, Activation *activation) {
    return procedure_new(node, node->traits & TRAIT_CAPTURES ? activation->frame : NULL);
}

static Value procedure_of_parts(Value names, Value options, Value body) {
    const Value none = list_of(0, NULL);
    return eval_value(held_operator(NODE_PROCEDURE, VALUES(names, none, none, options, body)),
                      NULL);
}

Value procedure_of_expression(Value names, Value body) {
    return procedure_of_parts(names, list_of(VALUES(symbol("arrow"))), value_undressed(body));
}

Value procedure_inert(Value name) {
    const Value body =
        held_call_of(symbol("procname"), VALUES(held_call_of(symbol("args"), 0, NULL)));
    const Value procedure = procedure_of_parts(list_of(0, NULL), list_of(0, NULL), body);
    procedure_baptise(procedure, name);
    return procedure;
}

Value procedure_of_library(const Builtin *builtin) {
    const Value name = symbol(builtin->name);
    if (symbol_of(name)->procedure == NULL) {
        const Scope scope = scope_open();
        Statement definition;
        parser_next(
            parser_open(source_new(builtin->name, builtin->source, strlen(builtin->source)), true),
            &definition);
        symbol_of(name)->procedure = retain(eval_statement(definition.node->child[1]));
        procedure_baptise(symbol_of(name)->procedure, name);
        scope_sweep(scope);
    }
    return symbol_of(name)->procedure;
}

Value procedure_copy(Value procedure) {
    const Value copy = procedure_new(procedure_node(procedure), procedure->items[PROCEDURE_PARENT]);
    for (size_t i = PROCEDURE_MEMORY; i < PROCEDURE_ITEMS; i++)
        store(&copy->items[i], procedure->items[i]);
    return copy;
}

void procedure_baptise(Value procedure, Value name) {
    if (procedure->items[PROCEDURE_NAME] == NULL)
        store(&procedure->items[PROCEDURE_NAME], name);
}

static void memorise(Value procedure, Value key, Value v) {
    Value *memory = &procedure->items[PROCEDURE_MEMORY];
    const size_t mark = pool_mark();
    if (*memory == NULL)
        store(memory, table_new());
    pool_drain(mark);
    if (v != NULL)
        table_put(memory, key, v);
    else
        table_remove(memory, key);
}

// Like option remember, this changes the procedure itself, under whatever names it has.
void procedure_remember(Value procedure, Value key, Value v) {
    if (!is_procedure(procedure))
        fail("only a procedure can remember a value, not %s", describe_kind(procedure));
    memorise(procedure, key, v);
    store(&procedure->items[PROCEDURE_HAS_EXCEPTIONS], SYM(TRUE));
}

static void check_type(const Node *parameter, Value arg, Activation *activation) {
    const Value type = evaluate(parameter->child[2]->child[0], activation);
    if (apply_library("testtype", VALUES(value_undressed(arg), type)) == SYM(TRUE))
        return;
    current_node = call_stack[--call_depth].site; // The caller is to blame.
    fail("the argument %s must be of type %s, not %s", symbol_name(parameter->child[0]->datum),
         print_brief(type), print_brief(arg));
}

// Defaults, types and saved names.
static void run_prelude(const Node *node, Activation *activation) {
    const Node *parameters = node->child[PART_PARAMETERS], *saved = node->child[PART_SAVED];
    for (size_t i = 0; i < parameters->count; i++) {
        const Node *parameter = parameters->child[i];
        if (parameter->kind != NODE_PARAMETER)
            continue;
        if (i >= activation->count && parameter->child[1]->count > 0)
            variable_set(parameter->child[0], activation,
                         evaluate(parameter->child[1]->child[0], activation));
        if (i < activation->count && parameter->child[2]->count > 0)
            check_type(parameter, activation->args[i], activation);
    }
    for (size_t i = 0; i < saved->count; i++)
        bind_global(saved->child[i]->datum);
    for (size_t slot = 0; slot < node->slot; slot++) {
        if (symbol_of(slot_name(node, slot))->on_assign == NULL)
            continue;
        bind_global(slot_name(node, slot));
        if (slot < size_min(activation->count, parameters->count))
            global_set(slot_name(node, slot), activation->args[slot]);
    }
}

static Value far_result;

Value run_return(const Node *node, Activation *activation) {
    const Value result = node->count == 2 ? evaluate(node->child[1], activation) : NULL;
    Operands values;
    if (result == NULL)
        evaluate_operands(&values, node, 1, activation);
    activation->flow = FLOW_RETURN;
    return result != NULL ? result : sequence_of(values.count, values.at);
}

Value run_far_return(const Node *node, Activation *activation) {
    far_result = run_return(node, activation);
    fail_as(FAILURE_RETURN, "return");
}

static void run_body(void *context) {
    Activation *activation = context;
    far_result =
        evaluate(procedure_node(activation->frame->items[0])->child[PART_BODY], activation);
}

static Value run_catching_return(Activation *activation) {
    Checkpoint checkpoint = checkpoint_take();
    if (!attempt_catching(FAILURE_RETURN, run_body, activation)) {
        checkpoint.pool = pool_mark();
        checkpoint_restore(checkpoint);
    }
    return far_result;
}

// A frame and the closures in its own slots keep one another alive. If nothing else refers to any
// of them, the slots are emptied so that all can go.
static void break_cycles(Value frame) {
    size_t inner = 1;
    for (size_t i = 1; i < frame->count; i++) {
        const Value v = frame->items[i];
        inner +=
            v != NULL && is_procedure(v) && v->items[PROCEDURE_PARENT] == frame && v->refs == 1;
    }
    const bool unreachable = frame->refs == inner;
    for (size_t i = 1; i < frame->count && unreachable; i++)
        store(&frame->items[i], NULL);
}

// The frames of the calls under way that may have such cycles. The stack owns them.
static Value captured_frames[MAX_CALL_DEPTH];
size_t captured_depth;

void abandon_frames_to(size_t depth) {
    while (captured_depth > depth) {
        break_cycles(captured_frames[--captured_depth]);
        release(captured_frames[captured_depth]);
    }
}

static Value run_in_frame(const Node *node, Activation *activation) {
    if ((node->traits & (TRAIT_HAS_PRELUDE | TRAIT_CATCHES_RETURN | TRAIT_IS_CAPTURED)) == 0)
        return evaluate(node->child[PART_BODY], activation);
    const size_t bindings = binding_mark(), mark = pool_mark();
    captured_frames[captured_depth++] = retain(activation->frame);
    if (node->traits & TRAIT_HAS_PRELUDE)
        run_prelude(node, activation);
    const Value result = pool_return(mark, node->traits & TRAIT_CATCHES_RETURN
                                               ? run_catching_return(activation)
                                               : evaluate(node->child[PART_BODY], activation));
    unbind_to(bindings);
    release(captured_frames[--captured_depth]);
    break_cycles(activation->frame);
    return result;
}

static Value run_procedure_body(Value procedure, size_t count, const Value *args,
                                Activation *caller) {
    const Node *node = procedure_node(procedure);
    const size_t mark = pool_mark();
    const Value frame = object_new(KIND_RECORD, 1 + (size_t)node->slot, 0);
    frame->items[0] = retain(procedure);
    for (size_t i = 0; i < count && i < node->child[PART_PARAMETERS]->count; i++)
        frame->items[1 + i] = retain(args[i]);
    call_stack_push(procedure);
    Activation activation = {frame, count, args, FLOW_ON, caller, NULL};
    if (node->traits & TRAIT_HAS_HISTORY)
        activation.history = object_new(KIND_RECORD, LOCAL_RESULTS_KEPT, 0);
    const Value result = run_in_frame(node, &activation);
    current_node = call_stack[--call_depth].site;
    return pool_return(mark, result);
}

// What is remembered of a plain name is not true of an index, nor the other way round.
static Value call_at_index(Value procedure, size_t count, const Value *args, Activation *caller) {
    const Value result = run_procedure_body(procedure, count, args, caller),
                name = procedure->items[PROCEDURE_NAME];
    const bool stays_a_call = name != NULL && value_equal(result, call_of(name, count, args));
    if (procedure->items[PROCEDURE_HAS_EXCEPTIONS] != NULL && !stays_a_call)
        fail_needing_index();
    return result;
}

Value procedure_call(Value procedure, size_t count, const Value *args, Activation *caller) {
    const bool remembers = procedure_node(procedure)->traits & TRAIT_REMEMBER;
    const Value memory = procedure->items[PROCEDURE_MEMORY];
    if (memory == NULL && !remembers)
        return run_procedure_body(procedure, count, args, caller);
    const Value key = sequence_of(count, args);
    if (names_in_force != NULL && has_index(key))
        return call_at_index(procedure, count, args, caller);
    const Value known = memory == NULL ? NULL : table_get(memory, key);
    if (known != NULL)
        return pooled(known);
    const Value result = run_procedure_body(procedure, count, args, caller);
    if (remembers)
        memorise(procedure, key, result);
    return result;
}

Value run_args(const Node *node, Activation *activation) {
    Operands indices;
    evaluate_operands(&indices, node, 1, activation);
    if (indices.count == 0)
        return sequence_of(activation->count, activation->args);
    if (indices.count == 1 && indices.at[0] == small(0))
        return small((int64_t)activation->count);
    if (indices.count == 1 && is_small(indices.at[0]))
        return pooled(activation->args[position_of(indices.at[0], activation->count)]);
    return entry_of(compound(KIND_SEQUENCE, activation->count, activation->args), indices.count,
                    indices.at);
}

Value run_procname(const Node *node, Activation *activation) {
    const Value procedure = activation->frame->items[0], name = procedure->items[PROCEDURE_NAME];
    Operands args;
    evaluate_operands(&args, node, 1, activation);
    return call_of(name != NULL ? name : procedure, args.count, args.at);
}

static int compare_procedures(Value a, Value b) {
    return strcmp(print_plain(a), print_plain(b));
}

static Value apply_procedure(Value self, size_t count, const Value *args) {
    return procedure_call(self, count, args, NULL);
}

const Class procedure_class = {.name = "DOM_PROC",
                               .opaque = true,
                               .spell = procedure_spell,
                               .compare = compare_procedures,
                               .apply = apply_procedure};
