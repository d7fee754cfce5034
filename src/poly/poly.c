// Making polynomials, and the operations that take linear time.
#include "poly/poly.h"

#include <string.h>

#include "arith/words.h"
#include "base/heap.h"
#include "base/interrupt.h"

Poly poly_from_vector(const Ring *ring, void *coeffs, size_t length) {
    while (length > 0 && ring_is_zero(ring, ring_at(ring, coeffs, length - 1)))
        length--;
    return (Poly){ring, length, coeffs};
}

Poly poly_monomial(const Ring *ring, const void *c, size_t degree) {
    void *coeffs = ring_vector(ring, degree + 1);
    ring_copy(ring, ring_at(ring, coeffs, degree), c, 1);
    return poly_from_vector(ring, coeffs, degree + 1);
}

Poly poly_one(const Ring *ring) {
    return poly_monomial(ring, ring->one, 0);
}

Poly poly_x(const Ring *ring) {
    return poly_monomial(ring, ring->one, 1);
}

Poly poly_random(const Ring *ring, size_t length, Random *random) {
    void *coeffs = ring_vector(ring, length);
    for (size_t i = 0; i < length; i++)
        ring->ops->random(ring, ring_at(ring, coeffs, i), random);
    return poly_from_vector(ring, coeffs, length);
}

Poly poly_convert(const Ring *ring, Poly a) {
    void *coeffs = ring_vector(ring, a.length);
    ring_convert(ring, coeffs, a.ring, a.coeffs, a.length);
    return poly_from_vector(ring, coeffs, a.length);
}

Poly poly_keep(Scope scope, Poly a) {
    Tracer tracer = tracer_keeping(scope);
    ring_trace_vector(a.ring, a.coeffs, a.length, &tracer);
    return a;
}

Poly poly_return(Scope scope, Poly a) {
    poly_keep(scope, a);
    scope_sweep(scope);
    return a;
}

bool poly_is_one(Poly a) {
    return a.length == 1 && ring_is_one(a.ring, a.coeffs);
}

bool poly_equal(Poly a, Poly b) {
    return poly_compare(a, b) == 0;
}

int poly_compare(Poly a, Poly b) {
    int order = (a.length > b.length) - (a.length < b.length);
    for (size_t i = a.length; order == 0 && i-- > 0;)
        order = a.ring->ops->compare(a.ring, poly_coeff(a, i), poly_coeff(b, i));
    return order;
}

// The coefficients of a, in a new vector of at least that length.
static void *padded_copy(Poly a, size_t length) {
    void *coeffs = ring_vector(a.ring, length);
    ring_copy(a.ring, coeffs, a.coeffs, a.length);
    return coeffs;
}

Poly poly_add(Poly a, Poly b) {
    const size_t length = size_max(a.length, b.length);
    void *sum = padded_copy(a, length);
    a.ring->ops->add(a.ring, sum, sum, b.coeffs, b.length);
    return poly_from_vector(a.ring, sum, length);
}

Poly poly_sub(Poly a, Poly b) {
    const size_t length = size_max(a.length, b.length);
    void *difference = padded_copy(a, length);
    a.ring->ops->sub(a.ring, difference, difference, b.coeffs, b.length);
    return poly_from_vector(a.ring, difference, length);
}

Poly poly_neg(Poly a) {
    return poly_sub(poly_zero(a.ring), a);
}

Poly poly_scale(Poly a, const void *c) {
    void *coeffs = ring_vector(a.ring, a.length);
    a.ring->ops->scale(a.ring, coeffs, a.coeffs, c, a.length);
    return poly_from_vector(a.ring, coeffs, a.length);
}

Poly poly_monic(Poly a) {
    if (a.length == 0 || ring_is_one(a.ring, poly_lead(a)))
        return a;
    return poly_scale(a, ring_div(a.ring, a.ring->one, poly_lead(a)));
}

Poly poly_shift_left(Poly a, size_t n) {
    if (a.length == 0)
        return a;
    void *coeffs = ring_vector(a.ring, a.length + n);
    ring_copy(a.ring, ring_at(a.ring, coeffs, n), a.coeffs, a.length);
    return (Poly){a.ring, a.length + n, coeffs};
}

Poly poly_shift_right(Poly a, size_t n) {
    if (a.length <= n)
        return poly_zero(a.ring);
    return (Poly){a.ring, a.length - n, scratch_copy(poly_coeff(a, n), a.length - n, a.ring->size)};
}

Poly poly_truncate(Poly a, size_t n) {
    return poly_from_vector(a.ring, a.coeffs, size_min(a.length, n));
}

// Elements are whole words, and mostly one, for which a call to copy them would cost too much.
static void copy_strided(const Ring *ring, void *out, ptrdiff_t out_step, const void *a,
                         ptrdiff_t step, size_t n) {
    const ptrdiff_t size = (ptrdiff_t)ring->size;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)n; i++) {
        for (ptrdiff_t at = 0; at < size; at += sizeof(uint64_t))
            memcpy((char *)out + i * out_step * size + at, (const char *)a + i * step * size + at,
                   sizeof(uint64_t));
    }
}

Poly poly_reverse(Poly a, size_t length) {
    if (a.length == 0)
        return a;
    void *coeffs = ring_vector(a.ring, length);
    copy_strided(a.ring, ring_at(a.ring, coeffs, length - 1), -1, a.coeffs, 1, a.length);
    return poly_from_vector(a.ring, coeffs, length);
}

Poly poly_inflate(Poly a, size_t n) {
    if (a.length <= 1)
        return a;
    heap_require((double)a.length * (double)n * (double)a.ring->size / 2);
    const size_t length = (a.length - 1) * n + 1;
    void *coeffs = ring_vector(a.ring, length);
    copy_strided(a.ring, coeffs, (ptrdiff_t)n, a.coeffs, 1, a.length);
    return (Poly){a.ring, length, coeffs};
}

Poly poly_deflate(Poly a, size_t n) {
    if (a.length <= 1)
        return a;
    const size_t length = (a.length - 1) / n + 1;
    void *coeffs = ring_vector(a.ring, length);
    copy_strided(a.ring, coeffs, 1, a.coeffs, (ptrdiff_t)size_min(n, a.length), length);
    return poly_from_vector(a.ring, coeffs, length);
}

Poly poly_derivative(Poly a) {
    const Ring *ring = a.ring;
    if (a.length <= 1)
        return poly_zero(ring);
    void *coeffs = ring_vector(ring, a.length - 1), *exponent = ring_vector(ring, 1);
    for (size_t i = 1; i < a.length; i++) {
        ring->ops->add(ring, exponent, exponent, ring->one, 1);
        ring->ops->scale(ring, ring_at(ring, coeffs, i - 1), poly_coeff(a, i), exponent, 1);
    }
    return poly_from_vector(ring, coeffs, a.length - 1);
}

void *poly_evaluate(Poly a, const void *point) {
    const Ring *ring = a.ring;
    void *value = ring_vector(ring, 1);
    if (ring->kind == RING_WORD_RESIDUE) {
        *(uint64_t *)value =
            words_evaluate(a.coeffs, a.length, *(const uint64_t *)point, &ring->word);
        return value;
    }
    const Scope scope = scope_open();
    Tracer tracer = tracer_keeping(scope);
    for (size_t i = a.length; i-- > 0;) {
        ring->ops->scale(ring, value, value, point, 1);
        ring->ops->add(ring, value, value, poly_coeff(a, i), 1);
        if (i % 16 == 0) {
            poll_interrupt();
            ring_trace_vector(ring, value, 1, &tracer);
            scope_sweep(scope);
        }
    }
    return value;
}
