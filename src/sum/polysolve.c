// In the basis of falling factorials the operator is a band matrix, triangular but for the roots of
// its indicial polynomial (Abramov, Bronstein and Petkovsek, 1995). Each side is reduced modulo its
// image, and only the few coefficients that remain go into a linear system.
#include "sum/polysolve.h"

#include "base/interrupt.h"
#include "sum/extension.h"
#include "sum/kernel.h"

// The image of the falling factorial of degree d has the entries d - order to d + rise.
typedef struct {
    size_t var;
    int64_t order, rise, degree;
    MPoly **columns; // For each d up to the degree, its order + rise + 1 entries.
    MPoly zero, minimal;
} Band;

// Rewrites coefficients between the powers of x and the basis 1, x - a, (x - a)*(x - a - 1)...
static void to_newton_basis(MPolyList c, int64_t a) {
    const Scope scope = scope_open();
    for (size_t i = 0; i + 1 < c.count; i++) {
        poll_interrupt();
        for (size_t j = c.count - 1; j-- > i && a + (int64_t)i != 0;)
            c.at[j] = mpoly_add(c.at[j], mpoly_times(c.at[j + 1], int_of(a + (int64_t)i)));
        for (size_t j = 0; j < c.count; j++)
            mpoly_keep(scope, c.at[j]);
        scope_sweep(scope);
    }
}

static MPoly from_falling_basis(MPolyList c, size_t var) {
    const MPoly x = mpoly_variable(c.at[0].ring, mpoly_vars(c.at[0]), var);
    MPoly value = c.at[c.count - 1];
    const Scope scope = scope_open();
    for (size_t i = c.count - 1; i-- > 0;) {
        poll_interrupt();
        const Int back = int_of(-(int64_t)i);
        value =
            mpoly_return(scope, mpoly_add(mpoly_mul(value, mpoly_shift(x, var, &back)), c.at[i]));
    }
    return value;
}

// The coefficients of the operator as a polynomial in the forward difference.
static MPoly *in_differences(ShiftOperator op, MPoly minimal) {
    MPoly *q = NEW(MPoly, op.order + 1);
    for (size_t i = 0; i <= op.order; i++)
        q[i] = reduce_root(frac_numerator(op.coeffs[i]), minimal);
    for (size_t i = 0; i < op.order; i++) {
        for (size_t j = op.order; j-- > i;)
            q[j] = mpoly_add(q[j], q[j + 1]);
    }
    return q;
}

static Frac indicial_of(const Band *band, const MPoly *q) {
    MPolyList leads = {0};
    for (int64_t j = 0; j <= band->order; j++) {
        const int64_t e = band->rise + j;
        ARRAY_PUSH(leads, e < 0 ? band->zero : mpoly_coefficient(q[j], band->var, (uint64_t)e));
    }
    return frac_factor(frac_from_mpoly(from_falling_basis(leads, band->var)));
}

// The greatest degree d >= 0 whose image falls short of d + rise, or -1.
static int64_t last_indicial_root(const Band *band, const MPoly *q) {
    const Frac indicial = indicial_of(band, q);
    int64_t last = -1;
    for (size_t i = 0; i < indicial.count; i++) {
        Int root;
        if (find_integer_root(&root, indicial.factors[i].base, band->var) &&
            int_compare(root, int_of(last)) > 0)
            last = checked_distance(root);
    }
    return last;
}

static MPoly *band_column(const Band *band, const MPoly *q, int64_t d) {
    MPoly *column = NEW(MPoly, (size_t)(band->order + band->rise + 1));
    for (int64_t i = 0; i <= band->order + band->rise; i++)
        column[i] = band->zero;
    Int falling = int_of(1);
    for (int64_t j = 0; j <= band->order && j <= d; j++) {
        const MPolyList c = mpoly_coefficients(q[j], band->var);
        to_newton_basis(c, d - j);
        MPoly *entry = column + band->order - j;
        for (size_t i = 0; i < c.count && !mpoly_is_zero(q[j]); i++)
            entry[i] = mpoly_add(entry[i], mpoly_times(c.at[i], falling));
        falling = int_mul(falling, int_of(d - j));
    }
    return column;
}

