// Assignments that add to their own target, as s := s + x^i and T[j] := append(T[j], i) do. Values
// are immutable, so each would copy all that it has so far. Here a long value with one owner grows
// in place.
#include "base/interrupt.h"
#include "eval/assign.h"
#include "eval/guard.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/table.h"

// Whether two nodes are the same name, or the same entry at indices that are safe to evaluate
// twice.
static bool is_same_text(const Node *a, const Node *b) {
    check_stack();
    const bool is_plain = a->kind <= NODE_LOCAL || a->kind == NODE_INDEX || a->kind == NODE_MOD ||
                          a->kind == NODE_DIV || (a->kind >= NODE_PLUS && a->kind <= NODE_POWER);
    if (!is_plain || a->kind != b->kind || a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        if (!is_same_text(a->child[i], b->child[i]))
            return false;
    }
    return a->kind > NODE_LOCAL || value_equal(a->datum, b->datum);
}

// Which child of the right side is the target; its number of children if none is.
static size_t own_operand(const Node *assignment) {
    const Node *target = assignment->child[0], *source = assignment->child[1];
    const bool commutes =
        source->kind == NODE_PLUS || source->kind == NODE_MULT || source->kind == NODE_UNION;
    const bool appends = source->kind == NODE_CALL && source->child[0]->kind == NODE_NAME &&
                         source->child[0]->datum == SYM(append);
    if (!commutes && !appends && source->kind != NODE_CONCAT && source->kind != NODE_MINUS)
        return source->count;
    for (size_t i = appends; i < source->count && (commutes || i == appends); i++) {
        if (is_same_text(target, source->child[i]))
            return i;
    }
    return source->count;
}

bool is_accumulation(const Node *assignment) {
    const Node *target = assignment->child[0];
    return (is_name_node(target) || target->kind == NODE_INDEX) &&
           own_operand(assignment) < assignment->child[1]->count;
}

// What the target holds, as it is stored; NULL unless it is reached through lists and tables.
static Value stored_value(const Node *target, Activation *activation) {
    if (target->kind != NODE_INDEX)
        return is_name_node(target) ? *variable_place(target, activation) : NULL;
    const size_t mark = pool_mark();
    Operands keys;
    evaluate_operands(&keys, target, 1, activation);
    const Value container = stored_value(target->child[0], activation);
    Value entry = NULL;
    if (container != NULL && kind_of(container) == KIND_TABLE)
        entry = table_get(container, sequence_of(keys.count, keys.at));
    else if (container != NULL && kind_of(container) == KIND_LIST && keys.count == 1 &&
             is_small_between(keys.at[0], 1, container->count))
        entry = container->items[small_of(keys.at[0]) - 1];
    pool_drain(mark);
    return entry;
}

static bool is_worth_growing(Value old, const Node *source, const Activation *activation) {
    if (old == NULL || is_small(old))
        return false;
    if (source->kind == NODE_CALL &&
        (source->child[0]->run == run_global && symbol_of(SYM(append))->value != NULL))
        return false;
    if (old->kind == KIND_STRING)
        return source->kind == NODE_CONCAT;
    const bool suits = source->kind == NODE_MULT ? old->kind == KIND_PRODUCT
                                                 : old->kind >= KIND_SUM && old->kind <= KIND_SET;
    return suits && old->count >= IN_PLACE_RATIO && (activation->frame != NULL || is_settled(old));
}

static void push_items(Value *place, Value items) {
    make_own(place, items->count);
    for (size_t i = 0; i < items->count; i++)
        list_push(place, items->items[i]);
}

static bool are_all(Value list, Kind kind) {
    for (size_t i = 0; i < list->count; i++) {
        if (kind_of(list->items[i]) != kind)
            return false;
    }
    return list->count > 0;
}

static bool are_expressions(Value list) {
    for (size_t i = 0; i < list->count; i++) {
        if (!is_expression(list->items[i]))
            return false;
    }
    return true;
}

