// Each function satisfies a differential equation, which gives a coefficient from the earlier ones
// in as many steps as the argument has terms. Rational series with many terms go to Newton's
// iteration instead.
#include "series/jet.h"

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "poly/power_series.h"

enum { BYTES_PER_TERM = 64 };

typedef ARRAY(size_t) Support;

Jet jet_new(size_t n) {
    heap_require((double)n * BYTES_PER_TERM);
    const Jet a = {scratch_alloc(n, sizeof(Value)), n};
    for (size_t k = 0; k < n; k++)
        a.at[k] = small(0);
    return a;
}

// The places, from `first` and below n, of the terms that are not zero.
static Support support_of(Jet a, size_t first, size_t n) {
    Support support = {0};
    for (size_t k = first; k < size_min(a.count, n); k++) {
        if (a.at[k] != small(0))
            ARRAY_PUSH(support, k);
    }
    return support;
}

// Gives false unless a has many terms, all rational. `constant` stands in for the first.
static bool as_long_poly(Poly *out, Jet a, Value constant, size_t n) {
    if (support_of(a, 0, n).count < SERIES_NEWTON_TERMS)
        return false;
    n = size_min(n, a.count);
    Rat *coeffs = NEW(Rat, n);
    for (size_t k = 0; k < n; k++) {
        const Value c = k == 0 ? constant : a.at[k];
        if (!is_rational(c))
            return false;
        coeffs[k] = rat_of_value(c);
    }
    *out = poly_from_vector(ring_rationals(), coeffs, n);
    return true;
}

static Jet from_poly(Poly a, size_t n) {
    const Jet terms = jet_new(n);
    for (size_t k = 0; k < size_min(a.length, n); k++)
        terms.at[k] = rational(*(const Rat *)poly_coeff(a, k));
    return terms;
}

// The weight of a[k]*b[n - k] is (by_k*k + by_n*n)/n.
typedef struct {
    Value by_k, by_n;
} Weights;

// The sum of a[k]*b[n - k] over the support of a. The weights may be NULL.
static Value convolution(Jet a, Support support, Jet b, size_t n, const Weights *weights) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value whole = small((int64_t)n);
    ValueList products = {0};
    for (size_t i = 0; i < support.count && support.at[i] <= n; i++) {
        const size_t k = support.at[i];
        if (n - k >= b.count || b.at[n - k] == small(0))
            continue;
        poll_interrupt();
        Value c = a.at[k];
        if (weights != NULL)
            c = mul(c, add(quotient(mul(weights->by_k, small((int64_t)k)), whole), weights->by_n));
        ARRAY_PUSH(products, mul(c, b.at[n - k]));
    }
    const Value sum = pool_return(mark, quotient_form(add_all(products.count, products.at)));
    scope_sweep(scope);
    return sum;
}

Jet jet_mul(Jet a, Jet b, size_t n) {
    Poly f, g;
    if (a.count > 0 && b.count > 0 && as_long_poly(&f, a, a.at[0], n) &&
        as_long_poly(&g, b, b.at[0], n))
        return from_poly(poly_mul_low(f, g, n), n);
    const Support support = support_of(a, 0, n);
    if (support_of(b, 0, n).count < support.count)
        return jet_mul(b, a, n);
    const Jet product = jet_new(n);
    for (size_t k = 0; k < n; k++)
        product.at[k] = convolution(a, support, b, k, NULL);
    return product;
}

// Coefficients seldom get shorter, so a series that cannot be held is soon found out.
static void foresee(Value c, size_t k, size_t n) {
    progress("series: term %zu of %zu", k + 1, n);
    if (is_rational(c)) {
        const size_t bits = int_bits(rat_of_value(c).num) + int_bits(rat_den(rat_of_value(c)));
        heap_require((double)(n - k) * (double)bits / 16);
    }
}

// The series that starts with 1 and whose every other term is the weighted sum of the earlier ones.
static Jet by_recurrence(Jet a, Weights weights, size_t n) {
    const Support support = support_of(a, 1, n);
    const Jet b = jet_new(n);
    for (size_t k = 0; k < n; k++) {
        b.at[k] = k == 0 ? small(1) : convolution(a, support, b, k, &weights);
        foresee(b.at[k], k, n);
    }
    return b;
}

// a*b' = exponent*a'*b: J. C. P. Miller's formula.
Jet jet_power(Jet a, Value exponent, size_t n) {
    Poly f;
    if (is_rational(exponent) && as_long_poly(&f, a, small(1), n))
        return from_poly(poly_series_power(f, rat_of_value(exponent), n), n);
    return by_recurrence(a, (Weights){add(exponent, small(1)), small(-1)}, n);
}

// b' = a'*b.
Jet jet_exp(Jet a, size_t n) {
    Poly f;
    if (as_long_poly(&f, a, small(0), n))
        return from_poly(poly_series_exp(f, n), n);
    return by_recurrence(a, (Weights){small(1), small(0)}, n);
}

// a*b' = a'.
Jet jet_log(Jet a, size_t n) {
    Poly f;
    if (as_long_poly(&f, a, small(1), n))
        return from_poly(poly_series_log(f, n), n);
    const Support support = support_of(a, 1, n);
    const Jet b = jet_new(n);
    for (size_t k = 1; k < n; k++) {
        const Value rest = convolution(a, support, b, k, &(Weights){small(1), small(-1)});
        foresee(rest, k, n);
        b.at[k] = k < a.count ? quotient_form(add(a.at[k], rest)) : rest;
    }
    return b;
}

// sin' = a'*cos, and cos' = -a'*sin.
void jet_sin_cos(Jet *sine, Jet *cosine, Jet a, size_t n) {
    Poly f, s, c;
    if (as_long_poly(&f, a, small(0), n)) {
        poly_series_sin_cos(&s, &c, f, n);
        *sine = from_poly(s, n), *cosine = from_poly(c, n);
        return;
    }
    const Support support = support_of(a, 1, n);
    *sine = jet_new(n), *cosine = jet_new(n);
    for (size_t k = 0; k < n; k++) {
        sine->at[k] = convolution(a, support, *cosine, k, &(Weights){small(1), small(0)});
        foresee(sine->at[k], k, n);
        cosine->at[k] =
            k == 0 ? small(1) : convolution(a, support, *sine, k, &(Weights){small(-1), small(0)});
    }
}
