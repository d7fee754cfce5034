#include "summation/recurrences.h"

#include "base/failure.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "simplify/simplify.h"
#include "sum/definite.h"
#include "sum/telescope.h"
#include "summation/claim.h"
#include "summation/recurrence_read.h"

enum { LATEST_START = 3, MAX_FREE_VALUES = 40 };

static bool regular_recurrence(Recurrence *out, Equation equation) {
    Form side;
    if (!form_of_terms(&side, equation.side))
        return false;
    *out = (Recurrence){.op = equation.op, .onset = side.onset};
    const Frac scale = operator_normalise(&out->op);
    terms_add_scaled(&out->side, side.branches->terms, scale);
    onset_avoid_poles(&out->onset, scale);
    return true;
}

static bool unrolled_terms(const Sequence *self, Terms *out, Int n) {
    return unrolling_at(out, *(Unrolling *const *)self->data, n);
}

typedef struct {
    const TermFrame *frame;
    Unrolling *unrolling;
    Equation equation;
    Int start; // From where the equation holds.
} Solution;

static Value unrolled_value(const DirectValues *self, Int n) {
    const Solution *solution = self->data;
    Terms value;
    return unrolling_at(&value, solution->unrolling, n) ? terms_value(solution->frame, value)
                                                        : NULL;
}

static Value close_solution(Value n, void *context) {
    const Solution *solution = context;
    const Int first = solution->unrolling->first;
    Recurrence r;
    Form form;
    if (!regular_recurrence(&r, solution->equation))
        return NULL;
    onset_raise(&r.onset, solution->start);
    if (!recurrence_solve(&form, r, &(Sequence){unrolled_terms, &solution->unrolling}))
        return NULL;
    return claim_settle(claim_of_form(solution->frame, form),
                        &(DirectValues){unrolled_value, solution, n, first});
}

static bool may_relate(const TermFrame *frame) {
    Frac all = frac_small(frame->vars, 1);
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++)
        all = frac_mul(all, frac_variable(frame->vars, var));
    return term_frame_may_relate(frame, all);
}

// With n + steps in the place of n.
static Equation moved_up(Equation e, size_t steps) {
    Equation moved = {.op = {e.op.order + steps, NEW(Frac, e.op.order + steps + 1)}};
    for (size_t j = 0; j <= moved.op.order; j++)
        moved.op.coeffs[j] = j < steps
                                 ? frac_small(frac_vars(e.op.coeffs[0]), 0)
                                 : frac_shift(e.op.coeffs[j - steps], VAR_N, int_from_word(steps));
    for (size_t i = 0; i < e.side.count; i++) {
        Term t;
        term_substitute(&t, e.side.at[i], VAR_N, 1, int_from_word(steps));
        ARRAY_PUSH(moved.side, t);
    }
    return moved;
}

static Value solve_with_values(const Problem *p) {
    Unrolling unrolling;
    size_t missing = 0;
    GivenStatus status = unrolling_start(&unrolling, &missing, p->equation, p->count, p->given);
    Int start = unrolling.first;
    // As it was written, u(n + 1) = 0 says nothing of the first value.
    if (status == GIVEN_CONTRADICT && p->least_shift > 0 && p->least_shift <= MAX_FREE_VALUES &&
        unrolling_start(&unrolling, &missing, moved_up(p->equation, (size_t)p->least_shift),
                        p->count, p->given) == GIVEN_ENOUGH) {
        status = GIVEN_ENOUGH;
        start = int_add(start, int_of(p->least_shift));
    }
    if (status == GIVEN_TOO_FEW)
        fail("too few initial values: %zu more %s needed to fix the sequence", missing,
             missing == 1 ? "is" : "are");
    if (status == GIVEN_CONTRADICT && !may_relate(&p->frame))
        fail("the initial values are contradictory: no solution of the recurrence has them");
    if (status != GIVEN_ENOUGH)
        return NULL;
    return value_or_null(FAILURES_OF_METHOD, close_solution, p->frame.names.at[VAR_N],
                         &(Solution){&p->frame, &unrolling, p->equation, start});
}

// Whether solutions that differ for generic parameters may be the same for these.
static bool may_degenerate(const Problem *p) {
    Frac all = frac_small(p->frame.vars, 1);
    for (size_t j = 0; j <= p->equation.op.order; j++)
        all =
            frac_is_zero(p->equation.op.coeffs[j]) ? all : frac_mul(all, p->equation.op.coeffs[j]);
    return p->equation.op.order > 1 && term_frame_may_relate(&p->frame, all);
}

