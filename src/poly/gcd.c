// Euclid's algorithm over a field.
#include "poly/poly.h"

Poly poly_gcd(Poly a, Poly b) {
    const Scope scope = scope_open();
    while (b.length > 0) {
        const Poly r = poly_rem(a, b);
        a = poly_keep(scope, b);
        b = poly_return(scope, r);
    }
    return poly_monic(a);
}

Poly poly_gcdex(Poly *s, Poly *t, Poly a, Poly b) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    Poly r0 = a, r1 = b, s0 = poly_one(ring), s1 = poly_zero(ring);
    while (r1.length > 0) {
        Poly q, r;
        poly_divrem(&q, &r, r0, r1);
        const Poly next = poly_sub(s0, poly_mul(q, s1));
        r0 = poly_keep(scope, r1), r1 = poly_keep(scope, r);
        s0 = poly_keep(scope, s1), s1 = poly_return(scope, next);
    }
    const Poly g = poly_monic(r0);
    *s = g.length == 0 ? g : poly_scale(s0, ring_div(ring, ring->one, poly_lead(r0)));
    *t = b.length == 0 ? b : poly_quo(poly_sub(g, poly_mul(*s, a)), b);
    return g;
}
