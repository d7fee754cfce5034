// The gcd: what the monomials alone can tell, before the modular algorithms.
#include "mpoly/gcd.h"

#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "mpoly/text.h"
#include "poly/number_field.h"
#include "poly/zpoly.h"

static MPoly gcd_univariate(MPoly a, MPoly b, size_t var) {
    const Poly f = mpoly_to_poly(a, var), g = mpoly_to_poly(b, var);
    const Poly gcd = a.ring->kind == RING_INTEGERS       ? zpoly_gcd(f, g)
                     : a.ring->kind == RING_NUMBER_FIELD ? number_field_gcd(f, g)
                                                         : poly_gcd(f, g);
    return mpoly_from_poly(gcd, mpoly_vars(a), var);
}

// The same variables occur in both. The main one needs no interpolation, so its degree is high;
// but another order costs a sort.
static MPoly gcd_of_alike(MPoly a, MPoly b, const uint64_t *degrees) {
    size_t first = 0, used = 0;
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        used += degrees[v] > 0;
        if (degrees[v] / 2 >= degrees[first] && degrees[v] > 0)
            first = v;
    }
    if (used == 1)
        return gcd_univariate(a, b, first);
    const Renaming renaming = renaming_open(degrees, mpoly_vars(a), first);
    const MPoly gcd =
        mpoly_gcd_modular(mpoly_normal(NULL, renaming_apply(&renaming, a)),
                          mpoly_normal(NULL, renaming_apply(&renaming, b)), BY_DENSITY);
    renaming_close(&renaming);
    return mpoly_normal(NULL, renaming_undo(&renaming, gcd));
}

// No variable divides a or b.
static MPoly gcd_without_monomials(MPoly a, MPoly b) {
    check_stack();
    if (a.length == 1 || b.length == 1)
        return mpoly_one(a.ring, mpoly_vars(a));
    if (mpoly_equal(a, b))
        return a;
    const uint64_t *left = mpoly_degrees(a), *right = mpoly_degrees(b);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if ((left[v] == 0) != (right[v] == 0)) {
            STEP(STEPS_GCD,
                 "Only one polynomial has $%s$, so the gcd is that of all the coefficients in it",
                 steps_variable(v));
            return mpoly_common_content(a, b, v);
        }
    }
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        const uint64_t n = left[v] <= 1 ? 1 : mpoly_stride(b, v, mpoly_stride(a, v, 0));
        if (n == 1)
            continue;
        STEP(STEPS_GCD, "Only powers of $%s^%zu$ occur, and that is now called $%s$",
             steps_variable(v), (size_t)n, steps_variable(v));
        return mpoly_inflate(gcd_without_monomials(mpoly_deflate(a, v, n), mpoly_deflate(b, v, n)),
                             v, n);
    }
    return gcd_of_alike(a, b, left);
}

static MPoly gcd_of_normal(MPoly a, MPoly b) {
    if (mpoly_is_constant(a) || mpoly_is_constant(b))
        return a.length == 0 ? b : b.length == 0 ? a : mpoly_one(a.ring, mpoly_vars(a));
    uint64_t *left = mpoly_valuations(a);
    const uint64_t *right = mpoly_valuations(b);
    const MPoly f = mpoly_div_monomial(a, left), g = mpoly_div_monomial(b, right);
    if (f.exps != a.exps || g.exps != b.exps)
        STEP(STEPS_GCD, "The powers of the variables are taken out, which leaves $%s$ and $%s$",
             mpoly_text(f), mpoly_text(g));
    const MPoly gcd = gcd_without_monomials(f, g);
    for (size_t v = 0; v < mpoly_vars(a); v++)
        left[v] = size_min(left[v], right[v]);
    return mpoly_mul_monomial(gcd, left);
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
