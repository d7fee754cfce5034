// Ferguson, Bailey and Arno, "Analysis of PSLQ, an integer relation finding algorithm" (1999). The
// columns of the lower trapezoidal H span the space orthogonal to x. Each round exchanges the rows
// at a large diagonal entry, rotates H back into shape and reduces it by whole multiples of rows,
// which shrinks y = x*B. No relation is shorter than the inverse of the largest diagonal entry.
// Reals are held in fixed point.
#include "linalg/pslq.h"

#include <math.h>

#include "base/interrupt.h"
#include "base/progress.h"

enum { EXTRA_BITS = 64 };

typedef struct {
    size_t n, point;
    mpz_ptr y;
    mpz_ptr *h; // Its rows.
    mpz_ptr *b; // Its columns.
    mpz_t t, u;
} Search;

static double size_of(mpz_srcptr z) {
    long exponent = 0;
    const double mantissa = fabs(mpz_get_d_2exp(&exponent, z));
    return mantissa == 0 ? -INFINITY : log2(mantissa) + (double)exponent;
}

// With s[j] the length of y from j on: H[j][j] = s[j + 1]/s[j], and below it
// H[i][j] = -y[i]*y[j]/(s[j]*s[j + 1]).
static void start(Search *s, const Int *x) {
    const size_t n = s->n;
    mpz_ptr length = mpz_zeros(n + 1);
    for (size_t j = n; j-- > 0;) {
        mpz_set(s->y + j, MPZ(x[j]));
        mpz_addmul(s->t, s->y + j, s->y + j);
        mpz_mul_2exp(s->u, s->t, 2 * s->point);
        mpz_sqrt(length + j, s->u);
        s->h[j] = mpz_zeros(n), s->b[j] = mpz_zeros(n);
        mpz_set_ui(s->b[j] + j, 1);
    }
    for (size_t j = 0; j + 1 < n; j++) {
        poll_interrupt();
        mpz_mul_2exp(s->t, length + j + 1, s->point);
        mpz_tdiv_q(s->h[j] + j, s->t, length + j);
        mpz_mul(s->u, length + j, length + j + 1);
        for (size_t i = j + 1; i < n; i++) {
            mpz_submul(s->h[i] + j, s->y + i, s->y + j);
            mpz_mul_2exp(s->t, s->h[i] + j, 3 * s->point);
            mpz_tdiv_q(s->h[i] + j, s->t, s->u);
        }
    }
}

// Takes from row i the nearest multiple of row j.
static void reduce(Search *s, size_t i, size_t j) {
    mpz_srcptr pivot = s->h[j] + j;
    if (mpz_sgn(pivot) == 0 || mpz_sizeinbase(s->h[i] + j, 2) + 1 < mpz_sizeinbase(pivot, 2))
        return;
    mpz_tdiv_q_2exp(s->t, pivot, 1);
    mpz_add(s->t, s->t, s->h[i] + j);
    mpz_fdiv_q(s->t, s->t, pivot);
    if (mpz_sgn(s->t) == 0)
        return;
    mpz_addmul(s->y + j, s->t, s->y + i);
    for (size_t k = 0; k <= j; k++)
        mpz_submul(s->h[i] + k, s->t, s->h[j] + k);
    for (size_t k = 0; k < s->n; k++)
        mpz_addmul(s->b[j] + k, s->t, s->b[i] + k);
}

// Clears H[m][m + 1] by a rotation of the two columns.
static void rotate(Search *s, size_t m) {
    mpz_t cosine, sine;
    mpz_inits(cosine, sine, NULL);
    mpz_mul(s->t, s->h[m] + m, s->h[m] + m);
    mpz_addmul(s->t, s->h[m] + m + 1, s->h[m] + m + 1);
    mpz_sqrt(s->t, s->t);
    for (size_t k = 0; k < 2 && mpz_sgn(s->t) != 0; k++) {
        mpz_mul_2exp(s->u, s->h[m] + m + k, s->point);
        mpz_tdiv_q(k == 0 ? cosine : sine, s->u, s->t);
    }
    for (size_t i = m; i < s->n && mpz_sgn(cosine) * 2 + mpz_sgn(sine) != 0; i++) {
        mpz_ptr pair = s->h[i] + m;
        mpz_mul(s->t, cosine, pair);
        mpz_addmul(s->t, sine, pair + 1);
        mpz_mul(s->u, cosine, pair + 1);
        mpz_submul(s->u, sine, pair);
        mpz_tdiv_q_2exp(pair, s->t, s->point);
        mpz_tdiv_q_2exp(pair + 1, s->u, s->point);
    }
    mpz_set_ui(s->h[m] + m + 1, 0);
    mpz_clears(cosine, sine, NULL);
}

