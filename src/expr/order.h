// Comparing values by form.
#ifndef CINQ_EXPR_ORDER_H
#define CINQ_EXPR_ORDER_H

#include "expr/value.h"

// A total order that is the same in every run: real numbers by size, names alphabetically.
int value_compare(Value a, Value b);
bool value_equal(Value a, Value b);
void values_sort(Value *values, size_t count);

// Equal values have equal hashes.
uint32_t value_hash(Value v);
uint32_t hash_bytes(const void *bytes, size_t count);

#endif
