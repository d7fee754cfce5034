// The numerators must vanish, and no denominator may. I and radicals go into a number field, and
// all other constants are parameters.
#include "symbolic/solve.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "base/text.h"
#include "expr/algebra.h"
#include "expr/collected.h"
#include "expr/walk.h"
#include "groebner/components.h"
#include "groebner/groebner.h"
#include "groebner/parameters.h"
#include "symbolic/adjoin.h"
#include "symbolic/linear.h"
#include "symbolic/subs.h"
#include "symbolic/zero.h"

// Polynomials in the unknowns, which the frame declares, and in all else that occurs.
typedef struct {
    Frame frame;
    MPolyList equations, guards;
} Problem;

void add_denominators(ValueList *found, Value v) {
    check_stack();
    if (!is_operation(v))
        return;
    if (kind_of(v) == KIND_POWER && !is_integer(exponent_of(v)))
        return;
    if (kind_of(v) == KIND_POWER && real_sign(exponent_of(v)) < 0)
        ARRAY_PUSH(*found, base_of(v));
    for (size_t i = 0; i < v->count; i++)
        add_denominators(found, v->items[i]);
}

static bool has_unknowns(const Frame *frame, MPoly a) {
    const uint64_t *degrees = mpoly_degrees(a);
    for (size_t v = 0; v < frame->declared; v++) {
        if (degrees[v] > 0)
            return true;
    }
    return false;
}

// Whether no relation can hold between this generator and others.
static bool is_free_parameter(Value generator) {
    return is_variable(generator) || generator == SYM(PI) || is_call_of(generator, SYM(_index));
}

static bool has_free_parameters_only(const Frame *frame) {
    for (size_t v = frame->declared; v < frame->count; v++) {
        if (!is_free_parameter(frame->generators[v]))
            return false;
    }
    return true;
}

// Drops the terms whose coefficients are proved to be zero, as sin(a)^2 + cos(a)^2 - 1 is.
static MPoly without_hidden_zeros(const Frame *frame, MPoly a) {
    for (MPoly rest = a, monomial; !mpoly_is_zero(rest);) {
        const MPoly c = mpoly_leading_part(&monomial, rest, frame->declared),
                    term = mpoly_mul(c, monomial);
        rest = mpoly_sub(rest, term);
        if (judge_zero(frame_expression(frame, c)) == ZERO_YES)
            a = mpoly_sub(a, term);
    }
    return a;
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
        else if (judge_zero(frame_expression(&p->frame, a)) != ZERO_NO)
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

// For polynomials in `vars` variables, followed by the frame's parameters.
static bool leads_are_not_zero(const Frame *frame, MPolyList polys, size_t vars) {
    const size_t parameters = frame->count - frame->declared;
    Value *generators = NEW(Value, vars + parameters);
    for (size_t v = 0; v < vars + parameters; v++)
        generators[v] = v < vars ? small(1) : frame->generators[frame->declared + v - vars];
    const Frame wider = {frame->domain, frame->ring, vars + parameters, generators,
                         .declared = vars};
    for (size_t i = 0; i < polys.count; i++) {
        if (judge_zero(frame_expression(&wider, mpoly_leading_part(NULL, polys.at[i], vars))) !=
            ZERO_NO)
            return false;
    }
    return true;
}

// Parameters such as sin(a) and cos(a) may be related. The generic solutions still hold if the
// leading coefficients of a basis with the parameters as last variables do not vanish (Kalkbrener,
// "On the stability of Groebner bases under specializations", 1997), nor the denominators.
static bool may_specialise(const Problem *p, Components components) {
    const Ring *field = field_with_parameters(p->frame.ring, 0);
    const MPolyList all =
        equations_with_guards(gathered(field, p->equations), gathered(field, p->guards));
    const unsigned topics = steps_mute();
    bool safe = leads_are_not_zero(&p->frame, groebner_basis(all, (Ordering){ORDER_LEX, 0}),
                                   p->frame.declared + 1);
    steps_unmute(topics);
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
        attempt_catching(FAILURE_UNABLE, adjoin_numbers, p);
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
