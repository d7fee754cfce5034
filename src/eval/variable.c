#include "eval/variable.h"

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "eval/index.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "expr/binder.h"
#include "expr/memo.h"
#include "expr/subs.h"
#include "expr/walk.h"

enum { MAX_CHAIN_OF_NAMES = 10000 };

// Advances whenever a name that stands in a settled value gets a value.
static uint32_t epoch = 1;

static void put_global(Value name, Value v) {
    Symbol *symbol = symbol_of(name);
    if (symbol->watched && v != NULL) {
        symbol->watched = false;
        epoch += epoch == UINT32_MAX ? 2 : 1;
    }
    if (symbol->on_assign != NULL)
        symbol->on_assign(&v);
    store(&symbol->value, v);
}

void global_set(Value name, Value v) {
    if (symbol_of(name)->is_protected)
        fail("%s is protected, and cannot be given another value", symbol_name(name));
    put_global(name, v);
}

static Value owning_frame(const Node *local, const Activation *activation) {
    Value frame = activation->frame;
    for (size_t hops = local->hops; hops > 0; hops--)
        frame = frame_parent(frame);
    return frame;
}

Value *variable_place(const Node *name, const Activation *activation) {
    if (name->kind == NODE_NAME)
        return &symbol_of(name->datum)->value;
    return &owning_frame(name, activation)->items[1 + name->slot];
}

void variable_set(const Node *name, const Activation *activation, Value v) {
    if (name->kind == NODE_LOCAL) {
        store(variable_place(name, activation), v);
        return;
    }
    current_node = name;
    global_set(name->datum, v);
}

// A variable without a value stands for its own name.
Value run_local(const Node *node, Activation *activation) {
    const Value v = activation->frame->items[1 + node->slot];
    return v == NULL ? node->datum : pooled(v);
}

Value run_outer_local(const Node *node, Activation *activation) {
    const Value v = *variable_place(node, activation);
    return v == NULL ? node->datum : pooled(v);
}

Value run_global(const Node *node, Activation *activation) {
    const Value v = symbol_of(node->datum)->value;
    if (v == NULL)
        return node->datum;
    if (is_small(v) || activation->frame != NULL)
        return pooled(v);
    current_node = node;
    return settle(pooled(v));
}

// What the user assigns never disturbs the library.
Value run_library_name(const Node *node, Activation *activation) {
    (void)activation;
    return node->datum;
}

typedef struct {
    Value owner; // A symbol or a frame.
    size_t item;
    Value old;
} SavedValue;

static SavedValue *bindings;
static size_t binding_count, binding_capacity;

size_t binding_mark(void) {
    return binding_count;
}

static void push_binding(Value owner, size_t item, Value old) {
    if (binding_count == binding_capacity) {
        const size_t capacity = 2 * binding_capacity + 64;
        bindings =
            heap_resize(bindings, binding_capacity * sizeof *bindings, capacity * sizeof *bindings);
        binding_capacity = capacity;
    }
    bindings[binding_count++] = (SavedValue){retain(owner), item, retain(old)};
}

void bind_global(Value name) {
    push_binding(name, 0, symbol_of(name)->value);
}

void bind_variable(const Node *name, const Activation *activation) {
    if (name->kind == NODE_NAME)
        bind_global(name->datum);
    else
        push_binding(owning_frame(name, activation), 1 + name->slot,
                     *variable_place(name, activation));
}

void unbind_to(size_t mark) {
    while (binding_count > mark) {
        const SavedValue binding = bindings[--binding_count];
        if (is_symbol(binding.owner))
            put_global(binding.owner, binding.old);
        else
            store(&binding.owner->items[binding.item], binding.old);
        release(binding.old);
        release(binding.owner);
    }
}

// In a stored value, sin(x) stays the library's sine even if the user assigns to `sin`.
static bool has_library_head(Value v) {
    return kind_of(v) == KIND_CALL && is_symbol(v->items[0]) &&
           symbol_of(v->items[0])->builtin != NULL;
}

bool is_settled(Value v) {
    if (is_symbol(v)) {
        symbol_of(v)->watched |= symbol_of(v)->value == NULL;
        return symbol_of(v)->value == NULL;
    }
    if (kind_of(v) < KIND_SUM || v->settled == epoch)
        return true;
    if (has_flag(v, HAS_HELD))
        return false;
    check_stack();
    const Value *parts = NULL;
    for (size_t i = has_library_head(v), n = parts_of(v, &parts); i < n; i++) {
        if (!is_settled(parts[i]))
            return false;
    }
    v->settled = epoch;
    return true;
}

