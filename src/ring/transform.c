#include "ring/transform.h"

#include <string.h>

#include "arith/bits.h"
#include "base/interrupt.h"

static bool is_packed(const Transform *t) {
    return t->plan.primes == 0;
}

Transform transform_new(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    return ring->kernels->plan(ring, length, terms, cyclic);
}

size_t transform_bytes(const Transform *t) {
    return is_packed(t) ? t->plan.size / 8 : t->plan.primes * t->plan.size * sizeof(double);
}

void *transform_spectrum(const Transform *t) {
    return is_packed(t) ? scratch_alloc(transform_bytes(t), 1) : ntt_spectrum(&t->plan);
}

void *ring_fold(const Ring *ring, const void *a, size_t n, size_t length) {
    void *folded = scratch_alloc(length, ring->size);
    ring_copy(ring, folded, a, size_min(n, length));
    if (n < length)
        memset(ring_at(ring, folded, n), 0, (length - n) * ring->size);
    for (size_t at = length; at < n; at += length)
        ring->ops->add(ring, folded, folded, ring_get(ring, a, at), size_min(length, n - at));
    return folded;
}

void *transform_forward(const Transform *t, const void *a, size_t n) {
    if (n <= t->length)
        return t->ring->kernels->forward(t, a, n);
    void *folded = ring_fold(t->ring, a, n, t->length);
    void *spectrum = t->ring->kernels->forward(t, folded, t->length);
    scratch_free(folded);
    return spectrum;
}

void transform_add(const Transform *t, void *out, const void *a, const void *b) {
    if (is_packed(t))
        bits_add(out, a, b, t->plan.size / 64);
    else
        ntt_add(&t->plan, out, a, b);
}

static void multiply_packed(size_t n, uint64_t *out, const uint64_t *a, const uint64_t *b,
                            bool accumulate) {
    const size_t na = bits_words(bits_length(a, n)), nb = bits_words(bits_length(b, n));
    const size_t count = na == 0 || nb == 0 ? 0 : na + nb;
    uint64_t *product = scratch_alloc(count, sizeof *product);
    if (count > 0)
        bits_mul(product, a, na, b, nb);
    if (!accumulate)
        memset(out, 0, n * sizeof *out);
    for (size_t at = 0; at < count; at += n)
        bits_add(out, out, product + at, size_min(n, count - at));
    scratch_free(product);
}

static void multiply(const Transform *t, void *out, const void *a, const void *b, bool accumulate) {
    if (is_packed(t))
        multiply_packed(t->plan.size / 64, out, a, b, accumulate);
    else
        ntt_multiply(&t->plan, out, a, b, accumulate);
}

void transform_multiply(const Transform *t, void *out, const void *a, const void *b) {
    multiply(t, out, a, b, false);
}

void transform_addmul(const Transform *t, void *out, const void *a, const void *b) {
    multiply(t, out, a, b, true);
}

void *transform_inverse(const Transform *t, void *spectrum, size_t first, size_t count) {
    void *out = scratch_alloc(count, t->ring->size);
    if (count > 0)
        t->ring->kernels->inverse(t, out, spectrum, first, count);
    return out;
}

void ring_matrix_mul(const Ring *ring, void *out, const void *a, const void *b,
                     ProductShape shape) {
    if (ring->kernels != NULL && ring->kernels->matrix_mul(ring, out, a, b, shape))
        return;
    for (size_t j = 0; j < shape.columns; j++) {
        for (size_t i = 0; i < shape.rows; i++) {
            poll_interrupt();
            ring->ops->dot(ring, ring_at(ring, out, i * shape.columns + j),
                           ring_get(ring, a, i * shape.inner), ring_get(ring, b, j), shape.step,
                           shape.inner);
        }
    }
}
