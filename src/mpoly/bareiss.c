// Bareiss, "Sylvester's identity and multistep integer-preserving Gaussian elimination" (1968):
// after each step every entry is a minor of the matrix, so the division by the previous pivot is
// exact. In many variables it is quicker to expand by minors, which needs no division (Gentleman
// and Johnson, "Analysis of algorithms, a case study: determinants of matrices with polynomial
// entries", 1976).
#include "mpoly/bareiss.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/rational.h"
#include "mpoly/pointwise.h"

static void keep_all(Scope scope, const MPoly *polys, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpoly_keep(scope, polys[i]);
}

// The row, from `first` on, of the shortest entry that is not zero; or the number of rows.
static size_t choose_pivot(MPolyMatrix a, size_t first, size_t column,
                           const EliminationRules *rules) {
    size_t best = a.rows;
    for (size_t i = first; i < a.rows; i++) {
        const MPoly candidate = *mpoly_entry(a, i, column);
        if (mpoly_is_zero(candidate) ||
            (best < a.rows && candidate.length >= mpoly_entry(a, best, column)->length))
            continue;
        if (rules->vanishes == NULL || !rules->vanishes(candidate, rules->context))
            best = i;
    }
    return best;
}

static void exchange_rows(MPolyMatrix a, size_t i, size_t k) {
    for (size_t j = 0; j < a.columns; j++) {
        const MPoly moved = *mpoly_entry(a, i, j);
        *mpoly_entry(a, i, j) = *mpoly_entry(a, k, j);
        *mpoly_entry(a, k, j) = moved;
    }
}

// Columns without a pivot are brought along even on the left, where they hold minors too.
static void eliminate_row(const FractionFree *e, size_t row, size_t column,
                          const EliminationRules *rules) {
    const MPolyMatrix a = e->matrix;
    const MPoly pivot = *mpoly_entry(a, e->rank, column), factor = *mpoly_entry(a, row, column);
    for (size_t j = rules->reduces ? 0 : column + 1, passed = 0; j < a.columns; j++) {
        const bool has_pivot = passed < e->rank && e->pivots[passed] == j;
        passed += has_pivot;
        if (has_pivot || j == column)
            continue;
        poll_interrupt();
        const Scope scope = scope_open();
        const MPoly cross = mpoly_sub(mpoly_mul(pivot, *mpoly_entry(a, row, j)),
                                      mpoly_mul(factor, *mpoly_entry(a, e->rank, j)));
        *mpoly_entry(a, row, j) = mpoly_return(
            scope, rules->normal_form != NULL ? rules->normal_form(cross, rules->context)
                                              : mpoly_divexact(cross, e->last_pivot));
    }
}

double mpoly_terms_in(const MPoly *entries, size_t count) {
    double terms = 0;
    for (size_t i = 0; i < count; i++)
        terms += (double)entries[i].length;
    return terms;
}

// The products of terms that the steps from this column on take, if each costs what this one does.
static double remaining_cost(const FractionFree *e, size_t column) {
    const MPolyMatrix a = e->matrix;
    const MPoly *top = mpoly_entry(a, e->rank, column);
    const size_t width = a.columns - column - 1;
    double products = 0;
    for (size_t i = e->rank + 1; i < a.rows; i++) {
        const MPoly *row = mpoly_entry(a, i, column);
        products += mpoly_terms_in(top, 1) * mpoly_terms_in(row + 1, width) +
                    mpoly_terms_in(row, 1) * mpoly_terms_in(top + 1, width);
    }
    return products * (double)size_min(width, a.rows - e->rank - 1);
}

