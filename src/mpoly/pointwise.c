#include "mpoly/pointwise.h"

#include "mpoly/packed.h"

void elements_multiply(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    if (ring->kind == RING_WORD_RESIDUE) {
        words_multiply(out, a, b, n, &ring->word);
        return;
    }
    for (size_t i = 0; i < n; i++) {
        poll_interrupt();
        ring->ops->scale(ring, ring_at(ring, out, i), ring_get(ring, a, i), ring_get(ring, b, i),
                         1);
    }
}

// Montgomery's trick: one inverse, that of the product.
bool elements_invert(const Ring *ring, void *a, size_t n) {
    void *before = ring_vector(ring, n + 1), *inverse = ring_at(ring, before, n);
    element_copy(ring, before, ring->one);
    for (size_t i = 0; i < n; i++)
        ring->ops->scale(ring, ring_at(ring, before, i + 1), ring_at(ring, before, i),
                         ring_at(ring, a, i), 1);
    if (!ring->ops->divide(ring, inverse, ring->one, inverse))
        return false;
    for (size_t i = n; i-- > 0;) {
        ring->ops->scale(ring, ring_at(ring, before, i), ring_at(ring, before, i), inverse, 1);
        ring->ops->scale(ring, inverse, inverse, ring_at(ring, a, i), 1);
    }
    ring_copy(ring, a, before, n);
    scratch_free(before);
    return true;
}

void *elements_repeated(const Ring *ring, const void *c, size_t n) {
    void *copies = scratch_alloc(n, ring->size);
    for (size_t i = 0; i < n; i++)
        element_copy(ring, ring_at(ring, copies, i), c);
    return copies;
}

void *elements_powers(const Ring *ring, const void *c, size_t n) {
    void *powers = scratch_alloc(n + 1, ring->size), *square = ring_at(ring, powers, n);
    element_copy(ring, square, c);
    element_copy(ring, powers, ring->one);
    for (size_t known = 1; known < n; known *= 2) {
        poll_interrupt();
        ring->ops->scale(ring, ring_at(ring, powers, known), powers, square,
                         size_min(known, n - known));
        ring->ops->scale(ring, square, square, square, 1);
    }
    return powers;
}

void *elements_random(const Ring *ring, size_t n, Random *random) {
    void *elements = ring_vector(ring, n);
    for (size_t i = 0; i < n; i++) {
        while (ring_is_zero(ring, ring_at(ring, elements, i)))
            ring->ops->random(ring, ring_at(ring, elements, i), random);
    }
    return elements;
}

static void advance_any(const Ring *ring, const Sequences *p, void *sums, size_t length) {
    for (size_t i = 0; i < p->count; i++) {
        poll_interrupt();
        void *value = ring_at(ring, p->values, i), *bin = ring_at(ring, sums, p->bins[i] * length);
        for (size_t k = 0; k < length; k++) {
            ring->ops->add(ring, ring_at(ring, bin, k), ring_at(ring, bin, k), value, 1);
            ring->ops->scale(ring, value, value, ring_get(ring, p->ratios, i), 1);
        }
    }
}

void *sequences_advance(const Ring *ring, const Sequences *p, size_t length) {
    void *sums = ring_vector(ring, p->bin_count * length);
    if (ring->kind == RING_WORD_RESIDUE)
        word_sequences_advance(p, sums, length, &ring->word);
    else
        advance_any(ring, p, sums, length);
    return sums;
}
