#include "symbolic/recurrences.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "expr/algebra.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "sum/unroll.h"
#include "symbolic/attempt.h"
#include "symbolic/subs.h"
#include "symbolic/summation.h"

enum { MAX_ORDER = 500 };

bool is_sequence_term(Value v) {
    return kind_of(v) == KIND_CALL && v->count == 2 && is_variable(v->items[0]) &&
           symbol_of(v->items[0])->builtin == NULL && is_variable(v->items[1]) &&
           v->items[0] != v->items[1];
}

static ValueList initial_values(size_t count, const Value *args) {
    ValueList all = {0};
    const bool several =
        count > 2 && (kind_of(args[2]) == KIND_SET || kind_of(args[2]) == KIND_LIST);
    for (size_t i = 0; count > 2 && i < (several ? args[2]->count : 1); i++)
        ARRAY_PUSH(all, several ? args[2]->items[i] : args[2]);
    return all;
}

static Value as_difference(Value equation) {
    return is_call_with(equation, SYM(_equal), 2) ? sub(equation->items[1], equation->items[2])
                                                  : equation;
}

void check_recurrence(size_t count, const Value *args) {
    if (count < 2 || count > 3 || !is_sequence_term(args[1]))
        fail("a recurrence is an equation, an unknown such as u(n), and perhaps initial values");
    const Value u = args[1]->items[0];
    if (!is_scalar(as_difference(args[0])) || !value_has(args[0], u))
        fail("the recurrence must be an equation in %s", symbol_name(u));
    const ValueList given = initial_values(count, args);
    for (size_t i = 0; i < given.count; i++) {
        const Value e = given.at[i];
        if (!is_call_with(e, SYM(_equal), 2) || !is_call_with(e->items[1], u, 1) ||
            !is_scalar(e->items[2]) || value_has(e, args[1]->items[1]))
            fail("an initial value must be like %s(0) = 1", symbol_name(u));
    }
}

// Widens the range of shifts to those of u in v. Gives false unless all are small integers.
static bool find_shifts(int64_t range[2], Value v, Value unknown) {
    check_stack();
    if (is_call_of(v, unknown->items[0])) {
        const Value shift = v->count == 2 ? sub(v->items[1], unknown->items[1]) : NULL;
        if (shift == NULL || !is_small(shift))
            return false;
        range[0] = small_of(shift) < range[0] ? small_of(shift) : range[0];
        range[1] = small_of(shift) > range[1] ? small_of(shift) : range[1];
        return true;
    }
    for (size_t i = 0; kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_POWER && i < v->count; i++) {
        if (!find_shifts(range, v->items[i], unknown))
            return false;
    }
    return true;
}

// A recurrence, with the values that are given or, if there are none, the constants C1, C2...
typedef struct {
    Alphabet alphabet;
    Equation equation;
    size_t count;
    Given *given;
    ValueList constants;
} Problem;

static size_t variable_of(const Alphabet *alphabet, Value name) {
    size_t var = VAR_PARAMETERS;
    while (var < alphabet->vars && alphabet->names.at[var] != name)
        var++;
    return var;
}

static bool has_unknown(const Problem *p, Frac a) {
    for (size_t j = 0; j < p->constants.count; j++) {
        if (frac_has(a, variable_of(&p->alphabet, p->constants.at[j])))
            return true;
    }
    return false;
}

static bool is_free_of_unknowns(const Problem *p, Term t) {
    bool free = !has_unknown(p, t.coefficient) && !has_unknown(p, t.growth[VAR_N]);
    for (size_t i = 0; i < t.count; i++)
        free &= !has_unknown(p, t.atoms[i].a.generic) && !has_unknown(p, t.atoms[i].b.generic);
    return free;
}

