// LLL with floats of any precision and exponent, which are made afresh from exact inner products
// (Nguyen and Stehle, "An LLL algorithm with quadratic complexity", 2009).
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/lll.h"

typedef struct {
    size_t count, width;
    mpz_ptr *rows;
    mpf_ptr *mu;     // Below the diagonal; on it, the squares of the Gram-Schmidt lengths.
    mpf_ptr product; // For the row in hand: mu times those squares.
    mpf_t term, delta, half;
    mpz_t integer;
} Lattice;

static mpf_ptr floats_new(size_t count, size_t precision) {
    mpf_ptr floats = scratch_alloc(count, sizeof(mpf_t));
    for (size_t i = 0; i < count; i++)
        mpf_init2(floats + i, precision);
    return floats;
}

static void orthogonalise(Lattice *l, size_t k) {
    for (size_t j = 0; j <= k; j++) {
        poll_interrupt();
        mpz_set_ui(l->integer, 0);
        for (size_t c = 0; c < l->width; c++)
            mpz_addmul(l->integer, l->rows[k] + c, l->rows[j] + c);
        mpf_set_z(l->product + j, l->integer);
        for (size_t i = 0; i < j; i++) {
            mpf_mul(l->term, l->mu[j] + i, l->product + i);
            mpf_sub(l->product + j, l->product + j, l->term);
        }
        if (j < k)
            mpf_div(l->mu[k] + j, l->product + j, l->mu[j] + j);
    }
    mpf_set(l->mu[k] + k, l->product + k);
}

// Gives the length in bits of the largest multiple taken, or 0.
static size_t subtract_multiples(Lattice *l, size_t k) {
    size_t bits = 0;
    for (size_t j = k; j-- > 0;) {
        poll_interrupt();
        mpf_abs(l->term, l->mu[k] + j);
        if (mpf_cmp_d(l->term, 0.501) <= 0)
            continue;
        mpf_add(l->product, l->mu[k] + j, l->half);
        mpf_floor(l->product, l->product);
        mpz_set_f(l->integer, l->product);
        bits = size_max(bits, mpz_sizeinbase(l->integer, 2));
        for (size_t c = 0; c < l->width; c++)
            mpz_submul(l->rows[k] + c, l->rows[j] + c, l->integer);
        for (size_t i = 0; i < j; i++) {
            mpf_mul(l->term, l->product, l->mu[j] + i);
            mpf_sub(l->mu[k] + i, l->mu[k] + i, l->term);
        }
    }
    return bits;
}

// The multiples must shrink from pass to pass, or else the precision is too low.
static bool size_reduce(Lattice *l, size_t k) {
    for (size_t before = SIZE_MAX, stalls = 0; stalls < 4;) {
        orthogonalise(l, k);
        const size_t bits = subtract_multiples(l, k);
        if (bits == 0)
            return true;
        stalls += bits >= before;
        before = bits;
    }
    return false;
}

static bool satisfies_lovasz(Lattice *l, size_t k) {
    mpf_mul(l->term, l->mu[k] + k - 1, l->mu[k] + k - 1);
    mpf_sub(l->term, l->delta, l->term);
    mpf_mul(l->term, l->term, l->mu[k - 1] + k - 1);
    return mpf_cmp(l->mu[k] + k, l->term) >= 0;
}

static bool reduce_all(Lattice *l, double most_exchanges) {
    for (size_t k = 0, exchanges = 0, reached = 0; k < l->count;) {
        if (!size_reduce(l, k) || (double)exchanges > most_exchanges)
            return false;
        if (k > reached)
            progress("LLL: row %zu of %zu", reached = k, l->count);
        if (k == 0 || satisfies_lovasz(l, k)) {
            k++;
        } else {
            mpz_ptr row = l->rows[k];
            l->rows[k] = l->rows[k - 1];
            l->rows[--k] = row;
            exchanges++;
        }
    }
    return true;
}

bool lll_precise(Matrix basis, size_t precision) {
    const size_t n = basis.rows;
    Lattice l = {.count = n, .width = basis.columns, .rows = lattice_unpack(basis)};
    l.mu = NEW(mpf_ptr, n);
    for (size_t i = 0; i < n; i++)
        l.mu[i] = floats_new(i + 1, precision);
    l.product = floats_new(n, precision);
    mpf_init2(l.term, precision);
    mpf_init_set_d(l.delta, LLL_FLOAT_DELTA);
    mpf_init_set_d(l.half, 0.5);
    mpz_init(l.integer);
    const bool finished = reduce_all(&l, lll_most_exchanges(basis));
    lattice_pack(basis, l.rows);
    return finished;
}
