// Each line in x, the first variable, is solved by itself, up to a constant. So the system is first
// solved at x = 1, with one variable less. That gives those constants, the degrees in the other
// variables and an idea of the density; then the lines are interpolated.
#include "mpoly/kernel_image.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "mpoly/black_box.h"
#include "mpoly/line_kernel.h"
#include "mpoly/pointwise.h"
#include "mpoly/support.h"

enum { VAR_ENTRY, VAR_X };

// With all the entries, even if the last ones are zero.
static Plane first_line(MPoly system, size_t rank) {
    const Plane line = mpoly_plane(system, VAR_X);
    return plane_window(line, 0, 0, line.rows, rank * (rank + 1));
}

// On the line where the other variables are 1, with more and more points.
static bool solve_first_line(Plane *solution, MPoly system, size_t rank, uint64_t *degree,
                             Random *random) {
    const Plane line = first_line(system, rank);
    const size_t bound = rank * (line.rows - 1); // Cramer's rule.
    const Scope scope = scope_open();
    for (size_t tried = size_min(*degree, bound);; tried = size_min(2 * tried + 1, bound)) {
        const LineSolver solver = line_solver(system.ring, rank, line.rows, tried, random);
        const LineOutcome outcome = line_kernel(solution, &solver, line);
        if (outcome == LINE_SOLVED) {
            *degree = matrix_return(scope, *solution).rows - 1;
            return true;
        }
        scope_sweep(scope);
        if (outcome == LINE_SINGULAR || tried == bound)
            return false;
    }
}

// Merges the first two variables.
static MPoly without_x(MPoly a) {
    size_t *map = NEW(size_t, mpoly_vars(a));
    for (size_t v = VAR_X; v < mpoly_vars(a); v++)
        map[v] = v - 1;
    return mpoly_rename(a, mpoly_vars(a) - 1, map);
}

// A black box has one main variable, so entries with `length` coefficients in x are put end to end.
static MPoly end_to_end(MPoly a, size_t length) {
    return without_x(mpoly_inflate(a, VAR_ENTRY, length));
}

static MPoly cut_apart(MPoly a, size_t length) {
    const size_t vars = mpoly_vars(a) + 1;
    uint64_t *exponents = NEW(uint64_t, a.length * vars);
    for (size_t i = 0; i < a.length; i++) {
        uint64_t *e = exponents + i * vars;
        mpoly_exponents(e + VAR_X, a, i);
        e[VAR_ENTRY] = e[VAR_X] / length;
        e[VAR_X] %= length;
    }
    return mpoly_from_terms(a.ring, vars, a.length, a.coeffs, exponents);
}

// The inputs are the system, and the value that the last unknown must have at x = 1.
static bool solve_line(const void *context, Poly *out, const Poly *inputs) {
    const LineSolver *solver = context;
    const Ring *field = inputs->ring;
    const size_t rank = solver->rank, entries = rank * (rank + 1);
    const Matrix system = {field, entries, solver->length,
                           plane_from_poly(inputs[0], entries * solver->length).entries};
    Plane solution;
    if (line_kernel(&solution, solver, matrix_transpose(system)) != LINE_SOLVED ||
        solution.rows <= solver->degree || inputs[1].length == 0)
        return false;
    const void *at_one = poly_evaluate(plane_column(solution, rank), field->one);
    if (ring_is_zero(field, at_one))
        return false;
    *out = poly_scale(
        poly_from_vector(field, matrix_transpose(solution).entries, (rank + 1) * solution.rows),
        ring_div(field, inputs[1].coeffs, at_one));
    return true;
}

// From the solution at x = 1, and the degree in x.
static bool interpolate_lines(MPoly *solution, MPoly system, size_t rank, MPoly section,
                              size_t degree, Random *random) {
    const size_t length = (size_t)mpoly_degree(system, VAR_X) + 1;
    LineSolver solver = line_solver(system.ring, rank, length, degree, random);
    grid_prepare_if_small(&solver.points), grid_prepare_if_small(&solver.first_points);
    const MPoly inputs[] = {end_to_end(system, length),
                            mpoly_coefficient(section, VAR_ENTRY, rank)};
    const BlackBox box = {2,          inputs, mpoly_degrees(section), mpoly_tail_degree(section),
                          solve_line, &solver};
    box.degrees[VAR_ENTRY] = (rank + 1) * (degree + 1) - 1;
    const double points = box_dense_points(box.degrees, mpoly_vars(section), box.total_degree);
    const bool dense = points <= (double)section.length * KERNEL_DENSE_SPARSENESS;
    if (mpoly_is_zero(inputs[1]) ||
        !(dense ? box_interpolate_dense : box_interpolate_sparse)(solution, &box, random))
        return false;
    *solution = cut_apart(*solution, degree + 1);
    return true;
}

// The point (1, ..., 1) must be as good as a random one.
static bool solve(MPoly *solution, MPoly system, size_t rank, uint64_t *degrees, Random *random) {
    check_stack();
    Plane line;
    MPoly section;
    if (!solve_first_line(&line, system, rank, degrees + VAR_X, random))
        return false;
    if (mpoly_vars(system) == 2) {
        *solution = mpoly_from_plane(line, 2, VAR_X);
        return true;
    }
    const MPoly at_one = without_x(mpoly_evaluate(system, VAR_X, system.ring->one));
    return solve(&section, at_one, rank, degrees + 1, random) &&
           interpolate_lines(solution, system, rank, section, degrees[VAR_X], random);
}

bool kernel_image(MPoly *solution, MPoly system, size_t rank, uint64_t *degrees, Random *random) {
    const void *point = elements_random(system.ring, mpoly_vars(system), random);
    if (!solve(solution, mpoly_rescale(system, point, false), rank, degrees, random))
        return false;
    *solution = mpoly_rescale(*solution, point, true);
    return !mpoly_is_zero(*solution);
}
