// If u(n + 1) = r(n)*u(n) gives a solution of the homogeneous equation, w(n) = u(n + 1) - r(n)*u(n)
// satisfies a recurrence of lower order, and u is a product times a sum of w (d'Alembert).
#include "summation/reduction_of_order.h"

#include "base/failure.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/simplify.h"
#include "summation/recurrences.h"
#include "summation/summation.h"

enum { MAX_LEAD_IN = 200 };

static Value variable_of(const InitialValueProblem *p) {
    return p->unknown->items[1];
}

static Value shifted(const InitialValueProblem *p, Value v, size_t steps) {
    return substitute(v, variable_of(p), add(variable_of(p), small((int64_t)steps)));
}

static Value at(const InitialValueProblem *p, Value v, Int n, size_t steps) {
    return substitute(v, variable_of(p), integer(int_add(n, int_from_word(steps))));
}

// Steps past the integer zeros and poles of v. Gives false unless it is one hypergeometric term.
static bool avoid_singularities(Onset *onset, Value v, Value n) {
    TermFrame frame = term_frame_new(NULL, n, READ_EXACT);
    Terms terms;
    Form form;
    if (!read_terms(&terms, &frame, 1, &v) || !form_of_terms(&form, terms) ||
        form.branches->terms.count != 1)
        return false;
    const Frac c = form.branches->terms.at[0].coefficient;
    if (terms.at[0].count > 0)
        onset_raise(onset, form.onset.from);
    onset_avoid_poles(onset, c);
    onset_avoid_poles(onset, frac_pow(c, -1));
    return true;
}

// The ratio of a hypergeometric solution of the homogeneous equation, or NULL.
static Value ratio_of_solution(const InitialValueProblem *p) {
    if (p->order == 1)
        return simplify(neg(quotient(p->coefficients[0], p->coefficients[1])));
    Value equation = small(0);
    for (size_t j = 0; j <= p->order; j++)
        equation = add(equation, mul(p->coefficients[j], shifted(p, p->unknown, j)));
    const Value basis = hypergeometric_basis(equation, p->unknown, false);
    for (size_t i = 0; i < basis->count; i++) {
        if (!value_has(basis->items[i], SYM(RootOf)))
            return simplify(quotient(shifted(p, basis->items[i], 1), basis->items[i]));
    }
    return NULL;
}

// The problem for w, but for its values.
static InitialValueProblem reduced(const InitialValueProblem *p, Value ratio) {
    InitialValueProblem lower = *p;
    lower.coefficients = NEW(Value, p->order);
    Value carry = small(0);
    for (size_t j = lower.order--; j > 0; j--) {
        lower.coefficients[j - 1] = simplify(add(p->coefficients[j], carry));
        carry = mul(lower.coefficients[j - 1], shifted(p, ratio, j - 1));
    }
    return lower;
}

// A window of `order` values, moved along by the recurrence.
static Value *values_from(const InitialValueProblem *p, Int start) {
    Value *window = scratch_copy(p->values, p->order, sizeof *window);
    for (Int n = p->first; int_compare(n, start) < 0; n = int_add(n, int_of(1))) {
        Value next = at(p, p->side, n, 0);
        for (size_t j = 0; j < p->order; j++)
            next = sub(next, mul(at(p, p->coefficients[j], n, 0), window[j]));
        for (size_t j = 0; j + 1 < p->order; j++)
            window[j] = window[j + 1];
        window[p->order - 1] = simplify(quotient(next, at(p, p->coefficients[p->order], n, 0)));
    }
    return window;
}

static Value unroll(Value n, void *problem) {
    return values_from(problem, int_of_value(n))[0];
}

static Value unrolled_value(const DirectValues *self, Int n) {
    InitialValueProblem p = *(const InitialValueProblem *)self->data;
    return value_or_null(FAILURE_UNDEFINED, unroll, integer(n), &p);
}

// The solution, for a problem that has no singularity from its first index on.
static Value nested_solution(const InitialValueProblem *p, const Value *ratios,
                             const DirectValues *direct) {
    if (p->order == 0)
        return quotient(p->side, p->coefficients[0]);
    InitialValueProblem lower = reduced(p, *ratios);
    lower.values = NEW(Value, p->order);
    for (size_t j = 0; j < lower.order; j++)
        lower.values[j] = sub(p->values[j + 1], mul(at(p, *ratios, p->first, j), p->values[j]));
    const Value n = variable_of(p), w = nested_solution(&lower, ratios + 1, NULL);
    if (w == NULL)
        return NULL;
    const Value k = fresh_name("k", list_of(VALUES(w, *ratios, p->unknown, p->values[0])));
    const Value low = integer(p->first), high = sub(n, small(1));
    const Value h = definite_product(substitute(*ratios, n, k), k, low, high);
    if (h == NULL)
        return NULL;
    const Value step = simplify(substitute(quotient(w, shifted(p, h, 1)), n, k));
    if (direct == NULL) {
        const Value total = definite_sum(step, k, low, high);
        return total == NULL ? NULL : mul(h, add(p->values[0], total));
    }
    Sum sum;
    Claim claim;
    if (!sum_of_range(&sum, step, k, low, high, n) || !claim_sum(&claim, sum))
        return NULL;
    for (int64_t r = 0; r < claim.period; r++)
        claim.branches[r] = claim.branches[r] == NULL
                                ? NULL
                                : simplify(mul(h, add(p->values[0], claim.branches[r])));
    onset_raise(&claim.onset, p->first);
    return claim_settle(claim, direct);
}

