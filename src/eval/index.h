// Entries of lists, sequences, sets, strings, tables and custom values.
#ifndef CINQ_EVAL_INDEX_H
#define CINQ_EVAL_INDEX_H

#include "expr/value.h"

// Gives NULL where the entry can only be named: in a name, at a missing key or at an unknown index.
Value entry_of(Value container, size_t count, const Value *indices);
// The expression container[indices].
Value symbolic_entry(Value container, size_t count, const Value *indices);
// Where an index points among `length` items, from 0. A negative index counts from the end.
size_t position_of(Value index, size_t length);

#endif
