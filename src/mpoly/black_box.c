// Dense interpolation. The points are those of a grid whose indices are the exponents within the
// bounds. That set is closed downwards, so Newton's divided differences can be taken along one
// variable after the other, and a bound on the total degree saves most of the box.
#include "mpoly/black_box.h"

#include <math.h>

#include "base/heap.h"
#include "base/progress.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"

Grid box_grid(const BlackBox *box, size_t var, Random *random) {
    size_t rows = 1;
    for (size_t i = 0; i < box->count; i++)
        rows = size_max(rows, (size_t)mpoly_degree(box->inputs[i], var) + 1);
    return grid_new(box->inputs[0].ring, box->degrees[var] + 1, rows, random);
}

static Plane side_by_side(const Plane *planes, size_t count, size_t rows) {
    size_t columns = 0;
    for (size_t i = 0; i < count; i++)
        columns += planes[i].columns;
    const Plane all = matrix_zero(planes->ring, rows, columns);
    for (size_t i = 0, column = 0; i < count; column += planes[i++].columns) {
        for (size_t row = 0; row < planes[i].rows; row++)
            ring_copy(all.ring, matrix_at(all, row, column), matrix_at(planes[i], row, 0),
                      planes[i].columns);
    }
    return all;
}

bool box_sample(Matrix *values, const BlackBox *box, const Plane *inputs, const Grid *grid,
                size_t count) {
    const Ring *field = inputs->ring;
    *values = matrix_zero(field, count, box->degrees[0] + 1);
    const Scope scope = scope_open();
    const Matrix all =
        grid_evaluate(grid, side_by_side(inputs, box->count, grid->powers.columns), count);
    Poly *lines = NEW(Poly, box->count), image;
    const Scope loop = scope_open();
    size_t point = 0;
    for (; point < count; point++, scope_sweep(loop)) {
        poll_interrupt();
        for (size_t i = 0, column = 0; i < box->count; column += inputs[i++].columns)
            lines[i] =
                plane_row((Plane){field, 1, inputs[i].columns, matrix_at(all, point, column)}, 0);
        if (!box->image(box->context, &image, lines))
            break;
        plane_set_row(*values, point, image);
    }
    scope_sweep(scope);
    return point == count;
}

bool box_plane(Plane *out, const BlackBox *box, const Plane *inputs, Grid *grid) {
    Matrix values;
    if (!box_sample(&values, box, inputs, grid, grid->count))
        return false;
    *out = grid_interpolate(grid, values);
    return true;
}

static Plane *input_planes(const MPoly *inputs, size_t count, size_t var) {
    Plane *planes = NEW(Plane, count);
    for (size_t i = 0; i < count; i++)
        planes[i] = mpoly_plane(inputs[i], var);
    return planes;
}

bool box_plane_along(Plane *out, const BlackBox *box, size_t var, Random *random) {
    Grid grid = box_grid(box, var, random);
    return box_plane(out, box, input_planes(box->inputs, box->count, var), &grid);
}

bool box_tighten(const BlackBox *box, Random *random) {
    const Scope scope = scope_open();
    for (size_t v = 1; v < mpoly_vars(box->inputs[0]); v++, scope_sweep(scope)) {
        Plane plane;
        if (!box_plane_along(&plane, box, v, random))
            return false;
        box->degrees[v] = plane_height(plane);
    }
    return true;
}

double box_dense_points(const uint64_t *degrees, size_t vars, uint64_t total_degree) {
    double box = 1, simplex = 1;
    for (size_t v = 1; v < vars; v++) {
        box *= (double)degrees[v] + 1;
        simplex *= ((double)total_degree + (double)v) / (double)v;
    }
    return fmin(box, simplex);
}

typedef struct {
    const BlackBox *box;
    Layout layout;
    Grid *grids;     // One for each variable but the first.
    uint64_t *index; // Of the current point.
    size_t count, capacity;
    uint64_t *indices; // Of the points so far, as monomials.
    Matrix values;     // A row for each.
} Samples;

static void record(Samples *s, Matrix line) {
    const size_t words = s->layout.words, width = s->values.columns;
    if (s->count + line.rows > s->capacity) {
        s->capacity = 2 * s->capacity + line.rows;
        s->indices = scratch_resize(s->indices, s->capacity, words * sizeof *s->indices);
        s->values.entries = scratch_resize(s->values.entries, s->capacity, width * line.ring->size);
    }
    ring_copy(line.ring, matrix_at(s->values, s->count, 0), line.entries, line.rows * width);
    for (size_t i = 0; i < line.rows; i++) {
        field_set(layout_field(s->layout, 1), s->index, i);
        memcpy(s->indices + s->count++ * words, s->index, words * sizeof *s->index);
    }
}