// If the hypergeometric solutions are too few, the constants are the first values instead.
static Value solve_in_general(Value n, void *context) {
    Problem *p = context;
    Recurrence r;
    Form particular;
    if (!regular_recurrence(&r, p->equation))
        return NULL;
    const SpecialTerms basis = hypergeometric_search(r.op, SEARCH_PATIENCE);
    if (specials_dimension(basis) < r.op.order || may_degenerate(p)) {
        p->count = r.op.order;
        p->given = NEW(Given, p->count);
        for (size_t j = 0; j < p->count; j++) {
            const Frac c =
                frac_variable(p->frame.vars, term_frame_find(&p->frame, p->constants.at[j]));
            p->given[j].index = int_add(recurrence_start(r), int_from_word(j));
            terms_add(&p->given[j].value, term_from_frac(c));
        }
        return solve_with_values(p);
    }
    if (!recurrence_particular(&particular, &(Terms){0}, &r))
        return NULL;
    Value general = claim_value(claim_of_form(&p->frame, particular), n, (ValueList){0});
    TermWriter writer = writer_new(&p->frame);
    const Value *constant = p->constants.at;
    for (size_t i = 0; i < basis.count; i++) {
        const ValueList values = special_values(&writer, basis.at[i], false);
        for (size_t j = 0; j < values.count; j++)
            general = add(general, mul(*constant++, without_coefficient(values.at[j])));
    }
    return general;
}

// With no values given, the constants are the values at the first index that needs no exception.
static Value solve_by_sums(size_t count, const Value *args) {
    InitialValueProblem p;
    bool general = false;
    if (!read_initial_value_problem(&p, &general, count, args))
        return NULL;
    if (!general)
        return solve_by_reduction(p);
    Value solution = NULL;
    const unsigned topics = steps_mute();
    for (int64_t first = 0;
         first < LATEST_START && (solution == NULL || is_call_of(solution, SYM(piecewise)));
         first++) {
        p.first = int_of(first);
        solution = solve_by_reduction(p);
    }
    steps_unmute(topics);
    // A sum is shorter than its closed form with a case for each residue.
    InitialValueProblem from_zero = p;
    from_zero.first = int_of(0);
    const Value with_sum =
        solution != NULL && is_call_of(solution, SYM(piecewise)) ? solve_with_sum(from_zero) : NULL;
    if (with_sum != NULL)
        return with_sum;
    return solution != NULL && steps_wanted(STEPS_RECURRENCE) ? solve_by_reduction(p) : solution;
}

Value solve_recurrence(Value rec) {
    const size_t count = rec->count - 1;
    check_recurrence(count, rec->items + 1);
    const Value variables = list_of(VALUES(rec->items[2]->items[0], rec->items[2]->items[1]));
    const Value shown = with_relations_shown(list_of(count, rec->items + 1), variables),
                *args = shown->items;
    Problem p;
    Value solution = NULL;
    if (read_problem(&p, count, args))
        solution = p.count > 0
                       ? solve_with_values(&p)
                       : value_or_null(FAILURES_OF_METHOD, solve_in_general, args[1]->items[1], &p);
    solution = solution == NULL ? solve_by_sums(count, args) : solution;
    return solution == NULL || !has_sound_denominators(solution) ? NULL : set_of(1, &solution);
}

static bool are_independent(Value basis, Value n) {
    Value *ratios = NEW(Value, basis->count);
    for (size_t i = 0; i < basis->count; i++) {
        ratios[i] =
            simplify(quotient(substitute(basis->items[i], n, add(n, small(1))), basis->items[i]));
        for (size_t j = 0; j < i; j++) {
            if (!surely_different(ratios[i], ratios[j]))
                return false;
        }
    }
    return true;
}

Value hypergeometric_basis(Value equation, Value unknown, bool complete) {
    check_recurrence(VALUES(equation, unknown));
    equation = with_relations_shown(equation, list_of(2, unknown->items));
    Problem p;
    if (!read_problem(&p, VALUES(equation, unknown)) || p.equation.side.count > 0)
        fail("the recurrence must be linear and homogeneous, with rational functions as "
             "coefficients");
    const SpecialTerms basis =
        hypergeometric_search(p.equation.op, complete ? INT64_MAX : SEARCH_PATIENCE);
    TermWriter writer = writer_new(&p.frame);
    const Builder list = builder_new();
    for (size_t i = 0; i < basis.count; i++) {
        const ValueList values = special_values(&writer, basis.at[i], true);
        for (size_t j = 0; j < values.count; j++)
            builder_add(list, without_coefficient(values.at[j]));
    }
    const Value all = builder_list(list);
    const bool in_doubt =
        complete && may_degenerate(&p) &&
        (all->count < p.equation.op.order || !are_independent(all, unknown->items[1]));
    return in_doubt ? NULL : all;
}
