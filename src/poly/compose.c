// Putting one polynomial into another, by halves: a(b) = low(b) + b^h*high(b).
#include "poly/poly.h"

// `squares[k]` is b^(2^k), and there are at most 2^level coefficients.
static Poly compose_part(Poly a, size_t first, unsigned level, const Poly *squares) {
    if (first >= a.length)
        return poly_zero(a.ring);
    if (level == 0)
        return poly_monomial(a.ring, poly_coeff(a, first), 0);
    const Scope scope = scope_open();
    const Poly low = compose_part(a, first, level - 1, squares);
    const Poly high = compose_part(a, first + ((size_t)1 << (level - 1)), level - 1, squares);
    return poly_return(scope, poly_add(low, poly_mul(high, squares[level - 1])));
}

Poly poly_compose(Poly a, Poly b) {
    if (a.length <= 1)
        return a;
    const Scope scope = scope_open();
    const unsigned levels = word_bits(a.length - 1);
    Poly *squares = NEW(Poly, levels);
    for (unsigned k = 0; k < levels; k++)
        squares[k] = k == 0 ? b : poly_mul(squares[k - 1], squares[k - 1]);
    return poly_return(scope, compose_part(a, 0, levels, squares));
}

Poly poly_taylor_shift(Poly a, const void *c) {
    if (ring_is_zero(a.ring, c))
        return a;
    const Scope scope = scope_open();
    const Poly shifted = poly_add(poly_x(a.ring), poly_monomial(a.ring, c, 0));
    return poly_return(scope, poly_compose(a, shifted));
}
