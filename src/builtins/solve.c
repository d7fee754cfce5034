// Equations.
#include "builtins/topics.h"

static Value solve(const Call *call) {
    return call_unevaluated(call);
}

static const Builtin builtins[] = {
    {"solve", 1, 2, solve, "solve(eq [, x])", "The set of solutions.", "solve(x*y = 1)",
     "solve(x*y = 1)", .steps = STEPS_GROEBNER | STEPS_RECURRENCE},
};

const Topic topic_solve = TOPIC("Equations", builtins);
