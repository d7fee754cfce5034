// Zippel, "Interpolating polynomials from their values" (1990). At the powers of one point, the
// unknown coefficients of each power of x solve a transposed Vandermonde system, whose nodes are
// the values of the known monomials.
#include "mpoly/zippel.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "base/progress.h"
#include "base/sort.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "poly/points.h"

enum { POINT_DRAWS = 12, SOLVED_AT_ONCE = 128 };

// The values of the monomials of a, without variable 0 and those from `var` on.
static void *monomial_values(MPoly a, size_t var, const void *point) {
    void *values = elements_repeated(a.ring, a.ring->one, a.length);
    mpoly_scale_by_monomials(values, a, mpoly_degrees(a), point, 1, var);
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

Zippel zippel_new(const MPoly *inputs, size_t count, PlaneImage *image, void *context,
                  Random *random) {
    const Ring *ring = inputs->ring;
    const Zippel z = {count,
                      inputs,
                      NEW(uint64_t *, count),
                      image,
                      context,
                      random,
                      elements_random(ring, mpoly_vars(*inputs), random),
                      NEW(void *, count),
                      1};
    for (size_t i = 0; i < count; i++) {
        z.degrees[i] = mpoly_degrees(inputs[i]);
        z.ratios[i] = elements_repeated(ring, ring->one, inputs[i].length);
    }
    return z;
}

static void redraw_point(Zippel *z) {
    const Ring *ring = z->inputs->ring;
    const size_t vars = mpoly_vars(*z->inputs);
    ring_copy(ring, z->point, elements_random(ring, vars, z->random), vars);
    for (size_t i = 0; i < z->input_count && z->reach > 1; i++)
        ring_copy(ring, z->ratios[i], elements_repeated(ring, ring->one, z->inputs[i].length),
                  z->inputs[i].length);
    z->reach = 1;
}

// Gives the size of the largest system, or 0 if no point keeps them all regular.
static size_t choose_point(Zippel *z, MPolyList known, size_t var) {
    for (size_t draw = 0; draw < POINT_DRAWS; draw++, redraw_point(z)) {
        size_t longest = 1;
        for (size_t i = 0; i < known.count && longest > 0; i++) {
            const size_t run = longest_distinct_run(known.at[i], var, z->point);
            longest = run == 0 ? 0 : size_max(longest, run);
        }
        if (longest > 0)
            return longest;
    }
    return 0;
}

// The planes of a polynomial at the powers of the point, computed a batch at a time.
typedef struct {
    Sequences terms;
    Plane shape;
    void *batch;
} Orbit;

// Terms that differ only after `var` are neighbours, and are merged.
static Orbit orbit_new(MPoly a, size_t var, uint64_t degree, const void *ratios) {
    const Ring *ring = a.ring;
    const Field x = layout_field(a.layout, 0), y = layout_field(a.layout, var);
    const size_t rows = degree + 1, columns = a.length == 0 ? 1 : field_get(x, a.exps) + 1;
    heap_require((double)rows * (double)columns * (double)ring->size * SEQUENCE_BLOCK);
    size_t *bins = scratch_alloc(a.length, sizeof *bins), count = 0;
    void *values = scratch_alloc(a.length, ring->size), *own = scratch_alloc(a.length, ring->size);
    for (size_t i = 0; i < a.length; i++) {
        const uint64_t *monomial = mpoly_monomial_at(a, i);
        if (i > 0 && monomials_agree_to(y, monomial, mpoly_monomial_at(a, i - 1))) {
            element_add(ring, ring_at(ring, values, count - 1), mpoly_coeff(a, i));
            continue;
        }
        element_copy(ring, ring_at(ring, values, count), mpoly_coeff(a, i));
        element_copy(ring, ring_at(ring, own, count), ring_get(ring, ratios, i));
        bins[count++] = field_get(y, monomial) * columns + field_get(x, monomial);
    }
    return (Orbit){{count, rows * columns, values, own, bins}, {ring, rows, columns, NULL}, NULL};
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
    const Zippel *z;
    size_t var;
    size_t count;  // Of wanted polynomials.
    Orbit *orbits; // Of the inputs, and then of the known polynomials.
    Plane *images; // `count` of them for each power of the point.
} Sampling;

static bool sample_batch(const Sampling *s, size_t first, size_t count) {
    const size_t inputs = s->z->input_count;
    const size_t batch = (count + SEQUENCE_BLOCK - 1) / SEQUENCE_BLOCK * SEQUENCE_BLOCK;
    for (size_t i = 0; i < inputs + s->count; i++)
        s->orbits[i].batch = sequences_advance(s->z->inputs->ring, &s->orbits[i].terms, batch);
    Plane *planes = NEW(Plane, inputs);
    Poly *known = NEW(Poly, s->count);
    for (size_t k = 0; k < count; k++) {
        const Scope scope = scope_open();
        Plane *out = s->images + (first + k) * s->count;
        for (size_t i = 0; i < inputs; i++)
            planes[i] = orbit_plane(&s->orbits[i], k, batch);
        for (size_t i = 0; i < s->count; i++)
            known[i] = plane_row(orbit_plane(&s->orbits[inputs + i], k, batch), 0);
        if (!s->z->image(s->z->context, out, planes, known))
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
    size_t bins = 1;
    for (size_t i = 0; i < s->z->input_count + s->count; i++)
        bins += s->orbits[i].terms.bin_count;
    const size_t batch = size_max(ZIPPEL_BATCH_ENTRIES / bins / SEQUENCE_BLOCK, 1) * SEQUENCE_BLOCK;
    for (size_t first = 0; first < count; first += batch) {
        progress("sparse interpolation: variable %zu, image %zu of %zu", s->var + 1, first + 1,
                 count);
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
    const Field x = layout_field(a.layout, 0), y = layout_field(a.layout, s->var);
    const void *nodes = s->orbits[s->z->input_count + index].terms.ratios;
    Draft terms = draft_new(a.ring, a.layout, 2 * a.length);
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
                        y, draft_push(&terms, mpoly_monomial_at(a, first), matrix_at(c, d, i)), d);
            }
        }
    }
    *known = draft_finish(&terms);
    return known->length > 0;
}

static bool extend(Zippel *z, MPolyList known, size_t var) {
    const size_t largest = choose_point(z, known, var);
    if (largest == 0)
        return false;
    const Sampling s = {z, var, known.count, NEW(Orbit, z->input_count + known.count),
                        NEW(Plane, (largest + 1) * known.count)};
    for (size_t i = 0; i < z->input_count; i++) {
        mpoly_scale_by_monomials(z->ratios[i], z->inputs[i], z->degrees[i], z->point, z->reach,
                                 var);
        s.orbits[i] = orbit_new(z->inputs[i], var, z->degrees[i][var], z->ratios[i]);
    }
    z->reach = var;
    for (size_t i = 0; i < known.count; i++)
        s.orbits[z->input_count + i] =
            orbit_new(known.at[i], var, 0, monomial_values(known.at[i], var, z->point));
    bool lucky = sample(&s, largest + 1);
    for (size_t i = 0; lucky && i < known.count; i++)
        lucky = solve(&known.at[i], &s, i);
    return lucky;
}

bool zippel_extend(Zippel *z, MPolyList known, size_t var) {
    const Scope scope = scope_open();
    const bool lucky = extend(z, known, var);
    for (size_t i = 0; i < known.count; i++)
        mpoly_keep(scope, known.at[i]);
    scope_sweep(scope);
    return lucky;
}