// With no columns yet.
static Band band_outline(const MPoly *q, size_t order, size_t var, MPoly minimal) {
    Band band = {.var = var, .order = (int64_t)order, .rise = INT32_MIN, .minimal = minimal};
    band.zero = mpoly_zero(minimal.ring, mpoly_vars(minimal));
    for (int64_t j = 0; j <= band.order; j++) {
        if (!mpoly_is_zero(q[j]) && mpoly_degree(q[j], var) - j > band.rise)
            band.rise = mpoly_degree(q[j], var) - j;
    }
    return band;
}

Frac indicial_polynomial(ShiftOperator op, size_t var, MPoly minimal) {
    const MPoly *q = in_differences(op, minimal);
    const Band band = band_outline(q, op.order, var, minimal);
    return indicial_of(&band, q);
}

static int64_t degree_bound(const Band *band, const MPoly *q, int64_t side_degree) {
    const int64_t root = last_indicial_root(band, q);
    return side_degree >= 0 && side_degree - band->rise > root ? side_degree - band->rise : root;
}

int64_t solution_degree_bound(ShiftOperator op, size_t var, int64_t side_degree) {
    const MPoly none = mpoly_zero(ring_integers(), frac_vars(op.coeffs[0])),
                *q = in_differences(op, none);
    const Band band = band_outline(q, op.order, var, none);
    return degree_bound(&band, q, side_degree);
}

static Band band_of(ShiftOperator op, size_t var, int64_t side_degree, MPoly minimal) {
    const MPoly *q = in_differences(op, minimal);
    Band band = band_outline(q, op.order, var, minimal);
    band.degree = degree_bound(&band, q, side_degree);
    band.columns = NEW(MPoly *, (size_t)(band.degree + 1));
    for (int64_t d = 0; d <= band.degree; d++)
        band.columns[d] = band_column(&band, q, d);
    return band;
}

static MPoly band_pivot(const Band *band, int64_t d) {
    return band->columns[d][band->order + band->rise];
}

// scale*side = L(quotient) + remainder, in the falling basis.
typedef struct {
    MPoly scale;
    MPolyList remainder, quotient;
} Division;

// Gives the small m, and sets q, such that m*a = q*pivot.
static MPoly cofactors(MPoly *q, MPoly a, MPoly pivot) {
    if (mpoly_divide(q, a, pivot))
        return mpoly_one(a.ring, mpoly_vars(a));
    MPoly m;
    mpoly_gcd_cofactors(q, &m, a, pivot);
    return m;
}

static void scale_entries(const Band *band, MPolyList list, size_t from, MPoly m) {
    for (size_t i = from; i < list.count && !mpoly_is_one(m); i++) {
        if (!mpoly_is_zero(list.at[i]))
            list.at[i] = reduce_root(mpoly_mul(list.at[i], m), band->minimal);
    }
}

static void keep_entries(Scope scope, MPolyList list, size_t from) {
    for (size_t i = from; i < list.count; i++)
        mpoly_keep(scope, list.at[i]);
}

// Removes the entry d + rise. The entries below `live` have yet to be multiplied by the scale.
static void division_step(const Band *band, Division *v, int64_t d, size_t live) {
    MPoly q;
    const MPoly m = cofactors(&q, v->remainder.at[d + band->rise], band_pivot(band, d));
    v->remainder.at[d + band->rise] = band->zero;
    v->scale = reduce_root(mpoly_mul(v->scale, m), band->minimal);
    scale_entries(band, v->remainder, live, m);
    scale_entries(band, v->quotient, (size_t)d, m);
    if (v->quotient.count > 0)
        v->quotient.at[d] = q;
    for (int64_t e = (int64_t)live; e < d + band->rise; e++) {
        const MPoly product = mpoly_mul(q, band->columns[d][e - d + band->order]);
        v->remainder.at[e] = mpoly_sub(v->remainder.at[e], reduce_root(product, band->minimal));
    }
}

static MPolyList zero_list(const Band *band, size_t count) {
    const MPolyList list = {NEW(MPoly, count), count, count};
    for (size_t i = 0; i < count; i++)
        list.at[i] = band->zero;
    return list;
}

static Division divide(const Band *band, MPolyList side, bool wants_quotient) {
    Division v = {mpoly_one(band->zero.ring, mpoly_vars(band->zero)), side,
                  zero_list(band, wants_quotient ? (size_t)(band->degree + 1) : 0)};
    v.remainder.at = scratch_copy(side.at, side.count, sizeof *side.at);
    size_t live = side.count;
    const Scope scope = scope_open();
    for (int64_t d = band->degree; d >= -1; d--) {
        poll_interrupt();
        const size_t low = d > band->order ? (size_t)(d - band->order) : 0;
        if (low < live)
            scale_entries(band, (MPolyList){v.remainder.at, live, live}, low, v.scale);
        live = size_min(live, low);
        if (d >= 0 && !mpoly_is_zero(band_pivot(band, d)) &&
            !mpoly_is_zero(v.remainder.at[d + band->rise]))
            division_step(band, &v, d, live);
        keep_entries(scope, v.remainder, live);
        keep_entries(scope, v.quotient, 0);
        mpoly_return(scope, v.scale);
    }
    return v;
}

