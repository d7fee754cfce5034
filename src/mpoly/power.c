// Powers, and the refusal of those that cannot fit.
#include <math.h>

#include "base/heap.h"
#include "mpoly/packed.h"

// log2 of binomial(n + k, k).
static double log_multisets(double n, double k) {
    double sum = 0;
    for (size_t i = 1; (double)i <= fmin(n, k) && sum < 1000; i++)
        sum += log2((fmax(n, k) + (double)i) / (double)i);
    return sum;
}

// The dimension of the polytope of a, or a little less: a rank modulo a prime.
static size_t support_dimension(MPoly a) {
    const WordModulus m = word_modulus(2147483647);
    const size_t vars = mpoly_vars(a);
    uint64_t *first = NEW(uint64_t, vars), **pivots = NEW(uint64_t *, vars);
    size_t rank = 0;
    mpoly_exponents(first, a, 0);
    for (size_t i = 1; i < a.length && i < 64 + 4 * vars && rank < size_min(vars, 64); i++) {
        uint64_t *row = NEW(uint64_t, vars);
        mpoly_exponents(row, a, i);
        for (size_t v = 0; v < vars; v++)
            row[v] = word_sub(row[v] % m.n, first[v] % m.n, &m);
        for (size_t v = 0; v < vars; v++) {
            const uint64_t c = row[v];
            if (c != 0 && pivots[v] == NULL) {
                pivots[v] = row, rank++;
                break;
            }
            for (size_t k = v; k < vars && c != 0; k++)
                row[k] =
                    word_sub(word_mul(row[k], pivots[v][v], &m), word_mul(pivots[v][k], c, &m), &m);
        }
    }
    return rank;
}

// In characteristic p, the powers for the digits of n in base p are multiplied.
static double log_terms(const Ring *ring, uint64_t n, double dimension) {
    const uint64_t p = int_fits_word(ring->characteristic) ? int_word(ring->characteristic) : 0;
    double sum = 0;
    for (; p > 1 && n >= p; n /= p)
        sum += log_multisets((double)(n % p), dimension);
    return sum + log_multisets((double)n, dimension);
}

// a^n has about a simplex of terms at the least.
static void require_room(MPoly a, uint64_t n) {
    const Ring *ring = a.ring;
    const bool finite = ring_is_finite(ring);
    if (n < 8)
        return;
    double bits = finite || a.length == 1 ? 0 : (double)n / 2;
    if (!finite && ring->ops->to_rat != NULL) {
        const Rat lead = ring->ops->to_rat(ring, mpoly_lead(a));
        bits += (double)n * (int_log2(lead.num) + int_log2(rat_den(lead))) / (a.length > 1 ? 8 : 1);
        int_require_bits(bits);
    }
    heap_require(exp2(log_terms(ring, n, (double)support_dimension(a))) * (16 + bits / 8));
}

// a^p in characteristic p.
static MPoly frobenius(MPoly a, uint64_t p) {
    uint64_t *exps = scratch_alloc(a.length, a.layout.words * sizeof *exps);
    void *coeffs = ring_pow_each(a.ring, a.coeffs, a.length, int_from_word(p));
    for (size_t i = 0; i < a.length * a.layout.words; i++)
        exps[i] = a.exps[i] * p;
    return (MPoly){a.ring, a.layout, a.length, exps, coeffs};
}

// The binomial theorem, over Z.
static MPoly binomial_power(MPoly a, uint64_t n) {
    const size_t words = a.layout.words;
    const Int *c = a.coeffs;
    Draft power = draft_new(a.ring, a.layout, n + 1);
    Int term = int_pow(c[0], n);
    for (uint64_t k = 0; k <= n; k++) {
        poll_interrupt();
        uint64_t *monomial = draft_push(&power, a.exps, &term);
        for (size_t w = 0; w < words; w++)
            monomial[w] = a.exps[w] * (n - k) + a.exps[words + w] * k;
        const Scope scope = scope_open();
        term = int_return(scope, int_divexact(int_mul(term, int_mul(c[1], int_from_word(n - k))),
                                              int_mul(c[0], int_from_word(k + 1))));
    }
    return draft_finish(&power);
}

// Squaring pays where powers are dense; elsewhere, repeated products by the short base do.
static bool squaring_pays(MPoly a, const uint64_t *degrees, uint64_t n) {
    double cells = 0;
    size_t used = 0;
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        cells += log2((double)degrees[v] * (double)n + 1);
        used += degrees[v] > 0;
    }
    return a.length == 1 ||
           (used <= 2 && cells < 4 + log_multisets((double)n, (double)a.length - 1));
}

static MPoly power_of_wide(MPoly a, const uint64_t *degrees, uint64_t n) {
    const Ring *ring = a.ring;
    const uint64_t p = int_fits_word(ring->characteristic) ? int_word(ring->characteristic) : 0;
    if (p != 0 && n >= p && word_is_prime(p))
        return mpoly_mul(frobenius(mpoly_pow(a, n / p), p), mpoly_pow(a, n % p));
    if (a.length == 2 && ring->kind == RING_INTEGERS)
        return binomial_power(a, n);
    const Scope scope = scope_open();
    MPoly power = a;
    if (squaring_pays(a, degrees, n)) {
        for (size_t i = word_bits(n) - 1; i-- > 0;) {
            power = mpoly_mul(power, power);
            power = mpoly_return(scope, n >> i & 1 ? mpoly_mul(power, a) : power);
        }
        return power;
    }
    for (uint64_t i = 1; i < n; i++)
        power = mpoly_return(scope, mpoly_mul(power, a));
    return power;
}

MPoly mpoly_pow(MPoly a, uint64_t exponent) {
    if (exponent <= 1 || a.length == 0)
        return exponent == 0 ? mpoly_one(a.ring, mpoly_vars(a)) : a;
    const Scope scope = scope_open();
    const uint64_t *degrees = mpoly_degrees(a);
    uint64_t most = 0;
    for (size_t v = 0; v < mpoly_vars(a); v++)
        most = size_max(most, degrees[v]);
    a = mpoly_widen(a, (uint128)most * exponent);
    require_room(a, exponent);
    if (a.ring->kind != RING_RATIONALS)
        return mpoly_return(scope, power_of_wide(a, degrees, exponent));
    Rat unit;
    const MPoly power = mpoly_pow(mpoly_primitive_integral(&unit, a), exponent);
    return mpoly_return(scope, mpoly_scale(mpoly_convert(a.ring, power),
                                           ring_pow(a.ring, &unit, int_from_word(exponent))));
}
