// Equations.
#include "builtins/topics.h"
#include "symbolic/recurrences.h"

static Value solve(const Call *call) {
    if (is_call_of(call->args[0], symbol("rec"))) {
        const Value solution = solve_recurrence(call->args[0]);
        return solution != NULL ? solution : call_unevaluated(call);
    }
    return call_unevaluated(call);
}

static const Builtin builtins[] = {
    {"solve", 1, 2, solve, "solve(eq [, x])", "The set of solutions.", "solve(x*y = 1)",
     "solve(x*y = 1)", .steps = STEPS_GROEBNER | STEPS_RECURRENCE},
};

const Topic topic_solve = TOPIC("Equations", builtins);
