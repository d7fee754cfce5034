// Steering evaluation, and raising and trapping errors.
#include "base/progress.h"
#include "builtins/topics.h"
#include "decide/conditions.h"
#include "eval/eval.h"
#include "eval/kept.h"
#include "eval/variable.h"
#include "expr/walk.h"
#include "print/print.h"

// MuPAD's code for an error raised by `error`; cinq gives it for all.
enum { ERROR_CODE = 1028 };

static Value last_error;

static Value hold(const Node *call, Activation *activation) {
    (void)activation;
    const Value held = quote(call);
    return sequence_of(held->count - 1, held->items + 1);
}

static Value eval(const Call *call) {
    return settle(sequence_of(call->count, call->args));
}

static Value kept(const Call *call) {
    return resume_kept(call->args[0], arg_list(call, 1));
}

static Value context(const Node *call, Activation *activation) {
    const Value v = evaluate(call->child[1], activation);
    return eval_value(v, activation->caller != NULL ? activation->caller->frame : NULL);
}

static Value decide(const Node *call, Activation *activation) {
    return evaluate_truth(call->child[1], activation);
}

static Value null(const Call *call) {
    (void)call;
    return null_value();
}

static Value last(const Call *call) {
    const Value v = results_get((size_t)arg_small(call, 0, 1, RESULTS_KEPT));
    if (v == NULL)
        fail("there is no earlier result for %%%s",
             call->args[0] == small(1) ? "" : print_brief(call->args[0]));
    return v;
}

static Value outside_procedure(const Call *call) {
    fail("%s can only be used inside a procedure", call->builtin->name);
}

static Value error(const Call *call) {
    const char *message = print_unquoted(sequence_of(call->count, call->args));
    fail("%s", *message != 0 ? message : "no reason was given");
}

static Value warning(const Call *call) {
    warn("%s", print_unquoted(sequence_of(call->count, call->args)));
    return null_value();
}

typedef struct {
    const Node *node;
    Activation *activation;
} Trap;

static void run_trapped(void *context) {
    const Trap *trap = context;
    evaluate(trap->node, trap->activation);
}

// Ctrl-C and the time limit are not errors of the script, and pass through.
static Value traperror(const Node *call, Activation *activation) {
    const Checkpoint checkpoint = checkpoint_take();
    const bool finished = attempt_catching(FAILURES_OF_INPUT | FAILURE_MEMORY, run_trapped,
                                           &(Trap){call->child[1], activation});
    checkpoint_restore(checkpoint);
    if (!finished)
        store(&last_error, string_of(last_failure()->message));
    return small(finished ? 0 : ERROR_CODE);
}

static Value lasterror(const Call *call) {
    if (last_error == NULL)
        call_fail(call, "no error has been trapped");
    fail("%s", string_chars(last_error));
}

static Value getlasterror(const Call *call) {
    (void)call;
    return list_of(VALUES(small(last_error == NULL ? 0 : ERROR_CODE),
                          last_error == NULL ? string_of("") : last_error));
}

static Value piecewise(const Call *call) {
    return piecewise_of(call->count, call->args, NULL, NULL);
}

// A branch written as a list is evaluated only as far as it is needed.
static Value piecewise_form(const Node *call, Activation *activation) {
    const Builder branches = builder_new();
    for (size_t i = 1; i < call->count; i++) {
        const Node *branch = call->child[i];
        if (branch->kind != NODE_LIST || branch->count != 2) {
            builder_add(branches, evaluate(branch, activation));
            continue;
        }
        const Value condition =
            condition_reduce(value_plain(evaluate(branch->child[0], activation)));
        if (condition != SYM(FALSE))
            builder_add(branches,
                        list_of(VALUES(condition, evaluate(branch->child[1], activation))));
        if (condition == SYM(TRUE))
            break;
    }
    current_node = call;
    return piecewise_of(builder_list(branches)->count, builder_list(branches)->items, NULL, NULL);
}

static const Builtin builtins[] = {
    {"hold", 0, ANY_COUNT, NULL, "hold(e)", "e as it was typed, not evaluated.", "hold(1 + 1)",
     "1 + 1", .form = hold},
    {"eval", 0, ANY_COUNT, eval, "eval(e)",
     "Evaluates e again: replaces its names until nothing changes, and runs what is held.",
     "eval(hold(1 + 1))", "2", .structural = true, .at_index = INDEX_AS_NAME},
    {"_kept", 2, 2, kept, "_kept(text, indices)", .structural = true, .at_index = INDEX_AS_NAME},
    {"context", 1, 1, NULL, "context(e)",
     "Evaluates e where the current procedure was called; for arguments under option hold.",
     "f := proc(e) option hold; begin e = context(e) end_proc: f(2 + 3)", "2 + 3 = 5",
     .form = context},
    {"bool", 1, 1, NULL, "bool(c)",
     "Decides a condition: TRUE, FALSE or UNKNOWN. = compares form, and floats to DIGITS digits.",
     "bool(sqrt(2) < 3/2), bool(0.5 = 1/2)", "TRUE, FALSE", .form = decide},
    {"piecewise", 1, ANY_COUNT, piecewise, "piecewise([c, v], ... [, [Otherwise, w]])",
     "The value of the first branch whose condition holds; it stays a call while that is unknown.",
     "subs(piecewise([n = 0, 1], [Otherwise, 1/n]), n = 0)", "1", .form = piecewise_form,
     .at_index = INDEX_AS_NAME},
    {"null", 0, ANY_COUNT, null, "null()", "The empty sequence.", "[1, null(), 2]", "[1, 2]",
     .structural = true, .at_index = INDEX_AS_NAME},
    {"last", 1, 1, last, "last(n)",
     "The n-th last result at top level, hidden ones included; also written %, %2... The last 20 "
     "are kept.",
     "2: 3: last(2) + %", "5"},
    {"return", 0, ANY_COUNT, outside_procedure, "return(v)",
     "Leaves the current procedure with the value v.", "proc() begin return(1); 2 end_proc()", "1",
     .structural = true},
    {"args", 0, 1, outside_procedure, "args([i])",
     "The arguments of the current procedure: all, the i-th, a range of them, or for 0 their "
     "number.",
     "(() -> [args(0), args(2)])(a, b, c)", "[3, b]"},
    {"procname", 0, ANY_COUNT, outside_procedure, "procname(a, ...)",
     "The call of the current procedure, unevaluated.",
     "f := proc(n) begin procname(args()) end_proc: f(1 + 1)", "f(2)", .structural = true},
    {"error", 1, ANY_COUNT, error, "error(message)", "Raises an error.",
     "traperror(error(\"too big\")): getlasterror()", "[1028, \"too big\"]", .structural = true},
    {"warning", 1, ANY_COUNT, warning, "warning(message)", "Prints a warning on standard error.",
     "warning(\"mind the gap\")", "Warning: mind the gap", .structural = true,
     .at_index = INDEX_HAS_EFFECT},
    {"traperror", 1, 1, NULL, "traperror(e)",
     "Evaluates e, and gives 0, or 1028 if that raised an error or ran out of memory.",
     "traperror(1/0), traperror((a := 1))", "1028, 0", .form = traperror},
    {"lasterror", 0, 0, lasterror, "lasterror()", "Raises the last trapped error again.",
     "traperror(1/0): traperror(lasterror())", "1028"},
    {"getlasterror", 0, 0, getlasterror, "getlasterror()",
     "The code and the message of the last trapped error.", "traperror(1/0): getlasterror()",
     "[1028, \"division by zero\"]"},
};

const Topic topic_control = TOPIC("Evaluation and errors", builtins);
