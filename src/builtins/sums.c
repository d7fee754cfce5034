// Sums, products and recurrences.
#include "builtins/topics.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/simplify.h"
#include "summation/recurrences.h"
#include "summation/sum_proof.h"

typedef struct {
    Value k, low, high;
} Range;

static Range arg_range(const Call *call, size_t i) {
    const Value v = call->args[i];
    if (!is_equation(v) || !is_variable(v->items[1]) ||
        !is_call_with(v->items[2], SYM(_range), 2) || !is_expression(v->items[2]->items[1]) ||
        !is_expression(v->items[2]->items[2]))
        arg_fail(call, i, "a range such as k = 0..n");
    if (value_has(v->items[2], v->items[1]))
        call_fail(call, "the bounds must not contain the index %s", symbol_name(v->items[1]));
    return (Range){v->items[1], v->items[2]->items[1], v->items[2]->items[2]};
}

static Value or_unevaluated(const Call *call, Value v) {
    return v != NULL ? v : call_unevaluated(call);
}

static Value arg_term(const Call *call, size_t i) {
    if (!is_expression(call->args[i]))
        arg_fail(call, i, "an expression");
    return call->args[i];
}

// For `k in L`; NULL for any other second argument.
static Value over_members(const Call *call, Value (*combine)(size_t, const Value *)) {
    const Value over = call->args[1];
    if (!is_call_with(over, SYM(_in), 2) || !is_variable(over->items[1]) ||
        !is_collection(over->items[2]))
        return NULL;
    const Value members = over->items[2];
    Value *values = NEW(Value, members->count);
    for (size_t i = 0; i < members->count; i++)
        values[i] = substitute(call->args[0], over->items[1], members->items[i]);
    return combine(members->count, values);
}

static Value sum(const Call *call) {
    const Value term = arg_term(call, 0), over = call->args[1];
    const Value listed = over_members(call, add_all);
    if (listed != NULL)
        return listed;
    if (is_variable(over))
        return or_unevaluated(call, over_name(add_all, term, over));
    if (is_equation(over) && is_variable(over->items[1]) &&
        is_call_with(over->items[2], SYM(RootOf), 2)) {
        const Value *root = over->items[2]->items;
        return or_unevaluated(call, sum_over_roots(term, over->items[1], root[1], root[2]));
    }
    const Range r = arg_range(call, 1);
    return or_unevaluated(call, over_range(add_all, term, r.k, r.low, r.high));
}

static Value product(const Call *call) {
    const Value term = arg_term(call, 0);
    const Value listed = over_members(call, mul_all);
    if (listed != NULL)
        return listed;
    if (is_variable(call->args[1]))
        return or_unevaluated(call, over_name(mul_all, term, call->args[1]));
    const Range r = arg_range(call, 1);
    return or_unevaluated(call, over_range(mul_all, term, r.k, r.low, r.high));
}

static Value gosper_builtin(const Call *call) {
    return or_unevaluated(call, gosper_sum(arg_term(call, 0), arg_variable(call, 1)));
}

static bool as_fraction(Frac *out, const TermFrame *frame, Terms terms) {
    terms = formal_terms(terms);
    *out = terms.count == 0 ? frac_small(frame->vars, 0) : terms.at[0].coefficient;
    return terms.count == 0 ||
           (terms.count == 1 && terms_spelt_alike(terms.at[0], term_from_frac(*out)));
}

static Value gosperform(const Call *call) {
    TermFrame frame = term_frame_new(NULL, arg_variable(call, 1), READ_FORMAL);
    Terms terms;
    Frac ratio;
    if (!read_terms(&terms, &frame, VALUES(arg_term(call, 0))) ||
        !as_fraction(&ratio, &frame, terms) || frac_is_zero(ratio))
        arg_fail(call, 0, "a rational function that is not zero");
    const GosperForm form = gosper_form_monic(gosper_form(ratio, VAR_N), VAR_N);
    return list_of(
        VALUES(frac_value(&frame, form.a), frac_value(&frame, form.b), frac_value(&frame, form.c)));
}

