#include "summation/recurrence_read.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "expr/algebra.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "summation/recurrences.h"

enum { MAX_ORDER = 500 };

bool is_sequence_term(Value v) {
    return kind_of(v) == KIND_CALL && v->count == 2 && is_variable(v->items[0]) &&
           symbol_of(v->items[0])->builtin == NULL && is_variable(v->items[1]) &&
           v->items[0] != v->items[1];
}

static ValueList initial_values(size_t count, const Value *args) {
    ValueList all = {0};
    const bool several = count > 2 && is_collection(args[2]);
    for (size_t i = 0; count > 2 && i < (several ? args[2]->count : 1); i++)
        ARRAY_PUSH(all, several ? args[2]->items[i] : args[2]);
    return all;
}

void check_recurrence(size_t count, const Value *args) {
    if (count < 2 || count > 3 || !is_sequence_term(args[1]))
        fail("a recurrence is an equation, an unknown such as u(n), and perhaps initial values");
    const Value u = args[1]->items[0];
    if ((!is_equation(args[0]) && !is_scalar(args[0])) ||
        !is_scalar(difference_of_sides(args[0])) || !value_has(args[0], u))
        fail("the recurrence must be an equation in %s", symbol_name(u));
    const ValueList given = initial_values(count, args);
    for (size_t i = 0; i < given.count; i++) {
        const Value e = given.at[i];
        if (!is_equation(e) || !is_call_with(e->items[1], u, 1) || !is_scalar(e->items[2]) ||
            value_has(e, args[1]->items[1]))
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
    for (size_t i = 0; is_operation(v) && i < v->count; i++) {
        if (!find_shifts(range, v->items[i], unknown))
            return false;
    }
    return true;
}

static bool has_unknown(const Problem *p, Frac a) {
    for (size_t j = 0; j < p->constants.count; j++) {
        if (frac_has(a, term_frame_find(&p->frame, p->constants.at[j])))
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
        const size_t var = term_frame_find(&p->frame, p->constants.at[j]);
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

// The equation as an expression that vanishes, with constants in the place of u(n), u(n + 1)...
// NULL unless those are all the uses of u, once the least is moved to u(n).
static Value with_constants(ValueList *constants, int64_t *least, size_t count, const Value *args) {
    const Value u = args[1]->items[0], n = args[1]->items[1], all = list_of(count, args);
    Value equation = difference_of_sides(args[0]);
    int64_t shifts[2] = {INT_SMALL_MAX, -INT_SMALL_MAX};
    if (!find_shifts(shifts, equation, args[1]) || shifts[1] < shifts[0] ||
        shifts[1] - shifts[0] > MAX_ORDER)
        return NULL;
    *least = shifts[0];
    equation = substitute(equation, n, sub(n, small(shifts[0])));
    ValueList shifted = {0};
    for (int64_t j = 0, number = 1; j <= shifts[1] - shifts[0]; number++) {
        const Value name = symbol(formatted("C%lld", (long long)number));
        if (symbol_of(name)->value != NULL || value_has(all, name))
            continue;
        ARRAY_PUSH(*constants, name);
        ARRAY_PUSH(shifted, call_of(u, VALUES(add(n, small(j++)))));
    }
    equation = substitute_all(equation, shifted.count, shifted.at, constants->at);
    return value_has(equation, u) ? NULL : equation;
}

bool read_problem(Problem *p, size_t count, const Value *args) {
    const ValueList given = initial_values(count, args);
    *p = (Problem){term_frame_new(NULL, args[1]->items[1], READ_EXACT), .count = given.count,
                   .given = NEW(Given, given.count)};
    const Value equation = with_constants(&p->constants, &p->least_shift, count, args);
    if (equation == NULL)
        return false;
    ValueList values = {0};
    ARRAY_PUSH(values, equation);
    ARRAY_PUSH(values, add_all(p->constants.count, p->constants.at));
    for (size_t i = 0; i < given.count; i++)
        ARRAY_PUSH(values, given.at[i]->items[2]);
    Terms *read = NEW(Terms, values.count);
    if (!read_terms(read, &p->frame, values.count, values.at))
        return false;
    for (size_t i = 0; i < given.count; i++) {
        const Value index = given.at[i]->items[1]->items[1];
        if (!is_integer(index))
            return false;
        p->given[i] = (Given){int_of_value(index), formal_terms(read[i + 2])};
    }
    return split_equation(p, read[0]);
}

static bool split_coefficients(InitialValueProblem *p, Value equation, ValueList constants) {
    p->order = constants.count - 1;
    p->coefficients = NEW(Value, constants.count);
    p->side = neg(equation);
    for (size_t j = 0; j <= p->order; j++)
        p->coefficients[j] = derivative(equation, constants.at[j]);
    const Value all = list_of(constants.count, p->coefficients);
    for (size_t j = 0; j <= p->order; j++) {
        if (value_has(all, constants.at[j]))
            return false;
        p->side = substitute(p->side, constants.at[j], small(0));
    }
    return p->order > 0;
}

// Gives false unless the values are the first `order` ones.
static bool place_values(InitialValueProblem *p, ValueList given) {
    p->values = NEW(Value, p->order);
    for (size_t i = 0; i < given.count; i++) {
        const Value index = given.at[i]->items[1]->items[1];
        if (!is_integer(index))
            return false;
        p->first = i == 0 || int_compare(int_of_value(index), p->first) < 0 ? int_of_value(index)
                                                                            : p->first;
    }
    for (size_t i = 0; i < given.count; i++) {
        const Value place = sub(given.at[i]->items[1]->items[1], integer(p->first));
        if (!is_small(place) || (size_t)small_of(place) >= p->order ||
            p->values[small_of(place)] != NULL)
            return false;
        p->values[small_of(place)] = given.at[i]->items[2];
    }
    return given.count == p->order;
}

bool read_initial_value_problem(InitialValueProblem *p, bool *general, size_t count,
                                const Value *args) {
    ValueList constants = {0};
    const Value equation = with_constants(&constants, &(int64_t){0}, count, args);
    const ValueList given = initial_values(count, args);
    *p = (InitialValueProblem){.unknown = args[1], .values = constants.at};
    *general = given.count == 0;
    return equation != NULL && split_coefficients(p, equation, constants) &&
           (*general || place_values(p, given));
}
