// LLL on rows of very unlike sizes (after Schnorr and Euchner, 1994). Each row is approximated in
// doubles with an exponent of its own, and orthogonalised afresh whenever it changes.
#include <math.h>
#include <string.h>

#include "arith/doubles.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/float_lll.h"
#include "linalg/lll.h"

enum { MULTIPLE_BITS = 50, MOST_STALLS = 8, NEGLIGIBLE_BITS = 200 };

// What a row may keep, relative to its length, in the direction of far shorter rows.
#define NOISE 0x1p-36

typedef struct {
    mpz_ptr exact;
    double *approximate; // The row over 2^exponent.
    long exponent;
} Row;

typedef struct {
    size_t count, width;
    Row *rows;
    RealRows directions; // Orthonormal.
    RealRows triangle;   // The coordinates of the approximate rows in those.
    mpz_t term;
} Lattice;

// a*2^exponent, without overflow or slow underflow.
static double times_power(double a, long exponent) {
    return exponent < -NEGLIGIBLE_BITS
               ? 0
               : ldexp(a, (int)(exponent > NEGLIGIBLE_BITS ? NEGLIGIBLE_BITS : exponent));
}

// The exponent of zero is 0.
static void approximate(Row *row, size_t width) {
    size_t bits = 0;
    for (size_t c = 0; c < width; c++)
        bits = size_max(bits, mpz_sgn(row->exact + c) == 0 ? 0 : mpz_sizeinbase(row->exact + c, 2));
    row->exponent = (long)bits;
    for (size_t c = 0; c < width; c++) {
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, row->exact + c);
        row->approximate[c] = times_power(mantissa, exponent - row->exponent);
    }
}

// Modified Gram-Schmidt.
static void orthogonalise(Lattice *l, size_t k) {
    const DoubleKernels *kernels = double_kernels();
    const size_t length = doubles_padded(l->width);
    double *rest = l->directions.at[k], *coordinates = l->triangle.at[k];
    poll_interrupt();
    memcpy(rest, l->rows[k].approximate, length * sizeof *rest);
    for (size_t j = 0; j < k; j++) {
        coordinates[j] = kernels->dot(rest, l->directions.at[j], length);
        kernels->submul(rest, l->directions.at[j], coordinates[j], length);
    }
    coordinates[k] = sqrt(kernels->dot(rest, rest, length));
    const double scale = coordinates[k] > 0 ? 1 / coordinates[k] : 0;
    for (size_t c = 0; c < l->width; c++)
        rest[c] *= scale;
}

// Takes q*2^shift times row j from row k.
static void subtract(Lattice *l, size_t k, size_t j, long q, long shift) {
    mpz_ptr to = l->rows[k].exact;
    mpz_srcptr from = l->rows[j].exact;
    poll_interrupt();
    for (size_t c = 0; c < l->width; c++) {
        if (shift > 0)
            mpz_mul_2exp(l->term, from + c, (mp_bitcnt_t)shift);
        (q > 0 ? mpz_submul_ui : mpz_addmul_ui)(to + c, shift > 0 ? l->term : from + c,
                                                (unsigned long)(q > 0 ? q : -q));
    }
}

// Gives whether the row changed.
static bool subtract_multiples(Lattice *l, size_t k) {
    double *coordinates = l->triangle.at[k];
    bool changed = false;
    for (size_t j = k; j-- > 0;) {
        const double *other = l->triangle.at[j], ratio = coordinates[j] / other[j];
        const long gap = l->rows[k].exponent - l->rows[j].exponent;
        if (!(fabs(coordinates[j]) > NOISE && fabs(times_power(ratio, gap)) > 0.51) ||
            !isfinite(ratio))
            continue;
        const long excess = gap + ilogb(ratio) - MULTIPLE_BITS, shift = excess > 0 ? excess : 0;
        const double q = nearbyint(ldexp(ratio, (int)(gap - shift)));
        subtract(l, k, j, (long)q, shift);
        const double multiple = ldexp(q, (int)(shift - gap));
        for (size_t i = 0; i <= j; i++)
            coordinates[i] -= multiple * other[i];
        changed = true;
    }
    return changed;
}

// The row must shrink from pass to pass, or else doubles do not suffice.
static bool size_reduce(Lattice *l, size_t k) {
    long least = l->rows[k].exponent;
    for (size_t stalls = 0; stalls < MOST_STALLS; stalls++) {
        orthogonalise(l, k);
        if (!subtract_multiples(l, k))
            return true;
        approximate(&l->rows[k], l->width);
        if (l->rows[k].exponent < least)
            least = l->rows[k].exponent, stalls = 0;
    }
    return false;
}

static bool satisfies_lovasz(const Lattice *l, size_t k) {
    const double length = hypot(l->triangle.at[k][k - 1], l->triangle.at[k][k]);
    return times_power(length, l->rows[k].exponent - l->rows[k - 1].exponent) >=
           sqrt(LLL_FLOAT_DELTA) * l->triangle.at[k - 1][k - 1];
}

static bool reduce_all(Lattice *l, double most_exchanges) {
    for (size_t k = 0, exchanges = 0, reached = 0; k < l->count;) {
        if (!size_reduce(l, k) || (double)exchanges > most_exchanges)
            return false;
        if (k > reached)
            progress("LLL: row %zu of %zu", reached = k, l->count);
        const Row row = l->rows[k];
        if (row.exponent == 0) {
            memmove(l->rows + k, l->rows + k + 1, (--l->count - k) * sizeof row);
        } else if (k == 0 || satisfies_lovasz(l, k)) {
            k++;
        } else {
            l->rows[k] = l->rows[k - 1];
            l->rows[--k] = row;
            exchanges++;
        }
    }
    return true;
}

bool lll_scaled(Matrix *rows) {
    const size_t n = rows->rows;
    Lattice l = {.count = n,
                 .width = rows->columns,
                 .rows = NEW(Row, n),
                 .directions = real_rows(n, rows->columns),
                 .triangle = real_rows(n, n)};
    mpz_init(l.term);
    mpz_ptr *exact = lattice_unpack(*rows);
    const RealRows room = real_rows(n, l.width);
    for (size_t i = 0; i < n; i++) {
        l.rows[i] = (Row){.exact = exact[i], .approximate = room.at[i]};
        approximate(&l.rows[i], l.width);
    }
    const bool finished = reduce_all(&l, lll_most_exchanges(*rows));
    for (size_t i = 0; i < l.count; i++)
        exact[i] = l.rows[i].exact;
    rows->rows = l.count;
    lattice_pack(*rows, exact);
    return finished;
}
