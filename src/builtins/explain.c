// Showing the steps of the algorithms.
#include "builtins/topics.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "print/step.h"

static void show_step(size_t depth, const char *step) {
    const bool breaks = symbol_of(symbol("PRETTYPRINT"))->value == SYM(TRUE);
    output_text(output_style.tex ? step_as_tex(depth, step)
                                 : step_as_text(depth, step, breaks ? output_style.columns : 0));
}

static Value explain(const Node *call, Activation *activation) {
    if (steps_listener != NULL)
        return evaluate(call->child[1], activation);
    steps_finish();
    steps_listener = output_document != NULL ? output_document->add_step : show_step;
    const Value result = evaluate(call->child[1], activation);
    steps_finish();
    steps_listener = NULL;
    return result;
}

static const Builtin builtins[] = {
    {"explain", 1, 1, NULL, "explain(e)",
     "Evaluates e, prints the steps that the algorithms take, and gives the value. It follows "
     "factor, ifactor, sum, gcd, resultant, isprime, gbasis, solve(rec(...)) and their kin.",
     "explain(1 + 1)", "2", .form = explain},
};

const Topic topic_explain = TOPIC("Input, output and the session", builtins);
