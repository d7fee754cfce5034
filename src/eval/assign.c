// Assignment and deletion. A list or table with one owner is changed in place.
#include <assert.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "eval/assign.h"
#include "eval/guard.h"
#include "eval/index.h"
#include "eval/misreads.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/table.h"
#include "expr/walk.h"

// A target such as L[i][j], with its indices evaluated.
typedef struct {
    const Node *name;
    size_t depth;
    const Value *keys; // A sequence where there are several indices in one pair of brackets.
    Value entry;       // NULL to delete.
    bool stays_settled;
    Growth *grow; // If it is not NULL, the entry is only what the old one grows by.
} Update;

static Value evaluate_key(const Node *target, Activation *activation) {
    const size_t mark = pool_mark();
    Operands indices;
    evaluate_operands(&indices, target, 1, activation);
    return pool_return(mark,
                       indices.count == 1 ? indices.at[0] : sequence_of(indices.count, indices.at));
}

static void update_at(Value *place, const Update *update, size_t level);

// A sequence is spliced into a list, and deleting splices in nothing.
static void splice(Value *place, size_t position, Value entry) {
    const Value old = *place, parts = compound(KIND_RECORD, old->count, old->items);
    store(&parts->items[position], entry == NULL ? null_value() : entry);
    store(place, rebuild(old, parts->items));
}

static void update_list(Value *place, const Update *update, size_t level) {
    const size_t position = position_of(update->keys[level], (*place)->count);
    const bool last = level + 1 == update->depth && update->grow == NULL;
    if (last && (update->entry == NULL || kind_of(update->entry) == KIND_SEQUENCE)) {
        splice(place, position, update->entry);
        return;
    }
    make_own(place, 0);
    if (last)
        store(&(*place)->items[position], update->entry);
    else
        update_at(&(*place)->items[position], update, level + 1);
}

static void update_table(Value *place, const Update *update, size_t level) {
    const Value key = update->keys[level];
    const bool last = level + 1 == update->depth && update->grow == NULL;
    if (last && update->entry == NULL) {
        table_remove(place, key);
    } else if (last) {
        table_put(place, key, update->entry);
    } else if (table_get(*place, key) != NULL) {
        update_at(table_own_entry(place, key), update, level + 1);
    } else if (update->entry != NULL) {
        const Value box = compound(KIND_RECORD, VALUES(table_new()));
        update_at(&box->items[0], update, level + 1);
        table_put(place, key, box->items[0]);
    }
}

static void update_at(Value *place, const Update *update, size_t level) {
    check_stack();
    const Class *type = class_of(*place);
    if (level == update->depth) {
        assert(update->grow != NULL);
        update->grow(place, update->entry);
    } else if (kind_of(*place) == KIND_TABLE) {
        update_table(place, update, level);
    } else if (kind_of(*place) == KIND_LIST || kind_of(*place) == KIND_SEQUENCE) {
        update_list(place, update, level);
    } else if (type != NULL && type->with_entry != NULL && level + 1 == update->depth &&
               update->entry != NULL) {
        const Value *indices = NULL;
        const size_t count = members_of(&update->keys[level], &indices);
        store(place, type->with_entry(*place, count, indices, update->entry));
        return;
    } else {
        fail("the entries of %s cannot be changed", describe_kind(*place));
    }
    if (kind_of(*place) < KIND_SUM || update->entry == NULL)
        return;
    if (!is_small(update->entry) && level < update->depth)
        (*place)->flags |= update->entry->flags & ~(unsigned)IS_HELD;
    if (!update->stays_settled)
        (*place)->settled = 0;
}

// Evaluates the keys from left to right, into a record if there are several. Gives what is indexed.
static const Node *collect_keys(const Node *target, Activation *activation, Value *keys) {
    const Node *base = target->child[0];
    if (base->kind != NODE_INDEX) {
        *keys = evaluate_key(target, activation);
        return base;
    }
    check_stack();
    const Node *name = collect_keys(base, activation, keys);
    if (base->child[0]->kind != NODE_INDEX)
        *keys = compound(KIND_RECORD, 1, keys);
    const Value more = object_new(KIND_RECORD, (*keys)->count + 1, 0);
    for (size_t i = 0; i < more->count; i++)
        object_set(more, i,
                   i < (*keys)->count ? (*keys)->items[i] : evaluate_key(target, activation));
    *keys = more;
    return name;
}

