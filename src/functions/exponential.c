// exp, ln and sqrt.
#include "base/failure.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "functions/families.h"
#include "series/expansion.h"

static Value exact_exp(Value call) {
    const Value a = call->items[1];
    if (is_real_infinity(a))
        return a == SYM(infinity) ? a : small(0);
    const Value turns = multiple_of_pi(a);
    if (turns != NULL && real_part(turns) == small(0) &&
        is_integer(mul(small(2), imaginary_part(turns))))
        return power(small(-1), imaginary_part(turns));
    const Value rest = without_coefficient(a);
    if (is_call_with(rest, SYM(ln), 1) && is_rational(coefficient_of(a)))
        return power(rest->items[1], coefficient_of(a));
    return NULL;
}

static bool enclose_exp(ComplexBall *out, const ComplexBall *args, Value call) {
    (void)call;
    *out = cball_exp(args[0]);
    return true;
}

static Value derive_exp(Value call, size_t i) {
    (void)i;
    return call;
}

static Value expand_exp(Value call) {
    const Value a = call->items[1], *terms = NULL;
    Value product = small(1);
    for (size_t i = 0, n = terms_of(&a, &terms); i < n; i++) {
        const Value c = coefficient_of(terms[i]);
        product = mul(product, is_integer(c) && !is_number(terms[i])
                                   ? power(exp_of(without_coefficient(terms[i])), c)
                                   : exp_of(terms[i]));
    }
    return product;
}

static Possibilities range_of_exp(const Possibilities *args, size_t count) {
    return real_if_real(args, count) == ANY_REAL ? ANY_POSITIVE : ANY_NONZERO;
}

static Value exact_ln(Value call) {
    const Value a = call->items[1];
    if (is_zero(a))
        fail_undefined("ln has a singularity at 0");
    if (a == small(1) || a == SYM(infinity))
        return a == small(1) ? small(0) : a;
    if (is_rational(a) && real_sign(a) < 0)
        return add(ln_of(neg(a)), mul(imaginary_unit(), SYM(PI)));
    if (kind_of(a) == KIND_RATIONAL && a->items[0] == small(1))
        return neg(ln_of(a->items[1]));
    if (is_call_with(a, SYM(exp), 1) && decide_in(a->items[1], ANY_REAL) == VERDICT_YES)
        return a->items[1];
    return NULL;
}

static bool enclose_ln(ComplexBall *out, const ComplexBall *args, Value call) {
    (void)call;
    *out = cball_log(args[0]);
    return true;
}

static Value derive_ln(Value call, size_t i) {
    return power(call->items[i], small(-1));
}

// Only a positive factor comes out of a logarithm on every branch.
static Value expand_ln(Value call) {
    const Value a = call->items[1], c = coefficient_of(a);
    if (is_number(a) || !is_real(c))
        return call;
    const Value size = real_sign(c) < 0 ? neg(c) : c;
    return add(ln_of(size), ln_of(quotient(a, size)));
}

static Possibilities range_of_ln(const Possibilities *args, size_t count) {
    (void)count;
    if (is_surely(args[0], ANY_NONNEGATIVE))
        return is_surely(args[0], ANY_NATURAL) ? ANY_NONNEGATIVE : ANY_REAL;
    return ANY_NUMBER;
}

static Value exact_sqrt(Value call) {
    return power(call->items[1], fraction(1, 2));
}

static const Function functions[] = {
    {"exp", 1, 1, "exp(a)", "The exponential.", "exp(I*PI), exp(1.0)", "-1, 2.718281828",
     .tex = "\\exp", .exact = exact_exp, .enclose = enclose_exp, .derivative = derive_exp,
     .series = series_of_exp, .expand = expand_exp, .possibilities = range_of_exp},
    {"ln", 1, 1, "ln(a)", "The natural logarithm, on its principal branch.", "ln(1/2), ln(2.0)",
     "-ln(2), 0.6931471806", .tex = "\\ln", .cuts = {{.start = 0, .direction = -1}},
     .exact = exact_ln, .enclose = enclose_ln, .derivative = derive_ln, .series = series_of_ln,
     .expand = expand_ln, .possibilities = range_of_ln},
    {"sqrt", 1, 1, "sqrt(a)", "The principal square root.", "sqrt(12), sqrt(-4)", "2*sqrt(3), 2*I",
     .takes_any_value = true, .exact = exact_sqrt},
};

const FunctionFamily family_exponential = FAMILY("Elementary and special functions", functions);