static void exchange(Search *s, size_t m) {
    const mpz_ptr row = s->h[m], column = s->b[m];
    s->h[m] = s->h[m + 1], s->h[m + 1] = row;
    s->b[m] = s->b[m + 1], s->b[m + 1] = column;
    mpz_swap(s->y + m, s->y + m + 1);
    if (m + 2 < s->n)
        rotate(s, m);
}

// The row to exchange; and in bits, the length below which there is no relation.
static size_t choose_row(const Search *s, double *excluded) {
    const double log_gamma = 0.21; // Just above that of sqrt(4/3).
    size_t best = 0;
    double most = -INFINITY;
    *excluded = INFINITY;
    for (size_t i = 0; i + 1 < s->n; i++) {
        const double size = size_of(s->h[i] + i);
        *excluded = fmin(*excluded, (double)s->point - size);
        if (size + log_gamma * (double)i > most)
            best = i, most = size + log_gamma * (double)i;
    }
    return best;
}

// The shortest column whose entry of y is within the error, or NULL.
static Int *find_relation(const Search *s, double log_error) {
    Int *found = NULL;
    double shortest = INFINITY;
    for (size_t j = 0; j < s->n; j++) {
        double weight = 0;
        long top = 0;
        for (size_t k = 0; k < s->n; k++)
            top = (long)size_max((size_t)top, mpz_sizeinbase(s->b[j] + k, 2));
        if (size_of(s->y + j) > log_error + (double)top + log2((double)s->n))
            continue;
        for (size_t k = 0; k < s->n; k++)
            weight += exp2(size_of(s->b[j] + k) - (double)top);
        weight = log2(weight) + (double)top;
        if (size_of(s->y + j) > log_error + weight || weight >= shortest)
            continue;
        shortest = weight, found = NEW(Int, s->n);
        for (size_t k = 0; k < s->n; k++)
            found[k] = int_from_mpz(s->b[j] + k);
    }
    return found;
}

Int *pslq_relation(const Int *x, size_t n, size_t bits) {
    double log_error = -INFINITY;
    for (size_t j = 0; j < n; j++)
        log_error = fmax(log_error, size_of(MPZ(x[j])) - (double)bits);
    for (size_t j = 0; j < n; j++) {
        if (size_of(MPZ(x[j])) > log_error)
            continue;
        Int *unit = NEW(Int, n);
        unit[j] = int_of(1);
        return unit;
    }
    Search s = {.n = n, .point = 2 * bits + EXTRA_BITS, .y = mpz_zeros(n)};
    s.h = NEW(mpz_ptr, n), s.b = NEW(mpz_ptr, n);
    mpz_inits(s.t, s.u, NULL);
    start(&s, x);
    double excluded = 0;
    for (size_t m = 0, last = n - 2; excluded < (double)bits / (double)(n - 1) + 4; last = m + 1) {
        for (size_t i = m + 1; i < n; i++) {
            poll_interrupt();
            for (size_t j = size_min(i - 1, last) + 1; j-- > 0;)
                reduce(&s, i, j);
        }
        Int *relation = find_relation(&s, log_error);
        if (relation != NULL)
            return relation;
        m = choose_row(&s, &excluded);
        progress("PSLQ: no relation below 2^%.0f", excluded);
        exchange(&s, m);
    }
    return NULL;
}

// The ball of that radius has so many points, and each passes with a probability of about 2^-bits.
double relation_chance(const Int *m, size_t n, double bits) {
    Int square = int_of(0);
    for (size_t i = 0; i < n; i++)
        square = int_add(square, int_mul(m[i], m[i]));
    const double half = (double)n / 2, norm = int_log2(square);
    const double volume = half * (log2(M_PI) + norm) - lgamma(half + 1) / M_LN2;
    // In many dimensions a small ball has little volume, but it has its points on the axes.
    const double sparse = norm < 10 ? fmin(exp2(norm), half) * log2((double)n) : 0;
    return fmax(volume, sparse) + log2((double)n) / 2 - bits;
}
