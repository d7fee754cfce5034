// Zippel, "Interpolating polynomials from their values" (1990). At the powers of one point, the
// unknown coefficients of each power of x solve a transposed Vandermonde system, whose nodes are
// the values of the known monomials.
#include "mpoly/zippel.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "base/progress.h"
#include "base/sort.h"
#include "mpoly/black_box.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "poly/points.h"

enum { POINT_DRAWS = 12, SOLVED_AT_ONCE = 128 };

// The values of the monomials of a, without variable 0 and those from `var` on.
static void *monomial_values(MPoly a, size_t var, const void *point) {
    void *values = elements_repeated(a.ring, a.ring->one, a.length);
    for (size_t v = 1; v < var; v++)
        mpoly_scale_terms(values, a, a.ring, v, ring_get(a.ring, point, v));
    return values;
}

// The end of the run of terms with one exponent of variable 0.
static size_t run_end(MPoly a, size_t first) {
    const Field x = layout_field(a.layout, 0);
    const uint64_t exponent = field_get(x, mpoly_monomial_at(a, first));
    size_t end = first + 1;
    while (end < a.length && field_get(x, mpoly_monomial_at(a, end)) == exponent)
        end++;
    return end;
}

static int compare_elements(const void *a, const void *b, void *context) {
    const Ring *ring = ((const MPoly *)context)->ring;
    return ring->ops->compare(ring, a, b);
}

// The longest run, or 0 if the monomials of some run have equal values.
static size_t longest_distinct_run(MPoly a, size_t var, const void *point) {
    const Ring *ring = a.ring;
    void *values = monomial_values(a, var, point);
    size_t longest = 0;
    for (size_t first = 0, end = 0; first < a.length; first = end) {
        end = run_end(a, first);
        longest = size_max(longest, end - first);
        sort_items(ring_at(ring, values, first), end - first, ring->size, compare_elements, &a);
        for (size_t i = first + 1; i < end; i++) {
            if (ring_equal(ring, ring_at(ring, values, i - 1), ring_at(ring, values, i)))
                return 0;
        }
    }
    return longest;
}

// Gives the size of the largest system, or 0 if no point keeps them all regular.
static size_t choose_point(const void **point, MPolyList known, size_t var, Random *random) {
    for (size_t draw = 0; draw < POINT_DRAWS; draw++) {
        *point = elements_random(known.at->ring, var, random);
        size_t longest = 1;
        for (size_t i = 0; i < known.count && longest > 0; i++) {
            const size_t run = longest_distinct_run(known.at[i], var, *point);
            longest = run == 0 ? 0 : size_max(longest, run);
        }
        if (longest > 0)
            return longest;
    }
    return 0;
}

// The planes of a polynomial at the powers of the point, computed a batch at a time.
typedef struct {
    Progressions terms;
    Plane shape;
    void *batch;
} Orbit;

static Orbit orbit_new(MPoly a, size_t var, const void *point) {
    if (var + 1 < mpoly_vars(a))
        a = mpoly_evaluate_last(a, var + 1, NULL);
    const Field x = layout_field(a.layout, 0), y = layout_field(a.layout, var);
    const size_t rows = a.length == 0 ? 1 : (size_t)mpoly_degree(a, var) + 1;
    const size_t columns = a.length == 0 ? 1 : field_get(x, a.exps) + 1;
    heap_require((double)rows * (double)columns * (double)a.ring->size * PROGRESSION_BLOCK);
    size_t *bins = scratch_alloc(a.length, sizeof *bins);
    for (size_t i = 0; i < a.length; i++)
        bins[i] =
            field_get(y, mpoly_monomial_at(a, i)) * columns + field_get(x, mpoly_monomial_at(a, i));
    return (Orbit){{a.ring, a.length, rows * columns,
                    scratch_copy(a.coeffs, a.length, a.ring->size), monomial_values(a, var, point),
                    bins},
                   {a.ring, rows, columns, NULL},
                   NULL};
}

static Plane orbit_plane(const Orbit *orbit, size_t index, size_t batch) {
    Plane plane = orbit->shape;
    const Ring *ring = plane.ring;
    plane.entries = scratch_alloc(orbit->terms.bin_count, ring->size);
    for (size_t i = 0; i < orbit->terms.bin_count; i++)
        element_copy(ring, ring_at(ring, plane.entries, i),
                     ring_get(ring, orbit->batch, i * batch + index));
    return plane;
}

