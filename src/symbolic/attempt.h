// Trying a computation that may be undefined, or too large.
#ifndef CINQ_SYMBOLIC_ATTEMPT_H
#define CINQ_SYMBOLIC_ATTEMPT_H

#include "expr/custom.h"

// The mapper's value, or NULL after an error. Other failures, such as Ctrl-C, pass through.
Value value_or_null(Mapper *mapper, Value v, void *context);
// v with a value in the place of a name, on the same terms.
Value substitute_or_null(Value v, Value name, Value replacement);

// An `attempt` that also leaves the interpreter as it found it. The interpreter installs it.
extern bool (*attempt_evaluation)(void (*body)(void *context), void *context);

#endif
