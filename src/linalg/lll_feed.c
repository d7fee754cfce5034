// LLL on large entries, in doubles. The rows of [B/2^shift, U] are reduced, where U is the
// transformation so far; then the shift falls a little, until B outweighs U. Each of these lattices
// is well conditioned given the one before, whatever B is.
#include <limits.h>
#include <math.h>

#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/float_lll.h"
#include "linalg/lll.h"

enum { EXPONENT_RANGE = 400, OUTWEIGHING_BITS = 12, MOST_RETRIES = 4 };

typedef struct {
    Matrix columns; // The transpose of [B, U], so that its products are dot products.
    size_t split;   // The number of columns of B.
    long shift;
} Feeder;

static Int entry(const Feeder *f, size_t row, size_t column) {
    return lattice_row(f->columns, column)[row];
}

// The length in bits of a row, between two columns.
static long row_bits(const Feeder *f, size_t row, size_t first, size_t end) {
    size_t bits = 0;
    for (size_t j = first; j < end; j++)
        bits = size_max(bits, int_bits(entry(f, row, j)));
    return (long)bits;
}

static double scaled(Int a, long shift) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, MPZ(a));
    return exponent - shift < -2 * EXPONENT_RANGE ? 0 : ldexp(mantissa, (int)(exponent - shift));
}

typedef struct {
    long least, most; // Bits of the weighted rows.
    bool outweighed;
} Extent;

static Extent extent_of(const Feeder *f) {
    Extent extent = {LONG_MAX, LONG_MIN, true};
    for (size_t i = 0; i < f->columns.columns; i++) {
        poll_interrupt();
        const long own = row_bits(f, i, 0, f->split) - f->shift;
        const long history = row_bits(f, i, f->split, f->columns.rows);
        const long bits = own > history ? own : history;
        extent.least = bits < extent.least ? bits : extent.least;
        extent.most = bits > extent.most ? bits : extent.most;
        extent.outweighed = extent.outweighed && own >= history + OUTWEIGHING_BITS;
    }
    return extent;
}

static RealRows approximate(const Feeder *f, long common_shift) {
    const RealRows a = real_rows(f->columns.columns, f->columns.rows);
    for (size_t j = 0; j < a.width; j++) {
        poll_interrupt();
        for (size_t i = 0; i < a.count; i++)
            a.at[i][j] = scaled(entry(f, i, j), common_shift + (j < f->split ? f->shift : 0));
    }
    return a;
}

// Applies a transformation, and drops the rows whose part in B is then zero.
static void transform(Feeder *f, RealRows by) {
    const Ring *z = f->columns.ring;
    const size_t n = by.count;
    const Matrix rows = matrix_zero(z, n, f->columns.rows);
    Int *multiples = NEW(Int, n);
    size_t count = 0;
    for (size_t i = 0; i < n; i++) {
        for (size_t k = 0; k < n; k++)
            multiples[k] = int_of((int64_t)by.at[i][k]);
        for (size_t j = 0; j < rows.columns; j++) {
            poll_interrupt();
            z->ops->dot(z, matrix_at(rows, count, j), multiples, lattice_row(f->columns, j), 1, n);
        }
        count += ints_bits(lattice_row(rows, count), f->split) > 0;
    }
    f->columns = matrix_transpose((Matrix){z, count, rows.columns, rows.entries});
}

static ReductionOutcome reduce_round(Feeder *f, Extent extent, double delta) {
    const size_t n = f->columns.columns;
    const RealRows by = real_rows(n, n);
    for (size_t i = 0; i < n; i++)
        by.at[i][i] = 1;
    const ReductionOutcome outcome =
        triangle_reduce(real_rows_triangle(approximate(f, extent.least)), by, delta);
    transform(f, by);
    return outcome;
}

// At the end, a round from fresh approximations must find nothing to do.
static bool feed_all(Feeder *f) {
    const Scope scope = scope_open();
    for (size_t retries = 0; f->columns.columns > 0;) {
        const Extent extent = extent_of(f);
        if (extent.most - extent.least > EXPONENT_RANGE || retries > MOST_RETRIES)
            return false;
        progress("LLL: %ld bits to go", f->shift > 0 ? f->shift : 0);
        const ReductionOutcome outcome =
            reduce_round(f, extent, extent.outweighed ? LLL_FLOAT_DELTA : LLL_FEED_DELTA);
        f->columns = matrix_return(scope, f->columns);
        if (extent.outweighed && outcome == ROWS_UNCHANGED)
            break;
        if (outcome == ROWS_TOO_LARGE || extent_of(f).outweighed) {
            retries++;
        } else {
            f->shift -= LLL_FEED_BITS;
            retries = 0;
        }
    }
    return true;
}

bool lll_feed(Matrix *rows) {
    const size_t bits = ints_bits(rows->entries, rows->rows * rows->columns);
    Feeder f = {matrix_zero(rows->ring, rows->columns + rows->rows, rows->rows), rows->columns,
                (long)bits - LLL_FEED_BITS};
    for (size_t i = 0; i < rows->rows; i++) {
        for (size_t j = 0; j < f.split; j++)
            lattice_row(f.columns, j)[i] = lattice_row(*rows, i)[j];
        lattice_row(f.columns, f.split + i)[i] = int_of(1);
    }
    const bool finished = feed_all(&f);
    rows->rows = f.columns.columns;
    for (size_t i = 0; i < rows->rows; i++) {
        for (size_t j = 0; j < f.split; j++)
            lattice_row(*rows, i)[j] = entry(&f, i, j);
    }
    return finished;
}
