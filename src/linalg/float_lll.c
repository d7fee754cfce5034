#include "linalg/float_lll.h"

#include <math.h>
#include <string.h>

#include "arith/doubles.h"
#include "arith/word.h"
#include "base/interrupt.h"
#include "base/scratch.h"

RealRows real_rows(size_t count, size_t width) {
    // An odd number of blocks spreads a column over the cache.
    const size_t stride = doubles_padded(width) | DOUBLES_BLOCK;
    const RealRows rows = {count, width, NEW(double *, count)};
    double *entries = doubles_new(count, stride);
    for (size_t i = 0; i < count; i++)
        rows.at[i] = entries + i * stride;
    return rows;
}

// Householder's reflection that clears row i beyond the diagonal, applied to the rows below.
static void reflect(RealRows a, size_t i, double *mirror) {
    const DoubleKernels *kernels = double_kernels();
    const size_t first = i - i % DOUBLES_BLOCK, length = doubles_padded(a.width) - first;
    memset(mirror, 0, DOUBLES_BLOCK * sizeof *mirror);
    memcpy(mirror + (i - first), a.at[i] + i, (a.width - i) * sizeof *mirror);
    const double norm = copysign(sqrt(kernels->dot(mirror, mirror, length)), a.at[i][i]);
    mirror[i - first] += norm;
    const double scale = 1 / (norm * mirror[i - first]);
    for (size_t k = i + 1; k < a.count && norm != 0; k++) {
        double *row = a.at[k] + first;
        const double c = kernels->dot(row, mirror, length) * scale;
        if (c != 0)
            kernels->submul(row, mirror, c, length);
    }
    memset(a.at[i] + i, 0, (a.width - i) * sizeof *mirror);
    a.at[i][i] = -norm;
}

RealRows real_rows_triangle(RealRows basis) {
    RealRows a = real_rows(basis.count, basis.width);
    for (size_t i = 0; i < a.count; i++)
        memcpy(a.at[i], basis.at[i], a.width * sizeof(double));
    for (size_t i = 0; i < a.count; i++) {
        poll_interrupt();
        double *mirror = NEW(double, doubles_padded(a.width));
        reflect(a, i, mirror);
        scratch_free(mirror);
    }
    a.width = a.count;
    return a;
}

typedef struct {
    const DoubleKernels *kernels;
    RealRows triangle, integers;
    size_t length;       // Of a row of integers, padded.
    double *sizes;       // Bounds on the entries of those rows.
    double *reciprocals; // Of the diagonal.
    const double **terms;
    double *multiples;
    double *ceilings; // A row that outgrows its own is reduced by all the rows before it.
    bool changed;
} Reducer;

#define EXACT_LIMIT 0x1p51
#define SIZE_SLACK 0.501
#define ROW_GROWTH 2
// What a row may keep, relative to its Gram-Schmidt length, in the direction of far shorter rows.
#define NOISE 0x1p-30

static double row_size(const Reducer *r, size_t k) {
    return sqrt(r->kernels->dot(r->integers.at[k], r->integers.at[k], r->length));
}

// For terms too large for doubles. They mostly cancel; if they do not, the row stays as it was.
static bool submul_wide(const Reducer *r, double *row, size_t count) {
    double *result = NEW(double, r->length);
    bool fits = true;
    for (size_t j = 0; j < count; j++)
        fits = fits && fabs(r->multiples[j]) < EXACT_LIMIT;
    for (size_t i = 0; fits && i < r->length; i++) {
        int128 sum = (int64_t)row[i];
        for (size_t j = 0; j < count; j++)
            sum -= (int128)(int64_t)r->multiples[j] * (int64_t)r->terms[j][i];
        result[i] = (double)sum;
        fits = fabs(result[i]) < EXACT_LIMIT;
    }
    if (fits)
        memcpy(row, result, r->length * sizeof *row);
    scratch_free(result);
    return fits;
}

