// A term is first evaluated with its index as a name. Whatever would then treat the index as an
// unknown, and not as some number, fails with FAILURE_NEEDS_INDEX instead: gcd(k, 12) is not 1.
#ifndef CINQ_EVAL_GUARD_H
#define CINQ_EVAL_GUARD_H

#include "eval/builtin.h"
#include "expr/binder.h"

// A sum over numbers that is under way: on trial with its index as a name, or running through them.
typedef struct Summing {
    Value trial_index; // NULL once it runs.
    double terms;      // Times those of the running sums around it.
    size_t call_depth;
    const struct Summing *outer;
} Summing;

// The entries lie on the stack. Whoever handles a failure puts this back.
extern const Summing *summing;

noreturn void fail_needing_index(void);

static inline void refuse_index_in(Value v) {
    if (names_in_force != NULL && has_index(v))
        fail_needing_index();
}

// Before an effect, which a trial must not have. A variable is local or not.
void refuse_effect(bool is_local);

typedef Value BuiltinRunner(const Builtin *builtin, size_t count, const Value *args);

// Runs a builtin while names are in force, as its `at_index` allows.
Value run_guarded(BuiltinRunner *run, const Builtin *builtin, size_t count, const Value *args);

#endif
