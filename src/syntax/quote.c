// Trees as values and values as trees: what `hold` and `eval` are made of.
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/order.h"
#include "expr/set.h"
#include "syntax/node.h"

// The canonical sum, product or power, if it has just these operands, so that hold(x + 1) is the
// ordinary x + 1 while hold(1 + 1) stays as typed. Otherwise NULL.
static Value already_canonical(NodeKind kind, Value operands) {
    size_t numbers = 0;
    for (size_t i = 0; i < operands->count; i++) {
        const Value v = operands->items[i];
        if (!is_scalar(v) || v == SYM(infinity) || has_flag(v, HAS_HELD) ||
            (kind_of(v) > KIND_SYMBOL && kind == NODE_POWER))
            return NULL;
        numbers += is_number(v);
    }
    if (numbers > 1)
        return NULL;
    const Value *items = operands->items;
    if (kind == NODE_NEGATE)
        return is_number(items[0]) || is_symbol(items[0]) ? neg(items[0]) : NULL;
    const Kind wanted = kind == NODE_PLUS   ? KIND_SUM
                        : kind == NODE_MULT ? KIND_PRODUCT
                                            : KIND_POWER;
    const Value canonical = kind == NODE_POWER
                                ? power(items[0], items[1])
                                : (kind == NODE_PLUS ? add_all : mul_all)(operands->count, items);
    return value_equal(canonical, compound(wanted, operands->count, items)) ? canonical : NULL;
}

static Value quote_children(const Node *node) {
    check_stack();
    const Value children = object_new(KIND_LIST, node->count, 0);
    for (size_t i = 0; i < node->count; i++)
        object_set(children, i, quote(node->child[i]));
    return children;
}

Value quote(const Node *node) {
    if (node->kind <= NODE_LOCAL)
        return pooled(node->kind == NODE_FLOAT ? float_from_decimal(string_chars(node->datum))
                                               : node->datum);
    const Value children = quote_children(node);
    Value canonical = NULL;
    switch (node->kind) {
    case NODE_CALL:
        return held_call_of(children->items[0], children->count - 1, children->items + 1);
    case NODE_LIST:
        return list_of(children->count, children->items);
    case NODE_SET:
        return set_of(children->count, children->items);
    case NODE_SEQUENCE:
        return sequence_of(children->count, children->items);
    case NODE_PLUS:
    case NODE_MULT:
    case NODE_POWER:
    case NODE_NEGATE:
        canonical = already_canonical(node->kind, children);
        break;
    default:
        break;
    }
    return canonical != NULL ? canonical
                             : held_operator(node->kind, children->count, children->items);
}

static Node *unquote_all(Value tree, NodeKind kind, size_t count, const Value *items) {
    check_stack();
    Node **children = scratch_alloc(count, sizeof *children);
    for (size_t i = 0; i < count; i++)
        children[i] = unquote(tree, items[i]);
    Node *node = node_new(tree, kind, 0, count, children);
    scratch_free(children);
    return node;
}

Node *unquote(Value tree, Value v) {
    static const NodeKind kinds[] = {
        [KIND_SUM] = NODE_PLUS,          [KIND_PRODUCT] = NODE_MULT, [KIND_POWER] = NODE_POWER,
        [KIND_SEQUENCE] = NODE_SEQUENCE, [KIND_LIST] = NODE_LIST,    [KIND_SET] = NODE_SET};
    if (kind_of(v) < KIND_SUM)
        return node_leaf(tree, is_symbol(v) ? NODE_NAME : NODE_CONSTANT, 0, v);
    if (kind_of(v) > KIND_SET || (kind_of(v) == KIND_SEQUENCE && v->count == 0))
        return node_leaf(tree, NODE_VALUE, 0, v);
    if (kind_of(v) != KIND_CALL)
        return unquote_all(tree, kinds[kind_of(v)], v->count, v->items);
    const NodeKind kind = operator_of_call(v);
    const size_t head = kind != NODE_CALL;
    return unquote_all(tree, kind, v->count - head, v->items + head);
}