// A column of the system: a side, or the image of the falling factorial at an indicial root.
typedef struct {
    int64_t root; // -1 for a side.
    MPolyList entries;
    Division division;
} Unknown;

typedef ARRAY(Unknown) UnknownList;

static UnknownList list_unknowns(const Band *band, size_t length, size_t count,
                                 const MPoly *sides) {
    UnknownList unknowns = {0};
    for (int64_t d = 0; d <= band->degree; d++) {
        if (!mpoly_is_zero(band_pivot(band, d)))
            continue;
        const MPolyList image = zero_list(band, length);
        for (int64_t e = d > band->order ? d - band->order : 0; e < d + band->rise; e++)
            image.at[e] = band->columns[d][e - d + band->order];
        ARRAY_PUSH(unknowns, (Unknown){d, image, divide(band, image, false)});
    }
    for (size_t j = 0; j < count; j++) {
        const MPolyList c = mpoly_coefficients(sides[j], band->var), side = zero_list(band, length);
        to_newton_basis(c, 0);
        for (size_t e = 0; e < c.count && e < length; e++)
            side.at[e] = c.at[e];
        ARRAY_PUSH(unknowns, (Unknown){-1, side, divide(band, side, false)});
    }
    return unknowns;
}

// From weights that make the unknowns add up to an image.
static PolySolution solution_of(const Band *band, UnknownList unknowns, size_t length, size_t count,
                                MPoly *weights) {
    const MPolyList total = zero_list(band, length);
    for (size_t j = 0; j < unknowns.count; j++)
        weights[j] =
            reduce_root(mpoly_mul(weights[j], unknowns.at[j].division.scale), band->minimal);
    remove_content(weights, unknowns.count);
    for (size_t j = 0; j < unknowns.count; j++) {
        for (size_t e = 0; e < total.count; e++) {
            poll_interrupt();
            const MPoly part = mpoly_mul(weights[j], unknowns.at[j].entries.at[e]);
            total.at[e] = mpoly_add(total.at[e], reduce_root(part, band->minimal));
        }
    }
    const Division v = divide(band, total, true);
    scale_entries(band, (MPolyList){weights, unknowns.count, unknowns.count}, 0, v.scale);
    for (size_t j = 0; j < unknowns.count - count; j++)
        v.quotient.at[unknowns.at[j].root] = mpoly_neg(weights[j]);
    return (PolySolution){band->degree < 0 ? band->zero : from_falling_basis(v.quotient, band->var),
                          weights + unknowns.count - count};
}

PolySolutionList polynomial_solutions(ShiftOperator op, size_t var, size_t count,
                                      const MPoly *sides, MPoly minimal) {
    int64_t top = -1;
    for (size_t j = 0; j < count; j++)
        top = mpoly_degree(sides[j], var) > top ? mpoly_degree(sides[j], var) : top;
    const Band band = band_of(op, var, checked_distance(int_of(top)), minimal);
    top = band.degree + band.rise > top ? band.degree + band.rise : top;
    const size_t length = top < 0 ? 1 : (size_t)top + 1;
    const UnknownList unknowns = list_unknowns(&band, length, count, sides);
    MPolyList matrix = {0};
    size_t rows = 0;
    for (size_t e = 0; e < length; e++) {
        const int64_t d = (int64_t)e - band.rise;
        if (d >= 0 && d <= band.degree && !mpoly_is_zero(band_pivot(&band, d)))
            continue;
        rows++;
        for (size_t j = 0; j < unknowns.count; j++)
            ARRAY_PUSH(matrix, unknowns.at[j].division.remainder.at[e]);
    }
    const VectorList kernel = polynomial_kernel(rows, unknowns.count, matrix.at, minimal);
    PolySolutionList solutions = {0};
    for (size_t i = 0; i < kernel.count; i++)
        ARRAY_PUSH(solutions, solution_of(&band, unknowns, length, count, kernel.at[i]));
    return solutions;
}
