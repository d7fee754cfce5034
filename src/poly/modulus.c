// A short modulus f of degree n keeps the table of the powers of x from x^n on. A long one keeps
// spectra: its reciprocal's gives the quotient, and its own the remainder, by a product that wraps
// around. Multipliers follow Shoup, "A new polynomial factorization algorithm and its
// implementation" (1995).
#include "poly/modulus.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "poly/spectrum.h"

typedef struct Reducer {
    void *table;
    Transform full, wrapped;
    void *reciprocal; // The spectrum of x^(2n - 1) div f.
    void *negated;    // The wrapped spectrum of -f.
} Reducer;

static void *power_table(Poly f) {
    const Ring *ring = f.ring;
    const size_t n = f.length - 1;
    void *table = ring_vector(ring, n * n);
    ring->ops->sub(ring, table, table, poly_monic(f).coeffs, n);
    for (size_t i = 1; i < n; i++) {
        void *row = ring_at(ring, table, i * n);
        ring_copy(ring, ring_at(ring, row, 1), ring_at(ring, table, (i - 1) * n), n - 1);
        ring->ops->addmul(ring, row, table, ring_at(ring, table, i * n - 1), n);
    }
    return table;
}

PolyModulus poly_modulus(Poly f) {
    const Ring *ring = f.ring;
    if (f.length == 0)
        fail_division_by_zero();
    const Scope scope = scope_open();
    if (!ring_is_one(ring, poly_lead(f)))
        ring_div(ring, ring->one, poly_lead(f));
    const size_t n = f.length - 1;
    Reducer *r = ring->kernels != NULL && n > 0 ? NEW(Reducer, 1) : NULL;
    if (r != NULL && !transform_pays(ring, n)) {
        r->table = power_table(f);
    } else if (r != NULL) {
        r->full = transform_new(ring, 2 * n - 1, 2 * n, false);
        r->wrapped = transform_new(ring, n, 3 * n, true);
        r->reciprocal = poly_spectrum(&r->full, poly_reciprocal(f, n));
        r->negated = poly_spectrum(&r->wrapped, poly_neg(f));
    }
    const PolyModulus m = poly_modulus_keep(scope, (PolyModulus){f, r});
    scope_sweep(scope);
    return m;
}

PolyModulus poly_modulus_keep(Scope scope, PolyModulus m) {
    poly_keep(scope, m.poly);
    if (m.reducer != NULL) {
        scope_keep(scope, m.reducer);
        scope_keep(scope, m.reducer->table);
        scope_keep(scope, m.reducer->reciprocal);
        scope_keep(scope, m.reducer->negated);
    }
    return m;
}

static size_t degree_of(const PolyModulus *m) {
    return m->poly.length - 1;
}

static bool has_spectra(const PolyModulus *m) {
    return m->reducer != NULL && m->reducer->table == NULL;
}

// (a*b) div x^(n - 1) from spectra, of which the first is used up.
static Poly high_product(void *a, const void *b, const PolyModulus *m) {
    const Transform *t = &m->reducer->full;
    transform_multiply(t, a, a, b);
    return poly_from_spectrum(t, a, degree_of(m) - 1, degree_of(m));
}

// The wrapped spectrum of -quotient*f.
static void *correction(Poly quotient, const Reducer *r) {
    void *spectrum = poly_spectrum(&r->wrapped, quotient);
    transform_multiply(&r->wrapped, spectrum, spectrum, r->negated);
    return spectrum;
}

// Requires from n + 1 to 2n coefficients, and leaves garbage.
static Poly reduce_once(Poly a, const PolyModulus *m) {
    const Ring *ring = a.ring;
    const Reducer *r = m->reducer;
    const size_t n = degree_of(m);
    if (r->table != NULL) {
        void *rest = scratch_alloc(n, ring->size);
        ring_matrix_mul(ring, rest, poly_coeff(a, n), r->table,
                        (ProductShape){1, a.length - n, n, (ptrdiff_t)n});
        ring->ops->add(ring, rest, rest, a.coeffs, n);
        return poly_from_vector(ring, rest, n);
    }
    if (!transform_pays(ring, 2 * (a.length - n)) && a.length - n < NEWTON_LENGTH)
        return poly_rem(a, m->poly);
    const Poly quotient = high_product(poly_spectrum_from(&r->full, a, n), r->reciprocal, m);
    void *rest = transform_inverse(&r->wrapped, correction(quotient, r), 0, n);
    for (size_t at = 0; at < a.length; at += r->wrapped.length)
        ring->ops->add(ring, rest, rest, poly_coeff(a, at), size_min(n, a.length - at));
    return poly_from_vector(ring, rest, n);
}

