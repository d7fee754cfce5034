// An image modulo a prime rules out the matrices of full rank. Fraction-free elimination (Bareiss,
// 1968) then takes the small or sparse ones; as soon as its entries swell, it gives way to images
// modulo primes at points, whose cost follows the size of the answer.
#include "sum/kernel.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "sum/extension.h"

void remove_content(MPoly *vector, size_t length) {
    MPoly content = mpoly_zero(vector[0].ring, mpoly_vars(vector[0])), quotient;
    for (size_t i = 0; i < length && !mpoly_is_one(content); i++) {
        if (!mpoly_divide(&quotient, vector[i], content))
            content = mpoly_gcd(content, vector[i]);
    }
    for (size_t i = 0; i < length && !mpoly_is_zero(content) && !mpoly_is_one(content); i++)
        vector[i] = mpoly_divexact(vector[i], content);
}

// The first `rank` rows of an elimination, which are all that the columns before the next pivot
// see.
typedef struct {
    FractionFree whole;
    size_t rank;
    MPoly minimal;
} Triangle;

static MPoly last_pivot(Triangle t) {
    if (t.rank == 0)
        return mpoly_one(t.minimal.ring, mpoly_vars(t.minimal));
    return *mpoly_entry(t.whole.matrix, t.rank - 1, t.whole.pivots[t.rank - 1]);
}

// The vector that ends at a column with no pivot. By Cramer's rule, starting from the last pivot
// makes every division exact.
static MPoly *back_substitute(Triangle t, size_t column) {
    const size_t columns = t.whole.matrix.columns;
    const MPoly zero = mpoly_zero(t.minimal.ring, mpoly_vars(t.minimal));
    MPoly *v = NEW(MPoly, columns);
    for (size_t j = 0; j < columns; j++)
        v[j] = zero;
    v[column] = last_pivot(t);
    for (size_t i = t.rank; i-- > 0;) {
        poll_interrupt();
        const size_t lead = t.whole.pivots[i];
        const MPoly *row = mpoly_entry(t.whole.matrix, i, 0);
        MPoly total = zero;
        for (size_t j = lead + 1; j <= column; j++)
            total = mpoly_sub(total, mpoly_mul(row[j], v[j]));
        if (mpoly_is_zero(t.minimal)) {
            v[lead] = mpoly_divexact(total, row[lead]);
            continue;
        }
        for (size_t j = lead + 1; j <= column; j++)
            v[j] = reduce_root(mpoly_mul(v[j], row[lead]), t.minimal);
        v[lead] = reduce_root(total, t.minimal);
    }
    remove_content(v, columns);
    return v;
}

static double substitution_cost(Triangle t, size_t column) {
    double terms = 0;
    for (size_t i = 0; i < t.rank; i++) {
        const size_t lead = t.whole.pivots[i];
        terms += mpoly_terms_in(mpoly_entry(t.whole.matrix, i, lead), column + 1 - lead);
    }
    return terms * (double)last_pivot(t).length;
}

static MPoly modulo_minimal(MPoly a, const void *minimal) {
    return reduce_root(a, *(const MPoly *)minimal);
}

// Gives up before a step that would take more products of terms than the budget.
static bool eliminate(VectorList *basis, MPolyMatrix a, MPoly minimal, double budget) {
    const EliminationRules rules = {.normal_form = mpoly_is_zero(minimal) ? NULL : modulo_minimal,
                                    .context = &minimal,
                                    .budget = budget};
    Triangle t = {.whole = {.matrix = a}, .minimal = minimal};
    if (a.rows > 0)
        t.whole = bareiss_eliminate(a, rules);
    if (t.whole.is_abandoned)
        return false;
    for (size_t column = 0; column < a.columns; column++) {
        if (t.rank < t.whole.rank && t.whole.pivots[t.rank] == column)
            t.rank++;
        else if (substitution_cost(t, column) > budget)
            return false;
        else
            ARRAY_PUSH(*basis, back_substitute(t, column));
    }
    return true;
}

// About what the modular method costs, where it applies.
static double elimination_budget(MPolyMatrix a, MPoly minimal) {
    const double vars =
        a.rows > 0 && mpoly_is_zero(minimal) ? (double)mpoly_kernel_dimension(a) : 0;
    return vars == 0 ? INFINITY
                     : KERNEL_PRODUCTS_PER_TERM * vars * vars *
                           mpoly_terms_in(a.entries, a.rows * a.columns);
}

VectorList polynomial_kernel(size_t rows, size_t columns, MPoly *entries, MPoly minimal) {
    VectorList basis = {0};
    MPolyMatrix a = {rows, columns, entries};
    if (columns == 0 ||
        (rows >= columns && mpoly_is_zero(minimal) && mpoly_rank_at_random(a) == columns))
        return basis;
    a.entries = scratch_copy(entries, rows * columns, sizeof *entries);
    for (size_t i = 0; i < rows; i++)
        remove_content(a.entries + i * columns, columns);
    const Scope scope = scope_open();
    if (eliminate(&basis, a, minimal, elimination_budget(a, minimal)))
        return basis;
    scope_abandon(scope);
    STEP(STEPS_SUM,
         "%zu equations in %zu unknowns are solved modulo primes, at points, and checked", rows,
         columns);
    return mpoly_kernel_modular(a);
}

VectorList fraction_kernel(size_t rows, size_t columns, const Frac *entries) {
    MPoly *cleared = NEW(MPoly, rows * columns);
    for (size_t i = 0; i < rows; i++) {
        const Frac *row = entries + i * columns, common = frac_common(columns, row);
        for (size_t j = 0; j < columns; j++)
            cleared[i * columns + j] = frac_numerator(frac_div(row[j], common));
    }
    return polynomial_kernel(rows, columns, cleared,
                             mpoly_zero(ring_integers(), frac_vars(entries[0])));
}
