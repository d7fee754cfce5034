#include "sum/recurrence.h"

#include "base/interrupt.h"
#include "sum/extension.h"
#include "sum/telescope.h"
#include "sum/text.h"

enum { MAX_PERIOD = 12 };

// Subtracts the multiple of the pivot's row that clears the column in another.
static void clear_entry(Frac *row, Terms *side, const Frac *pivot_row, Terms pivot_side,
                        size_t column, size_t columns) {
    const Frac c = frac_neg(frac_div(row[column], pivot_row[column]));
    for (size_t j = 0; j < columns; j++)
        row[j] = frac_add(row[j], frac_mul(c, pivot_row[j]));
    terms_add_scaled(side, pivot_side, c);
}

bool solve_for_terms(Terms *x, size_t *rank, size_t rows, size_t columns, Frac *matrix,
                     Terms *sides) {
    size_t *pivots = NEW(size_t, rows);
    *rank = 0;
    for (size_t i = 0; i < rows; i++) {
        poll_interrupt();
        Frac *row = matrix + i * columns;
        while (pivots[i] < columns && frac_is_zero(row[pivots[i]]))
            pivots[i]++;
        if (pivots[i] == columns) {
            if (sides[i].count > 0)
                return false;
            continue;
        }
        ++*rank;
        row[pivots[i]] = frac_factor(row[pivots[i]]);
        for (size_t j = 0; j < rows; j++) {
            if (j != i && !frac_is_zero(matrix[j * columns + pivots[i]]))
                clear_entry(matrix + j * columns, &sides[j], row, sides[i], pivots[i], columns);
        }
    }
    for (size_t i = 0; i < rows; i++) {
        if (pivots[i] < columns)
            terms_add_scaled(&x[pivots[i]], sides[i],
                             frac_pow(matrix[i * columns + pivots[i]], -1));
    }
    return true;
}

Int recurrence_start(Recurrence r) {
    onset_avoid_poles(&r.onset, frac_pow(r.op.coeffs[r.op.order], -1));
    return r.onset.from;
}

static Int start_for(Recurrence r, SpecialTerms basis) {
    Onset start = {recurrence_start(r)};
    onset_raise(&start, int_of(0));
    for (size_t i = 0; i < basis.count; i++)
        onset_make_regular(&start, basis.at[i].term);
    return start.from;
}

// Variation of the constant at order 1: H(n) times the sum of side/(lead*H(k + 1)) from the start,
// if that is a rational function.
static bool add_varied(Branch *out, Recurrence *r, Term side) {
    const SpecialTerms basis = hypergeometric_solutions(r->op);
    if (!special_is_term(basis.at[0]))
        return false;
    const Term h = basis.at[0].term;
    Term step;
    term_substitute(&step, h, VAR_N, 1, int_of(1));
    step = term_mul(side, term_pow(term_scale(step, r->op.coeffs[1]), -1));
    step = term_split(term_normalise(step), VAR_N);
    if (!term_is_rational_in(step, VAR_N))
        return false;
    STEP(STEPS_SUM | STEPS_RECURRENCE, "Variation of the constant leaves the sum of $%s$",
         terms_text((Terms){&step, 1, 1}));
    onset_make_regular(&r->onset, step);
    r->onset.from = start_for(*r, basis);
    step.coefficient = frac_at(step.coefficient, VAR_N, frac_variable(term_vars(h), VAR_K));
    const Piece piece = {.low = {0, r->onset.from}, .high = {1, int_of(-1)}};
    Onset onset = r->onset;
    return branch_add_sum(out, term_mul(step, h), piece, (Line){1, int_of(0)}, &onset) &&
           int_equal(onset.from, r->onset.from);
}

bool recurrence_particular(Form *out, Terms *at_start, Recurrence *r) {
    *out = form_new(1);
    Terms left = {0};
    for (size_t i = 0; i < r->side.count; i++) {
        Term t;
        if (!particular_solution(&t, r->op, r->side.at[i])) {
            ARRAY_PUSH(left, r->side.at[i]);
            continue;
        }
        STEP(STEPS_SUM | STEPS_RECURRENCE, "A particular solution for the right side $%s$ is $%s$",
             terms_text((Terms){&r->side.at[i], 1, 1}), terms_text((Terms){&t, 1, 1}));
        onset_make_regular(&r->onset, t);
        terms_add(&out->branches->terms, t);
        terms_add(at_start, t);
    }
    if (left.count > 0 &&
        (left.count > 1 || r->op.order != 1 || !add_varied(out->branches, r, left.at[0])))
        return false;
    out->onset = r->onset;
    return true;
}

// A sequence along a line, less some terms.
typedef struct {
    const Sequence *whole;
    Terms known;
    Line line;
} Remainder;

static bool remainder_at(const Sequence *self, Terms *out, Int n) {
    const Remainder *rest = self->data;
    n = int_add(int_mul(n, int_of(rest->line.slope)), rest->line.offset);
    return rest->whole->at(rest->whole, out, n) &&
           (rest->known.count == 0 ||
            terms_add_along(out, rest->known, (Spot){.n = {0, n}},
                            frac_small(term_vars(rest->known.at[0]), -1), &(Onset){n}));
}

