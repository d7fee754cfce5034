#include "mpoly/grid.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "poly/points.h"
#include "ring/transform.h"

// A geometric progression, whose ratio has a large enough order.
static void *distinct_points(const Ring *field, size_t count, Random *random) {
    for (;;) {
        const void *drawn = elements_random(field, 2, random);
        void *points = elements_powers(field, drawn, count);
        size_t order = 1;
        while (order < count && !ring_is_one(field, ring_at(field, points, order)))
            order++;
        field->ops->scale(field, points, points, ring_get(field, drawn, 1), count);
        if (order >= count)
            return points;
    }
}

static Grid grid_at(const Ring *field, const void *points, size_t count, size_t rows) {
    Grid grid = {count, points, .powers = {field, 0, rows, NULL}};
    if ((double)count * (double)rows > GRID_MATRIX_ENTRIES)
        return grid;
    grid.powers = matrix_zero(field, count, rows);
    for (size_t i = 0; i < count; i++) {
        void *powers = elements_powers(field, ring_get(field, grid.points, i), rows);
        ring_copy(field, matrix_at(grid.powers, i, 0), powers, rows);
        scratch_free(powers);
    }
    return grid;
}

Grid grid_new(const Ring *field, size_t count, size_t rows, Random *random) {
    heap_require(4.0 * (double)count * (double)field->size);
    return grid_at(field, distinct_points(field, count, random), count, rows);
}

Grid grid_prefix(const Grid *grid, size_t count, size_t rows) {
    return grid_at(grid->powers.ring, grid->points, count, rows);
}

// Entry (i, j) is 1 over the product of a_j - a_k for the other k up to i.
static Matrix difference_matrix(const Ring *field, const void *points, size_t count) {
    const Matrix m = matrix_zero(field, count, count);
    void *gaps = ring_vector(field, count), *last = matrix_at(m, count - 1, 0);
    const Poly slope = poly_derivative(poly_from_roots(field, points, count));
    ring_copy(field, last, poly_evaluate_many(slope, points, count), count);
    elements_invert(field, last, count);
    for (size_t i = count - 1; i > 0; i--) {
        poll_interrupt();
        for (size_t j = 0; j < i; j++)
            element_copy(field, ring_at(field, gaps, j), ring_get(field, points, i));
        field->ops->sub(field, gaps, points, gaps, i);
        elements_multiply(field, matrix_at(m, i - 1, 0), matrix_at(m, i, 0), gaps, i);
    }
    return m;
}

// Column i is the product of y - a_k for k below i.
static Matrix expansion_matrix(const Ring *field, const void *points, size_t count) {
    const Matrix m = matrix_zero(field, count, count);
    element_copy(field, m.entries, field->one);
    for (size_t i = 1; i < count; i++) {
        poll_interrupt();
        ring_copy(field, matrix_at(m, i, 1), matrix_at(m, i - 1, 0), i);
        field->ops->addmul(field, matrix_at(m, i, 0), matrix_at(m, i - 1, 0),
                           ring_neg(field, ring_get(field, points, i - 1)), i);
    }
    return matrix_transpose(m);
}

void grid_prepare_newton(Grid *grid) {
    const Ring *field = grid->powers.ring;
    heap_require(3.0 * (double)grid->count * (double)grid->count * (double)field->size);
    const Scope scope = scope_open();
    grid->differences = matrix_keep(scope, difference_matrix(field, grid->points, grid->count));
    grid->expansion = matrix_return(scope, expansion_matrix(field, grid->points, grid->count));
}

void grid_prepare_if_small(Grid *grid) {
    if (grid->count * grid->count <= GRID_MATRIX_ENTRIES)
        grid_prepare_newton(grid);
}

Matrix grid_evaluate(const Grid *grid, Plane a, size_t count) {
    const Ring *field = a.ring;
    heap_require((double)count * (double)a.columns * (double)field->size);
    if (grid->powers.rows > 0)
        return matrix_mul((Matrix){field, count, a.rows, grid->powers.entries}, a);
    const Matrix values = matrix_zero(field, count, a.columns);
    const Scope scope = scope_open();
    for (size_t j = 0; j < a.columns; j++, scope_sweep(scope))
        plane_set_column(
            values, j,
            (Poly){field, count, poly_evaluate_many(plane_column(a, j), grid->points, count)});
    return values;
}

Plane grid_interpolate(Grid *grid, Matrix values) {
    const Ring *field = values.ring;
    const size_t count = grid->count;
    if (grid->differences.rows == 0 && count <= GRID_POINTS_PER_COLUMN * values.columns)
        grid_prepare_if_small(grid);
    if (grid->differences.rows > 0)
        return matrix_mul(grid->expansion, matrix_mul(grid->differences, values));
    const Plane plane = matrix_zero(field, count, values.columns);
    const Scope scope = scope_open();
    for (size_t j = 0; j < values.columns; j++, scope_sweep(scope))
        plane_set_column(plane, j,
                         poly_interpolate(field, grid->points,
                                          plane_window(values, 0, j, count, 1).entries, count));
    return plane;
}