typedef struct {
    const Stage *stage;
    size_t count;  // Of wanted polynomials.
    Orbit *orbits; // Of the inputs, and then of the known polynomials.
    Plane *images; // `count` of them for each power of the point.
} Sampling;

static bool sample_batch(const Sampling *s, size_t first, size_t count) {
    const size_t inputs = s->stage->input_count;
    const size_t batch = (count + PROGRESSION_BLOCK - 1) / PROGRESSION_BLOCK * PROGRESSION_BLOCK;
    for (size_t i = 0; i < inputs + s->count; i++)
        s->orbits[i].batch = progressions_advance(&s->orbits[i].terms, batch);
    Plane *planes = NEW(Plane, inputs);
    Poly *known = NEW(Poly, s->count);
    for (size_t k = 0; k < count; k++) {
        const Scope scope = scope_open();
        Plane *out = s->images + (first + k) * s->count;
        for (size_t i = 0; i < inputs; i++)
            planes[i] = orbit_plane(&s->orbits[i], k, batch);
        for (size_t i = 0; i < s->count; i++)
            known[i] = plane_row(orbit_plane(&s->orbits[inputs + i], k, batch), 0);
        if (!s->stage->planes(s->stage->context, out, planes, known))
            return false;
        for (size_t i = 0; i < s->count; i++)
            matrix_keep(scope, out[i]);
        scope_sweep(scope);
    }
    for (size_t i = 0; i < inputs + s->count; i++)
        scratch_free(s->orbits[i].batch);
    return true;
}

static bool sample(const Sampling *s, size_t count) {
    size_t bins = 0;
    for (size_t i = 0; i < s->stage->input_count + s->count; i++)
        bins += s->orbits[i].terms.bin_count;
    const size_t batch =
        size_max(ZIPPEL_BATCH_ENTRIES / bins / PROGRESSION_BLOCK, 1) * PROGRESSION_BLOCK;
    for (size_t first = 0; first < count; first += batch) {
        progress("sparse interpolation: variable %zu, image %zu of %zu", s->stage->var + 1,
                 first + 1, count);
        if (!sample_batch(s, first, size_min(batch, count - first)))
            return false;
    }
    return true;
}

// Column i is the master polynomial over z - node i, scaled to be 1 at that node.
static Matrix lagrange_columns(Poly master, const void *nodes, size_t count) {
    const Ring *ring = master.ring;
    const size_t size = master.length - 1;
    const Matrix q = matrix_zero(ring, size + 1, count);
    void *slopes = ring_vector(ring, count);
    for (size_t k = size; k-- > 0;) {
        poll_interrupt();
        void *row = matrix_at(q, k, 0);
        elements_multiply(ring, row, matrix_at(q, k + 1, 0), nodes, count);
        for (size_t i = 0; i < count; i++)
            element_add(ring, ring_at(ring, row, i), poly_coeff(master, k + 1));
        elements_multiply(ring, slopes, slopes, nodes, count);
        ring->ops->add(ring, slopes, slopes, row, count);
    }
    elements_invert(ring, slopes, count);
    ring_copy(ring, matrix_at(q, size, 0), slopes, count);
    return q;
}

// Row d of `values` holds the sums of c[d][i]*nodes[i]^k, for k up to the number of nodes. The last
// is a check.
static bool solve_vandermonde(Matrix *c, Matrix values, const void *nodes) {
    const Ring *ring = values.ring;
    const size_t size = values.columns - 1;
    const Poly master = poly_from_roots(ring, nodes, size);
    const Matrix check = matrix_mul(values, (Matrix){ring, size + 1, 1, master.coeffs});
    if (plane_column(check, 0).length > 0)
        return false;
    *c = matrix_zero(ring, values.rows, size);
    values = plane_window(values, 0, 0, values.rows, size);
    const Scope scope = scope_open();
    for (size_t first = 0; first < size; first += SOLVED_AT_ONCE, scope_sweep(scope)) {
        const size_t count = size_min(SOLVED_AT_ONCE, size - first);
        const Matrix q = lagrange_columns(master, ring_get(ring, nodes, first), count);
        const Matrix part = matrix_mul(values, (Matrix){ring, size, count, q.entries});
        for (size_t d = 0; d < part.rows; d++)
            elements_multiply(ring, matrix_at(*c, d, first), matrix_at(part, d, 0),
                              matrix_at(q, size, 0), count);
    }
    return true;
}

