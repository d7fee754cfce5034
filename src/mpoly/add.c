// Sums, and products by an element of the ring.
#include "mpoly/packed.h"

static MPoly merge(MPoly a, MPoly b, bool subtract) {
    const Ring *ring = a.ring;
    mpoly_align(&a, &b);
    void *zero = ring_vector(ring, 2), *c = ring_at(ring, zero, 1);
    Draft sum = draft_new(ring, a.layout, a.length + b.length);
    size_t i = 0;
    for (size_t j = 0; j < b.length; j++) {
        const uint64_t *monomial = mpoly_monomial_at(b, j);
        int order = -1;
        for (; i < a.length; i++) {
            order = monomial_compare(mpoly_monomial_at(a, i), monomial, a.layout.words);
            if (order <= 0)
                break;
            draft_push(&sum, mpoly_monomial_at(a, i), mpoly_coeff(a, i));
        }
        if (order != 0 && !subtract) {
            draft_push(&sum, monomial, mpoly_coeff(b, j));
            continue;
        }
        (subtract ? ring->ops->sub : ring->ops->add)(
            ring, c, order == 0 ? mpoly_coeff(a, i++) : zero, mpoly_coeff(b, j), 1);
        if (!ring_is_zero(ring, c))
            draft_push(&sum, monomial, c);
    }
    draft_append(&sum, a, i, a.length - i);
    return draft_finish(&sum);
}

MPoly mpoly_add(MPoly a, MPoly b) {
    return a.length == 0 ? b : b.length == 0 ? a : merge(a, b, false);
}

MPoly mpoly_sub(MPoly a, MPoly b) {
    return b.length == 0 ? a : merge(a, b, true);
}

MPoly mpoly_sum(size_t count, const MPoly *terms) {
    if (count == 1)
        return terms[0];
    const Scope scope = scope_open();
    const MPoly left = mpoly_sum(count / 2, terms);
    return mpoly_return(scope, mpoly_add(left, mpoly_sum(count - count / 2, terms + count / 2)));
}

MPoly mpoly_neg(MPoly a) {
    void *coeffs = ring_vector(a.ring, a.length);
    a.ring->ops->sub(a.ring, coeffs, coeffs, a.coeffs, a.length);
    a.coeffs = coeffs;
    return a;
}

MPoly mpoly_scale(MPoly a, const void *c) {
    if (ring_is_one(a.ring, c))
        return a;
    void *coeffs = ring_vector(a.ring, a.length);
    a.ring->ops->scale(a.ring, coeffs, a.coeffs, c, a.length);
    return mpoly_with_coeffs(a, a.ring, coeffs);
}

MPoly mpoly_unscale(MPoly a, const void *c) {
    const Ring *ring = a.ring;
    if (ring_is_one(ring, c))
        return a;
    if (ring->kind != RING_INTEGERS)
        return mpoly_scale(a, ring_div(ring, ring->one, c));
    Int *coeffs = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++) {
        poll_at_step(i);
        if (!ring->ops->divide(ring, &coeffs[i], mpoly_coeff(a, i), c))
            coeffs[i] = *(const Int *)ring_div(ring, mpoly_coeff(a, i), c);
    }
    a.coeffs = coeffs;
    return a;
}
