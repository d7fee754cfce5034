#include "mpoly/plane.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "mpoly/packed.h"
#include "ring/transform.h"

Plane mpoly_plane(MPoly a, size_t var) {
    const Ring *ring = a.ring;
    if (a.length == 0)
        return matrix_zero(ring, 1, 1);
    const Field x = layout_field(a.layout, 0), y = layout_field(a.layout, var);
    const size_t rows = (size_t)mpoly_degree(a, var) + 1, columns = field_get(x, a.exps) + 1;
    heap_require((double)rows * (double)columns * (double)ring->size);
    const Plane plane = matrix_zero(ring, rows, columns);
    for (size_t i = 0; i < a.length; i++) {
        poll_at_step(i);
        const uint64_t *monomial = mpoly_monomial_at(a, i);
        element_add(ring, matrix_at(plane, field_get(y, monomial), field_get(x, monomial)),
                    mpoly_coeff(a, i));
    }
    return plane;
}

MPoly mpoly_from_plane(Plane a, size_t vars, size_t var) {
    const Layout layout = layout_for(vars, size_max(a.rows, a.columns) - 1);
    const Field x = layout_field(layout, 0), y = layout_field(layout, var);
    uint64_t *monomial = NEW(uint64_t, layout.words);
    Draft terms = draft_new(a.ring, layout, a.rows + a.columns);
    for (size_t j = a.columns; j-- > 0;) {
        field_set(x, monomial, j);
        for (size_t i = a.rows; i-- > 0;) {
            if (!ring_is_zero(a.ring, matrix_at(a, i, j)))
                field_set(y, draft_push(&terms, monomial, matrix_at(a, i, j)), i);
        }
    }
    return draft_finish(&terms);
}

Plane plane_from_poly(Poly a, size_t columns) {
    const Plane plane = matrix_zero(a.ring, 1, columns);
    plane_set_row(plane, 0, a);
    return plane;
}

Poly plane_row(Plane a, size_t row) {
    return poly_from_vector(a.ring, scratch_copy(matrix_at(a, row, 0), a.columns, a.ring->size),
                            a.columns);
}

Poly plane_column(Plane a, size_t column) {
    void *coeffs = scratch_alloc(a.rows, a.ring->size);
    for (size_t i = 0; i < a.rows; i++)
        element_copy(a.ring, ring_at(a.ring, coeffs, i), matrix_at(a, i, column));
    return poly_from_vector(a.ring, coeffs, a.rows);
}

void plane_set_row(Plane a, size_t row, Poly value) {
    ring_copy(a.ring, matrix_at(a, row, 0), value.coeffs, value.length);
}

void plane_set_column(Plane a, size_t column, Poly value) {
    for (size_t i = 0; i < value.length; i++)
        element_copy(a.ring, matrix_at(a, i, column), poly_coeff(value, i));
}

Plane plane_window(Plane a, size_t row, size_t column, size_t rows, size_t columns) {
    const Plane window = matrix_zero(a.ring, rows, columns);
    for (size_t i = 0; i < rows && row + i < a.rows && column < a.columns; i++)
        ring_copy(a.ring, matrix_at(window, i, 0), matrix_at(a, row + i, column),
                  size_min(columns, a.columns - column));
    return window;
}

static void combine_at(Plane a, size_t row, Plane b, bool subtract) {
    for (size_t i = 0; i < b.rows && row + i < a.rows; i++) {
        void *target = matrix_at(a, row + i, 0);
        (subtract ? a.ring->ops->sub : a.ring->ops->add)(a.ring, target, target, matrix_at(b, i, 0),
                                                         size_min(a.columns, b.columns));
    }
}

void plane_add_at(Plane a, size_t row, Plane b) {
    combine_at(a, row, b, false);
}

void plane_sub_at(Plane a, size_t row, Plane b) {
    combine_at(a, row, b, true);
}

size_t plane_height(Plane a) {
    size_t last = a.rows * a.columns - 1;
    while (last > 0 && ring_is_zero(a.ring, ring_get(a.ring, a.entries, last)))
        last--;
    return last / a.columns;
}

// Kronecker's substitution y = x^columns.
static Poly flattened(Plane a, size_t rows, size_t columns) {
    const Plane wide = plane_window(a, 0, 0, size_min(rows, a.rows), columns);
    return poly_from_vector(a.ring, wide.entries, wide.rows * columns);
}

Plane plane_mul(Plane a, Plane b, size_t rows) {
    const Scope scope = scope_open();
    const size_t columns = a.columns + b.columns - 1;
    const Poly flat =
        poly_mul_low(flattened(a, rows, columns), flattened(b, rows, columns), rows * columns);
    const Plane product = matrix_zero(a.ring, rows, columns);
    plane_set_row(product, 0, flat);
    return matrix_return(scope, product);
}

Plane plane_scale(Plane a, Poly c, size_t rows) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    const Plane product = matrix_zero(ring, rows, a.columns);
    if (c.length > PLANE_SCALE_LENGTH) {
        for (size_t j = 0; j < a.columns; j++)
            plane_set_column(product, j, poly_mul_low(plane_column(a, j), c, rows));
    } else if (c.length > 0) {
        const size_t padding = c.length - 1;
        const Plane padded = matrix_zero(ring, padding + rows, a.columns);
        ring_copy(ring, matrix_at(padded, padding, 0), a.entries,
                  size_min(rows, a.rows) * a.columns);
        ring_matrix_mul(ring, product.entries, c.coeffs, matrix_at(padded, padding, 0),
                        (ProductShape){1, c.length, rows * a.columns, -(ptrdiff_t)a.columns});
    }
    return matrix_return(scope, product);
}

Plane plane_shift(Plane a, bool backwards) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    if (a.rows > PLANE_SHIFT_ROWS) {
        const Plane shifted = matrix_zero(ring, a.rows, a.columns);
        const void *step = backwards ? ring_neg(ring, ring->one) : ring->one;
        for (size_t j = 0; j < a.columns; j++)
            plane_set_column(shifted, j, poly_taylor_shift(plane_column(a, j), step));
        return matrix_return(scope, shifted);
    }
    // Horner's rule, whose steps go back and forth between two copies.
    const Plane copies[] = {plane_window(a, 0, 0, a.rows, a.columns),
                            plane_window(a, 0, 0, a.rows, a.columns)};
    for (size_t i = a.rows - 1; i-- > 0;) {
        poll_interrupt();
        const Plane from = copies[(i + 1) % 2];
        (backwards ? ring->ops->sub
                   : ring->ops->add)(ring, matrix_at(copies[i % 2], i, 0), matrix_at(from, i, 0),
                                     matrix_at(from, i + 1, 0), (a.rows - 1 - i) * a.columns);
    }
    return matrix_return(scope, copies[0]);
}
