// The numerators must vanish, and no denominator may. I and radicals go into a number field, and
// all other constants are parameters.
#include "solve/solve.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "base/text.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/collected.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "groebner/components.h"
#include "groebner/groebner.h"
#include "groebner/parameters.h"
#include "matrices/linear.h"
#include "simplify/adjoin.h"
#include "solve/generic.h"

// Polynomials in the unknowns, which the frame declares, and in all else that occurs.
typedef struct {
    Frame frame;
    MPolyList equations, guards;
} Problem;

static bool has_unknowns(const Frame *frame, MPoly a) {
    const uint64_t *degrees = mpoly_degrees(a);
    for (size_t v = 0; v < frame->declared; v++) {
        if (degrees[v] > 0)
            return true;
    }
    return false;
}

static Problem read_problem(Equations system, Value unknowns) {
    ValueList all = {0};
    const size_t zeros = system.zeros.count;
    for (size_t i = 0; i < zeros + system.nonzeros.count; i++)
        ARRAY_PUSH(all, i < zeros ? system.zeros.at[i] : system.nonzeros.at[i - zeros]);
    Problem p = {.frame = frame_of(all.count, all.at, unknowns, NULL)};
    if (frame_hides_a_variable(&p.frame))
        fail("solve: the equations must be polynomial or rational in the unknowns");
    for (size_t i = 0; i < all.count; i++) {
        MPoly a = frame_ratfun(&p.frame, all.at[i]).num;
        if (!has_free_parameters_only(&p.frame))
            a = without_hidden_zeros(&p.frame, a);
        if (i < zeros)
            ARRAY_PUSH(p.equations, a);
        else if (mpoly_is_zero(a))
            ARRAY_PUSH(p.equations, mpoly_one(a.ring, p.frame.count));
        else if (has_unknowns(&p.frame, a) || !has_free_parameters_only(&p.frame))
            ARRAY_PUSH(p.guards, a);
    }
    return p;
}

// Leaves out the guards that are constants and surely not zero; gives false if one is in doubt.
static bool settle_constant_guards(Problem *p) {
    size_t kept = 0;
    for (size_t i = 0; i < p->guards.count; i++) {
        const MPoly a = p->guards.at[i];
        if (has_unknowns(&p->frame, a))
            p->guards.at[kept++] = a;
        else if (decide_zero(frame_expression(&p->frame, a)) != VERDICT_NO)
            return false;
    }
    p->guards.count = kept;
    return true;
}

static bool is_linear(const Problem *p) {
    uint64_t *exponents = NEW(uint64_t, p->frame.count);
    for (size_t i = 0; i < p->equations.count; i++) {
        for (size_t term = 0; term < p->equations.at[i].length; term++) {
            poll_interrupt();
            mpoly_exponents(exponents, p->equations.at[i], term);
            uint64_t degree = 0;
            for (size_t v = 0; v < p->frame.declared && degree <= 1; v++)
                degree += exponents[v];
            if (degree > 1)
                return false;
        }
    }
    return true;
}

// The coefficients of the unknowns, then the right sides.
static Value augmented_matrix(const Problem *p) {
    const size_t unknowns = p->frame.declared, rows = size_max(p->equations.count, 1);
    Value *entries = matrix_entries_new(rows, unknowns + 1);
    for (size_t i = 0; i < p->equations.count; i++) {
        const Scope scope = scope_open();
        Collected f;
        collected_from_ratfun(&f, &p->frame, ratfun_from_mpoly(p->equations.at[i]));
        for (size_t term = 0, v = 0; term < f.terms.length; term++) {
            while (v < unknowns && mpoly_exponent(f.terms, term, v) == 0)
                v++;
            const Value c = collected_plain_coefficient(f, term);
            entries[i * (unknowns + 1) + v] = v < unknowns ? c : neg(c);
        }
        scope_sweep(scope);
    }
    return matrix_value_of(rows, unknowns + 1, entries, NULL);
}

static Value solve_linear(const Problem *p) {
    const size_t unknowns = p->frame.declared;
    const Reduced r = linear_reduce(augmented_matrix(p));
    if (r.rank > 0 && r.pivots[r.rank - 1] == unknowns)
        return list_of(0, NULL);
    Value *values = scratch_copy(p->frame.generators, unknowns, sizeof *values);
    Value *terms = NEW(Value, unknowns + 1);
    for (size_t i = 0; i < r.rank; i++) {
        poll_interrupt();
        size_t count = 0;
        for (size_t v = r.pivots[i] + 1; v <= unknowns; v++) {
            const Value c = matrix_value_entry(r.matrix, i, v);
            if (c != small(0))
                terms[count++] = v < unknowns ? mul(neg(c), p->frame.generators[v]) : c;
        }
        values[r.pivots[i]] = add_all(count, terms);
    }
    return list_of(VALUES(list_of(unknowns, values)));
}

static void adjoin_numbers(void *problem) {
    Problem *p = problem;
    MPolyList all = {0};
    for (size_t i = 0; i < p->equations.count + p->guards.count; i++)
        ARRAY_PUSH(all, i < p->equations.count ? p->equations.at[i]
                                               : p->guards.at[i - p->equations.count]);
    frame_adjoin(&p->frame, all.at, all.count, list_of(0, NULL));
    p->equations.at = all.at, p->guards.at = all.at + p->equations.count;
}

static MPolyList gathered(const Ring *field, MPolyList polys) {
    MPolyList out = {0};
    for (size_t i = 0; i < polys.count; i++)
        ARRAY_PUSH(out, parameters_gather(field, ratfun_from_mpoly(polys.at[i])));
    return out;
}

// The generic solutions hold for related parameters if the bases do, and no denominator vanishes.
static bool may_specialise(const Problem *p, Components components) {
    const Ring *field = field_with_parameters(p->frame.ring, 0);
    const MPolyList all =
        equations_with_guards(gathered(field, p->equations), gathered(field, p->guards));
    bool safe = bases_specialise(&p->frame, all, p->frame.declared + 1);
    for (size_t i = 0; i < components.count && safe; i++) {
        MPolyList levels = {0};
        for (size_t k = 0; k < components.at[i].count; k++)
            ARRAY_PUSH(levels, parameters_spread(components.at[i].at[k]).num);
        safe = leads_are_not_zero(&p->frame, levels, levels.count);
    }
    return safe;
}

static Value solve_nonlinear(Problem *p) {
    if (p->equations.count == 0)
        return NULL;
    // Radicals whose field is not found stay among the parameters.
    if (p->frame.algebraic)
        attempt_evaluation(FAILURE_UNABLE, adjoin_numbers, p);
    const Frame *frame = &p->frame;
    const Ring *field = field_with_parameters(frame->ring, frame->count - frame->declared);
    Components components;
    if (!find_components(&components, gathered(field, p->equations), gathered(field, p->guards)) ||
        (!has_free_parameters_only(frame) && !may_specialise(p, components)))
        return NULL;
    const Builder solutions = builder_new();
    const Value z = fresh_name("z", compound(KIND_LIST, frame->count, frame->generators));
    for (size_t i = 0; i < components.count; i++)
        add_conjugates(solutions, frame, components.at[i], z);
    return builder_list(solutions);
}

Value solve_system(Equations system, Value unknowns) {
    Problem p = read_problem(system, unknowns);
    if (!settle_constant_guards(&p))
        return NULL;
    return p.guards.count == 0 && is_linear(&p) ? solve_linear(&p) : solve_nonlinear(&p);
}
