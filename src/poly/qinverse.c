// Inverses modulo a polynomial over Q, without the swollen fractions of Euclid's algorithm. By
// Cramer's rule the inverse times the resultant has integer coefficients below Hadamard's bound, so
// Newton's iteration modulo a power of a prime finds it.
#include "poly/modulus.h"
#include "poly/remainders.h"
#include "poly/zgcd.h"

// The inverse of a modulo b and p^k, over Z.
static Poly lift_inverse(Poly a, Poly b, Int p, size_t k) {
    const Scope scope = scope_open();
    const Poly rough = k == 1 ? a : lift_inverse(a, b, p, (k + 1) / 2);
    const Ring *ring = ring_residues(int_pow(p, k));
    Poly s = poly_convert(ring, rough);
    if (k == 1) {
        poly_invert(&s, s, poly_convert(ring, b));
    } else {
        const PolyModulus m = poly_modulus(poly_convert(ring, b));
        const Poly product = poly_mulmod(s, poly_reduce(poly_convert(ring, a), &m), &m);
        s = poly_sub(poly_add(s, s), poly_mulmod(s, product, &m));
    }
    return poly_return(scope, poly_convert(ring_integers(), s));
}

Poly qpoly_inverse(Poly a, Poly b) {
    const Scope scope = scope_open();
    Rat unit;
    a = qpoly_primitive(&unit, a), b = qpoly_primitive(NULL, b);
    const Int resultant = zpoly_resultant(a, b), unlucky = int_mul(resultant, zpoly_lead(b));
    uint64_t p = FIRST_GCD_PRIME;
    while (int_mod_word(unlucky, p) == 0)
        p = word_next_prime(p);
    const size_t bits =
        (int_bits(zpoly_norm_squared(a)) * b.length + int_bits(zpoly_norm_squared(b)) * a.length) /
        2;
    const size_t k = (bits + 2) / (word_bits(p) - 1) + 1;
    const Poly scaled = zpoly_mods(zpoly_scale(lift_inverse(a, b, int_from_word(p), k), resultant),
                                   int_pow(int_from_word(p), k));
    return poly_return(scope,
                       qpoly_from_zpoly(scaled, rat_div(rat_of(int_of(1), resultant), unit)));
}