static noreturn void fail_target(const Node *target) {
    fail_on(target, "only a name, an entry L[i], a value f(x) or a list of them can be changed");
}

static void set_entry(const Node *target, Activation *activation, Value entry, Growth *grow) {
    Value keys = NULL;
    Update update = {.name = collect_keys(target, activation, &keys), .entry = entry, .grow = grow};
    if (!is_name_node(update.name))
        fail_target(target);
    refuse_index_in(keys);
    update.depth = kind_of(keys) == KIND_RECORD ? keys->count : 1;
    update.keys = kind_of(keys) == KIND_RECORD ? keys->items : &keys;
    update.stays_settled =
        activation->frame == NULL && entry != NULL && is_settled(entry) && is_settled(keys);
    Value *place = variable_place(update.name, activation);
    if (*place == NULL && entry != NULL)
        variable_set(update.name, activation, table_new());
    current_node = target;
    if (*place != NULL)
        update_at(place, &update, 0);
}

static void set_remembered(const Node *target, Activation *activation, Value v) {
    const Node *name = target->child[0];
    if (!is_name_node(name))
        fail_target(target);
    const Value key = evaluate_key(target, activation);
    if (v != NULL)
        check_remembered(target, key, v);
    Value *place = variable_place(name, activation);
    if (*place == NULL)
        variable_set(name, activation, procedure_inert(name->datum));
    current_node = target;
    procedure_remember(*place, key, v);
}

void assign_target(const Node *target, Activation *activation, Value v) {
    if (is_name_node(target)) {
        if (v != NULL && is_procedure(v)) {
            // After g := f, a value that is given to g(2) is not one of f's.
            if (target->run == run_global && v->items[PROCEDURE_NAME] != NULL)
                v = procedure_copy(v);
            procedure_baptise(v, target->datum);
        }
        // A global that stands for itself has no value.
        variable_set(target, activation,
                     target->run == run_global && v == target->datum ? NULL : v);
    } else if (target->kind == NODE_INDEX) {
        set_entry(target, activation, v, NULL);
    } else if (target->kind == NODE_CALL) {
        set_remembered(target, activation, v);
    } else if (target->kind == NODE_LIST && v != NULL) {
        current_node = target;
        if (kind_of(v) != KIND_LIST || v->count != target->count)
            fail("the right side must be a list of %u values too", target->count);
        for (size_t i = 0; i < target->count; i++)
            assign_target(target->child[i], activation, v->items[i]);
    } else {
        fail_target(target);
    }
}

void grow_target(const Node *target, Activation *activation, Growth *grow, Value more) {
    if (target->kind == NODE_INDEX) {
        set_entry(target, activation, more, grow);
        return;
    }
    const Update update = {.entry = more,
                           .stays_settled = activation->frame == NULL && is_settled(more),
                           .grow = grow};
    update_at(variable_place(target, activation), &update, 0);
}

static bool changes_own_local(const Node *target) {
    if (target->kind == NODE_INDEX)
        return changes_own_local(target->child[0]);
    bool all = target->kind == NODE_LIST;
    for (size_t i = 0; all && i < target->count; i++)
        all = changes_own_local(target->child[i]);
    return all || target->run == run_local;
}

Value run_assign(const Node *node, Activation *activation) {
    const Node *target = node->child[0], *source = node->child[1];
    if (summing != NULL)
        refuse_effect(changes_own_local(target));
    const size_t mark = pool_mark();
    // The pool lets go of a container that was read on the way, as in L[i] := L[j], or else it
    // would have a second owner and be copied.
    const Value v = pool_return(mark, evaluate(source, activation));
    if (is_small(v) && target->run == run_local) {
        store(&activation->frame->items[1 + target->slot], v);
        return v;
    }
    assign_target(target, activation, v);
    return v;
}

Value run_delete(const Node *node, Activation *activation) {
    for (size_t i = 0; i < node->count; i++)
        assign_target(node->child[i], activation, NULL);
    return null_value();
}
