// Finite sets: sorted, without repeats.
#ifndef CINQ_EXPR_SET_H
#define CINQ_EXPR_SET_H

#include "expr/value.h"

// Flattens sequences among the items.
Value set_of(size_t count, const Value *items);
bool set_contains(Value set, Value item);
Value set_union(Value a, Value b);
Value set_intersect(Value a, Value b);
Value set_minus(Value a, Value b);

#endif
