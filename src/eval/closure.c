// Writing a closure down. Its text is wrapped in a procedure that sets up what it captured:
//
//     proc() local a; begin a := 2; x -> x + a end_proc()
#include "base/interrupt.h"
#include "eval/procedure.h"
#include "eval/runners.h"

typedef struct {
    Value frame;
    size_t slot;
} Capture;

typedef ARRAY(Capture) CaptureList;

static Value captured_value(Capture capture) {
    return capture.frame->items[1 + capture.slot];
}

static Value captured_name(Capture capture) {
    return slot_name(procedure_node(capture.frame->items[0]), capture.slot);
}

static bool is_sibling(Value v, Value frame) {
    return v != NULL && is_procedure(v) && v->items[PROCEDURE_PARENT] == frame;
}

// Collects the variables that the node uses from outside the `depth` procedures around it.
static void find_captures(CaptureList *found, const Node *node, size_t depth, Value parent) {
    check_stack();
    for (size_t i = 0; i < node->count; i++)
        find_captures(found, node->child[i], depth + (node->kind == NODE_PROCEDURE), parent);
    if (node->kind != NODE_LOCAL || node->hops < depth)
        return;
    Capture capture = {parent, node->slot};
    for (size_t hops = depth; hops < node->hops; hops++)
        capture.frame = frame_parent(capture.frame);
    for (size_t i = 0; i < found->count; i++) {
        if (captured_name(found->at[i]) == node->datum)
            return;
    }
    ARRAY_PUSH(*found, capture);
    if (is_sibling(captured_value(capture), capture.frame))
        find_captures(found, procedure_node(captured_value(capture)), 0, capture.frame);
}

// A sequence takes several arguments, or none.
static Value passed_as_arguments(Builder arguments, Value v) {
    const Builder members = builder_new();
    const size_t first = builder_list(arguments)->count;
    builder_add(arguments, v);
    for (size_t i = first; i < builder_list(arguments)->count; i++)
        builder_add(members, held_call_of(symbol("args"), VALUES(small((int64_t)i + 1))));
    return sequence_of(builder_list(members)->count, builder_list(members)->items);
}

static Value assignment(Capture capture, Builder arguments, Value (*spell_value)(Value)) {
    Value v = captured_value(capture);
    if (is_sibling(v, capture.frame))
        v = quote(procedure_node(v));
    else if (spell_value != NULL)
        v = passed_as_arguments(arguments, spell_value(v));
    return held_operator(NODE_ASSIGN, VALUES(captured_name(capture), v));
}

Value procedure_spell(Value procedure) {
    return procedure_spell_with(procedure, NULL);
}

Value procedure_spell_with(Value procedure, Value (*spell_value)(Value)) {
    const Node *node = procedure_node(procedure);
    CaptureList captures = {0};
    if (procedure->items[PROCEDURE_PARENT] != NULL)
        find_captures(&captures, node, 0, procedure->items[PROCEDURE_PARENT]);
    if (captures.count == 0)
        return quote(node);
    const Builder names = builder_new(), statements = builder_new(), arguments = builder_new();
    for (size_t i = 0; i < captures.count; i++) {
        builder_add(names, captured_name(captures.at[i]));
        if (captured_value(captures.at[i]) != NULL)
            builder_add(statements, assignment(captures.at[i], arguments, spell_value));
    }
    builder_add(statements, quote(node));
    const Value none = list_of(0, NULL);
    const Value body =
        held_operator(NODE_BLOCK, builder_list(statements)->count, builder_list(statements)->items);
    return held_call_of(
        held_operator(NODE_PROCEDURE, VALUES(none, builder_list(names), none, none, body)),
        builder_list(arguments)->count, builder_list(arguments)->items);
}
