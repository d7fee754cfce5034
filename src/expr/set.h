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

// The same for the set that *place owns, in place if nothing else refers to it and the other is
// short.
void set_unite_in_place(Value *place, Value other);
void set_subtract_in_place(Value *place, Value other);

#endif
