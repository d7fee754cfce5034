// The gcd, by primitive remainder sequences.
#include "mpoly/packed.h"
#include "poly/zpoly.h"

static MPoly gcd_of_normal(MPoly a, MPoly b) {
    if (mpoly_is_constant(a) || mpoly_is_constant(b))
        return a.length == 0 ? b : b.length == 0 ? a : mpoly_one(a.ring, mpoly_vars(a));
    const uint64_t *left = mpoly_degrees(a), *right = mpoly_degrees(b);
    size_t var = SIZE_MAX, used = 0;
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if ((left[v] == 0) != (right[v] == 0))
            return left[v] == 0 ? mpoly_gcd_with_coefficients(a, b, v)
                                : mpoly_gcd_with_coefficients(b, a, v);
        used += left[v] > 0;
        if (left[v] > 0 && (var == SIZE_MAX || left[v] < left[var]))
            var = v;
    }
    if (used == 1)
        return mpoly_from_poly((a.ring->kind == RING_INTEGERS ? zpoly_gcd : poly_gcd)(
                                   mpoly_to_poly(a, var), mpoly_to_poly(b, var)),
                               mpoly_vars(a), var);
    const MPoly content = mpoly_gcd_with_coefficients(mpoly_content(a, var), b, var);
    a = mpoly_primitive(a, var), b = mpoly_primitive(b, var);
    while (b.length > 0) {
        MPoly r;
        mpoly_pseudo_divide(NULL, &r, a, b, var);
        a = b, b = mpoly_primitive(r, var);
    }
    return mpoly_normal(NULL, mpoly_mul(a, content));
}

MPoly mpoly_gcd(MPoly a, MPoly b) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    if (ring->kind != RING_INTEGERS && ring->kind != RING_RATIONALS)
        return mpoly_return(scope, gcd_of_normal(mpoly_normal(NULL, a), mpoly_normal(NULL, b)));
    Rat u, v;
    a = mpoly_primitive_integral(&u, a), b = mpoly_primitive_integral(&v, b);
    const Rat content = rat_of(int_gcd(u.num, v.num), int_lcm(rat_den(u), rat_den(v)));
    return mpoly_return(
        scope, mpoly_scale(mpoly_convert(ring, gcd_of_normal(a, b)), ring_from_rat(ring, content)));
}

MPoly mpoly_gcd_cofactors(MPoly *a_rest, MPoly *b_rest, MPoly a, MPoly b) {
    const MPoly g = mpoly_gcd(a, b);
    *a_rest = g.length == 0 ? g : mpoly_divexact(a, g);
    *b_rest = g.length == 0 ? g : mpoly_divexact(b, g);
    return g;
}

MPoly mpoly_lcm(MPoly a, MPoly b) {
    MPoly a_rest, b_rest;
    mpoly_gcd_cofactors(&a_rest, &b_rest, a, b);
    const MPoly lcm = mpoly_mul(a, b_rest);
    if (lcm.length == 0 || (a.ring->kind != RING_INTEGERS && a.ring->kind != RING_RATIONALS))
        return mpoly_normal(NULL, lcm);
    return int_sign(a.ring->ops->to_rat(a.ring, mpoly_lead(lcm)).num) < 0 ? mpoly_neg(lcm) : lcm;
}
