#include "factor/log_derivative.h"

#include <math.h>

#include "base/interrupt.h"
#include "poly/zpoly.h"

struct CoefficientBounds {
    size_t degree;
    double *logs;   // Of the coefficients of f.
    double *slopes; // Of the upper hull of those, between k and k + 1.
    double *bits;   // The bounds that have been asked for, and otherwise NAN.
};

static double slope_between(const double *logs, size_t a, size_t b) {
    return (logs[b] - logs[a]) / (double)(b - a);
}

CoefficientBounds *coefficient_bounds(Poly f) {
    CoefficientBounds *b = NEW(CoefficientBounds, 1);
    *b = (CoefficientBounds){f.length - 1, NEW(double, f.length), NEW(double, f.length),
                             NEW(double, f.length)};
    size_t *hull = NEW(size_t, f.length), corners = 0;
    for (size_t k = 0; k < f.length; k++) {
        b->bits[k] = NAN;
        b->logs[k] = -INFINITY;
        if (int_is_zero(zpoly_coeff(f, k)))
            continue;
        b->logs[k] = int_log2(zpoly_coeff(f, k));
        while (corners > 1 && slope_between(b->logs, hull[corners - 2], hull[corners - 1]) <=
                                  slope_between(b->logs, hull[corners - 1], k))
            corners--;
        hull[corners++] = k;
    }
    for (size_t i = 0; i + 1 < corners; i++) {
        for (size_t k = hull[i]; k < hull[i + 1]; k++)
            b->slopes[k] = slope_between(b->logs, hull[i], hull[i + 1]);
    }
    return b;
}

// For a root z, coefficient j of f/(x - z) is the sum of f[k]*z^(k - j - 1) over k > j, and also
// minus that over k <= j. Whatever the radius, one of them is bounded by putting it for |z|.
static double bound_bits(CoefficientBounds *b, size_t j) {
    if (!isnan(b->bits[j]))
        return b->bits[j];
    poll_interrupt();
    const double log_radius = -b->slopes[j];
    double most = -INFINITY, sums[2] = {0, 0};
    for (size_t k = 0; k <= b->degree; k++)
        most = fmax(most, b->logs[k] + log_radius * ((double)k - (double)j - 1));
    for (size_t k = 0; k <= b->degree; k++) {
        const double term = b->logs[k] + log_radius * ((double)k - (double)j - 1) - most;
        sums[k > j] += term < -40 ? 0x1p-40 : exp2(term);
    }
    return b->bits[j] = most + log2(fmax(sums[0], sums[1]) * (double)b->degree) + 0.01;
}

// The coefficients from `low` to `high` - 1 remain. The leading one tells nothing.
typedef struct {
    size_t low, high;
} Remaining;

static size_t take_least(CoefficientBounds *b, Remaining *r) {
    return bound_bits(b, r->low) < bound_bits(b, r->high - 1) ? r->low++ : --r->high;
}

double precision_to_spare(CoefficientBounds *bounds, size_t coefficients, double spare_bits) {
    Remaining r = {0, bounds->degree - 1};
    double total = spare_bits, precision = INFINITY, least = INFINITY;
    for (size_t taken = 1; taken <= coefficients && r.low < r.high; taken++) {
        const double bits = bound_bits(bounds, take_least(bounds, &r));
        total += bits + 4;
        least = fmin(least, bits);
        precision = fmin(precision, total / (double)taken);
    }
    return fmax(precision, least + 32 + spare_bits / 32);
}

// The power series f*g'/g, for each g; at the top end, all three are reversed.
typedef struct {
    Poly f;
    Poly *factors, *derivatives;
    void *reciprocals; // Of the factors' constant terms.
    void *terms;       // Term by term, and within that factor by factor.
    size_t known;
} Series;

struct LogDerivatives {
    const Lifting *lifting;
    const Ring *ring;
    CoefficientBounds *bounds;
    Remaining remaining;
    Series bottom, top;
};

LogDerivatives *log_derivatives(const Lifting *lifting, CoefficientBounds *bounds) {
    LogDerivatives *d = NEW(LogDerivatives, 1);
    *d = (LogDerivatives){.lifting = lifting,
                          .ring = ring_residues(lifting->modulus),
                          .bounds = bounds,
                          .remaining = {0, bounds->degree - 1}};
    return d;
}

static Series series_new(const Lifting *lifting, const Ring *ring, bool reversed) {
    const size_t count = lifting->count;
    Series s = {.f = poly_convert(ring, lifting->f),
                .factors = NEW(Poly, count),
                .derivatives = NEW(Poly, count),
                .reciprocals = ring_vector(ring, count)};
    s.f = reversed ? poly_reverse(s.f, lifting->f.length) : s.f;
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        const Poly g = poly_convert(ring, lifting_factor(lifting, i)), slope = poly_derivative(g);
        s.factors[i] = reversed ? poly_reverse(g, g.length) : g;
        s.derivatives[i] = reversed ? poly_reverse(slope, g.length - 1) : slope;
        ring->ops->divide(ring, ring_at(ring, s.reciprocals, i), ring->one, s.factors[i].coeffs);
    }
    return s;
}

static void series_extend(Series *s, size_t count) {
    const Ring *ring = s->f.ring;
    const size_t t = s->known++;
    s->terms = scratch_resize(s->terms, s->known * count, ring->size);
    void *earlier = ring_vector(ring, 1);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        void *term = ring_at(ring, s->terms, t * count + i);
        const Poly g = s->factors[i], slope = s->derivatives[i];
        ring->ops->dot(ring, term, slope.coeffs, poly_coeff(s->f, t), -1,
                       size_min(slope.length, t + 1));
        if (t > 0) {
            ring->ops->dot(ring, earlier, poly_coeff(g, 1),
                           ring_at(ring, s->terms, (t - 1) * count + i), -(ptrdiff_t)count,
                           size_min(g.length - 1, t));
            ring->ops->sub(ring, term, term, earlier, 1);
        }
        if (!ring_is_one(ring, g.coeffs))
            ring->ops->scale(ring, term, term, ring_at(ring, s->reciprocals, i), 1);
    }
}

bool log_derivatives_next(LogDerivatives *d, Coefficient *c, size_t least_bits) {
    if (d->remaining.low == d->remaining.high)
        return false;
    const size_t count = d->lifting->count, low = d->remaining.low;
    const size_t j = take_least(d->bounds, &d->remaining);
    const double spare = int_log2(d->lifting->modulus) - bound_bits(d->bounds, j);
    if (spare < (double)least_bits)
        return false;
    const bool is_top = d->remaining.low == low;
    Series *s = is_top ? &d->top : &d->bottom;
    if (s->known == 0)
        *s = series_new(d->lifting, d->ring, is_top);
    const size_t t = is_top ? d->bounds->degree - 1 - j : j;
    while (s->known <= t)
        series_extend(s, count);
    for (size_t i = 0; i < count; i++)
        c->values[i] = d->ring->ops->to_rat(d->ring, ring_at(d->ring, s->terms, t * count + i)).num;
    c->index = j, c->spare_bits = (size_t)spare;
    return true;
}
