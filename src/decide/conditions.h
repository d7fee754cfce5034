// Conditions: TRUE, FALSE and UNKNOWN, relations, and their combinations.
#ifndef CINQ_DECIDE_CONDITIONS_H
#define CINQ_DECIDE_CONDITIONS_H

#include "expr/value.h"

// Build a condition, dropping what is already TRUE or FALSE. Relations stay as they are.
Value logic_not(Value a);
// The head is `_and`, `_or` or `_xor`.
Value logic_combine(Value head, size_t count, const Value *conditions);

// What `=` means in `bool`: the same form, floats being compared to DIGITS.
bool same_form(Value a, Value b);
// The sign of a - b for real constants, or the order of two strings. Gives false if it is unknown.
bool find_order(int *order, Value a, Value b);

// Decides the relations that hold or fail whatever the names in them stand for, and keeps the
// others: `n = 0` stays.
Value condition_reduce(Value condition);
// `bool`: here `=` compares form. Gives TRUE, FALSE or UNKNOWN, or else NULL.
Value condition_decide(Value condition);

// `piecewise` of lists [condition, value], without the branches that cannot be reached. Each value
// that may be needed goes through `evaluate`, which may be NULL; the others are not touched.
Value piecewise_of(size_t count, const Value *branches, Value (*evaluate)(Value, void *),
                   void *context);
// Maps the values of a piecewise, and leaves its conditions alone.
Value piecewise_map(Value v, Value (*mapper)(Value, void *), void *context);

#endif
