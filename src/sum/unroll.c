#include "sum/unroll.h"

#include "base/interrupt.h"

enum { MAX_UNROLLED = 20000 };

static bool unroll_once(Unrolling *u) {
    const ShiftOperator op = u->equation.op;
    const size_t vars = frac_vars(op.coeffs[0]), known = u->values.count;
    if (known < op.order) {
        ARRAY_PUSH(u->values, u->seeds[known]);
        return true;
    }
    const Int n = int_add(u->first, int_from_word(known - op.order));
    const Frac at = frac_from_rat(vars, rat_from_int(n));
    Terms rest = {0}, value = {0};
    if (!terms_add_along(&rest, u->equation.side, (Spot){.n = {0, n}}, frac_small(vars, 1),
                         &(Onset){n}))
        return false;
    for (size_t j = 0; j < op.order; j++)
        terms_add_scaled(&rest, u->values.at[known - op.order + j],
                         frac_neg(frac_at(op.coeffs[j], VAR_N, at)));
    const Frac lead = frac_at(op.coeffs[op.order], VAR_N, at);
    if (frac_is_zero(lead)) {
        value = u->seeds[op.order + u->residuals.count];
        ARRAY_PUSH(u->residuals, rest);
    } else {
        terms_add_scaled(&value, rest, frac_pow(lead, -1));
    }
    ARRAY_PUSH(u->values, value);
    return true;
}

bool unrolling_at(Terms *out, Unrolling *u, Int n) {
    const Int steps = int_sub(n, u->first);
    if (int_sign(steps) < 0 || int_compare(steps, int_of(MAX_UNROLLED)) > 0)
        return false;
    while (u->values.count <= (size_t)int_small(steps)) {
        poll_interrupt();
        if (!unroll_once(u))
            return false;
    }
    *out = (Terms){0};
    terms_add_scaled(out, u->values.at[int_small(steps)],
                     frac_small(frac_vars(u->equation.op.coeffs[0]), 1));
    return true;
}

// The values at the given indices, and then the residuals, all as far as the last index.
static Terms *observe(Unrolling u, Int last, size_t count, const Given *given) {
    Terms end;
    if (!unrolling_at(&end, &u, last))
        return NULL;
    Terms *seen = NEW(Terms, count + u.residuals.count);
    for (size_t i = 0; i < count; i++)
        unrolling_at(&seen[i], &u, given[i].index);
    for (size_t i = 0; i < u.residuals.count; i++)
        seen[count + i] = u.residuals.at[i];
    return seen;
}

// The number of the n from the first on at which the leading coefficient vanishes.
static size_t count_singularities(Onset *last, ShiftOperator op, Int first) {
    const Frac lead = frac_factor(op.coeffs[op.order]);
    size_t count = 0;
    for (size_t i = 0; i < lead.count; i++) {
        Int root;
        if (find_integer_root(&root, lead.factors[i].base, VAR_N) &&
            int_compare(root, first) >= 0) {
            onset_raise(last, int_add(root, int_from_word(op.order)));
            count++;
        }
    }
    return count;
}

// All that is observed is linear in the seeds.
GivenStatus unrolling_start(Unrolling *out, size_t *missing, Equation equation, size_t count,
                            const Given *given) {
    const size_t vars = frac_vars(equation.op.coeffs[0]);
    Int first = given[0].index;
    Onset last = {first};
    for (size_t i = 0; i < count; i++) {
        first = int_compare(given[i].index, first) < 0 ? given[i].index : first;
        onset_raise(&last, given[i].index);
    }
    const size_t singular = count_singularities(&last, equation.op, first);
    const size_t rows = count + singular, columns = equation.op.order + singular;
    Terms *seeds = NEW(Terms, columns), *sides = NEW(Terms, rows);
    *out = (Unrolling){.equation = equation, .first = first, .seeds = seeds};
    const Terms *forced = observe(*out, last.from, count, given);
    if (forced == NULL)
        return GIVEN_OUT_OF_REACH;
    for (size_t i = 0; i < rows; i++) {
        terms_add_scaled(&sides[i], i < count ? given[i].value : (Terms){0}, frac_small(vars, 1));
        terms_add_scaled(&sides[i], forced[i], frac_small(vars, -1));
    }
    Frac *matrix = NEW(Frac, rows * columns);
    for (size_t j = 0; j < columns; j++) {
        terms_add(&seeds[j], term_from_frac(frac_small(vars, 1)));
        const Unrolling unit = {.equation = {.op = equation.op}, .first = first, .seeds = seeds};
        const Terms *seen = observe(unit, last.from, count, given);
        for (size_t i = 0; i < rows; i++)
            matrix[i * columns + j] =
                seen[i].count > 0 ? seen[i].at[0].coefficient : frac_small(vars, 0);
        seeds[j] = (Terms){0};
    }
    size_t rank = 0;
    if (!solve_for_terms(seeds, &rank, rows, columns, matrix, sides))
        return GIVEN_CONTRADICT;
    *missing = columns - rank;
    return rank < columns ? GIVEN_TOO_FEW : GIVEN_ENOUGH;
}
