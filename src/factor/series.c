// Small problems are lifted one power of y at a time, all factors at once, by products of matrices.
// Large ones are lifted by Newton's method down a tree of pairs (von zur Gathen and Gerhard,
// "Modern Computer Algebra", chapter 15).
#include "factor/series.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "base/progress.h"
#include "mpoly/packed.h"
#include "ring/transform.h"

// The inverse, modulo one factor, of the product of the others.
static bool cofactor_inverse(Poly *inverse, Poly product, Poly factor) {
    return poly_invert(inverse, poly_quo(product, factor), factor);
}

// Row k holds the numerators of the partial fractions of x^k over the product.
static bool partial_fractions(Matrix *out, Poly product, PolyList factors) {
    const Ring *ring = product.ring;
    const size_t n = product.length - 1;
    *out = matrix_zero(ring, n, n);
    for (size_t i = 0, column = 0; i < factors.count; column += factors.at[i++].length - 1) {
        const Poly minus = poly_neg(factors.at[i]);
        const size_t degree = minus.length - 1;
        Poly inverse;
        if (!cofactor_inverse(&inverse, product, factors.at[i]))
            return false;
        ring_copy(ring, matrix_at(*out, 0, column), inverse.coeffs, inverse.length);
        for (size_t k = 1; k < n; k++) {
            poll_interrupt();
            void *row = matrix_at(*out, k, column);
            const void *before = matrix_at(*out, k - 1, column);
            if (degree > 1)
                ring_copy(ring, ring_at(ring, row, 1), before, degree - 1);
            ring->ops->addmul(ring, row, minus.coeffs, ring_get(ring, before, degree - 1), degree);
        }
    }
    return true;
}

// Adds to `sum` the products of row j of a and row k - j of b, for j from `first` to `last`: the
// antidiagonals of a product of matrices.
static void add_row_products(void *sum, Plane a, Plane b, size_t k, size_t first, size_t last) {
    const Ring *ring = a.ring;
    if (a.columns < b.columns) {
        add_row_products(sum, b, a, k, k - last, k - first);
        return;
    }
    const size_t count = last + 1 - first;
    void *left = scratch_alloc(b.columns * (count + a.columns), ring->size);
    void *products = ring_at(ring, left, b.columns * count);
    for (size_t j = 0; j < count; j++) {
        const void *row = matrix_at(b, k - first - j, 0);
        for (size_t i = 0; i < b.columns; i++)
            element_copy(ring, ring_at(ring, left, i * count + j), ring_get(ring, row, i));
    }
    ring_matrix_mul(ring, products, left, matrix_at(a, first, 0),
                    (ProductShape){b.columns, count, a.columns, (ptrdiff_t)a.columns});
    for (size_t i = 0; i < b.columns; i++)
        ring->ops->add(ring, ring_at(ring, sum, i), ring_at(ring, sum, i),
                       ring_at(ring, products, i * a.columns), a.columns);
    scratch_free(left);
}

// A balanced tree of products: the leaves come first, and node i after them has the children 2i and
// 2i + 1.
typedef struct {
    size_t leaves;
    Plane *nodes;
    Matrix fractions;
} Products;

