// What the sequence of remainders gives, over a field.
#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "poly/number_field.h"
#include "poly/remainders.h"
#include "poly/text.h"
#include "poly/zpoly.h"

Poly poly_gcd(Poly a, Poly b) {
    if (a.length < b.length)
        return poly_gcd(b, a);
    if (a.ring->kind == RING_RATIONALS)
        return qpoly_gcd(a, b);
    if (a.ring->kind == RING_NUMBER_FIELD)
        return number_field_gcd(a, b);
    const Scope scope = scope_open();
    return poly_return(scope, poly_monic(poly_last_remainder(a, b, COFACTORS_NONE, NULL).r[0]));
}

static Poly gcd_by_lifting(Poly *s, Poly a, Poly b) {
    STEP(STEPS_GCD, "Divide both by their gcd, and invert one modulo the other p-adically");
    const unsigned topics = steps_mute();
    const Poly g = poly_gcd(a, b);
    a = poly_quo(a, g), b = poly_quo(b, g);
    *s = b.length == 1   ? poly_zero(a.ring)
         : a.length == 1 ? poly_series_inverse(a, 1)
                         : qpoly_inverse(a, b);
    steps_unmute(topics);
    return g;
}

// The monic gcd, which is s*a modulo b.
static Poly gcd_with_cofactor(Poly *s, Poly a, Poly b) {
    const Ring *ring = a.ring;
    if (ring->kind == RING_RATIONALS && size_min(a.length, b.length) >= RATIONAL_LIFT_LENGTH)
        return gcd_by_lifting(s, a, b);
    if (a.length < b.length && a.length > 0) {
        // The sequence wants its longer polynomial first, and then gives the cofactor of that.
        Poly t;
        const Poly g = gcd_with_cofactor(&t, b, a);
        *s = poly_quo(poly_sub(g, poly_mul(t, b)), a);
        return g;
    }
    if (a.length == 0) {
        *s = a;
        return poly_monic(b);
    }
    const Remainders last = poly_last_remainder(a, b, COFACTORS_FIRST, NULL);
    const void *inverse = ring_div(ring, ring->one, poly_lead(last.r[0]));
    *s = poly_scale(last.u[0], inverse);
    return poly_scale(last.r[0], inverse);
}

Poly poly_gcdex(Poly *s, Poly *t, Poly a, Poly b) {
    if (a.length < b.length)
        return poly_gcdex(t, s, b, a);
    const Scope scope = scope_open();
    const Poly g = gcd_with_cofactor(s, a, b);
    *t = poly_keep(scope, b.length == 0 ? b : poly_quo(poly_sub(g, poly_mul(*s, a)), b));
    poly_keep(scope, *s);
    return poly_return(scope, g);
}

bool poly_invert(Poly *inverse, Poly a, Poly modulus) {
    const Scope scope = scope_open();
    const bool coprime = gcd_with_cofactor(inverse, poly_rem(a, modulus), modulus).length == 1;
    poly_return(scope, *inverse);
    return coprime;
}

static void multiply_often(const Ring *ring, void *product, const void *c, size_t times) {
    if (times > 4)
        c = ring_pow(ring, c, int_from_word(times)), times = 1;
    for (; times > 0; times--)
        ring->ops->scale(ring, product, product, c, 1);
}

// res(a, b) = (-1)^(deg a*deg b) * lead(b)^(deg a - deg r) * res(b, r), for r = a mod b; and
// res(c*a, b) = c^(deg b) * res(a, b).
static void *resultant_from(const Ring *ring, Divisions d, size_t degree) {
    void *result = scratch_copy(ring->one, 1, ring->size);
    void *scales = scratch_copy(ring->one, 1, ring->size);
    void *excess = scratch_copy(ring->one, 1, ring->size);
    bool negative = false;
    for (size_t i = 0; i < d.count; i++) {
        poll_interrupt();
        const size_t next = degree - d.at[i].drop, drop = i + 1 < d.count ? d.at[i + 1].drop : 0;
        const void *lead = ring_get(ring, d.leads, i);
        multiply_often(ring, result, lead, d.at[i].drop + drop);
        multiply_often(ring, scales, lead, d.at[i].scaled);
        multiply_often(ring, excess, scales, drop);
        negative ^= degree & next & 1;
        degree = next;
    }
    result = ring_div(ring, result, ring_mul(ring, excess, excess));
    return negative ? ring_neg(ring, result) : result;
}

void *poly_resultant(Poly a, Poly b) {
    const Ring *ring = a.ring;
    if (a.length == 0 || b.length == 0)
        return ring_vector(ring, 1);
    if (a.length < b.length) {
        void *swapped = poly_resultant(b, a);
        return a.length % 2 == 0 && b.length % 2 == 0 ? ring_neg(ring, swapped) : swapped;
    }
    const Scope scope = scope_open();
    if (ring_is_binary(ring)) {
        const bool coprime = poly_gcd(a, b).length == 1;
        scope_sweep(scope);
        return ring_from_int(ring, int_of(coprime));
    }
    Divisions divisions = {NEW(Division, b.length), ring_vector(ring, b.length), 0};
    const bool coprime = poly_last_remainder(a, b, COFACTORS_NONE, &divisions).r[0].length == 1;
    void *result = coprime ? resultant_from(ring, divisions, a.length - 1) : ring_vector(ring, 1);
    STEP(STEPS_RESULTANT, "The degrees and leading coefficients of the remainders give $%s$",
         ring_text(ring, result));
    poly_return(scope, (Poly){ring, 1, result});
    return result;
}