// The ratios of a solution at each order, and the index from which none is singular; or NULL.
static Value *find_ratios(Int *first, const InitialValueProblem *whole) {
    const Value n = variable_of(whole);
    Onset start = {int_of(0)};
    onset_raise(&start, whole->first);
    Value *ratios = NEW(Value, whole->order);
    InitialValueProblem p = *whole;
    const unsigned topics = steps_mute();
    for (size_t i = 0; i < whole->order && p.coefficients != NULL; i++) {
        ratios[i] = ratio_of_solution(&p);
        const bool usable = ratios[i] != NULL && avoid_singularities(&start, ratios[i], n);
        p = usable ? reduced(&p, ratios[i]) : (InitialValueProblem){0};
    }
    steps_unmute(topics);
    if (p.coefficients == NULL ||
        int_compare(int_sub(start.from, whole->first), int_of(MAX_LEAD_IN)) > 0)
        return NULL;
    STEP(STEPS_RECURRENCE, "Reduction of order leaves %zu nested sum%s", whole->order,
         whole->order == 1 ? "" : "s");
    *first = start.from;
    return ratios;
}

static Value find_solution(Value n, void *context) {
    const InitialValueProblem *whole = context;
    Onset lead = {whole->first};
    if (!avoid_singularities(&lead, whole->coefficients[whole->order], n) ||
        !int_equal(lead.from, whole->first))
        return NULL;
    InitialValueProblem p = *whole;
    const Value *ratios = find_ratios(&p.first, whole);
    if (ratios == NULL)
        return NULL;
    p.values = values_from(whole, p.first);
    return nested_solution(&p, ratios, &(DirectValues){unrolled_value, whole, n, whole->first});
}

Value solve_by_reduction(InitialValueProblem problem) {
    return value_or_null(FAILURES_OF_METHOD, find_solution, variable_of(&problem), &problem);
}

// The term with that ratio in n, in the name k and without a number as a factor.
static Value term_with_ratio(const InitialValueProblem *p, Value ratio, Value k) {
    const Value j = fresh_name("j", list_of(VALUES(ratio, k)));
    const Value term = definite_product(substitute(ratio, variable_of(p), j), j, integer(p->first),
                                        sub(k, small(1)));
    return term == NULL ? NULL : without_coefficient(term);
}

static Value find_solution_with_sum(Value n, void *context) {
    InitialValueProblem p = *(const InitialValueProblem *)context;
    Onset lead = {p.first};
    if (!avoid_singularities(&lead, p.coefficients[p.order], n))
        return NULL;
    p.first = lead.from;
    const Value *ratios = find_ratios(&p.first, (InitialValueProblem[]){p});
    if (ratios == NULL)
        return NULL;
    const Value k = fresh_name("k", list_of(VALUES(ratios[0], ratios[1], p.unknown)));
    const unsigned topics = steps_mute();
    const Value h = term_with_ratio(&p, ratios[0], n), w = term_with_ratio(&p, ratios[1], k);
    steps_unmute(topics);
    if (h == NULL || w == NULL)
        return NULL;
    const Value step = without_coefficient(quotient(w, substitute(h, n, add(k, small(1)))));
    const Value range = call_of(SYM(_range), VALUES(integer(p.first), sub(n, small(1))));
    const Value total = call_of(SYM(sum), VALUES(step, equation_of(k, range)));
    const Value u = mul(h, add(p.values[0], mul(p.values[1], total)));
    Value error = small(0);
    for (size_t j = 0; j <= p.order; j++)
        error = add(error, mul(at(&p, p.coefficients[j], p.first, 0), at(&p, u, p.first, j)));
    STEP(STEPS_RECURRENCE,
         "The formula holds from $%s = %s$ on, past the zeros of the coefficients and of the first "
         "solution",
         symbol_name(n), int_to_decimal(p.first));
    const Value condition = call_of(SYM(_leequal), VALUES(integer(p.first), n));
    return surely_equal(error, small(0))
               ? call_of(SYM(piecewise), VALUES(list_of(VALUES(condition, u))))
               : NULL;
}

Value solve_with_sum(InitialValueProblem problem) {
    if (problem.order != 2 || problem.side != small(0))
        return NULL;
    return value_or_null(FAILURES_OF_METHOD, find_solution_with_sum, variable_of(&problem),
                         &problem);
}