// Reads the first argument as one term in the next two, and any further values with it.
static Summand arg_summand(const Call *call, TermFrame *frame, Terms *read, Value more) {
    const Value k = arg_variable(call, 1), n = arg_variable(call, 2);
    if (k == n)
        call_fail(call, "the two variables must differ");
    const Value all =
        list_of(VALUES(with_relations_shown(arg_term(call, 0), list_of(VALUES(k, n))), more));
    *frame = term_frame_new(k, n, READ_FORMAL);
    const bool is_read = read_terms(read, frame, all->count, all->items);
    const Terms terms = is_read ? formal_terms(read[0]) : (Terms){0};
    if (terms.count != 1)
        call_fail(call, "%s must be hypergeometric in %s and %s, and not zero",
                  all->count == 1 ? "the term" : "the certificate must be rational, and the term",
                  symbol_name(k), symbol_name(n));
    return summand_of(terms.at[0]);
}

static Value zeilberger_builtin(const Call *call) {
    const int64_t most = option_small(call, "MaxOrder", 0, INT_SMALL_MAX, INT_SMALL_MAX);
    TermFrame frame;
    Terms terms;
    const Summand f = arg_summand(call, &frame, &terms, null_value());
    Telescoper t;
    if (!zeilberger(&t, f, (size_t)most))
        return term_frame_may_relate(&frame, frac_part_with(f.r, VAR_K)) ? call_unevaluated(call)
                                                                         : SYM(FAIL);
    Value *coefficients = NEW(Value, t.op.order + 1);
    for (size_t j = 0; j <= t.op.order; j++)
        coefficients[j] = frac_value(&frame, t.op.coeffs[j]);
    return list_of(
        VALUES(list_of(t.op.order + 1, coefficients), frac_value(&frame, frac_div(t.g, f.r))));
}

static Value checkcertificate(const Call *call) {
    const Value given = call->args[3];
    if (kind_of(given) != KIND_LIST || given->count != 2 || kind_of(given->items[0]) != KIND_LIST ||
        given->items[0]->count == 0)
        arg_fail(call, 3, "a certificate [[a0, ..., aJ], R]");
    const Value op = given->items[0];
    TermFrame frame;
    Terms *read = NEW(Terms, op->count + 2);
    const Summand f =
        arg_summand(call, &frame, read,
                    sequence_of(VALUES(sequence_of(op->count, op->items), given->items[1])));
    Frac *parts = NEW(Frac, op->count + 1);
    bool proves = false;
    for (size_t j = 0; j <= op->count; j++) {
        if (!as_fraction(&parts[j], &frame, read[j + 1]) ||
            (j < op->count && frac_has(parts[j], VAR_K)))
            return SYM(FALSE);
        proves |= j < op->count && !frac_is_zero(parts[j]);
    }
    const Frac error =
        telescoper_error((Telescoper){{op->count - 1, parts}, frac_mul(parts[op->count], f.r)}, f);
    return boolean(proves && (frac_is_zero(error) || (term_frame_may_relate(&frame, error) &&
                                                      is_zero(polynomial_value(&frame, error)))));
}

static Sum arg_sum(const Call *call, Value n) {
    const Range r = arg_range(call, 1);
    Sum s;
    if (r.k == n)
        call_fail(call, "the two variables must differ");
    if (!sum_of_range(&s, arg_term(call, 0), r.k, r.low, r.high, n))
        call_fail(call, "the bounds must be linear in %s, with no other name", symbol_name(n));
    return s;
}

static Value sumrec(const Call *call) {
    const Value unknown = call->args[2];
    if (!is_sequence_term(unknown))
        arg_fail(call, 2, "an unknown such as u(n)");
    return recurrence_of_sum(arg_sum(call, unknown->items[1]), unknown->items[0]);
}

static Value provesum(const Call *call) {
    const Range r = arg_range(call, 1);
    const Value term = arg_term(call, 0), value = arg_term(call, 2), n = arg_variable(call, 3);
    Sum s;
    if (r.k != n && !sum_of_range(&s, term, r.k, r.low, r.high, n))
        return SYM(UNKNOWN);
    return prove_sum(arg_sum(call, n), value);
}

static Value rec(const Call *call) {
    check_recurrence(call->count, call->args);
    return call_unevaluated(call);
}

static Value hyper(const Call *call) {
    return or_unevaluated(call, hypergeometric_basis(call->args[0], call->args[1], true));
}

static Value simplified(const Call *call) {
    return simplify(call->args[0]);
}

