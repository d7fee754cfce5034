// Trying a computation that may be undefined, or too large.
#ifndef CINQ_EXPR_ATTEMPT_H
#define CINQ_EXPR_ATTEMPT_H

#include "base/failure.h"
#include "expr/custom.h"

// The mapper's value, or NULL after a failure of one of these kinds.
Value value_or_null(unsigned kinds, Mapper *mapper, Value v, void *context);
// v with a value in the place of a name, or NULL if it is undefined there.
Value substitute_if_defined(Value v, Value name, Value replacement);

// An `attempt_catching` that also leaves the interpreter as it found it. The interpreter installs
// it.
extern bool (*attempt_evaluation)(unsigned kinds, void (*body)(void *context), void *context);

#endif