// Reduces row k by the rows from k - 1 down to `last`.
static bool size_reduce(Reducer *r, size_t k, size_t last) {
    double *row = r->triangle.at[k], size = r->sizes[k];
    const double noise = NOISE * fabs(row[k]);
    size_t count = 0;
    for (size_t j = k; j-- > last;) {
        const double mu = row[j] * r->reciprocals[j];
        if (fabs(mu) <= SIZE_SLACK || fabs(row[j]) <= noise)
            continue;
        const double q = double_round(mu);
        r->kernels->submul(row, r->triangle.at[j], q, doubles_padded(j + 1));
        size += fabs(q) * r->sizes[j];
        r->terms[count] = r->integers.at[j];
        r->multiples[count++] = q;
    }
    if (count == 0)
        return true;
    if (size < EXACT_LIMIT)
        r->kernels->submul_many(r->integers.at[k], r->terms, r->multiples, count, r->length);
    else if (!(size < EXACT_LIMIT * EXACT_LIMIT) || !submul_wide(r, r->integers.at[k], count))
        return false;
    r->sizes[k] = row_size(r, k);
    return r->changed = true;
}

// Between these, a row is reduced only by its neighbour, which is all that Lovasz's test needs.
static bool settle(Reducer *r, size_t k) {
    const bool reduced = size_reduce(r, k, 0);
    r->ceilings[k] = ROW_GROWTH * r->sizes[k];
    return reduced;
}

static void exchange_entries(double *entries, size_t k) {
    const double entry = entries[k];
    entries[k] = entries[k - 1];
    entries[k - 1] = entry;
}

static void exchange_rows(RealRows rows, size_t k) {
    double *row = rows.at[k];
    rows.at[k] = rows.at[k - 1];
    rows.at[k - 1] = row;
}

// Exchanges rows k - 1 and k; Givens's rotation makes L triangular again.
static void exchange(Reducer *r, size_t k, double length) {
    double *const *l = r->triangle.at;
    exchange_rows(r->triangle, k);
    exchange_rows(r->integers, k);
    exchange_entries(r->sizes, k);
    exchange_entries(r->ceilings, k);
    r->reciprocals[k - 1] = 1 / length;
    const double c = l[k - 1][k - 1] * r->reciprocals[k - 1];
    const double s = l[k - 1][k] * r->reciprocals[k - 1];
    l[k - 1][k - 1] = length;
    l[k - 1][k] = 0;
    for (size_t i = k; i < r->triangle.count; i++) {
        const double x = l[i][k - 1], y = l[i][k];
        l[i][k - 1] = c * x + s * y;
        l[i][k] = c * y - s * x;
    }
    r->reciprocals[k] = 1 / l[k][k];
    r->changed = true;
}

static bool reduce_all(Reducer *r, double delta) {
    double *const *l = r->triangle.at;
    for (size_t k = 1; k < r->triangle.count;) {
        poll_interrupt();
        if (!size_reduce(r, k, k - 1) || (r->sizes[k] > r->ceilings[k] && !settle(r, k)))
            return false;
        const double square = l[k][k - 1] * l[k][k - 1] + l[k][k] * l[k][k];
        if (square < delta * l[k - 1][k - 1] * l[k - 1][k - 1]) {
            exchange(r, k, sqrt(square));
            k -= k > 1;
        } else {
            k++;
        }
    }
    for (size_t k = 1; k < r->triangle.count; k++) {
        poll_interrupt();
        if (!settle(r, k))
            return false;
    }
    return true;
}

ReductionOutcome triangle_reduce(RealRows triangle, RealRows integers, double delta) {
    const size_t n = triangle.count;
    const Scope scope = scope_open();
    Reducer r = {.kernels = double_kernels(),
                 .triangle = triangle,
                 .integers = integers,
                 .length = doubles_padded(integers.width),
                 .sizes = NEW(double, n),
                 .reciprocals = NEW(double, n),
                 .terms = NEW(const double *, n),
                 .multiples = NEW(double, n),
                 .ceilings = NEW(double, n)};
    for (size_t k = 0; k < n; k++) {
        r.sizes[k] = row_size(&r, k);
        r.reciprocals[k] = 1 / triangle.at[k][k];
    }
    const bool finished = reduce_all(&r, delta);
    scope_sweep(scope);
    return !finished ? ROWS_TOO_LARGE : r.changed ? ROWS_REDUCED : ROWS_UNCHANGED;
}