static Value combined(NodeKind kind, Value others) {
    return apply(operator_symbol(kind), others->count, others->items);
}

// How the old value grows by the other operands, which become *more; NULL if not in place.
static Growth *choose_growth(Value *more, NodeKind kind, Value old, Value others) {
    switch (kind) {
    case NODE_CALL:
        *more = others;
        return old->kind == KIND_LIST ? push_items : NULL;
    case NODE_CONCAT:
        if (old->kind == KIND_STRING) {
            *more = combined(
                kind, list_of(VALUES(string_of(""), sequence_of(others->count, others->items))));
            return string_push;
        }
        *more =
            old->kind == KIND_LIST && are_all(others, KIND_LIST) ? combined(kind, others) : NULL;
        return *more != NULL ? push_items : NULL;
    case NODE_PLUS:
        *more = are_expressions(others) ? add_all(others->count, others->items) : NULL;
        return *more != NULL && may_add_in_place(old, *more) ? add_in_place : NULL;
    case NODE_MULT:
        *more = are_expressions(others) ? product_of_factors(others->count, others->items) : NULL;
        return *more != NULL && may_mul_in_place(old, *more) ? mul_in_place : NULL;
    default:
        if (old->kind != KIND_SET || !are_all(others, KIND_SET) ||
            (kind == NODE_MINUS && others->count != 1))
            return NULL;
        *more = combined(NODE_UNION, others);
        return kind == NODE_UNION ? set_unite_in_place : set_subtract_in_place;
    }
}

// Dividing by a product divides by each factor, as it does in any product.
static void add_operand(Builder operands, const Node *node, Activation *activation) {
    if (node->kind != NODE_INVERT || node->child[0]->kind != NODE_MULT) {
        builder_add(operands, evaluate(node, activation));
        return;
    }
    for (size_t i = 0; i < node->child[0]->count; i++) {
        const Value factor = evaluate(node->child[0]->child[i], activation);
        current_node = node;
        builder_add(operands, power(factor, small(-1)));
    }
}

__attribute__((noinline)) static Value accumulate(const Node *node, Activation *activation) {
    const Node *target = node->child[0], *source = node->child[1];
    const Value old = stored_value(target, activation);
    if (summing != NULL || !is_worth_growing(old, source, activation))
        return run_assign(node, activation);
    const size_t mark = pool_mark(), own = own_operand(node);
    pooled(old);
    const Builder before = builder_new(), after = builder_new();
    for (size_t i = source->kind == NODE_CALL; i < source->count; i++) {
        if (i != own)
            add_operand(i < own ? before : after, source->child[i], activation);
    }
    const Value left = builder_list(before), right = builder_list(after);
    const Value others = list_of(
        VALUES(sequence_of(left->count, left->items), sequence_of(right->count, right->items)));
    current_node = source;
    Value more = NULL;
    // Evaluating the other operands may have changed the target.
    Growth *grow = stored_value(target, activation) == old
                       ? choose_growth(&more, source->kind, old, others)
                       : NULL;
    if (grow == NULL) {
        const Value all = list_of(VALUES(sequence_of(left->count, left->items), old,
                                         sequence_of(right->count, right->items)));
        const Value v = pool_return(
            mark, apply(source->kind == NODE_CALL ? SYM(append) : operator_symbol(source->kind),
                        all->count, all->items));
        assign_target(target, activation, v);
        return v;
    }
    grow_target(target, activation, grow, pool_return(mark, more));
    return pooled(stored_value(target, activation));
}

// A counter is the commonest case, and must not pay for the others.
Value run_accumulation(const Node *node, Activation *activation) {
    const Node *target = node->child[0];
    const bool is_counter =
        target->run == run_local && is_small(activation->frame->items[1 + target->slot]);
    return (is_counter ? run_assign : accumulate)(node, activation);
}
