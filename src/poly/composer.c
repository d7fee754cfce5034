// Brent and Kung, "Fast algorithms for manipulating formal power series" (1978). The coefficients
// of a are cut into rows of k; one matrix product with the powers of h below h^k turns each row
// into a polynomial; and these are the coefficients of a(h) in H = h^k. The spectra of the powers
// of H are kept, so that a row costs one transform, and a group of rows one reduction.
#include "poly/composer.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "base/parallel.h"
#include "poly/spectrum.h"

// What each of the two tables may take, unless that leaves too few entries to be of use.
enum { TABLE_BYTES = 12 << 20, FEWEST_SPECTRA = 4, ROWS_PER_TASK = 8 };

struct Composer {
    PolyModulus modulus;
    size_t k;
    void *powers; // A row of n coefficients for each.
    size_t group; // How many powers of H have spectra: 1 if none does.
    Transform transform;
    void **spectra;
    Multiplier leap; // H^group.
};

static size_t row_length(const Ring *ring, size_t n, size_t uses) {
    const double share = transform_pays(ring, n) ? 0.3 : 1;
    const size_t best = (size_t)ceil(sqrt((double)n * (1 + share * (double)uses)));
    const size_t most = size_max(TABLE_BYTES / (n * ring->size), (size_t)sqrt((double)n) / 2 + 1);
    const size_t rows = (n - 1) / size_min(best, most) + 1;
    return (n - 1) / rows + 1;
}

double composer_cost(const Ring *ring, size_t degree, size_t uses) {
    const double k = (double)row_length(ring, degree, uses), rows = (double)degree / k;
    // Packed bits make a modular product far cheaper beside the product of matrices.
    const double speed = ring->word.n == 2 ? 100 : 600;
    return 0.6 * (k + rows) / (double)size_max(uses, 1) + 0.3 * rows + (double)degree / speed;
}

// Fills the table, and gives H.
static Poly fill_powers(Composer *c, Poly h) {
    const Ring *ring = h.ring;
    const size_t n = c->modulus.poly.length - 1;
    c->powers = ring_vector(ring, c->k * n);
    const Scope scope = scope_open();
    const Multiplier by_h = multiplier_new(h, &c->modulus);
    Poly power = poly_one(ring);
    const Scope loop = scope_open();
    for (size_t i = 0; i < c->k; i++) {
        ring_copy(ring, ring_at(ring, c->powers, i * n), power.coeffs, power.length);
        power = poly_return(loop, i == 0 ? h : poly_mulmod_by(power, by_h, &c->modulus));
    }
    return poly_return(scope, power);
}

// Fills the spectra, and gives H^group.
static Poly fill_spectra(Composer *c, Poly giant, size_t rows) {
    const size_t n = c->modulus.poly.length - 1;
    c->transform = transform_new(giant.ring, 2 * n - 1, rows * n, false);
    c->group =
        size_min(rows, size_max(TABLE_BYTES / transform_bytes(&c->transform), FEWEST_SPECTRA));
    c->spectra = NEW(void *, c->group);
    const Scope scope = scope_open();
    const Multiplier by_giant = multiplier_new(giant, &c->modulus);
    Poly power = poly_one(giant.ring);
    for (size_t i = 0; i < c->group; i++) {
        c->spectra[i] = poly_spectrum(&c->transform, power);
        scope_keep(scope, c->spectra[i]);
        power = i == 0 ? giant : poly_mulmod_by(power, by_giant, &c->modulus);
    }
    return poly_return(scope, power);
}

const Composer *composer_new(Poly h, size_t uses, const PolyModulus *m) {
    const size_t n = m->poly.length - 1;
    Composer *c = NEW(Composer, 1);
    *c = (Composer){.modulus = *m, .k = row_length(h.ring, n, uses), .group = 1};
    const size_t rows = (n - 1) / c->k + 1;
    Poly leap = fill_powers(c, h);
    if (rows > 2 && transform_pays(h.ring, n))
        leap = fill_spectra(c, leap, rows);
    if (rows > c->group)
        c->leap = multiplier_new(leap, m);
    return c;
}

typedef struct {
    const Composer *composer;
    const void *rows;
    size_t count, per_task;
    void **sums;
} Group;

static void *evaluate_rows(const Composer *c, const void *rows, size_t count) {
    const Ring *ring = c->modulus.poly.ring;
    const size_t n = c->modulus.poly.length - 1;
    void *values = scratch_alloc(count * n, ring->size);
    ring_matrix_mul(ring, values, rows, c->powers, (ProductShape){count, c->k, n, (ptrdiff_t)n});
    return values;
}

static void sum_rows(void *context, size_t task) {
    const Group *g = context;
    const Composer *c = g->composer;
    const Transform *t = &c->transform;
    const size_t n = c->modulus.poly.length - 1, first = task * g->per_task;
    const size_t count = size_min(g->per_task, g->count - first);
    void *values = evaluate_rows(c, ring_get(t->ring, g->rows, first * c->k), count);
    for (size_t i = 0; i < count; i++) {
        void *row = transform_forward(t, ring_at(t->ring, values, i * n), n);
        if (i == 0) {
            transform_multiply(t, row, row, c->spectra[first]);
            g->sums[task] = row;
        } else {
            transform_addmul(t, g->sums[task], row, c->spectra[first + i]);
            scratch_free(row);
        }
    }
    scratch_free(values);
}

static Poly evaluate_group(const Composer *c, const void *rows, size_t count) {
    const size_t n = c->modulus.poly.length - 1;
    if (count == 1)
        return poly_from_vector(c->modulus.poly.ring, evaluate_rows(c, rows, 1), n);
    const bool shared = transform_bytes(&c->transform) >= PARALLEL_SPECTRUM_BYTES;
    const size_t threads = shared ? size_min(parallel_threads(), count / ROWS_PER_TASK + 1) : 1;
    const size_t per_task = (count - 1) / threads + 1, tasks = (count - 1) / per_task + 1;
    Group group = {c, rows, count, per_task, NEW(void *, tasks)};
    parallel_for(tasks, sum_rows, &group);
    for (size_t i = 1; i < tasks; i++)
        transform_add(&c->transform, group.sums[0], group.sums[0], group.sums[i]);
    return poly_reduce(poly_from_spectrum(&c->transform, group.sums[0], 0, 2 * n - 1), &c->modulus);
}

Poly composer_apply(const Composer *c, Poly a) {
    if (a.length <= 1)
        return a;
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    const size_t rows = (a.length - 1) / c->k + 1;
    const void *padded = ring_fold(ring, a.coeffs, a.length, rows * c->k);
    const Scope loop = scope_open();
    Poly sum = poly_zero(ring);
    for (size_t end = rows; end > 0;) {
        const size_t first = (end - 1) / c->group * c->group;
        const Poly part = evaluate_group(c, ring_get(ring, padded, first * c->k), end - first);
        sum = end == rows ? part : poly_add(poly_mulmod_by(sum, c->leap, &c->modulus), part);
        poly_return(loop, sum);
        end = first;
    }
    return poly_return(scope, sum);
}