static Poly reduce(Poly a, const PolyModulus *m) {
    if (a.length < m->poly.length)
        return a;
    return m->reducer == NULL || a.length > 2 * degree_of(m) ? poly_rem(a, m->poly)
                                                             : reduce_once(a, m);
}

Poly poly_reduce(Poly a, const PolyModulus *m) {
    const Scope scope = scope_open();
    return poly_return(scope, reduce(a, m));
}

static bool is_tiny(const PolyModulus *m) {
    return m->poly.ring->kind == RING_WORD_RESIDUE && degree_of(m) <= TINY_MODULUS_DEGREE &&
           m->reducer != NULL && m->reducer->table != NULL;
}

// Into a vector that may be that of a factor.
static Poly mulmod_tiny(uint64_t *out, Poly a, Poly b, const PolyModulus *m) {
    size_t n = a.length == 0 || b.length == 0 ? 0 : degree_of(m);
    if (n > 0)
        words_mulmod(out, a.coeffs, a.length, b.coeffs, b.length, m->reducer->table, n,
                     &a.ring->word);
    while (n > 0 && out[n - 1] == 0)
        n--;
    return (Poly){a.ring, n, out};
}

static bool is_x(Poly a) {
    return a.length == 2 && ring_is_zero(a.ring, a.coeffs) && ring_is_one(a.ring, poly_lead(a));
}

static Poly powmod_tiny(Poly a, Int exponent, const PolyModulus *m) {
    const size_t n = degree_of(m);
    uint64_t *power = NEW(uint64_t, n);
    ring_copy(a.ring, power, a.coeffs, a.length);
    const bool shifts = is_x(a);
    for (size_t i = int_bits(exponent) - 1; i-- > 0 && a.length > 0;) {
        poll_interrupt();
        const bool odd = int_bit(exponent, i);
        words_square_mod(power, odd && shifts, m->reducer->table, n, &a.ring->word);
        if (odd && !shifts)
            words_mulmod(power, power, n, a.coeffs, a.length, m->reducer->table, n, &a.ring->word);
    }
    return poly_from_vector(a.ring, power, n);
}

Poly poly_mulmod(Poly a, Poly b, const PolyModulus *m) {
    if (is_tiny(m) && size_max(a.length, b.length) <= degree_of(m))
        return mulmod_tiny(scratch_alloc(degree_of(m), a.ring->size), a, b, m);
    const Scope scope = scope_open();
    return poly_return(scope, reduce(poly_mul(a, b), m));
}

// The quotient of a*b by f is the high part of a times that of b*x^(n - 1).
Multiplier multiplier_new(Poly b, const PolyModulus *m) {
    if (!has_spectra(m) || !transform_pays(b.ring, 2 * b.length))
        return (Multiplier){.poly = b};
    const Reducer *r = m->reducer;
    const Scope scope = scope_open();
    const Poly scaled = high_product(poly_spectrum(&r->full, b), r->reciprocal, m);
    const Multiplier prepared = {b, poly_spectrum(&r->wrapped, b),
                                 poly_spectrum_from(&r->full, scaled, 1)};
    scope_keep(scope, prepared.spectrum);
    scope_keep(scope, prepared.quotient_spectrum);
    scope_sweep(scope);
    return prepared;
}

Multiplier multiplier_add(Multiplier a, Multiplier b, const PolyModulus *m) {
    if (a.spectrum == NULL || b.spectrum == NULL)
        return (Multiplier){.poly = poly_add(a.poly, b.poly)};
    const Reducer *r = m->reducer;
    const Multiplier sum = {poly_zero(a.poly.ring), transform_spectrum(&r->wrapped),
                            transform_spectrum(&r->full)};
    transform_add(&r->wrapped, sum.spectrum, a.spectrum, b.spectrum);
    transform_add(&r->full, sum.quotient_spectrum, a.quotient_spectrum, b.quotient_spectrum);
    return sum;
}