FractionFree bareiss_eliminate(MPolyMatrix a, EliminationRules rules) {
    a.entries = scratch_copy(a.entries, a.rows * a.columns, sizeof *a.entries);
    FractionFree e = {.matrix = a,
                      .pivots = NEW(size_t, a.rows),
                      .last_pivot = mpoly_one(a.entries->ring, mpoly_vars(*a.entries))};
    const Scope scope = scope_open();
    for (size_t column = 0; column < a.columns && e.rank < a.rows; column++) {
        progress("elimination: column %zu of %zu", column + 1, a.columns);
        const size_t row = choose_pivot(a, e.rank, column, &rules);
        if (row == a.rows)
            continue;
        exchange_rows(a, row, e.rank);
        e.odd ^= row != e.rank;
        e.is_abandoned = rules.budget > 0 && remaining_cost(&e, column) > rules.budget;
        if (e.is_abandoned)
            break;
        for (size_t i = rules.reduces ? 0 : e.rank; i < a.rows; i++) {
            if (i != e.rank)
                eliminate_row(&e, i, column, &rules);
        }
        e.last_pivot = *mpoly_entry(a, e.rank, column);
        e.pivots[e.rank++] = column;
        keep_all(scope, a.entries, a.rows * a.columns);
        scope_sweep(scope);
    }
    return e;
}

MPoly mpoly_determinant_bareiss(MPolyMatrix a) {
    const FractionFree e = bareiss_eliminate(a, (EliminationRules){0});
    if (e.rank < a.rows)
        return mpoly_zero(a.entries->ring, mpoly_vars(*a.entries));
    return e.odd ? mpoly_neg(e.last_pivot) : e.last_pivot;
}

// The minor on a set of columns and as many of the first rows, from those of one row less.
static MPoly expand_minor(MPolyMatrix a, const MPoly *minors, size_t set, size_t row) {
    const Scope scope = scope_open();
    MPolyList terms = {0};
    for (size_t j = a.columns; j-- > 0;) {
        if ((set >> j & 1) == 0)
            continue;
        poll_interrupt();
        const MPoly c =
            terms.count % 2 == 0 ? *mpoly_entry(a, row, j) : mpoly_neg(*mpoly_entry(a, row, j));
        ARRAY_PUSH(terms, mpoly_mul(c, minors[set ^ (size_t)1 << j]));
    }
    return mpoly_return(scope, mpoly_sum(terms.count, terms.at));
}

MPoly mpoly_determinant_minors(MPolyMatrix a) {
    const size_t sets = (size_t)1 << a.rows;
    MPoly *minors = NEW(MPoly, sets);
    minors[0] = mpoly_one(a.entries->ring, mpoly_vars(*a.entries));
    const Scope scope = scope_open();
    for (size_t row = 0; row < a.rows; row++) {
        progress("minors: row %zu of %zu", row + 1, a.rows);
        for (size_t set = 1; set < sets; set++) {
            if ((size_t)__builtin_popcountll(set) == row + 1)
                minors[set] = mpoly_keep(scope, expand_minor(a, minors, set, row));
        }
        scope_sweep(scope);
    }
    return minors[sets - 1];
}

MPoly mpoly_determinant(MPolyMatrix a) {
    const size_t most = size_min(MINORS_SIZE, MINORS_SIZE_PER_VARIABLE * mpoly_vars(*a.entries));
    return a.rows <= most ? mpoly_determinant_minors(a) : mpoly_determinant_bareiss(a);
}

Matrix mpoly_matrix_at_random(MPolyMatrix a, const Ring *field, Random *random) {
    const Scope scope = scope_open();
    const void *point = elements_random(field, mpoly_vars(a.entries[0]), random);
    const Matrix image = matrix_zero(field, a.rows, a.columns);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        ring_copy(field, ring_at(field, image.entries, i),
                  mpoly_evaluate_all(mpoly_convert(field, a.entries[i]), point), 1);
    return matrix_return(scope, image);
}

size_t mpoly_rank_at_random(MPolyMatrix a) {
    const Scope scope = scope_open();
    const Ring *field = ring_residues(int_of(FIRST_MATRIX_PRIME));
    Random random = random_new(a.rows);
    const size_t rank = matrix_echelon(mpoly_matrix_at_random(a, field, &random)).rank;
    scope_abandon(scope);
    return rank;
}
