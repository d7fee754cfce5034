// Division with remainder.
#include "base/failure.h"
#include "base/interrupt.h"
#include "poly/poly.h"

// Each coefficient is one dot product with those found before it.
Poly poly_quo(Poly a, Poly b) {
    const Ring *ring = a.ring;
    if (b.length == 0)
        fail_division_by_zero();
    if (a.length < b.length)
        return poly_zero(ring);
    const size_t length = a.length - b.length + 1, top = b.length - 1;
    const void *inverse =
        ring->kind == RING_INTEGERS ? NULL : ring_div(ring, ring->one, poly_lead(b));
    void *quotient = ring_vector(ring, length);
    for (size_t k = length; k-- > 0;) {
        poll_interrupt();
        void *q = ring_at(ring, quotient, k);
        const size_t known = size_min(length - 1 - k, top);
        if (known > 0)
            ring->ops->dot(ring, q, ring_at(ring, q, 1), poly_coeff(b, top - 1), -1, known);
        ring->ops->sub(ring, q, poly_coeff(a, k + top), q, 1);
        if (inverse != NULL)
            ring->ops->scale(ring, q, q, inverse, 1);
        else
            ring_copy(ring, q, ring_div(ring, q, poly_lead(b)), 1);
    }
    return poly_from_vector(ring, quotient, length);
}

void poly_divrem(Poly *quotient, Poly *remainder, Poly a, Poly b) {
    const Scope scope = scope_open();
    *quotient = poly_keep(scope, poly_quo(a, b));
    *remainder = poly_return(scope, poly_sub(a, poly_mul(*quotient, b)));
}

Poly poly_rem(Poly a, Poly b) {
    Poly quotient, remainder;
    poly_divrem(&quotient, &remainder, a, b);
    return remainder;
}
