// Fraction-free elimination (Bareiss, 1968), after an image modulo a prime has ruled out the
// matrices of full rank.
#include "sum/kernel.h"

#include "base/interrupt.h"
#include "mpoly/bareiss.h"

MPoly reduce_root(MPoly a, MPoly minimal) {
    if (mpoly_is_zero(minimal) || mpoly_degree(a, VAR_ROOT) < mpoly_degree(minimal, VAR_ROOT))
        return a;
    MPoly quotient, remainder;
    mpoly_pseudo_divide(&quotient, &remainder, a, minimal, VAR_ROOT);
    return remainder;
}

Frac frac_reduce_root(Frac a, MPoly minimal) {
    if (!frac_has(a, VAR_ROOT))
        return a;
    const Frac with = frac_part_with(a, VAR_ROOT), below = frac_pow(frac_side(with, -1), -1);
    Frac without = a;
    without.rest = mpoly_is_constant(with.rest) ? a.rest : below.rest;
    without = frac_div(frac_mul(without, below), frac_side(with, 1));
    const Frac root = frac_variable(frac_vars(a), VAR_ROOT);
    const MPoly conjugate = frac_numerator(frac_at(below, VAR_ROOT, frac_neg(root)));
    const MPoly num = reduce_root(mpoly_mul(frac_numerator(with), conjugate), minimal);
    const MPoly den = reduce_root(mpoly_mul(frac_numerator(below), conjugate), minimal);
    return frac_mul(without, frac_div(frac_from_mpoly(num), frac_from_mpoly(den)));
}

// The power sums of the roots come from Newton's identities.
Frac frac_trace_root(Frac a, MPoly minimal) {
    if (mpoly_is_zero(minimal) || frac_is_zero(a))
        return a;
    a = frac_reduce_root(a, minimal);
    const MPolyList m = mpoly_coefficients(minimal, VAR_ROOT);
    const MPolyList coeffs = mpoly_coefficients(frac_numerator(a), VAR_ROOT);
    const size_t degree = m.count - 1;
    MPoly *sums = NEW(MPoly, degree), trace = mpoly_zero(minimal.ring, frac_vars(a));
    for (size_t j = 0; j < coeffs.count; j++) {
        sums[j] = mpoly_times(m.at[degree - j], int_of(j == 0 ? (int64_t)degree : -(int64_t)j));
        for (size_t i = 1; i < j; i++)
            sums[j] = mpoly_sub(sums[j], mpoly_mul(m.at[degree - i], sums[j - i]));
        trace = mpoly_add(trace, mpoly_mul(coeffs.at[j], sums[j]));
    }
    return frac_scale(frac_mul(frac_from_mpoly(trace), frac_side(a, -1)),
                      rat_of(int_of(1), rat_den(a.unit)));
}

// Of a*x^2 + b*x + c, with the square factors of the discriminant taken out of the radical.
static Frac adjoin_square_root(MPoly *minimal, MPolyList p) {
    const size_t vars = mpoly_vars(p.at[0]);
    const MPoly four_ac = mpoly_times(mpoly_mul(p.at[2], p.at[0]), int_of(4));
    const Frac discriminant =
        frac_factor(frac_from_mpoly(mpoly_sub(mpoly_mul(p.at[1], p.at[1]), four_ac)));
    Frac outside = frac_small(vars, 1);
    for (size_t i = 0; i < discriminant.count; i++) {
        const FracFactor f = discriminant.factors[i];
        outside = frac_mul(outside, frac_from_factor((FracFactor){f.base, f.exponent / 2}));
    }
    const Frac root = frac_variable(vars, VAR_ROOT);
    *minimal =
        frac_numerator(frac_sub(frac_pow(root, 2), frac_div(discriminant, frac_pow(outside, 2))));
    return frac_div(frac_sub(frac_mul(outside, root), frac_from_mpoly(p.at[1])),
                    frac_from_mpoly(mpoly_times(p.at[2], int_of(2))));
}

Frac adjoin_root(MPoly *minimal, MPoly p, size_t var) {
    const MPolyList coeffs = mpoly_coefficients(p, var);
    if (coeffs.count == 3)
        return adjoin_square_root(minimal, coeffs);
    const Frac lead = frac_from_mpoly(coeffs.at[coeffs.count - 1]);
    const Frac root = frac_div(frac_variable(mpoly_vars(p), VAR_ROOT), lead);
    const Frac monic =
        frac_mul(frac_at(frac_from_mpoly(p), var, root), frac_pow(lead, (int64_t)coeffs.count - 2));
    *minimal = frac_numerator(monic);
    return root;
}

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
} Echelon;

// Brings up the row with the shortest entry in the column; false if they are all zero.
static bool choose_pivot(Echelon *e, size_t column) {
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
static void eliminate_below(const Echelon *e, size_t column) {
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
static MPoly *back_substitute(const Echelon *e, size_t column) {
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

VectorList polynomial_kernel(size_t rows, size_t columns, MPoly *entries, MPoly minimal) {
    VectorList basis = {0};
    if (columns == 0 || (rows >= columns && mpoly_is_zero(minimal) &&
                         mpoly_rank_at_random((MPolyMatrix){rows, columns, entries}) == columns))
        return basis;
    Echelon e = {rows, columns, 0, NEW(MPoly *, rows), NEW(size_t, rows), minimal};
    for (size_t i = 0; i < rows; i++) {
        e.row[i] = scratch_copy(entries + i * columns, columns, sizeof *entries);
        remove_content(e.row[i], columns);
    }
    for (size_t column = 0; column < columns; column++) {
        if (choose_pivot(&e, column)) {
            eliminate_below(&e, column);
            e.pivots[e.rank++] = column;
        } else {
            ARRAY_PUSH(basis, back_substitute(&e, column));
        }
    }
    return basis;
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
