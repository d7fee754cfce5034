// The system is solved at many points side by side. A random combination of the unknowns, over the
// last one, is a fraction whose denominator is that last unknown; Cauchy's interpolation finds it
// (von zur Gathen and Gerhard, "Modern Computer Algebra", 5.8), and the rest are polynomials.
#include "mpoly/line_kernel.h"

#include "base/interrupt.h"
#include "mpoly/pointwise.h"
#include "poly/points.h"
#include "poly/remainders.h"

LineSolver line_solver(const Ring *field, size_t rank, size_t length, size_t degree,
                       Random *random) {
    // A fraction takes 2*degree + 1 values, and one more checks it.
    const size_t count = 2 * degree + 2;
    LineSolver s = {rank, length, degree, .points = grid_new(field, count, length, random)};
    s.first_points = grid_prefix(&s.points, degree + 1, degree + 1);
    s.weights = (Matrix){field, 1, rank + 1, elements_random(field, rank + 1, random)};
    s.vanishing = poly_from_roots(field, s.points.points, count);
    return s;
}

// In the matrices below, a row holds the values of one entry at all the points.
static void multiply_row(Matrix a, size_t row, const void *factors) {
    elements_multiply(a.ring, matrix_at(a, row, 0), matrix_at(a, row, 0), factors, a.columns);
}

static void subtract_product(Matrix a, size_t row, const void *x, const void *y, void *spare) {
    elements_multiply(a.ring, spare, x, y, a.columns);
    a.ring->ops->sub(a.ring, matrix_at(a, row, 0), matrix_at(a, row, 0), spare, a.columns);
}

// Without division, and with the pivots that suit the first point. Gives, for each equation in its
// new order, the row of its first entry.
static size_t *triangulate(Matrix a, size_t rank) {
    size_t *starts = NEW(size_t, rank);
    void *spare = ring_vector(a.ring, a.columns);
    for (size_t i = 0; i < rank; i++)
        starts[i] = i * (rank + 1);
    for (size_t k = 0; k < rank; k++) {
        size_t chosen = k;
        while (chosen + 1 < rank && ring_is_zero(a.ring, matrix_at(a, starts[chosen] + k, 0)))
            chosen++;
        const size_t top = starts[chosen];
        starts[chosen] = starts[k], starts[k] = top;
        for (size_t i = k + 1; i < rank; i++) {
            poll_interrupt();
            for (size_t j = k + 1; j <= rank; j++) {
                multiply_row(a, starts[i] + j, matrix_at(a, top + k, 0));
                subtract_product(a, starts[i] + j, matrix_at(a, starts[i] + k, 0),
                                 matrix_at(a, top + j, 0), spare);
            }
        }
    }
    return starts;
}

// The last unknown is the product of the pivots.
static Matrix solve_at_points(Matrix a, size_t rank) {
    const size_t *starts = triangulate(a, rank);
    const Matrix v = matrix_zero(a.ring, rank + 1, a.columns);
    void *spare = elements_repeated(a.ring, a.ring->one, a.columns);
    ring_copy(a.ring, matrix_at(v, rank, 0), spare, a.columns);
    for (size_t i = rank; i-- > 0;) {
        poll_interrupt();
        for (size_t j = i + 1; j <= rank; j++) {
            subtract_product(v, i, matrix_at(a, starts[i] + j, 0), matrix_at(v, j, 0), spare);
            multiply_row(v, j, matrix_at(a, starts[i] + i, 0));
        }
    }
    return v;
}

// Of the fraction with these values; its degree is the greater of those of its two parts.
static Poly find_denominator(size_t *degree, const LineSolver *solver, void *values) {
    const Ring *field = solver->weights.ring;
    Grid grid = solver->points;
    const Poly f = plane_column(grid_interpolate(&grid, (Matrix){field, grid.count, 1, values}), 0);
    const Poly zero = poly_zero(field);
    const Remainders start = {{solver->vanishing, f}, {zero, zero}, {zero, poly_one(field)}};
    const Remainders half_way = euclid_in_place(start, solver->degree + 1, NULL);
    *degree = size_max(half_way.r[1].length, half_way.v[1].length) - 1;
    return half_way.v[1];
}

LineOutcome line_kernel(Plane *solution, const LineSolver *solver, Plane system) {
    const Ring *field = system.ring;
    const size_t rank = solver->rank, count = solver->points.count;
    const Matrix v =
        solve_at_points(matrix_transpose(grid_evaluate(&solver->points, system, count)), rank);
    void *scales = scratch_copy(matrix_at(v, rank, 0), count, field->size);
    if (!elements_invert(field, scales, count))
        return LINE_SINGULAR;
    const Matrix combination = matrix_mul(solver->weights, v);
    multiply_row(combination, 0, scales);
    size_t degree = 0;
    const Poly last = find_denominator(&degree, solver, combination.entries);
    if (degree > solver->degree)
        return LINE_DEGREE_TOO_LOW;
    Grid grid = solver->first_points;
    const Matrix values = plane_window(v, 0, 0, rank + 1, grid.count);
    const Plane column = matrix_transpose(plane_from_poly(last, grid.count));
    elements_multiply(field, scales, scales, grid_evaluate(&grid, column, grid.count).entries,
                      grid.count);
    for (size_t j = 0; j <= rank; j++)
        multiply_row(values, j, scales);
    *solution = grid_interpolate(&grid, matrix_transpose(values));
    solution->rows = degree + 1;
    return LINE_SOLVED;
}
