// Recombination by logarithmic derivatives, as in Lecerf's course. If the series f_i of some set
// multiply to a factor, the sum of their (f/f_i)*f_i' has no higher degree in y than f: linear
// equations over the prime field, which the 0-1 vector of each factor satisfies. So there are at
// most as many factors as independent solutions; and from the precision (2*deg_x - 1)*deg_y + 1 on,
// exactly as many (Belabas, van Hoeij, Klueners and Steel, 2009). Mostly a few terms beyond deg_y
// are enough, at a few values of x, where the logarithmic derivatives are cheap. A small field has
// too few values, so there all the coefficients are used.
#include "factor/bivariate.h"

#include "base/progress.h"
#include "factor/series.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "poly/text.h"
#include "ring/galois.h"

// The value at x = c, a polynomial in y; or that of the derivative.
static Poly value_at(Plane a, const void *c, bool derivative) {
    const Ring *ring = a.ring;
    void *weights = elements_powers(ring, c, a.columns);
    for (size_t j = a.columns; derivative && j-- > 0;) {
        void *weight = ring_at(ring, weights, j);
        ring->ops->from_int(ring, weight, int_from_word(j));
        if (j > 0)
            ring->ops->scale(ring, weight, weight, ring_at(ring, weights, j - 1), 1);
    }
    return plane_column(matrix_mul(a, (Matrix){ring, a.columns, 1, weights}), 0);
}

typedef struct {
    Plane f;
    size_t count;
    const Plane *lifted;
    Echelon equations;
    Random *random;
} Recombination;

static const void *regular_point(const Recombination *r) {
    const Poly base = plane_row(r->f, 0);
    for (;;) {
        const void *c = elements_random(base.ring, 1, r->random);
        if (!ring_is_zero(base.ring, poly_evaluate(base, c)))
            return c;
    }
}

// One for each coordinate of each coefficient beyond the degree of f, at a random x.
static void write_equations(Matrix equations, size_t row, const Recombination *r) {
    const Ring *base = equations.ring;
    const size_t precision = r->lifted->rows, k = galois_degree(r->f.ring);
    const void *c = regular_point(r);
    const Poly whole = value_at(r->f, c, false);
    const Scope scope = scope_open();
    for (size_t i = 0; i < r->count; i++, scope_sweep(scope)) {
        const Poly inverse = poly_series_inverse(value_at(r->lifted[i], c, false), precision);
        const Poly g = poly_mul_low(poly_mul_low(whole, inverse, precision),
                                    value_at(r->lifted[i], c, true), precision);
        for (size_t j = r->f.rows * k; j < g.length * k; j++)
            element_copy(base, matrix_at(equations, row + j - r->f.rows * k, i),
                         ring_get(base, g.coeffs, j));
    }
}

static bool has_many_points(Plane f) {
    return int_compare(f.ring->order, int_from_word(2 * (f.rows + f.columns))) >= 0;
}

static Plane derivative_of(Plane a) {
    const Plane derivative = matrix_zero(a.ring, a.rows, a.columns - 1);
    for (size_t i = 0; i < a.rows; i++)
        plane_set_row(derivative, i, poly_derivative(plane_row(a, i)));
    return derivative;
}

static Plane product_of(const Plane *planes, size_t count, size_t rows) {
    if (count == 1)
        return *planes;
    const Scope scope = scope_open();
    return matrix_return(scope,
                         plane_mul(product_of(planes, count / 2, rows),
                                   product_of(planes + count / 2, count - count / 2, rows), rows));
}

// The equations of some of the series, from all their coefficients. `others` is f without them.
static void write_all_equations(Matrix transposed, const Recombination *r, size_t first,
                                size_t count, Plane others) {
    const size_t rows = r->lifted->rows, half = count / 2;
    const Scope scope = scope_open();
    if (count == 1) {
        const Plane g = plane_mul(others, derivative_of(r->lifted[first]), rows);
        ring_copy(transposed.ring, matrix_at(transposed, first, 0), matrix_at(g, r->f.rows, 0),
                  transposed.columns);
    } else {
        const Plane *left = r->lifted + first, *right = left + half;
        write_all_equations(transposed, r, first, half,
                            plane_mul(others, product_of(right, count - half, rows), rows));
        write_all_equations(transposed, r, first + half, count - half,
                            plane_mul(others, product_of(left, half, rows), rows));
    }
    scope_sweep(scope);
}

static void solve_all_equations(Recombination *r) {
    const Plane f = r->f;
    const Matrix transposed =
        matrix_zero(r->equations.matrix.ring, r->count,
                    (r->lifted->rows - f.rows) * (f.columns - 1) * galois_degree(f.ring));
    write_all_equations(transposed, r, 0, r->count, plane_window(f, 0, f.columns - 1, f.rows, 1));
    r->equations = matrix_echelon(matrix_transpose(transposed));
}

