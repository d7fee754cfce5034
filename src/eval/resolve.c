// Binds names to slots, and gives each node its runner.
#include <string.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "eval/misreads.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "expr/symbol.h"

typedef struct Enclosure {
    Node *procedure;
    struct Enclosure *outer;
    bool is_running; // Resolving for `context`, when it is too late to return or to capture more.
} Enclosure;

// `break` and `return` set a flag that only statements look at, so they need statements all the
// way up to their loop or procedure.
typedef struct {
    Enclosure *enclosure;
    unsigned depth;
    bool may_break, may_return;
} Setting;

static Runner *const runners[NODE_KINDS] = {
    [NODE_CONSTANT] = run_constant,
    [NODE_VALUE] = run_value,
    [NODE_FLOAT] = run_float,
    [NODE_CALL] = run_call,
    [NODE_LIST] = run_collection,
    [NODE_SET] = run_collection,
    [NODE_SEQUENCE] = run_collection,
    [NODE_PLUS] = run_plus,
    [NODE_NEGATE] = run_negate,
    [NODE_MULT] = run_mult,
    [NODE_POWER] = run_power,
    [NODE_MOD] = run_mod,
    [NODE_DIV] = run_div,
    [NODE_EQUAL] = run_relation,
    [NODE_UNEQUAL] = run_relation,
    [NODE_ASSIGN] = run_assign,
    [NODE_INDEX] = run_index,
    [NODE_GENERATE] = run_generate,
    [NODE_GENERATE_STEP] = run_generate,
    [NODE_BLOCK] = run_block,
    [NODE_IF] = run_if,
    [NODE_FOR] = run_for,
    [NODE_FOR_DOWN] = run_for,
    [NODE_FOR_IN] = run_for_in,
    [NODE_WHILE] = run_while,
    [NODE_REPEAT] = run_repeat,
    [NODE_CASE] = run_case,
    [NODE_BREAK] = run_jump,
    [NODE_NEXT] = run_jump,
    [NODE_QUIT] = run_quit,
    [NODE_DELETE] = run_delete,
    [NODE_PROCEDURE] = run_procedure,
    [NODE_UNAPPLY] = run_unapply,
};

static void resolve_node(Node *node, Setting setting);

static void require_names(size_t count, Node *const *nodes) {
    for (size_t i = 0; i < count; i++) {
        if (nodes[i]->kind != NODE_NAME)
            fail_on(nodes[i], "a name is needed here");
    }
}

static void require_list(const Node *node) {
    if (node->kind != NODE_LIST)
        fail_on(node, "a list is needed here");
}

size_t slot_count(const Node *procedure) {
    return (size_t)procedure->child[PART_PARAMETERS]->count + procedure->child[PART_LOCALS]->count;
}

Value slot_name(const Node *procedure, size_t slot) {
    const Node *parameters = procedure->child[PART_PARAMETERS];
    if (slot >= parameters->count)
        return procedure->child[PART_LOCALS]->child[slot - parameters->count]->datum;
    const Node *parameter = parameters->child[slot];
    return (parameter->kind == NODE_PARAMETER ? parameter->child[0] : parameter)->datum;
}

static void bind_to_slot(Node *node, Enclosure *from, const Enclosure *owner, size_t slot) {
    node->kind = NODE_LOCAL;
    node->slot = (uint32_t)slot;
    node->run = from == owner ? run_local : run_outer_local;
    for (; from != owner; from = from->outer, node->hops++) {
        from->procedure->traits |= TRAIT_CAPTURES;
        from->outer->procedure->traits |= TRAIT_IS_CAPTURED;
    }
}

// Settings such as DIGITS are always global: old MuPAD code says `local DIGITS` to save it.
static void resolve_name(Node *node, Enclosure *innermost) {
    const Symbol *name = symbol_of(node->datum);
    for (const Enclosure *e = name->on_assign == NULL ? innermost : NULL; e != NULL; e = e->outer) {
        for (size_t slot = 0; slot < slot_count(e->procedure); slot++) {
            if (slot_name(e->procedure, slot) == node->datum) {
                bind_to_slot(node, innermost, e, slot);
                return;
            }
        }
    }
    const bool shared = name->is_protected || name->on_assign != NULL;
    node->run = tree_in_library(node->tree) && !shared ? run_library_name : run_global;
}

