#include "eval/index.h"

#include "base/text.h"
#include "decide/numeric.h"
#include "eval/guard.h"
#include "eval/runners.h"
#include "eval/suggest.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/table.h"
#include "expr/walk.h"
#include "print/print.h"

size_t position_of(Value index, size_t length) {
    const int64_t i = is_small(value_plain(index)) ? small_of(value_plain(index)) : 0;
    if (length == 0)
        fail("invalid index %s: there are no entries", print_brief(index));
    if (i == 0 || i > (int64_t)length || i < -(int64_t)length)
        fail("invalid index %s: it must be an integer from 1 to %zu", print_brief(index), length);
    return (size_t)(i > 0 ? i - 1 : (int64_t)length + i);
}

typedef struct {
    size_t first, count;
} Slice;

// An index, or a range of them; a..a - 1 is empty.
static Slice slice_of(Value index, size_t length) {
    if (!is_call_with(index, SYM(_range), 2))
        return (Slice){position_of(index, length), 1};
    const Value from = index->items[1], to = index->items[2];
    if (is_small(from) && is_small(to) && small_of(to) >= 0 && small_of(from) > small_of(to))
        return (Slice){0, 0};
    const size_t first = position_of(from, length), last = position_of(to, length);
    return (Slice){first, last >= first ? last - first + 1 : 0};
}

static Value entry_of_string(Value string, Value index) {
    const Slice slice = slice_of(index, string_character_count(string));
    const size_t start = string_offset(string, slice.first);
    return string_of_bytes(string_chars(string) + start,
                           string_offset(string, slice.first + slice.count) - start);
}

static Value entry_of_collection(Value container, Value index) {
    const Slice slice = slice_of(index, container->count);
    if (!is_call_of(index, SYM(_range)))
        return pooled(container->items[slice.first]);
    if (container->kind == KIND_SEQUENCE)
        return sequence_of(slice.count, container->items + slice.first);
    return compound(container->kind, slice.count, container->items + slice.first);
}

Value entry_of(Value container, size_t count, const Value *indices) {
    const Kind kind = kind_of(container);
    if (kind == KIND_TABLE) {
        const Value entry =
            table_get(container, count == 1 ? indices[0] : sequence_of(count, indices));
        return entry == NULL ? NULL : pooled(entry);
    }
    if (class_of(container) != NULL && class_of(container)->index != NULL)
        return class_of(container)->index(container, count, indices);
    if (is_variable(container) || kind == KIND_CALL)
        return NULL;
    if (kind != KIND_STRING && (kind < KIND_SEQUENCE || kind > KIND_SET))
        fail("%s cannot be indexed; op(e, i) gives the operands of e", describe_kind(container));
    if (count != 1)
        fail("invalid index: %s takes one index, not %zu", describe_kind(container), count);
    if (!is_small(indices[0]) && is_scalar(indices[0]) && !is_constant(indices[0]) &&
        kind == KIND_LIST)
        return NULL;
    return kind == KIND_STRING ? entry_of_string(container, indices[0])
                               : entry_of_collection(container, indices[0]);
}

Value symbolic_entry(Value container, size_t count, const Value *indices) {
    const Value parts = list_of(VALUES(container, sequence_of(count, indices)));
    return call_of(SYM(_index), parts->count, parts->items);
}

// An entry of a name, a list or a matrix can wait for the value of a sum's index. No other can.
static void guard_entry(Value container, Value indices) {
    const Kind kind = kind_of(container);
    const bool may_wait = kind == KIND_SYMBOL || kind == KIND_CALL || kind == KIND_LIST ||
                          (class_of(container) != NULL && class_of(container)->is_entrywise);
    if (!may_wait && kind != KIND_SEQUENCE && kind != KIND_TABLE)
        refuse_index_in(container);
    for (size_t i = 0; i < indices->count; i++) {
        if (!may_wait || !is_scalar(indices->items[i]))
            refuse_index_in(indices->items[i]);
    }
}

// Only the entry is settled, not the whole of a list or table in a variable.
Value run_index(const Node *node, Activation *activation) {
    const Node *base = node->child[0];
    Operands indices;
    evaluate_operands(&indices, node, 1, activation);
    const Value stored = base->run == run_global ? symbol_of(base->datum)->value : NULL;
    const bool direct =
        stored != NULL && (kind_of(stored) == KIND_LIST || kind_of(stored) == KIND_TABLE);
    const Value container = direct ? stored : evaluate(base, activation);
    current_node = node;
    if (names_in_force != NULL)
        guard_entry(container, compound(KIND_LIST, indices.count, indices.at));
    const Value entry = entry_of(container, indices.count, indices.at);
    if (entry != NULL)
        return direct && activation->frame == NULL ? settle(entry) : entry;
    if (base->kind == NODE_NAME && container == base->datum)
        suggest_for_index(node);
    const bool by_name = is_name_node(base) && kind_of(container) == KIND_TABLE;
    return symbolic_entry(by_name ? base->datum : container, indices.count, indices.at);
}