static void lift_row(const Products *p, Plane f, size_t k) {
    const Ring *ring = f.ring;
    const size_t n = f.columns - 1, root = 2 * p->leaves - 2;
    void *inner = ring_vector(ring, p->leaves * (n + 1)), *error = ring_vector(ring, 2 * n);
    for (size_t i = 0; i + 1 < p->leaves; i++) {
        const Plane a = p->nodes[2 * i], b = p->nodes[2 * i + 1], node = p->nodes[p->leaves + i];
        void *middle = ring_at(ring, inner, i * (n + 1));
        if (k > 1)
            add_row_products(middle, a, b, k, 1, k - 1);
        ring_copy(ring, matrix_at(node, k, 0), middle, node.columns);
        if (2 * i >= p->leaves)
            add_row_products(matrix_at(node, k, 0), a, b, k, k, k);
        if (2 * i + 1 >= p->leaves)
            add_row_products(matrix_at(node, k, 0), a, b, k, 0, 0);
    }
    ring->ops->sub(ring, error, matrix_at(f, k, 0), matrix_at(p->nodes[root], k, 0), n);
    ring_matrix_mul(ring, ring_at(ring, error, n), error, p->fractions.entries,
                    (ProductShape){1, n, n, (ptrdiff_t)n});
    for (size_t i = 0, column = n; i < p->leaves; column += p->nodes[i++].columns - 1)
        ring_copy(ring, matrix_at(p->nodes[i], k, 0), ring_at(ring, error, column),
                  p->nodes[i].columns - 1);
    for (size_t i = 0; p->leaves + i < root; i++) {
        const Plane a = p->nodes[2 * i], b = p->nodes[2 * i + 1], node = p->nodes[p->leaves + i];
        ring_copy(ring, matrix_at(node, k, 0), ring_at(ring, inner, i * (n + 1)), node.columns);
        add_row_products(matrix_at(node, k, 0), a, b, k, k, k);
        add_row_products(matrix_at(node, k, 0), a, b, k, 0, 0);
    }
}

static Plane series_from(Poly a, size_t rows) {
    const Plane series = matrix_zero(a.ring, rows, a.length);
    plane_set_row(series, 0, a);
    return series;
}

static bool lift_linearly(Plane *out, Plane f, PolyList factors) {
    const size_t count = factors.count;
    Products p = {.leaves = count, .nodes = NEW(Plane, 2 * count - 1)};
    if (!partial_fractions(&p.fractions, plane_row(f, 0), factors))
        return false;
    for (size_t i = 0; i < count; i++)
        out[i] = p.nodes[i] = series_from(factors.at[i], f.rows);
    for (size_t i = 0; i + 1 < count; i++)
        p.nodes[count + i] = series_from(
            poly_mul(plane_row(p.nodes[2 * i], 0), plane_row(p.nodes[2 * i + 1], 0)), f.rows);
    const Scope scope = scope_open();
    for (size_t k = 1; k < f.rows; k++) {
        poll_interrupt();
        lift_row(&p, f, k);
        for (size_t i = 0; i < 2 * count - 1 && f.ring->ops->trace != NULL; i++)
            matrix_keep(scope, p.nodes[i]);
        scope_sweep(scope);
    }
    return true;
}

// One of a pair of factors, with what corrects it. The last two lag by half the precision.
typedef struct {
    Plane factor;
    Plane reciprocal; // x^(its degree + n - 1) div the factor, n being the degree of the pair.
    Plane inverse;    // Of the other factor, modulo this one.
} Side;

static Plane columns_from(Plane a, size_t column, size_t count) {
    return plane_window(a, 0, column, a.rows, count);
}

// The remainder of a*b, modulo y^rows. Their degrees are at most n and that of the factor less 1.
static Plane mul_modulo(Plane a, Plane b, const Side *side, size_t rows) {
    const size_t degree = side->factor.columns - 1, n = side->reciprocal.columns;
    const Plane product = plane_mul(a, b, rows), rest = columns_from(product, 0, degree);
    if (product.columns <= degree)
        return rest;
    const size_t length = product.columns - degree;
    const Plane scaled = plane_mul(columns_from(product, degree, length),
                                   columns_from(side->reciprocal, n - length, length), rows);
    const Plane quotient = columns_from(scaled, length - 1, size_min(length, degree));
    plane_sub_at(rest, 0, plane_mul(quotient, columns_from(side->factor, 0, degree), rows));
    return rest;
}

static void refine_side(Side *side, Plane other, size_t known, size_t rows) {
    const size_t degree = side->factor.columns - 1, n = side->reciprocal.columns,
                 fresh = rows - known;
    const Plane near_one = plane_mul(side->reciprocal, side->factor, rows);
    const Plane excess =
        plane_mul(plane_window(near_one, known, degree, fresh, n), side->reciprocal, fresh);
    side->reciprocal = plane_window(side->reciprocal, 0, 0, rows, n);
    plane_sub_at(side->reciprocal, known, columns_from(excess, n - 1, n));
    const Plane error =
        plane_window(mul_modulo(other, side->inverse, side, rows), known, 0, fresh, degree);
    const Plane change = mul_modulo(error, side->inverse, side, fresh);
    side->inverse = plane_window(side->inverse, 0, 0, rows, degree);
    plane_sub_at(side->inverse, known, change);
}

