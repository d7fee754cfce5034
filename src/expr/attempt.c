#include "expr/attempt.h"

#include "base/failure.h"
#include "expr/subs.h"

bool (*attempt_evaluation)(unsigned kinds, void (*body)(void *context),
                           void *context) = attempt_catching;

typedef struct {
    Mapper *mapper;
    Value v;
    void *context;
} Trial;

static void run_trial(void *context) {
    Trial *trial = context;
    trial->v = trial->mapper(trial->v, trial->context);
}

Value value_or_null(unsigned kinds, Mapper *mapper, Value v, void *context) {
    Trial trial = {mapper, v, context};
    return attempt_evaluation(kinds, run_trial, &trial) ? trial.v : NULL;
}

static Value apply_rule(Value v, void *context) {
    const Value *rule = context;
    return substitute(v, rule[0], rule[1]);
}

Value substitute_if_defined(Value v, Value name, Value replacement) {
    return value_or_null(FAILURE_UNDEFINED, apply_rule, v, (Value[]){name, replacement});
}
