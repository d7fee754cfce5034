// The mathematical functions as builtins, and derivatives.
#include "base/heap.h"
#include "builtins/topics.h"
#include "eval/eval.h"
#include "eval/suggest.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "series/diff.h"
#include "series/series.h"

static Value fact2(const Call *call) {
    if (call_is_symbolic(call))
        return call_unevaluated(call);
    const int64_t n = arg_small(call, 0, -1, INT_SMALL_MAX);
    int_require_bits((double)n * word_bits((uint64_t)n + 1) / 2);
    return progression_product(small(n), small(-2), (size_t)(n + 1) / 2);
}

static Value diff(const Call *call) {
    const size_t mark = pool_mark();
    Value f = call->args[0];
    if (call->count == 1 && current_node != NULL && current_node->count == 2)
        warn_at(current_node,
                "diff without a variable leaves the expression as it is; write diff(f, x)");
    for (size_t i = 1; i < call->count; i++) {
        const bool is_indexed = is_call_of(call->args[i], SYM(_index));
        f = pool_return(mark, derivative(f, is_indexed ? call->args[i] : arg_variable(call, i)));
    }
    return f;
}

static Value evaluate_at(const Call *call) {
    const Value place = call->args[1];
    if (!is_equation(place) || !is_variable(place->items[1]))
        arg_fail(call, 1, "an equation x = a for a name x");
    const Value e = call->args[0], x = place->items[1], point = place->items[2];
    return with_variables_bound(e, 1, &x, &point) == e ? substitute(e, x, point)
                                                       : call_unevaluated(call);
}

static const Builtin builtins[] = {
    {"diff", 1, ANY_COUNT, diff, "diff(f, x, ...)",
     "The derivative of f in x, then in each further variable; diff(f, x $ n) is the n-th.",
     "diff(x^2*sin(x), x)", "x^2*cos(x) + 2*x*sin(x)", .at_index = INDEX_AS_NAME},
    {"evalAt", 2, 2, evaluate_at, "evalAt(e, x = a)",
     "e at x = a, like subs. It stays around a derivative in x that cannot be taken yet.",
     "evalAt(x^2, x = 3), subs(diff(f(x), x), x = 2)", "9, evalAt(diff(f(x), x), x = 2)",
     .at_index = INDEX_AS_NAME, .binds_index = true},
    {"fact2", 1, 1, fact2, "fact2(n)", "The double factorial n!! = n*(n - 2)*...", "7!!", "105"},
};

const Topic topic_functions = TOPIC("Elementary and special functions", builtins);

static Value mathematical(const Call *call) {
    const Value name = symbol(call->builtin->name);
    const Function *f = symbol_of(name)->function;
    if (call->count == 1 && is_series_value(call->args[0]) &&
        (f->series != NULL || f->definition != NULL))
        return series_apply(name, call->args[0]);
    for (size_t i = 0; i < call->count && !f->takes_any_value; i++)
        arg_scalar(call, i);
    return function_apply(name, call->count, call->args);
}

Topic topic_of_family(const FunctionFamily *family) {
    Builtin *records = heap_alloc(family->count * sizeof *records);
    size_t count = 0;
    for (size_t i = 0; i < family->count; i++) {
        const Function *f = &family->functions[i];
        if (f->signature != NULL)
            records[count++] = (Builtin){f->name,      f->least,     f->most,
                                         mathematical, f->signature, f->summary,
                                         f->example,   f->result,    .at_index = INDEX_AS_NAME};
    }
    return (Topic){family->title, count, records};
}