// The variables after `var` are gone from the inputs, and leave that much of the total degree.
static bool sample(Samples *s, const MPoly *inputs, size_t var, uint64_t budget) {
    const BlackBox *box = s->box;
    const Grid *grid = &s->grids[var];
    const size_t count = size_min(box->degrees[var], budget) + 1;
    if (var == 1) {
        Matrix line;
        if (!box_sample(&line, box, input_planes(inputs, box->count, 1), grid, count))
            return false;
        record(s, line);
        return true;
    }
    check_stack();
    const Ring *field = inputs->ring;
    MPoly *lower = NEW(MPoly, box->count);
    const Scope scope = scope_open();
    for (size_t k = 0; k < count; k++, scope_sweep(scope)) {
        if (var + 1 == s->layout.vars)
            progress("interpolation: slice %zu of %zu", k + 1, count);
        const void *powers =
            elements_powers(field, ring_get(field, grid->points, k), grid->powers.columns);
        for (size_t i = 0; i < box->count; i++)
            lower[i] = mpoly_evaluate_last(inputs[i], var, powers);
        field_set(layout_field(s->layout, var), s->index, k);
        if (!sample(s, lower, var - 1, budget - k))
            return false;
    }
    return true;
}

// The lines of points along one variable: `order` lists each from its first point on.
typedef struct {
    size_t count, *order, *starts;
} Lines;

static Lines lines_along(const Samples *s, size_t var) {
    const size_t words = s->layout.words;
    const Field field = layout_field(s->layout, var);
    uint64_t *keys = scratch_copy(s->indices, s->count, words * sizeof *keys);
    for (size_t i = 0; i < s->count; i++)
        field_set(field, keys + i * words, 0);
    Lines lines = {0, monomials_order(keys, s->count, words), NEW(size_t, s->count + 1)};
    for (size_t i = 0; i < s->count; i++) {
        if (field_get(field, s->indices + lines.order[i] * words) == 0)
            lines.starts[lines.count++] = i;
    }
    lines.starts[lines.count] = s->count;
    return lines;
}

// Copies between the samples and a matrix that has the lines of its length side by side.
static void exchange(const Samples *s, Lines lines, Matrix wide, bool back) {
    const size_t width = s->values.columns;
    for (size_t k = 0, column = 0; k < lines.count; k++) {
        if (lines.starts[k + 1] - lines.starts[k] != wide.rows)
            continue;
        for (size_t i = 0; i < wide.rows; i++) {
            void *own = matrix_at(s->values, lines.order[lines.starts[k] + i], 0);
            void *other = matrix_at(wide, i, column);
            ring_copy(wide.ring, back ? own : other, back ? other : own, width);
        }
        column += width;
    }
}

static void transform_lines(const Samples *s, Lines lines, Matrix triangle) {
    size_t *of_length = NEW(size_t, triangle.rows + 1);
    for (size_t k = 0; k < lines.count; k++)
        of_length[lines.starts[k + 1] - lines.starts[k]]++;
    const Scope scope = scope_open();
    for (size_t length = 2; length <= triangle.rows; length++, scope_sweep(scope)) {
        if (of_length[length] == 0)
            continue;
        const Matrix wide =
            matrix_zero(triangle.ring, length, of_length[length] * s->values.columns);
        exchange(s, lines, wide, false);
        exchange(s, lines, matrix_mul(plane_window(triangle, 0, 0, length, length), wide), true);
    }
}

static MPoly interpolated(const Samples *s) {
    const size_t vars = s->layout.vars;
    Lines *lines = NEW(Lines, vars);
    for (size_t v = 1; v < vars; v++) {
        lines[v] = lines_along(s, v);
        grid_prepare_newton(&s->grids[v]);
        transform_lines(s, lines[v], s->grids[v].differences);
    }
    for (size_t v = 1; v < vars; v++)
        transform_lines(s, lines[v], s->grids[v].expansion);
    const size_t *order = monomials_order(s->indices, s->count, s->layout.words);
    const Field first = layout_field(s->layout, 0);
    Draft terms = draft_new(s->values.ring, s->layout, s->count);
    for (size_t j = s->values.columns; j-- > 0;) {
        for (size_t i = 0; i < s->count; i++) {
            const void *c = matrix_at(s->values, order[i], j);
            if (!ring_is_zero(s->values.ring, c))
                field_set(first, draft_push(&terms, s->indices + order[i] * s->layout.words, c), j);
        }
    }
    return draft_finish(&terms);
}

bool box_interpolate_dense(MPoly *out, const BlackBox *box, Random *random) {
    const Ring *field = box->inputs[0].ring;
    const size_t vars = mpoly_vars(box->inputs[0]), width = box->degrees[0] + 1;
    heap_require(box_dense_points(box->degrees, vars, box->total_degree) * (double)width *
                 (double)field->size);
    if (vars == 2) {
        Plane plane;
        if (!box_plane_along(&plane, box, 1, random))
            return false;
        *out = mpoly_from_plane(plane, 2, 1);
        return true;
    }
    uint64_t most = 0;
    for (size_t v = 0; v < vars; v++)
        most |= box->degrees[v];
    Samples s = {box, layout_for(vars, most), .grids = NEW(Grid, vars)};
    s.index = NEW(uint64_t, s.layout.words), s.indices = NEW(uint64_t, 0);
    s.values = (Matrix){field, 0, width, ring_vector(field, 0)};
    for (size_t v = 1; v < vars; v++)
        s.grids[v] = box_grid(box, v, random);
    if (!sample(&s, box->inputs, vars - 1, box->total_degree))
        return false;
    *out = interpolated(&s);
    return true;
}