static void check_declarations(const Node *procedure) {
    for (size_t part = 0; part < PART_BODY; part++) {
        const Node *list = procedure->child[part];
        require_list(list);
        for (size_t i = 0; i < list->count; i++) {
            Node *const *item = &list->child[i];
            const bool compound = part == PART_PARAMETERS && (*item)->kind == NODE_PARAMETER;
            require_names(1, compound ? (*item)->child : item);
            for (size_t j = 1; compound && j < (*item)->count; j++)
                require_list((*item)->child[j]);
        }
    }
}

static void declare_slots(Node *procedure) {
    procedure->slot = (uint32_t)slot_count(procedure);
    for (size_t slot = 0; slot < procedure->slot; slot++) {
        const Value name = slot_name(procedure, slot);
        poll_interrupt();
        current_node = procedure;
        if (symbol_of(name)->is_protected)
            fail("%s is protected, and cannot be a local name", symbol_name(name));
        for (size_t other = 0; other < slot; other++) {
            if (slot_name(procedure, other) == name)
                fail("%s is declared twice", symbol_name(name));
        }
        if (symbol_of(name)->on_assign != NULL)
            procedure->traits |= TRAIT_HAS_PRELUDE;
    }
}

// MuPAD's `escape` and `noDebug` are accepted, and have nothing to do.
static void read_options(Node *procedure) {
    const Node *options = procedure->child[PART_OPTIONS];
    for (size_t i = 0; i < options->count; i++) {
        const char *name = symbol_name(options->child[i]->datum);
        if (strcmp(name, "remember") == 0 || strcmp(name, "hold") == 0)
            procedure->traits |= *name == 'r' ? TRAIT_REMEMBER : TRAIT_HOLD;
        else if (strcmp(name, "arrow") != 0 && strcmp(name, "escape") != 0 &&
                 strcmp(name, "noDebug") != 0)
            fail_on(options->child[i], "unknown option: a procedure may have remember and hold");
    }
}

static bool is_call_of_last(const Node *node) {
    return node->kind == NODE_CALL && node->child[0]->count == 0 &&
           node->child[0]->datum == symbol("last");
}

static bool asks_for_results(const Node *node) {
    check_stack();
    bool asks = is_call_of_last(node);
    for (size_t i = 0; i < node->count && !asks && node->kind != NODE_PROCEDURE; i++)
        asks = asks_for_results(node->child[i]);
    return asks;
}

// In x -> x*% at top level, the result meant is that of the top level.
static bool has_own_history(const Node *procedure, Setting setting) {
    const Node *options = procedure->child[PART_OPTIONS];
    const bool is_arrow = options->count > 0 && options->child[0]->datum == symbol("arrow");
    return (!is_arrow || setting.enclosure != NULL) &&
           asks_for_results(procedure->child[PART_BODY]);
}

static bool keeps_history(Setting setting) {
    return setting.enclosure != NULL && !setting.enclosure->is_running &&
           (setting.enclosure->procedure->traits & TRAIT_HAS_HISTORY) != 0;
}

static void resolve_procedure(Node *node, Setting setting) {
    check_declarations(node);
    declare_slots(node);
    read_options(node);
    if (has_own_history(node, setting))
        node->traits |= TRAIT_HAS_HISTORY;
    Enclosure enclosure = {node, setting.enclosure, false};
    Setting inside = {.enclosure = &enclosure, .depth = setting.depth};
    const Node *parameters = node->child[PART_PARAMETERS];
    for (size_t i = 0; i < parameters->count; i++) {
        if (parameters->child[i]->kind == NODE_PARAMETER) {
            node->traits |= TRAIT_HAS_PRELUDE;
            resolve_node(parameters->child[i], inside);
        }
    }
    if (node->child[PART_SAVED]->count > 0)
        node->traits |= TRAIT_HAS_PRELUDE;
    inside.may_return = true;
    resolve_node(node->child[PART_BODY], inside);
}

