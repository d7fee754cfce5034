#include "mpoly/fractions.h"

#include <string.h>

#include "base/interrupt.h"

static const RatFun *zero_of(const Ring *ring) {
    return ring->data;
}

RatFun fraction_get(const Ring *ring, const void *a) {
    const RatFun *f = a;
    return ratfun_is_zero(*f) ? *zero_of(ring) : *f;
}

void fraction_set(void *out, RatFun a) {
    memset(out, 0, sizeof a);
    if (!ratfun_is_zero(a))
        *(RatFun *)out = a;
}

static RatFun get(const Ring *ring, const void *vector, ptrdiff_t i) {
    poll_interrupt();
    return fraction_get(ring, (const RatFun *)vector + i);
}

static void from_int(const Ring *ring, void *out, Int a) {
    const MPoly zero = zero_of(ring)->num;
    fraction_set(out, ratfun_from_mpoly(mpoly_from_int(zero.ring, mpoly_vars(zero), a)));
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++)
        fraction_set((RatFun *)out + i, ratfun_add(get(ring, a, i), get(ring, b, i)));
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++)
        fraction_set((RatFun *)out + i, ratfun_sub(get(ring, a, i), get(ring, b, i)));
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++)
        fraction_set((RatFun *)out + i, ratfun_mul(get(ring, a, i), get(ring, c, 0)));
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++)
        fraction_set((RatFun *)out + i,
                     ratfun_add(get(ring, out, i), ratfun_mul(get(ring, a, i), get(ring, c, 0))));
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const Scope scope = scope_open();
    RatFun sum = *zero_of(ring);
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++)
        sum = ratfun_return(scope,
                            ratfun_add(sum, ratfun_mul(get(ring, a, i), get(ring, b, i * step))));
    fraction_set(out, sum);
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    if (ratfun_is_zero(get(ring, b, 0)))
        return false;
    fraction_set(out, ratfun_div(get(ring, a, 0), get(ring, b, 0)));
    return true;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    const RatFun x = get(ring, a, 0), y = get(ring, b, 0);
    const int order = mpoly_compare(x.num, y.num);
    return order != 0 ? order : mpoly_compare(x.den, y.den);
}

static void draw(const Ring *ring, void *out, Random *random) {
    const MPoly zero = zero_of(ring)->num;
    fraction_set(out, ratfun_from_mpoly(mpoly_random(zero.ring, mpoly_vars(zero), 2, 1, random)));
}

static void trace(const Ring *ring, void *a, size_t n, Tracer *tracer) {
    (void)ring;
    for (RatFun *f = a; n > 0; n--, f++) {
        if (!ratfun_is_zero(*f))
            mpoly_trace(&f->num, tracer), mpoly_trace(&f->den, tracer);
    }
}

const Ring *ring_fractions(const Ring *base, size_t vars) {
    static const RingOps ops = {from_int, NULL,   add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, trace, NULL};
    const RatFun zero = ratfun_from_mpoly(mpoly_zero(base, vars));
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_FRACTIONS, .size = sizeof zero};
    ring->characteristic = base->characteristic;
    ring->data = scratch_copy(&zero, 1, sizeof zero);
    ring->one = ring_from_int(ring, int_of(1));
    return ring;
}

Poly fractions_split(const Ring *ring, RatFun a, size_t var) {
    const MPolyList parts = mpoly_coefficients(a.num, var);
    RatFun *coeffs = ring_vector(ring, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        fraction_set(coeffs + i, ratfun_of(parts.at[i], a.den));
    return poly_from_vector(ring, coeffs, parts.count);
}

RatFun fractions_join(Poly a, size_t var) {
    if (a.length == 0)
        return *zero_of(a.ring);
    MPoly den = zero_of(a.ring)->den, *parts = NEW(MPoly, a.length);
    for (size_t i = 0; i < a.length; i++)
        den = mpoly_lcm(den, get(a.ring, a.coeffs, (ptrdiff_t)i).den);
    for (size_t i = 0; i < a.length; i++) {
        const RatFun c = get(a.ring, a.coeffs, (ptrdiff_t)i);
        parts[i] = mpoly_mul(c.num, mpoly_divexact(den, c.den));
    }
    return ratfun_of(mpoly_from_coefficients(a.length, parts, var), den);
}
