// Elementary and special functions.
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "symbolic/diff.h"
#include "symbolic/elementary.h"
#include "symbolic/series.h"
#include "symbolic/special.h"

static Value fact(const Call *call) {
    return fact_of(arg_scalar(call, 0));
}

static Value fact2(const Call *call) {
    if (call_is_symbolic(call))
        return call_unevaluated(call);
    const int64_t n = arg_small(call, 0, -1, INT_SMALL_MAX);
    int_require_bits((double)n * word_bits((uint64_t)n + 1) / 2);
    return progression_product(small(n), small(-2), (size_t)(n + 1) / 2);
}

static Value gamma_function(const Call *call) {
    return gamma_of(arg_scalar(call, 0));
}

static Value binomial(const Call *call) {
    return binomial_of(arg_scalar(call, 0), arg_scalar(call, 1));
}

static Value pochhammer(const Call *call) {
    return pochhammer_of(arg_scalar(call, 0), arg_scalar(call, 1));
}

static Value harmonic(const Call *call) {
    return harmonic_of(arg_scalar(call, 0), call->count > 1 ? arg_scalar(call, 1) : small(1));
}

static Value psi(const Call *call) {
    if (call->count > 1 && is_number(call->args[1]))
        arg_small(call, 1, 0, INT_SMALL_MAX);
    return psi_of(arg_scalar(call, 0), call->count > 1 ? arg_scalar(call, 1) : small(0));
}

static Value zeta(const Call *call) {
    return zeta_of(arg_scalar(call, 0));
}

static Value square_root(const Call *call) {
    return power(call->args[0], fraction(1, 2));
}

static Value elementary(const Call *call, Value (*function)(Value)) {
    if (is_series_value(call->args[0]))
        return series_apply(symbol(call->builtin->name), call->args[0]);
    return function(arg_scalar(call, 0));
}

static Value exponential(const Call *call) {
    return elementary(call, exp_of);
}

static Value logarithm(const Call *call) {
    return elementary(call, ln_of);
}

static Value sine(const Call *call) {
    return elementary(call, sin_of);
}

static Value cosine(const Call *call) {
    return elementary(call, cos_of);
}

static Value diff(const Call *call) {
    const size_t mark = pool_mark();
    Value f = call->args[0];
    for (size_t i = 1; i < call->count; i++) {
        const bool is_indexed = is_call_of(call->args[i], SYM(_index));
        f = pool_return(mark, derivative(f, is_indexed ? call->args[i] : arg_variable(call, i)));
    }
    return f;
}

static const Builtin builtins[] = {
    {"diff", 1, ANY_COUNT, diff, "diff(f, x, ...)",
     "The derivative of f in x, then in each further variable; diff(f, x $ n) is the n-th.",
     "diff(x^2*sin(x), x)", "x^2*cos(x) + 2*x*sin(x)"},
    {"exp", 1, 1, exponential, "exp(a)", "The exponential.", "exp(I*PI), exp(1.0)",
     "-1, 2.718281828"},
    {"ln", 1, 1, logarithm, "ln(a)", "The natural logarithm, on its principal branch.",
     "ln(1/2), ln(2.0)", "-ln(2), 0.6931471806"},
    {"sin", 1, 1, sine, "sin(a)", "The sine.", "sin(PI/3), sin(-x)", "sqrt(3)/2, -sin(x)"},
    {"cos", 1, 1, cosine, "cos(a)", "The cosine.", "cos(PI), cos(1.0)", "-1, 0.5403023059"},
    {"sqrt", 1, 1, square_root, "sqrt(a)", "The principal square root.", "sqrt(12), sqrt(-4)",
     "2*sqrt(3), 2*I"},
    {"fact", 1, 1, fact, "fact(n)", "The factorial n!.", "fact(20)", "2432902008176640000"},
    {"fact2", 1, 1, fact2, "fact2(n)", "The double factorial n!! = n*(n - 2)*...", "7!!", "105"},
    {"gamma", 1, 1, gamma_function, "gamma(a)", "Euler's gamma function.", "gamma(5), gamma(3/2)",
     "24, sqrt(PI)/2"},
    {"binomial", 2, 2, binomial, "binomial(a, k)",
     "The binomial coefficient: 0 for an integer k < 0, and a*(a - 1)*...*(a - k + 1)/k! for k >= "
     "0.",
     "binomial(10, 3), binomial(-1/2, 2)", "120, 3/8"},
    {"pochhammer", 2, 2, pochhammer, "pochhammer(a, k)",
     "The rising factorial a*(a + 1)*...*(a + k - 1).", "pochhammer(1/2, 3)", "15/8"},
    {"harmonic", 1, 2, harmonic, "harmonic(n [, r])",
     "The sum of 1/i^r for i from 1 to n; r is 1 by default.", "harmonic(4), harmonic(3, 2)",
     "25/12, 49/36"},
    {"psi", 1, 2, psi, "psi(a [, m])",
     "The logarithmic derivative of gamma, or its m-th derivative.", "psi(3), psi(1, 1)",
     "3/2 - EULER, PI^2/6"},
    {"zeta", 1, 1, zeta, "zeta(s)", "Riemann's zeta function.", "zeta(4), zeta(-1)",
     "PI^4/90, -1/12"},
};

const Topic topic_functions = TOPIC("Elementary and special functions", builtins);