// Takes more and more points, until they tell nothing new.
static void solve_equations(Recombination *r) {
    const size_t each = (r->lifted->rows - r->f.rows) * galois_degree(r->f.ring);
    for (size_t points = 1; r->equations.rank + 1 < r->count; points *= 2) {
        const size_t rank = r->equations.rank;
        progress("recombination: at most %zu factors", r->count - rank);
        Matrix known = r->equations.matrix;
        known.rows = rank;
        const Matrix all = plane_window(known, 0, 0, rank + points * each, r->count);
        for (size_t k = 0; k < points; k++)
            write_equations(all, rank + k * each, r);
        r->equations = matrix_echelon(all);
        if (r->equations.rank == rank)
            return;
    }
}

// Gives false unless the solutions are spanned by the 0-1 vectors of a partition.
static bool read_groups(Grouping *out, const Recombination *r) {
    const Matrix basis = matrix_echelon(matrix_kernel(r->equations.matrix)).matrix;
    *out = (Grouping){basis.rows, NEW(size_t, r->count), NEW(Plane, basis.rows)};
    for (size_t j = 0; j < r->count; j++) {
        size_t ones = 0;
        for (size_t i = 0; i < basis.rows; i++) {
            if (ring_is_zero(basis.ring, matrix_at(basis, i, j)))
                continue;
            ones += ring_is_one(basis.ring, matrix_at(basis, i, j)) ? 1 : 2;
            out->group[j] = i;
        }
        if (ones != 1)
            return false;
    }
    return true;
}

// The content of a, which divides `lead`. A random x mostly shows it; where it does not, the
// columns do.
static Poly content_of(Plane a, Poly lead, Random *random) {
    if (lead.length > 1)
        lead = poly_gcd(lead, value_at(a, elements_random(a.ring, 1, random), false));
    for (size_t j = 0; j + 1 < a.columns && lead.length > 1 && !has_many_points(a); j++)
        lead = poly_gcd(lead, plane_column(a, j));
    return poly_monic(lead);
}

// The candidates multiply to f modulo y^(deg_y + 1), once their leading coefficients do. If their
// degrees add up to that of f, they do so exactly.
static bool multiply_groups(const Grouping *g, const Recombination *r) {
    const Plane f = r->f;
    const Poly lead = poly_monic(plane_column(f, f.columns - 1));
    Plane *members = NEW(Plane, r->count);
    Poly leads = poly_one(f.ring);
    size_t height = 0;
    for (size_t k = 0; k < g->count && height < f.rows; k++) {
        size_t count = 0;
        for (size_t i = 0; i < r->count; i++) {
            if (g->group[i] == k)
                members[count++] = r->lifted[i];
        }
        const Plane series = product_of(members, count, f.rows);
        const Poly own =
            poly_quo(lead, content_of(plane_scale(series, lead, f.rows), lead, r->random));
        g->factors[k] = plane_scale(series, own, f.rows);
        g->factors[k].rows = plane_height(g->factors[k]) + 1;
        height += g->factors[k].rows - 1;
        leads = poly_mul(leads, own);
    }
    return height + 1 == f.rows && poly_equal(leads, lead);
}

static const char *groups_text(const Grouping *g, size_t count) {
    Text text = text_new();
    for (size_t k = 0; k < g->count; k++) {
        text_add(&text, k == 0 ? "{" : "}, {");
        for (size_t i = 0, members = 0; i < count; i++) {
            if (g->group[i] == k)
                text_format(&text, members++ == 0 ? "%zu" : ", %zu", i + 1);
        }
    }
    text_add(&text, "}");
    return text.chars;
}

bool bivariate_recombine(Grouping *out, Plane f, PolyList factors, Random *random) {
    if (content_of(f, plane_column(f, f.columns - 1), random).length > 1)
        return false;
    const Matrix none = matrix_zero(galois_base(f.ring), 1, factors.count);
    Recombination r = {f, factors.count, NULL, matrix_echelon(none), random};
    for (size_t extra = 2 + factors.count / 8;; extra *= 4) {
        r.lifted = series_lift(f, factors, f.rows + extra, LIFT_BY_SIZE);
        if (r.lifted == NULL)
            return false;
        (has_many_points(f) ? solve_equations : solve_all_equations)(&r);
        STEP(STEPS_FACTOR,
             "After Hensel lifting to order %zu, the linear equations on the logarithmic "
             "derivatives have a space of solutions of dimension %zu",
             f.rows + extra, r.count - r.equations.rank);
        if (read_groups(out, &r) && (out->count == 1 || multiply_groups(out, &r))) {
            STEP(STEPS_FACTOR, "Their solutions group the factors as %s",
                 groups_text(out, r.count));
            if (out->count == 1)
                *out->factors = f;
            return true;
        }
        if (extra > 2 * f.rows * f.columns)
            return false;
    }
}

PolyList grouping_products(const Grouping *grouping, PolyList factors) {
    const PolyList products = {NEW(Poly, grouping->count), grouping->count, grouping->count};
    for (size_t i = 0; i < factors.count; i++) {
        Poly *product = &products.at[grouping->group[i]];
        *product = product->length == 0 ? factors.at[i] : poly_mul(*product, factors.at[i]);
    }
    return products;
}