// From the terms of an equation in which the constants stand for u(n), u(n + 1)...
static bool split_equation(Problem *p, Terms terms) {
    size_t linear = 0;
    while (linear < terms.count && is_free_of_unknowns(p, terms.at[linear]))
        linear++;
    if (linear == terms.count || terms.at[linear].count > 0 ||
        !frac_is_one(terms.at[linear].growth[VAR_N]))
        return false;
    const Frac whole = terms.at[linear].coefficient,
               divisor = frac_from_mpoly(frac_denominator(whole));
    MPoly rest = frac_numerator(whole);
    ShiftOperator *op = &p->equation.op;
    *op = (ShiftOperator){p->constants.count - 1, NEW(Frac, p->constants.count)};
    for (size_t j = 0; j <= op->order; j++) {
        const size_t var = variable_of(&p->alphabet, p->constants.at[j]);
        op->coeffs[j] = frac_from_mpoly(mpoly_coefficient(rest, var, 1));
        if (mpoly_degree(rest, var) > 1 || has_unknown(p, op->coeffs[j]))
            return false;
        rest = mpoly_coefficient(rest, var, 0);
    }
    for (size_t i = 0; i < terms.count; i++) {
        const Term t =
            i == linear ? term_from_frac(frac_from_mpoly(rest)) : term_scale(terms.at[i], divisor);
        if (!is_free_of_unknowns(p, t))
            return false;
        if (!frac_is_zero(t.coefficient))
            ARRAY_PUSH(p->equation.side, term_with_coefficient(t, frac_neg(t.coefficient)));
    }
    return !has_unknown(p, divisor) && !frac_is_zero(op->coeffs[0]) &&
           !frac_is_zero(op->coeffs[op->order]);
}

// Gives false unless the recurrence is linear, with rational coefficients and a hypergeometric
// side.
static bool read_problem(Problem *p, size_t count, const Value *args) {
    const Value u = args[1]->items[0], n = args[1]->items[1], all = list_of(count, args);
    const ValueList given = initial_values(count, args);
    Value equation = as_difference(args[0]);
    int64_t shifts[2] = {INT_SMALL_MAX, -INT_SMALL_MAX};
    if (!find_shifts(shifts, equation, args[1]) || shifts[1] < shifts[0] ||
        shifts[1] - shifts[0] > MAX_ORDER)
        return false;
    *p = (Problem){alphabet_new(NULL, n, READ_EXACT), .count = given.count,
                   .given = NEW(Given, given.count)};
    equation = substitute(equation, n, sub(n, small(shifts[0])));
    ValueList shifted = {0}, values = {0};
    for (int64_t j = 0, number = 1; j <= shifts[1] - shifts[0]; number++) {
        const Value name = symbol(formatted("C%lld", (long long)number));
        if (symbol_of(name)->value != NULL || value_has(all, name))
            continue;
        ARRAY_PUSH(p->constants, name);
        ARRAY_PUSH(shifted, call_of(u, VALUES(add(n, small(j++)))));
    }
    ARRAY_PUSH(values, substitute_all(equation, shifted.count, shifted.at, p->constants.at));
    ARRAY_PUSH(values, add_all(p->constants.count, p->constants.at));
    for (size_t i = 0; i < given.count; i++)
        ARRAY_PUSH(values, given.at[i]->items[2]);
    Terms *read = NEW(Terms, values.count);
    if (value_has(values.at[0], u) || !read_terms(read, &p->alphabet, values.count, values.at))
        return false;
    for (size_t i = 0; i < given.count; i++) {
        const Value index = given.at[i]->items[1]->items[1];
        if (!is_integer(index))
            return false;
        p->given[i] = (Given){int_of_value(index), formal_terms(read[i + 2])};
    }
    return split_equation(p, read[0]);
}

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
    const Alphabet *alphabet;
    Unrolling *unrolling;
} Solution;

static Value unrolled_value(const Truth *self, Int n) {
    const Solution *solution = self->data;
    Terms value;
    return unrolling_at(&value, solution->unrolling, n) ? terms_value(solution->alphabet, value)
                                                        : NULL;
}

