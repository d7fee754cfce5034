// Sizes, contents and the passage between Z[x] and Q[x].
#include "poly/zpoly.h"

#include "arith/pack.h"
#include "base/interrupt.h"

Poly zpoly_from_ints(Int *coeffs, size_t length) {
    return poly_from_vector(ring_integers(), coeffs, length);
}

Poly zpoly_constant(Int c) {
    return poly_monomial(ring_integers(), &c, 0);
}

Poly zpoly_random(size_t length, size_t bits, Random *random) {
    Int *coeffs = NEW(Int, length);
    for (size_t i = 0; i < length; i++) {
        coeffs[i] = int_random_bits(random, bits);
        if (i + 1 == length && int_is_zero(coeffs[i]))
            coeffs[i] = int_of(1);
        if (random_word(random) & 1)
            coeffs[i] = int_neg(coeffs[i]);
    }
    return zpoly_from_ints(coeffs, length);
}

size_t zpoly_bits(Poly a) {
    return ints_bits(a.coeffs, a.length);
}

Int zpoly_norm_squared(Poly a) {
    Int sum;
    a.ring->ops->dot(a.ring, &sum, a.coeffs, a.coeffs, 1, a.length);
    return sum;
}

static Poly map_coefficients(Int (*operation)(Int, Int), Poly a, Int c) {
    Int *coeffs = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        coeffs[i] = operation(zpoly_coeff(a, i), c);
    }
    return zpoly_from_ints(coeffs, a.length);
}

Poly zpoly_scale(Poly a, Int c) {
    return int_is(c, 1) ? a : map_coefficients(int_mul, a, c);
}

Poly zpoly_unscale(Poly a, Int c) {
    return int_is(c, 1) ? a : map_coefficients(int_divexact, a, c);
}

Poly zpoly_mods(Poly a, Int n) {
    return map_coefficients(int_mods, a, n);
}

Int zpoly_evaluate(Poly a, Int point) {
    return *(const Int *)poly_evaluate(a, &point);
}

// From the top, where the coefficient is often 1.
Int zpoly_content(Poly a) {
    const Scope scope = scope_open();
    Int content = int_of(0);
    for (size_t i = a.length; i-- > 0 && !int_is(content, 1);) {
        poll_interrupt();
        content = int_return(scope, int_gcd(content, zpoly_coeff(a, i)));
    }
    return content;
}

static Int signed_content(Poly a) {
    return int_sign(zpoly_lead(a)) < 0 ? int_neg(zpoly_content(a)) : zpoly_content(a);
}

Poly zpoly_primitive(Poly a) {
    return zpoly_unscale(a, signed_content(a));
}

Poly qpoly_primitive(Rat *unit, Poly a) {
    Int den = int_of(1);
    if (a.ring->kind == RING_RATIONALS) {
        Int *coeffs = NEW(Int, a.length);
        den = rats_clear(coeffs, a.coeffs, a.length);
        a = zpoly_from_ints(coeffs, a.length);
    }
    const Int content = signed_content(a);
    if (unit != NULL)
        *unit = rat_of(content, den);
    return zpoly_unscale(a, content);
}

Poly qpoly_from_zpoly(Poly a, Rat unit) {
    Rat *coeffs = NEW(Rat, a.length);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        coeffs[i] = rat_mul(rat_from_int(zpoly_coeff(a, i)), unit);
    }
    return poly_from_vector(ring_rationals(), coeffs, a.length);
}
