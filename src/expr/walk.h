// Looking inside values and rebuilding them, whatever their kind.
#ifndef CINQ_EXPR_WALK_H
#define CINQ_EXPR_WALK_H

#include "expr/custom.h"

// Points to the subexpressions of v, a call's head among them, and gives their number.
size_t parts_of(Value v, const Value **parts);
// The list of what `op` gives.
Value operands_of(Value v);
size_t operand_count(Value v);
// A value like v with the items of the list as its operands, simplified and evaluated afresh.
Value with_operands(Value v, Value operands);

// Whether `part` occurs in v, other than as a bound name; or any item of a list or set.
bool value_has(Value v, Value part);
bool value_has_any(Value v, Value parts);
// The set of the variables in v, other than bound ones and the names of functions.
Value free_names(Value v);
// Of an equation or an inequality, the left side minus the right side; any other value as it is.
Value difference_of_sides(Value v);

// Evaluates a call whose arguments are evaluated. The interpreter installs it; until then calls
// stay inert.
extern Value (*apply_function)(Value head, size_t count, const Value *args);

// A value like `model` with other parts, as many as it had, simplified and evaluated afresh. Held
// calls stay held.
Value rebuild(Value model, const Value *parts);
// Maps the parts of v and rebuilds it, or gives v itself if none changed. A name that v binds is
// no part, and is in force meanwhile.
Value map_parts(Value v, Mapper *mapper, void *context);

// A function of one value, as the two arguments `mapper, context`: `map_parts(v, MAPPING(expand))`.
typedef Value Transformation(Value v);
#define MAPPING(function) call_transformation, (&(Transformation *){function})
Value call_transformation(Value v, void *function);

// Strips what is only for show: a Factored becomes its product, and held arithmetic is done.
Value value_plain(Value v);
// Strips the first alone.
Value value_undressed(Value v);

// "a list", "a string"..., for messages.
const char *describe_kind(Value v);

#endif