static Value close_solution(Value n, void *context) {
    const Solution *solution = context;
    const Int first = solution->unrolling->first;
    Recurrence r;
    Form form;
    if (!regular_recurrence(&r, solution->unrolling->equation))
        return NULL;
    onset_raise(&r.onset, first);
    if (!recurrence_solve(&form, r, &(Sequence){unrolled_terms, &solution->unrolling}))
        return NULL;
    return claim_settle(claim_of_form(solution->alphabet, form),
                        &(Truth){unrolled_value, solution, n, first});
}

static bool may_relate(const Alphabet *alphabet) {
    Frac all = frac_small(alphabet->vars, 1);
    for (size_t var = VAR_PARAMETERS; var < alphabet->vars; var++)
        all = frac_mul(all, frac_variable(alphabet->vars, var));
    return alphabet_may_relate(alphabet, all);
}

static Value solve_with_values(const Problem *p) {
    Unrolling unrolling;
    size_t missing = 0;
    const GivenStatus status =
        unrolling_start(&unrolling, &missing, p->equation, p->count, p->given);
    if (status == GIVEN_TOO_FEW)
        fail("too few initial values: %zu more %s needed to fix the sequence", missing,
             missing == 1 ? "is" : "are");
    if (status == GIVEN_CONTRADICT && !may_relate(&p->alphabet))
        fail("the initial values are contradictory: no solution of the recurrence has them");
    if (status != GIVEN_ENOUGH)
        return NULL;
    return value_or_null(close_solution, p->alphabet.names.at[VAR_N],
                         &(Solution){&p->alphabet, &unrolling});
}

// If the hypergeometric solutions are too few, the constants are the first values instead.
static Value solve_in_general(Value n, void *context) {
    Problem *p = context;
    Recurrence r;
    Form particular;
    if (!regular_recurrence(&r, p->equation))
        return NULL;
    const Extras basis = hypergeometric_solutions(r.op);
    if (extras_dimension(basis) < r.op.order) {
        p->count = r.op.order;
        p->given = NEW(Given, p->count);
        for (size_t j = 0; j < p->count; j++) {
            const Frac c =
                frac_variable(p->alphabet.vars, variable_of(&p->alphabet, p->constants.at[j]));
            p->given[j].index = int_add(recurrence_start(r), int_from_word(j));
            terms_add(&p->given[j].value, term_from_frac(c));
        }
        return solve_with_values(p);
    }
    if (!recurrence_particular(&particular, &(Terms){0}, &r))
        return NULL;
    Value general = claim_value(claim_of_form(&p->alphabet, particular), n, (ValueList){0});
    Writer writer = writer_new(&p->alphabet);
    const Value *constant = p->constants.at;
    for (size_t i = 0; i < basis.count; i++) {
        const ValueList values = extra_values(&writer, basis.at[i], false);
        for (size_t j = 0; j < values.count; j++)
            general = add(general, mul(*constant++, without_coefficient(values.at[j])));
    }
    return general;
}

Value solve_recurrence(Value rec) {
    check_recurrence(rec->count - 1, rec->items + 1);
    Problem p;
    if (!read_problem(&p, rec->count - 1, rec->items + 1))
        return NULL;
    const Value solution = p.count > 0
                               ? solve_with_values(&p)
                               : value_or_null(solve_in_general, p.alphabet.names.at[VAR_N], &p);
    return solution == NULL ? NULL : set_of(1, &solution);
}

Value hypergeometric_basis(Value equation, Value unknown) {
    check_recurrence(VALUES(equation, unknown));
    Problem p;
    if (!read_problem(&p, VALUES(equation, unknown)) || p.equation.side.count > 0)
        fail("the recurrence must be linear and homogeneous, with rational functions as "
             "coefficients");
    const Extras basis = hypergeometric_solutions(p.equation.op);
    Writer writer = writer_new(&p.alphabet);
    const Builder list = builder_new();
    for (size_t i = 0; i < basis.count; i++) {
        const ValueList values = extra_values(&writer, basis.at[i], true);
        for (size_t j = 0; j < values.count; j++)
            builder_add(list, without_coefficient(values.at[j]));
    }
    return builder_list(list);
}
