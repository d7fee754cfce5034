#include "syntax/node.h"

#include <string.h>

#include "expr/symbol.h"
#include "expr/table.h"

#define OPERATOR_RECORD(kind, name, sign, precedence, fixity, least, most)                         \
    [NODE_##kind] = {name, sign, BINDS_##precedence, fixity, least, most},

const Operator operators[NODE_KINDS] = {OPERATORS(OPERATOR_RECORD)};

static Value symbols[NODE_KINDS];

void operators_install(void) {
    for (NodeKind kind = NODE_PLUS; kind < NODE_KINDS; kind++) {
        symbols[kind] = symbol(operators[kind].name);
        symbol_of(symbols[kind])->operator_kind = kind;
    }
}

Value operator_symbol(NodeKind kind) {
    return symbols[kind];
}

Value held_operator(NodeKind kind, size_t count, const Value *operands) {
    return held_call_of(symbols[kind], count, operands);
}

NodeKind operator_of_call(Value call) {
    const Value head = call->items[0];
    const NodeKind kind = is_symbol(head) ? symbol_of(head)->operator_kind : 0;
    const size_t count = call->count - 1;
    const bool suits = count >= operators[kind].least &&
                       (operators[kind].most == MANY || count <= operators[kind].most);
    return kind >= NODE_PLUS && suits ? kind : NODE_CALL;
}

enum { SOURCE, OWNED, REMARKED, TREE_ITEMS };
enum { FIRST_CHUNK = 512, LAST_CHUNK = 1 << 16 };

// Nodes are cut from chunks, which the list OWNED holds along with the nodes' data.
typedef struct {
    char *next;
    size_t left, chunk;
    bool in_library;
} Tree;

Value tree_new(Value source, bool in_library) {
    const size_t mark = pool_mark();
    const Value tree = object_new(KIND_RECORD, TREE_ITEMS, sizeof(Tree));
    store(&tree->items[SOURCE], source);
    store(&tree->items[OWNED], list_of(0, NULL));
    *(Tree *)payload_of(tree) = (Tree){.chunk = FIRST_CHUNK, .in_library = in_library};
    return pool_return(mark, tree);
}

Value tree_source(Value tree) {
    return tree->items[SOURCE];
}

bool tree_in_library(Value tree) {
    return ((const Tree *)payload_of(tree))->in_library;
}

static void *tree_alloc(Value owner, size_t bytes) {
    Tree *tree = payload_of(owner);
    if (bytes > tree->left) {
        const size_t size = size_max(bytes, tree->chunk);
        const Value chunk = object_new(KIND_RECORD, 0, size);
        list_push(&owner->items[OWNED], chunk);
        tree->next = payload_of(chunk);
        tree->left = size;
        tree->chunk = size_min(2 * tree->chunk, LAST_CHUNK);
    }
    tree->left -= bytes;
    tree->next += bytes;
    return tree->next - bytes;
}

Node *node_new(Value tree, NodeKind kind, size_t offset, size_t count, Node *const *children) {
    Node *node = tree_alloc(tree, sizeof(Node) + count * sizeof(Node *));
    *node =
        (Node){.tree = tree, .offset = (uint32_t)offset, .count = (uint32_t)count, .kind = kind};
    if (count > 0)
        memcpy(node->child, children, count * sizeof(Node *));
    return node;
}

Node *node_leaf(Value tree, NodeKind kind, size_t offset, Value datum) {
    if (!is_small(datum) && !is_symbol(datum))
        list_push(&tree->items[OWNED], datum);
    Node *node = node_new(tree, kind, offset, 0, NULL);
    node->datum = datum;
    return node;
}

Place node_place(const Node *node) {
    if (node == NULL || tree_in_library(node->tree))
        return (Place){0};
    return (Place){tree_source(node->tree), node->offset};
}

bool is_first_remark(const Node *node) {
    if (node_place(node).source == NULL)
        return false;
    Value *remarked = &node->tree->items[REMARKED];
    if (*remarked == NULL)
        store(remarked, table_new());
    if (table_get(*remarked, small(node->offset)) != NULL)
        return false;
    table_put(remarked, small(node->offset), SYM(TRUE));
    return true;
}
