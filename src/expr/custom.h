// Values with behaviour of their own: procedures, Factored, poly... Each has a class, which the
// generic code (arithmetic, printing, `op`, `subs`, indexing) consults.
#ifndef CINQ_EXPR_CUSTOM_H
#define CINQ_EXPR_CUSTOM_H

#include "expr/value.h"

typedef enum { OPERATION_ADD, OPERATION_MUL, OPERATION_DIV, OPERATION_POW } Operation;

typedef Value Mapper(Value v, void *context);

// All but `name` and `spell` may be NULL.
typedef struct {
    const char *name; // What `domtype` gives.
    // Its items are not subexpressions: evaluation does not look inside.
    bool opaque;
    // It is a table of expressions, which a derivative takes one by one.
    bool is_entrywise;
    // An expression, usually of held calls, that prints as the value and reads back as it.
    Value (*spell)(Value self);
    // Compares two values of the class. By default their items are compared.
    int (*compare)(Value a, Value b);
    // The list of what `op` gives. By default, the items.
    Value (*operands)(Value self);
    // For an opaque class, the list of what `has` and `indets` search all the same.
    Value (*contents)(Value self);
    // The ordinary value that it stands for, which is what most functions then receive.
    Value (*plain)(Value self);
    // One of a and b is of this class. Gives NULL if the operation is not the class's business.
    Value (*operate)(Operation operation, Value a, Value b);
    Value (*index)(Value self, size_t count, const Value *indices);
    Value (*with_entry)(Value self, size_t count, const Value *indices, Value entry);
    Value (*apply)(Value self, size_t count, const Value *args);
    // Rebuilds the value with its subexpressions mapped, for `subs` and `float`.
    Value (*map)(Value self, Mapper *mapper, void *context);
    // The domain of its entries or coefficients; NULL by default.
    Value (*domain)(Value self);
    // Frees what its data owns.
    void (*destroy)(Value self);
} Class;

// A value with these items, and `bytes` of plain data for its maker to fill.
static inline Value custom_new(const Class *type, size_t count, const Value *items, size_t bytes) {
    const Value v = object_new(KIND_CUSTOM, count, sizeof type + bytes);
    *(const Class **)payload_of(v) = type;
    for (size_t i = 0; i < count; i++)
        object_set(v, i, items[i]);
    if (type->opaque)
        v->flags = 0;
    if (type->plain != NULL)
        v->flags |= HAS_DRESSED;
    return v;
}

// NULL for a value that is not custom.
static inline const Class *class_of(Value v) {
    return kind_of(v) == KIND_CUSTOM ? *(const Class **)payload_of(v) : NULL;
}

static inline void *custom_data(Value v) {
    return (const Class **)payload_of(v) + 1;
}

#endif