typedef struct {
    size_t chain; // How many names have been replaced on the way here.
    Value head;   // The library function being called, which is not to be replaced.
    Memo *memo;
} Settling;

static Value settle_part(Value v, void *context);

// In text that is kept, a procedure or a table stays under its name.
static Value settle_kept(Value v, Settling *settling) {
    const Value names = free_names(v);
    ValueList olds = {0}, values = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Value given = settle_part(names->items[i], settling);
        if (given != names->items[i] && !is_procedure(given) && kind_of(given) != KIND_TABLE) {
            ARRAY_PUSH(olds, names->items[i]);
            ARRAY_PUSH(values, given);
        }
    }
    return substitute_all(v, olds.count, olds.at, values.at);
}

// A bound name hides the variable of that name, and keeps clear of the values that come in.
static Value settle_binder(Value v, Settling *settling) {
    const Value names = free_names(v), values = object_new(KIND_LIST, names->count, 0);
    for (size_t i = 0; i < names->count; i++)
        object_set(values, i, settle_part(names->items[i], settling));
    v = with_variables_bound(v, names->count, names->items, values->items);
    Binding b;
    if (!binding_of(&b, v))
        return map_parts(v, settle_part, settling);
    b.outside = map_parts(b.outside, settle_part, settling);
    b = binding_avoiding(v, b, values);
    const size_t mark = binding_mark();
    for (size_t i = 0; i < b.names->count; i++) {
        bind_global(b.names->items[i]);
        put_global(b.names->items[i], NULL);
    }
    // The memo holds what names meant outside.
    Memo memo = memo_new();
    v = binding_map(v, b, settle_part, &(Settling){settling->chain, NULL, &memo});
    unbind_to(mark);
    return v;
}

// T[2] is looked up in the table T as it stands, and keeps that spelling if there is no entry.
static Value settle_entry(Value v, Settling *settling) {
    const Value indices = settle_part(compound(KIND_LIST, v->count - 2, v->items + 2), settling);
    const Value name = v->items[1];
    const Value entry = entry_of(symbol_of(name)->value, indices->count, indices->items);
    if (entry == NULL)
        return symbolic_entry(name, indices->count, indices->items);
    return settle_part(entry, settling);
}

static bool is_entry_of_variable(Value v) {
    if (!is_call_of(v, SYM(_index)) || v->count < 2 || !is_symbol(v->items[1]))
        return false;
    const Value container = symbol_of(v->items[1])->value;
    return container != NULL &&
           (kind_of(container) == KIND_TABLE || kind_of(container) == KIND_LIST);
}

static Value settle_changing(Value v, void *context) {
    const Settling *outer = context;
    Settling inner = {outer->chain + (is_symbol(v) || is_entry_of_variable(v)), NULL, outer->memo};
    if (inner.chain > MAX_CHAIN_OF_NAMES)
        fail("recursive definition: %s is defined in terms of itself",
             symbol_name(is_symbol(v) ? v : v->items[1]));
    if (is_symbol(v))
        return settle_part(pooled(symbol_of(v)->value), &inner);
    if (has_flag(v, IS_HELD))
        return eval_value(v, NULL);
    if (is_entry_of_variable(v))
        return settle_entry(v, &inner);
    if (is_call_of(v, SYM(_kept)))
        return settle_kept(v, &inner);
    inner.head = has_library_head(v) ? v->items[0] : NULL;
    return binder_of(v) != NULL ? settle_binder(v, &inner)
                                : replace_in_parts(v, settle_part, &inner);
}

// Held text runs each time that it is met.
static Value settle_part(Value v, void *context) {
    const Settling *outer = context;
    if (v == outer->head || is_settled(v))
        return v;
    return has_flag(v, HAS_HELD) ? settle_changing(v, context)
                                 : memo_apply(outer->memo, settle_changing, v, context);
}

Value settle(Value v) {
    if (is_settled(v))
        return v;
    Memo memo = memo_new();
    return settle_part(v, &(Settling){.memo = &memo});
}