static const Builtin builtins[] = {
    {"sum", 2, 2, sum, "sum(f, k [= a..b])",
     "A g with g(k + 1) - g(k) = f(k), or the sum of f from a to b, which may be infinity. A "
     "closed form is right at every integer n >= 0 where the sum is defined.",
     "sum(k*k!, k), sum(binomial(n, k)^2, k = 0..n)", "k!, binomial(2*n, n)", .binds_index = true,
     .steps = STEPS_SUM, .combine = add_all, .at_index = INDEX_BETTER_AT_VALUE},
    {"product", 2, 2, product, "product(f, k [= a..b])",
     "A g with g(k + 1)/g(k) = f(k), or the product of f from a to b, which may be infinity.",
     "product(1 - 1/k^2, k = 2..n)", "(n + 1)/(2*n)", .binds_index = true, .combine = mul_all,
     .at_index = INDEX_BETTER_AT_VALUE},
    {"gosper", 2, 2, gosper_builtin, "gosper(f, k)",
     "A hypergeometric antidifference of f. FAIL proves that there is none.",
     "gosper(k*2^k, k), gosper(k!, k)", "2^k*(k - 2), FAIL", .steps = STEPS_SUM,
     .at_index = INDEX_AS_NAME},
    {"gosperform", 2, 2, gosperform, "gosperform(r, k)",
     "The unique [a, b, c], with b and c monic, for which r = a(k)*c(k + 1)/(b(k)*c(k)) and no "
     "b(k + h) with h >= 0 shares a factor with a(k).",
     "gosperform((k + 3)/(k*(k + 1)), k)", "[1, k, (k + 1)*(k + 2)]"},
    {"zeilberger", 3, 3, zeilberger_builtin, "zeilberger(F, k, n [, MaxOrder = J])",
     "[[a0, ..., aJ], R] of least order, such that the sum of aj*F(n + j, k) is G(n, k + 1) - "
     "G(n, k) for G = R*F; or FAIL.",
     "zeilberger(binomial(n, k), k, n)", "[[-2, 1], k/(k - n - 1)]",
     .options = "MaxOrder=", .steps = STEPS_SUM},
    {"checkcertificate", 4, 4, checkcertificate, "checkcertificate(F, k, n, [[a0, ...], R])",
     "Whether a result of zeilberger holds, by rational arithmetic alone.",
     "checkcertificate(binomial(n, k), k, n, [[-2, 1], k/(k - n - 1)])", "TRUE"},
    {"sumrec", 3, 3, sumrec, "sumrec(F, k = a..b, u(n))",
     "A recurrence for the sum, with its boundary terms and the values that fix it; or FAIL.",
     "sumrec(binomial(n, k), k = 0..n, u(n))", "rec(u(n + 1) - 2*u(n) = 0, u(n), {u(0) = 1})",
     .binds_index = true, .steps = STEPS_SUM},
    {"provesum", 4, 4, provesum, "provesum(F, k = a..b, value, n)",
     "TRUE if the sum is proved to have the value for all n >= 0, FALSE if it has not, or else "
     "UNKNOWN.",
     "provesum(k^3, k = 1..n, binomial(n + 1, 2)^2, n)", "TRUE", .binds_index = true,
     .steps = STEPS_SUM},
    {"rec", 2, 3, rec, "rec(equation, u(n) [, {u(0) = v, ...}])", "A recurrence, for solve.",
     "solve(rec(u(n + 1) = 2*u(n) + 1, u(n), {u(0) = 0}))", "{2^n - 1}"},
    {"hyper", 2, 2, hyper, "hyper(equation, u(n))",
     "A basis of the hypergeometric solutions of a linear homogeneous recurrence.",
     "hyper(u(n + 2) = (n + 1)*(u(n + 1) + u(n)), u(n))", "[n!]", .steps = STEPS_RECURRENCE},
    {"simplify", 1, 1, simplified, "simplify(e)",
     "A shorter form of e, in which factorials, gammas, binomials and powers have cancelled.",
     "simplify((n + 1)!/n!), simplify(binomial(n, k) + binomial(n, k + 1))",
     "n + 1, binomial(n + 1, k + 1)", .at_index = INDEX_BETTER_AT_VALUE},
};

const Topic topic_sums = TOPIC("Sums, products and recurrences", builtins);