// One column of the first images of a polynomial, as a matrix with a column for each image.
static Matrix gather(const Plane *images, size_t step, size_t column, size_t count) {
    const Matrix values = matrix_zero(images->ring, images->rows, count);
    for (size_t k = 0; k < count; k++) {
        for (size_t d = 0; d < values.rows; d++)
            element_copy(values.ring, matrix_at(values, d, k),
                         matrix_at(images[k * step], d, column));
    }
    return values;
}

static bool solve(MPoly *known, const Sampling *s, size_t index) {
    const Plane *images = s->images + index;
    const MPoly a = mpoly_widen(*known, images->rows - 1);
    const Field x = layout_field(a.layout, 0), y = layout_field(a.layout, s->stage->var);
    const void *nodes = s->orbits[s->stage->input_count + index].terms.ratios;
    Terms terms = terms_new(a.ring, a.layout, 2 * a.length);
    const Scope scope = scope_open();
    for (size_t j = images->columns, first = 0; j-- > 0; scope_sweep(scope)) {
        const bool occurs = first < a.length && field_get(x, mpoly_monomial_at(a, first)) == j;
        const size_t count = occurs ? run_end(a, first) - first : 0;
        const Matrix values = gather(images, s->count, j, count + 1);
        Matrix c = values;
        if (occurs ? !solve_vandermonde(&c, values, ring_get(a.ring, nodes, first))
                   : plane_column(values, 0).length > 0)
            return false;
        for (size_t i = 0; i < count; i++, first++) {
            for (size_t d = c.rows; d-- > 0;) {
                if (!ring_is_zero(a.ring, matrix_at(c, d, i)))
                    field_set(
                        y, terms_push(&terms, mpoly_monomial_at(a, first), matrix_at(c, d, i)), d);
            }
        }
    }
    *known = terms_finish(&terms);
    return known->length > 0;
}

static bool extend(MPolyList known, const Stage *stage, Random *random) {
    const void *point = NULL;
    const size_t var = stage->var, largest = choose_point(&point, known, var, random);
    if (largest == 0)
        return false;
    const Sampling s = {stage, known.count, NEW(Orbit, stage->input_count + known.count),
                        NEW(Plane, (largest + 1) * known.count)};
    for (size_t i = 0; i < stage->input_count; i++)
        s.orbits[i] = orbit_new(stage->inputs[i], var, point);
    for (size_t i = 0; i < known.count; i++)
        s.orbits[stage->input_count + i] = orbit_new(known.at[i], var, point);
    bool lucky = sample(&s, largest + 1);
    for (size_t i = 0; lucky && i < known.count; i++)
        lucky = solve(&known.at[i], &s, i);
    return lucky;
}

bool zippel_extend(MPolyList known, const Stage *stage, Random *random) {
    const Scope scope = scope_open();
    const bool lucky = extend(known, stage, random);
    for (size_t i = 0; i < known.count; i++)
        mpoly_keep(scope, known.at[i]);
    scope_sweep(scope);
    return lucky;
}

typedef struct {
    const BlackBox *box;
    Grid grid;
} BoxStage;

static bool planes_of_box(void *context, Plane *out, const Plane *inputs, const Poly *known) {
    (void)known;
    const BoxStage *stage = context;
    Grid grid = stage->grid; // What a copy computes does not outlive this image.
    return box_plane(out, stage->box, inputs, &grid);
}

bool box_interpolate_sparse(MPoly *out, const BlackBox *box, Random *random) {
    const size_t vars = mpoly_vars(box->inputs[0]);
    Plane first;
    if (!box_plane_along(&first, box, 1, random))
        return false;
    *out = mpoly_from_plane(first, vars, 1);
    bool lucky = out->length > 0;
    for (size_t v = 2; lucky && v < vars; v++) {
        if (box->degrees[v] == 0)
            continue;
        BoxStage context = {box, box_grid(box, v, random)};
        if (context.grid.count * context.grid.count <= GRID_MATRIX_ENTRIES)
            grid_prepare_newton(&context.grid);
        const Stage stage = {v, box->count, box->inputs, planes_of_box, &context};
        lucky = zippel_extend((MPolyList){out, 1, 1}, &stage, random);
    }
    return lucky;
}
