#include "symbolic/attempt.h"

#include "base/failure.h"
#include "symbolic/subs.h"

bool (*attempt_evaluation)(void (*body)(void *context), void *context) = attempt;

typedef struct {
    Mapper *mapper;
    Value v;
    void *context;
} Trial;

static void run_trial(void *context) {
    Trial *trial = context;
    trial->v = trial->mapper(trial->v, trial->context);
}

Value value_or_null(Mapper *mapper, Value v, void *context) {
    Trial trial = {mapper, v, context};
    if (attempt_evaluation(run_trial, &trial))
        return trial.v;
    if (last_failure()->kind != FAILURE_ERROR)
        fail_again(last_failure());
    return NULL;
}

static Value apply_rule(Value v, void *context) {
    const Value *rule = context;
    return substitute(v, rule[0], rule[1]);
}

Value substitute_or_null(Value v, Value name, Value replacement) {
    return value_or_null(apply_rule, v, (Value[]){name, replacement});
}
