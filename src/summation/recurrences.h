// Linear recurrences as values: rec(equation, u(n), {u(0) = v, ...}).
#ifndef CINQ_SUMMATION_RECURRENCES_H
#define CINQ_SUMMATION_RECURRENCES_H

#include "expr/value.h"

// Whether v is like u(n).
bool is_sequence_term(Value v);
// Fails unless the arguments of `rec` are well formed.
void check_recurrence(size_t count, const Value *args);
// The set of the one formula, or NULL. Fails if the initial values are too few or contradictory.
Value solve_recurrence(Value rec);
// A basis of the hypergeometric solutions, as a list. Unless `complete`, a long search is cut
// short; if it is, the result is NULL where relations between the parameters leave a doubt.
Value hypergeometric_basis(Value equation, Value unknown, bool complete);

#endif
