// Tables: values that map keys to entries. The functions that change one take the place that owns
// it, and work in place if nothing else refers to the table.
#ifndef CINQ_EXPR_TABLE_H
#define CINQ_EXPR_TABLE_H

#include "expr/value.h"

Value table_new(void);
// A record whose one item is an empty table that nothing else refers to: a place for the functions
// below.
Value table_box_new(void);
// From equations `key = entry`; a later key replaces an earlier one.
Value table_of(size_t count, const Value *equations);
size_t table_size(Value table);
// NULL if the key is absent.
Value table_get(Value table, Value key);
// The list of equations, sorted by key.
Value table_equations(Value table);
// The list key, entry, key, entry..., in no order.
Value table_pairs(Value table);

void table_put(Value *place, Value key, Value entry);
// Where the entry of a key is stored, or NULL, in a table that has just been made the owner's own.
Value *table_own_entry(Value *place, Value key);
void table_remove(Value *place, Value key);

#endif