Poly poly_mulmod_by(Poly a, Multiplier b, const PolyModulus *m) {
    if (b.spectrum == NULL)
        return poly_mulmod(a, b.poly, m);
    const Reducer *r = m->reducer;
    const Scope scope = scope_open();
    void *sum = correction(high_product(poly_spectrum(&r->full, a), b.quotient_spectrum, m), r);
    transform_addmul(&r->wrapped, sum, poly_spectrum(&r->wrapped, a), b.spectrum);
    return poly_return(scope, poly_from_spectrum(&r->wrapped, sum, 0, degree_of(m)));
}

// The odd powers of a below 2^width.
static Multiplier *odd_powers(Poly a, unsigned width, const PolyModulus *m) {
    const size_t count = (size_t)1 << (width - 1);
    Multiplier *powers = NEW(Multiplier, count);
    const Poly square = count > 1 ? poly_mulmod(a, a, m) : a;
    for (size_t i = 0; i < count; i++)
        powers[i] = multiplier_new(i == 0 ? a : poly_mulmod_by(square, powers[i - 1], m), m);
    return powers;
}

// A square has room for one more factor x before it is reduced.
static Poly power_of_x(Poly x, Int exponent, const PolyModulus *m) {
    const Scope scope = scope_open();
    Poly power = x;
    for (size_t i = int_bits(exponent) - 1; i-- > 0;) {
        poll_interrupt();
        const Poly square = poly_mul(power, power);
        power = poly_return(scope,
                            reduce(int_bit(exponent, i) ? poly_shift_left(square, 1) : square, m));
    }
    return power;
}

// In an infinite ring, the bytes that a coefficient of a power takes.
typedef struct {
    double bytes;
    size_t doublings; // In a row.
} Growth;

// Coefficients that double for longer than the degree takes to fill up will go on doubling.
static void foresee_growth(Growth *growth, Poly power, size_t squares_left, const PolyModulus *m) {
    enum { EVIDENCE = 6, LEAST_BYTES = 1 << 12 };
    Tracer tracer = tracer_measuring();
    ring_trace_vector(power.ring, power.coeffs, power.length, &tracer);
    const double bytes = (double)tracer.size / (double)(power.length + 1);
    *growth = (Growth){bytes, bytes > 1.5 * growth->bytes ? growth->doublings + 1 : 0};
    if (bytes > LEAST_BYTES && growth->doublings > EVIDENCE + word_bits(degree_of(m)))
        heap_require(ldexp((double)tracer.size / 2, (int)size_min(squares_left, 64)));
}

// By sliding windows, unless products by a cost next to nothing.
Poly poly_powmod(Poly a, Int exponent, const PolyModulus *m) {
    const Scope scope = scope_open();
    const size_t bits = int_bits(exponent);
    if (bits == 0)
        return poly_return(scope, reduce(poly_one(a.ring), m));
    a = reduce(a, m);
    if (is_tiny(m))
        return poly_return(scope, powmod_tiny(a, exponent, m));
    const bool finite = ring_is_finite(a.ring);
    if (finite && is_x(a))
        return poly_return(scope, power_of_x(a, exponent, m));
    if (int_is(exponent, 2))
        return poly_return(scope, poly_mulmod(a, a, m));
    const unsigned width = !finite || a.length <= 2 || bits < 16 ? 1 : bits < 80 ? 3 : 5;
    const Multiplier *powers = odd_powers(a, width, m);
    const Scope loop = scope_open();
    Poly power = a;
    Growth growth = {0};
    for (size_t i = bits - 1; i > 0; poly_return(loop, power)) {
        poll_interrupt();
        if (!finite)
            foresee_growth(&growth, power, i, m);
        size_t run = int_bit(exponent, i - 1) ? size_min(width, i) : 1, digit = 0;
        while (run > 1 && !int_bit(exponent, i - run))
            run--;
        for (; run > 0; run--) {
            power = reduce(poly_mul(power, power), m);
            digit = 2 * digit + int_bit(exponent, --i);
        }
        if (digit != 0)
            power = poly_mulmod_by(power, powers[digit / 2], m);
    }
    return poly_return(scope, power);
}
