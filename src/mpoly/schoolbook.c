// Schoolbook versions of the dense routines that sparse polynomials call. They are weak symbols, so
// the fast ones of src/poly take their place.
#include "poly/zpoly.h"

#define WEAK __attribute__((weak))

static Poly over_q(Poly a) {
    return poly_convert(ring_rationals(), a);
}

WEAK Int zpoly_resultant(Poly a, Poly b) {
    return ((const Rat *)poly_resultant(over_q(a), over_q(b)))->num;
}

WEAK bool zpoly_divide(Poly *quotient, Poly a, Poly b) {
    Poly q, r;
    poly_divrem(&q, &r, over_q(a), over_q(b));
    for (size_t i = 0; i < q.length; i++) {
        if (!rat_is_int(((const Rat *)q.coeffs)[i]))
            return false;
    }
    *quotient = poly_convert(a.ring, q);
    return r.length == 0;
}

WEAK Poly zpoly_gcd(Poly a, Poly b) {
    const Poly g = poly_gcd(over_q(a), over_q(b));
    Int scale = int_of(1), content = int_of(0);
    for (size_t i = 0; i < g.length; i++)
        scale = int_lcm(scale, rat_den(((const Rat *)g.coeffs)[i]));
    for (size_t i = 0; i < a.length || i < b.length; i++)
        content = int_gcd(content, int_gcd(zpoly_coeff(a, i), zpoly_coeff(b, i)));
    return poly_convert(a.ring, poly_scale(g, ring_from_int(g.ring, int_mul(scale, content))));
}
