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

typedef struct {
    size_t rows, columns, rank;
    MPoly **row;
    size_t *pivots; // The column of each.
    MPoly minimal;
} Elimination;

// Brings up the row with the shortest entry in the column; false if they are all zero.
static bool choose_pivot(Elimination *e, size_t column) {
    size_t best = e->rows;
    for (size_t i = e->rank; i < e->rows; i++) {
        const size_t length = e->row[i][column].length;
        if (length > 0 && (best == e->rows || length < e->row[best][column].length))
            best = i;
    }
    if (best == e->rows)
        return false;
    MPoly *chosen = e->row[best];
    e->row[best] = e->row[e->rank];
    e->row[e->rank] = chosen;
    return true;
}

// In an extension the division by the last pivot is not that of polynomials, and is left out.
static void eliminate_below(const Elimination *e, size_t column) {
    const MPoly *top = e->row[e->rank];
    const bool divides = e->rank > 0 && mpoly_is_zero(e->minimal);
    for (size_t i = e->rank + 1; i < e->rows; i++) {
        MPoly *row = e->row[i];
        for (size_t j = column + 1; j < e->columns; j++) {
            poll_interrupt();
            const Scope scope = scope_open();
            MPoly entry = mpoly_sub(mpoly_mul(row[j], top[column]), mpoly_mul(row[column], top[j]));
            if (divides)
                entry = mpoly_divexact(entry, e->row[e->rank - 1][e->pivots[e->rank - 1]]);
            row[j] = mpoly_return(scope, reduce_root(entry, e->minimal));
        }
        row[column] = mpoly_zero(top[column].ring, mpoly_vars(top[column]));
    }
}

// The vector that ends at a column with no pivot. By Cramer's rule, starting from the last pivot
// makes every division exact.
static MPoly *back_substitute(const Elimination *e, size_t column) {
    const MPoly zero = mpoly_zero(e->minimal.ring, mpoly_vars(e->minimal));
    MPoly *v = NEW(MPoly, e->columns);
    for (size_t j = 0; j < e->columns; j++)
        v[j] = zero;
    v[column] = e->rank == 0 ? mpoly_one(zero.ring, mpoly_vars(zero))
                             : e->row[e->rank - 1][e->pivots[e->rank - 1]];
    for (size_t i = e->rank; i-- > 0;) {
        poll_interrupt();
        const MPoly *row = e->row[i], pivot = row[e->pivots[i]];
        MPoly total = zero;
        for (size_t j = e->pivots[i] + 1; j <= column; j++)
            total = mpoly_sub(total, mpoly_mul(row[j], v[j]));
        if (mpoly_is_zero(e->minimal)) {
            v[e->pivots[i]] = mpoly_divexact(total, pivot);
            continue;
        }
        for (size_t j = e->pivots[i] + 1; j <= column; j++)
            v[j] = reduce_root(mpoly_mul(v[j], pivot), e->minimal);
        v[e->pivots[i]] = reduce_root(total, e->minimal);
    }
    remove_content(v, e->columns);
    return v;
}

static double terms_of(const MPoly *entries, size_t count) {
    double terms = 0;
    for (size_t i = 0; i < count; i++)
        terms += (double)entries[i].length;
    return terms;
}

// The products of terms that the steps from this column on take, if each costs what this one does.
static double elimination_cost(const Elimination *e, size_t column) {
    const MPoly *top = e->row[e->rank] + column;
    const size_t width = e->columns - column - 1;
    double products = 0;
    for (size_t i = e->rank + 1; i < e->rows; i++) {
        const MPoly *row = e->row[i] + column;
        products += terms_of(top, 1) * terms_of(row + 1, width) +
                    terms_of(row, 1) * terms_of(top + 1, width);
    }
    return products * (double)size_min(width, e->rows - e->rank - 1);
}

static double substitution_cost(const Elimination *e, size_t column) {
    double terms = 0;
    for (size_t i = 0; i < e->rank; i++)
        terms += terms_of(e->row[i], column + 1);
    return e->rank == 0 ? 0 : terms * terms_of(e->row[e->rank - 1] + e->pivots[e->rank - 1], 1);
}

// Gives up before a step that would take more products of terms than the budget.
static bool eliminate(VectorList *basis, MPolyMatrix a, MPoly minimal, double budget) {
    Elimination e = {a.rows, a.columns, 0, NEW(MPoly *, a.rows), NEW(size_t, a.rows), minimal};
    for (size_t i = 0; i < a.rows; i++)
        e.row[i] = scratch_copy(a.entries + i * a.columns, a.columns, sizeof *a.entries);
    for (size_t column = 0; column < a.columns; column++) {
        const bool has_pivot = choose_pivot(&e, column);
        if ((has_pivot ? elimination_cost : substitution_cost)(&e, column) > budget)
            return false;
        if (has_pivot) {
            eliminate_below(&e, column);
            e.pivots[e.rank++] = column;
        } else {
            ARRAY_PUSH(*basis, back_substitute(&e, column));
        }
    }
    return true;
}

// About what the modular method costs, where it applies.
static double elimination_budget(MPolyMatrix a, MPoly minimal) {
    const double vars =
        a.rows > 0 && mpoly_is_zero(minimal) ? (double)mpoly_kernel_dimension(a) : 0;
    return vars == 0
               ? INFINITY
               : KERNEL_PRODUCTS_PER_TERM * vars * vars * terms_of(a.entries, a.rows * a.columns);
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