// `return`, `args` and `procname` are about the procedure in whose text they stand.
static void resolve_special_call(Node *node, Setting setting) {
    const Node *head = node->child[0];
    if (head->kind != NODE_NAME || setting.enclosure == NULL || setting.enclosure->is_running)
        return;
    const char *name = symbol_name(head->datum);
    if (strcmp(name, "args") == 0)
        node->run = run_args;
    else if (strcmp(name, "procname") == 0)
        node->run = run_procname;
    else if (strcmp(name, "return") == 0)
        node->run = setting.may_return ? run_return : run_far_return;
    if (node->run == run_far_return)
        setting.enclosure->procedure->traits |= TRAIT_CATCHES_RETURN;
}

static bool is_body(const Node *node, size_t i) {
    const bool last = i + 1 == node->count;
    switch (node->kind) {
    case NODE_BLOCK:
        return true;
    case NODE_IF:
        return i % 2 == 1 || last;
    case NODE_CASE:
        return i > 0 && (i % 2 == 0 || last);
    case NODE_REPEAT:
        return i == 0;
    default:
        return is_loop(node->kind) && last;
    }
}

static void resolve_children(Node *node, Setting setting) {
    const bool takes_break = is_loop(node->kind) || node->kind == NODE_CASE;
    for (size_t i = 0; i < node->count; i++) {
        Setting inside = setting;
        inside.may_break = is_body(node, i) && (setting.may_break || takes_break);
        inside.may_return = is_body(node, i) && setting.may_return;
        resolve_node(node->child[i], inside);
    }
}

// In the library a name that is not local is a constant, and would silently take no values.
static void check_library_index(const Node *node) {
    if (node->count != 2U + (node->kind == NODE_GENERATE_STEP))
        return;
    const Node *range = node->child[1];
    if ((range->kind == NODE_EQUAL || range->kind == NODE_IN) &&
        range->child[0]->run == run_library_name)
        fail_on(range, "library code must declare the index of $ as a local");
}

static void resolve_node(Node *node, Setting setting) {
    check_stack();
    if (++setting.depth > MAX_NESTING)
        fail_on(node, "nested too deeply");
    node->run = runners[node->kind] != NULL ? runners[node->kind] : run_operator;
    if (node->kind >= NODE_FOR && node->kind <= NODE_FOR_IN)
        require_names(1, node->child);
    if (node->kind == NODE_UNAPPLY) {
        require_list(node->child[0]);
        require_names(node->child[0]->count, node->child[0]->child);
    }
    if (keeps_history(setting) && is_call_of_last(node))
        node->run = run_last;
    if (node->run == run_jump && !setting.may_break)
        node->run = run_stray_jump;
    if (node->kind == NODE_NAME)
        resolve_name(node, setting.enclosure);
    else if (node->kind == NODE_PROCEDURE)
        resolve_procedure(node, setting);
    else
        resolve_children(node, setting);
    watch_for_misreads(node);
    if (node->kind == NODE_ASSIGN && is_accumulation(node))
        node->run = run_accumulation;
    if (node->kind == NODE_CALL)
        resolve_special_call(node, setting);
    if (node->kind == NODE_GENERATE || node->kind == NODE_GENERATE_STEP)
        check_library_index(node);
}

static Enclosure *enclosure_of(Value frame) {
    if (frame == NULL)
        return NULL;
    Enclosure *enclosure = NEW(Enclosure, 1);
    *enclosure =
        (Enclosure){procedure_node(frame->items[0]), enclosure_of(frame_parent(frame)), true};
    return enclosure;
}

void resolve(Node *node, Value frame) {
    const Scope scope = scope_open();
    resolve_node(node, (Setting){.enclosure = enclosure_of(frame)});
    scope_sweep(scope);
}
