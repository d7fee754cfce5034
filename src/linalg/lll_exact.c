// LLL without floats or fractions (de Weger, 1987): d[i] is the Gram determinant of the first i
// rows, and lambda[k][j] is mu[k][j]*d[j + 1].
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/lll.h"

typedef struct {
    size_t known, width; // The rows that d and lambda cover; the length of a row.
    mpz_ptr *rows, *lambda;
    mpz_ptr d;
    mpz_t s, t;
} Lattice;

static void orthogonalise_next(Lattice *l) {
    const size_t k = l->known++;
    for (size_t j = 0; j <= k; j++) {
        mpz_ptr u = j < k ? l->lambda[k] + j : l->d + k + 1;
        for (size_t c = 0; c < l->width; c++)
            mpz_addmul(u, l->rows[k] + c, l->rows[j] + c);
        for (size_t i = 0; i < j; i++) {
            poll_interrupt();
            mpz_mul(l->s, u, l->d + i + 1);
            mpz_submul(l->s, l->lambda[k] + i, l->lambda[j] + i);
            mpz_divexact(u, l->s, l->d + i);
        }
    }
}

static void size_reduce(Lattice *l, size_t k, size_t j) {
    poll_interrupt();
    mpz_srcptr d = l->d + j + 1;
    mpz_mul_2exp(l->s, l->lambda[k] + j, 1);
    if (mpz_cmpabs(l->s, d) <= 0)
        return;
    mpz_add(l->s, l->s, d);
    mpz_fdiv_q(l->s, l->s, d);
    mpz_fdiv_q_2exp(l->s, l->s, 1);
    for (size_t c = 0; c < l->width; c++)
        mpz_submul(l->rows[k] + c, l->s, l->rows[j] + c);
    mpz_submul(l->lambda[k] + j, l->s, d);
    for (size_t i = 0; i < j; i++)
        mpz_submul(l->lambda[k] + i, l->s, l->lambda[j] + i);
}

static bool satisfies_lovasz(Lattice *l, size_t k) {
    mpz_mul(l->s, l->d + k - 1, l->d + k + 1);
    mpz_addmul(l->s, l->lambda[k] + k - 1, l->lambda[k] + k - 1);
    mpz_mul_ui(l->s, l->s, 100);
    mpz_mul(l->t, l->d + k, l->d + k);
    mpz_mul_ui(l->t, l->t, 99);
    return mpz_cmp(l->s, l->t) >= 0;
}

static void exchange(Lattice *l, size_t k) {
    mpz_ptr row = l->rows[k];
    l->rows[k] = l->rows[k - 1];
    l->rows[k - 1] = row;
    for (size_t j = 0; j + 1 < k; j++)
        mpz_swap(l->lambda[k] + j, l->lambda[k - 1] + j);
    mpz_srcptr lambda = l->lambda[k] + k - 1;
    for (size_t i = k + 1; i < l->known; i++) {
        poll_interrupt();
        mpz_ptr first = l->lambda[i] + k - 1, second = l->lambda[i] + k;
        mpz_mul(l->s, lambda, first);
        mpz_addmul(l->s, l->d + k - 1, second);
        mpz_mul(l->t, l->d + k + 1, first);
        mpz_submul(l->t, lambda, second);
        mpz_divexact(first, l->s, l->d + k);
        mpz_divexact(second, l->t, l->d + k);
    }
    mpz_mul(l->s, l->d + k - 1, l->d + k + 1);
    mpz_addmul(l->s, lambda, lambda);
    mpz_divexact(l->d + k, l->s, l->d + k);
}

const Int *lll_exact(Matrix basis) {
    const size_t n = basis.rows;
    Lattice l = {.width = basis.columns, .rows = lattice_unpack(basis), .d = mpz_zeros(n + 1)};
    l.lambda = NEW(mpz_ptr, n);
    for (size_t i = 0; i < n; i++)
        l.lambda[i] = mpz_zeros(i);
    mpz_inits(l.s, l.t, NULL);
    mpz_set_ui(l.d, 1);
    for (size_t k = 0; k < n;) {
        if (k == l.known) {
            progress("LLL: checking row %zu of %zu", k + 1, n);
            orthogonalise_next(&l);
        }
        for (size_t j = k; j-- > 0;)
            size_reduce(&l, k, j);
        if (k == 0 || satisfies_lovasz(&l, k))
            k++;
        else
            exchange(&l, k--);
    }
    lattice_pack(basis, l.rows);
    Int *determinants = NEW(Int, n + 1);
    for (size_t i = 0; i <= n; i++)
        determinants[i] = int_take_mpz(l.d + i);
    return determinants;
}