static void lift_pair(Side sides[2], Plane f, size_t rows) {
    if (rows == 1)
        return;
    const size_t known = (rows + 1) / 2, fresh = rows - known;
    const Scope scope = scope_open();
    lift_pair(sides, f, known);
    progress("Hensel lifting: precision %zu of %zu", rows, f.rows);
    const Plane error = plane_window(f, known, 0, fresh, f.columns - 1);
    plane_sub_at(error, 0,
                 plane_window(plane_mul(sides[0].factor, sides[1].factor, rows), known, 0, fresh,
                              error.columns));
    for (size_t i = 0; i < 2; i++) {
        const Plane change = mul_modulo(error, sides[i].inverse, &sides[i], fresh);
        sides[i].factor = plane_window(sides[i].factor, 0, 0, rows, sides[i].factor.columns);
        plane_add_at(sides[i].factor, known, change);
    }
    for (size_t i = 0; i < 2; i++) {
        if (rows < f.rows)
            refine_side(&sides[i], sides[1 - i].factor, known, rows);
        matrix_keep(scope, sides[i].factor);
        matrix_keep(scope, sides[i].reciprocal), matrix_keep(scope, sides[i].inverse);
    }
    scope_sweep(scope);
}

static bool lift_monic(Plane *out, Plane f, PolyList factors, LiftMethod method);

static bool lift_by_halves(Plane *out, Plane f, PolyList factors, LiftMethod method) {
    const size_t n = f.columns - 1;
    size_t half = 1;
    for (size_t degree = factors.at[0].length - 1;
         half + 1 < factors.count && 2 * degree + factors.at[half].length <= n; half++)
        degree += factors.at[half].length - 1;
    const PolyList parts[] = {{factors.at, half, 0}, {factors.at + half, factors.count - half, 0}};
    Side sides[2];
    for (size_t i = 0; i < 2; i++) {
        const Poly g = poly_product(f.ring, parts[i].at, parts[i].count);
        Poly inverse;
        if (!cofactor_inverse(&inverse, plane_row(f, 0), g))
            return false;
        sides[i] = (Side){plane_from_poly(g, g.length), plane_from_poly(poly_reciprocal(g, n), n),
                          plane_from_poly(inverse, g.length - 1)};
    }
    lift_pair(sides, f, f.rows);
    return lift_monic(out, sides[0].factor, parts[0], method) &&
           lift_monic(out + half, sides[1].factor, parts[1], method);
}

static bool lift_monic(Plane *out, Plane f, PolyList factors, LiftMethod method) {
    if (factors.count == 1) {
        *out = f;
        return true;
    }
    check_stack();
    const bool is_small =
        size_max(f.rows, f.columns) <=
            (f.ring->kind == RING_WORD_RESIDUE ? LIFT_NEWTON_WORD_DEGREE : LIFT_NEWTON_DEGREE) ||
        !ring_is_finite(f.ring);
    if (method == LIFT_BY_SIZE ? is_small : method == LIFT_LINEAR)
        return lift_linearly(out, f, factors);
    return lift_by_halves(out, f, factors, method);
}

Plane *series_lift(Plane f, PolyList factors, size_t rows, LiftMethod method) {
    heap_require(8.0 * (double)rows * (double)f.columns * (double)f.ring->size);
    Plane *lifted = NEW(Plane, factors.count);
    const Scope scope = scope_open();
    const Poly lead = plane_column(f, f.columns - 1);
    const Plane monic =
        plane_scale(f, poly_series_inverse(lead, lead.length == 1 ? 1 : rows), rows);
    const bool coprime = lift_monic(lifted, monic, factors, method);
    for (size_t i = 0; coprime && i < factors.count; i++)
        matrix_keep(scope, lifted[i]);
    scope_sweep(scope);
    return coprime ? lifted : NULL;
}