static bool solution_at(Frac *out, SpecialTerm e, Int n) {
    Term t;
    if (!term_along(&t, e.term, (Spot){.n = {0, n}}, &(Onset){n}) || t.count > 0)
        return false;
    *out = t.coefficient;
    for (int64_t j = 0; !frac_is_one(e.ratio) && j < checked_distance(n); j++)
        *out = frac_mul(*out, frac_at(e.ratio, VAR_N, frac_small(term_vars(t), j)));
    *out = frac_trace_root(*out, e.minimal);
    return true;
}

// Adds the combination of the basis that has the sequence's values at the start.
static bool fit(Branch *out, SpecialTerms basis, size_t order, const Sequence *sequence,
                Int start) {
    basis = specials_over_base_field(basis);
    Frac *matrix = NEW(Frac, order * basis.count);
    Terms *values = NEW(Terms, order), *weights = NEW(Terms, basis.count);
    for (size_t i = 0; i < order; i++) {
        const Int n = int_add(start, int_from_word(i));
        if (!sequence->at(sequence, &values[i], n))
            return false;
        for (size_t j = 0; j < basis.count; j++) {
            if (!solution_at(&matrix[i * basis.count + j], basis.at[j], n))
                return false;
        }
    }
    size_t rank = 0;
    const bool fits = solve_for_terms(weights, &rank, order, basis.count, matrix, values);
    if (basis.count > 0)
        STEP(STEPS_SUM | STEPS_RECURRENCE, "%s of them has the right values from $%s = %s$ on",
             fits ? "A combination" : "No combination", steps_variable(VAR_N),
             int_to_decimal(start));
    if (!fits)
        return false;
    for (size_t j = 0; j < basis.count; j++) {
        for (size_t i = 0; i < weights[j].count; i++) {
            SpecialTerm e = basis.at[j];
            e.term = term_normalise(term_mul(e.term, weights[j].at[i]));
            branch_add(out, e);
        }
    }
    return true;
}

static bool solve_homogeneous(Form *out, Recurrence r, const Sequence *sequence,
                              int64_t max_degree) {
    const SpecialTerms all = hypergeometric_search(r.op, SEARCH_PATIENCE);
    SpecialTerms basis = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (mpoly_degree(all.at[i].minimal, VAR_ROOT) <= max_degree)
            ARRAY_PUSH(basis, all.at[i]);
    }
    *out = form_new(1);
    out->onset.from = start_for(r, basis);
    return fit(out->branches, basis, r.op.order, sequence, out->onset.from);
}

static bool solve_interlaced(Form *out, Recurrence r, const Sequence *sequence, int64_t period) {
    const size_t vars = frac_vars(r.op.coeffs[0]);
    STEP(STEPS_SUM | STEPS_RECURRENCE,
         "Interlaced solutions: each class of $%s$ modulo %d has a recurrence of its own",
         steps_variable(VAR_N), (int)period);
    const ShiftOperator section = operator_section(r.op, period);
    *out = form_new(period);
    for (int64_t residue = 0; residue < period; residue++) {
        Recurrence part = {.op = {section.order, NEW(Frac, section.order + 1)}};
        const Frac n = frac_linear(vars, VAR_N, rat_small(period), rat_small(residue));
        for (size_t j = 0; j <= section.order; j++)
            part.op.coeffs[j] = frac_at(section.coeffs[j], VAR_N, n);
        // Dividing by a common factor loses the relation at its roots.
        onset_avoid_poles(&part.onset, operator_normalise(&part.op));
        onset_decide(&part.onset, (Line){period, int_sub(int_of(residue), recurrence_start(r))});
        const Remainder rest = {sequence, {0}, {period, int_of(residue)}};
        Form solved;
        if (!solve_homogeneous(&solved, part, &(Sequence){remainder_at, &rest}, 2))
            return false;
        out->branches[residue] = solved.branches[0];
        form_raise(out, solved.onset);
    }
    return true;
}

// Roots of degree 3 and more come last: a periodic formula is easier to read.
static bool solve_somehow(Form *out, Recurrence r, const Sequence *sequence) {
    if (solve_homogeneous(out, r, sequence, 2))
        return true;
    for (int64_t period = 2; period <= MAX_PERIOD && period <= 3 * (int64_t)r.op.order; period++) {
        if (may_interlace(r.op, period) && solve_interlaced(out, r, sequence, period))
            return true;
    }
    return r.op.order > 2 && solve_homogeneous(out, r, sequence, INT64_MAX);
}

bool recurrence_solve(Form *out, Recurrence r, const Sequence *sequence) {
    Form particular;
    Remainder rest = {sequence, {0}, {1, int_of(0)}};
    if (!recurrence_particular(&particular, &rest.known, &r) ||
        !solve_somehow(out, r, &(Sequence){remainder_at, &rest}) || !form_add(out, particular))
        return false;
    *out = form_collapse(*out);
    return true;
}
