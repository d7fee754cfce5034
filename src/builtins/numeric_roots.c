// Real and complex roots, and integer relations.
#include "decide/numeric_roots.h"
#include "base/heap.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "decide/numeric.h"
#include "decide/relations.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "roots/real_roots.h"

enum { BYTES_PER_ROOT = 1000 };

// The coefficients of argument 0, a polynomial or an equation, from the constant one.
static ValueList arg_coefficients(const Call *call) {
    Value f = call->args[0];
    f = is_equation(f) ? difference_of_sides(f) : arg_polynomial(call, 0);
    if (is_poly_value(f) && poly_value_domain(f) == NULL)
        f = poly_value_expression(f);
    f = without_floats(f);
    const Value names = free_names(f);
    const Value variables = list_of(VALUES(names->count == 1 ? names->items[0] : symbol("x")));
    Collected a;
    if (!is_expression(f) || names->count > 1 || !collected_of(&a, f, variables, NULL))
        arg_fail(call, 0, "a polynomial in one variable, with numerical coefficients");
    if (a.terms.length == 0)
        call_fail(call, "every number is a root of the zero polynomial");
    const size_t count = (size_t)mpoly_degree(a.terms, 0) + 1;
    heap_require((double)count * BYTES_PER_ROOT);
    const ValueList coefficients = {NEW(Value, count), count, count};
    for (size_t k = 0; k < count; k++)
        coefficients.at[k] = small(0);
    for (size_t i = 0; i < a.terms.length; i++) {
        const Value c = collected_coefficient(a, i);
        if (!is_constant(c))
            arg_fail(call, 0, "a polynomial in one variable, with numerical coefficients");
        coefficients.at[mpoly_exponent(a.terms, i, 0)] = c;
    }
    return coefficients;
}

static Rat arg_width(const Call *call) {
    if (call->count < 2)
        return rat_small(0);
    if (!is_real(call->args[1]) || real_sign(call->args[1]) <= 0)
        arg_fail(call, 1, "a positive number");
    return rat_of_value(without_floats(call->args[1]));
}

static Value realroots(const Call *call) {
    const ValueList coefficients = arg_coefficients(call);
    Rat *f = NEW(Rat, coefficients.count);
    for (size_t k = 0; k < coefficients.count; k++) {
        if (!is_rational(coefficients.at[k]))
            call_fail(call, "the coefficients must be rational; polyroots takes others");
        f[k] = rat_of_value(coefficients.at[k]);
    }
    const Intervals roots =
        real_roots(poly_from_vector(ring_rationals(), f, coefficients.count), arg_width(call));
    const Builder list = builder_new();
    for (size_t i = 0; i < roots.count; i++)
        builder_add(list, list_of(VALUES(rational(roots.at[i].low), rational(roots.at[i].high))));
    return builder_list(list);
}

static Value polyroots(const Call *call) {
    const ValueList coefficients = arg_coefficients(call);
    return numeric_roots(coefficients.count, coefficients.at);
}

static Value pslq(const Call *call) {
    const Value constants = arg_list(call, 0);
    bool suits = constants->count >= 2;
    for (size_t i = 0; i < constants->count; i++)
        suits &= is_constant(constants->items[i]);
    if (!suits)
        arg_fail(call, 0, "a list of two or more real numbers");
    const size_t digits =
        call->count > 1 ? (size_t)arg_small(call, 1, 1, MAX_DIGITS / 4) : float_digits;
    const Int *relation = find_relation(constants, digits);
    if (relation == NULL)
        return SYM(FAIL);
    const Builder list = builder_new();
    for (size_t i = 0; i < constants->count; i++)
        builder_add(list, integer(relation[i]));
    return builder_list(list);
}

static Value algdep(const Call *call) {
    if (!is_constant(call->args[0]))
        arg_fail(call, 0, "a real or complex number");
    const size_t degree = (size_t)arg_small(call, 1, 1, 100000);
    const Frame frame = frame_of(0, NULL, arg_variable(call, 2), NULL);
    const Poly f = find_minimal_polynomial(call->args[0], degree);
    return f.length == 0 ? SYM(FAIL) : frame_wrap_poly(&frame, f);
}

static const Builtin builtins[] = {
    {"realroots", 1, 2, realroots, "realroots(f [, eps])",
     "Disjoint intervals [a, b], rising and narrower than eps, each of which holds one real root. "
     "The coefficients must be rational.",
     "realroots(x^3 - 2*x, 1/10)", "[[-23/16, -11/8], [0, 0], [11/8, 23/16]]",
     .library = "polylib"},
    {"polyroots", 1, 1, polyroots, "polyroots(f)",
     "All complex roots to DIGITS, repeated by multiplicity, by rising real part. The real ones "
     "are real floats.",
     "polyroots((x^2 + 2)*(x - 1)^2)", "[-1.414213562*I, 1.414213562*I, 1.0, 1.0]",
     .library = "numeric"},
    {"pslq", 1, 2, pslq, "pslq([x, ...] [, digits])",
     "Integers m with m[1]*x[1] + m[2]*x[2] + ... = 0, or FAIL if so many digits show none.",
     "pslq([ln(2), ln(3), ln(72)], 10), pslq([1, PI], 10)", "[3, 2, -1], FAIL", .library = "misc"},
    {"algdep", 3, 3, algdep, "algdep(a, d, x)",
     "A small primitive polynomial in x, of degree at most d, that vanishes at a; or FAIL if the "
     "digits of a show none.",
     "algdep(1.618033989, 4, x)", "x^2 - x - 1"},
};

const Topic topic_numeric_roots = TOPIC("Roots and relations", builtins);
