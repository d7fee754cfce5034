// Sums and products follow Henrici (1956): gcds of the parts, not of the results.
#include "mpoly/ratfun.h"

#include "base/failure.h"

// For coprime parts.
static RatFun with_normal_denominator(MPoly num, MPoly den) {
    if (num.length == 0)
        return ratfun_from_mpoly(num);
    if (den.ring->kind != RING_INTEGERS)
        return (RatFun){mpoly_unscale(num, mpoly_lead(den)), mpoly_normal(NULL, den)};
    return int_sign(*(const Int *)mpoly_lead(den)) < 0 ? (RatFun){mpoly_neg(num), mpoly_neg(den)}
                                                       : (RatFun){num, den};
}

// Divides a numerator and a denominator by their gcd.
static void cancel(MPoly *num, MPoly *den) {
    if (!mpoly_is_one(*den) && (den->ring->kind == RING_INTEGERS || !mpoly_is_constant(*den)))
        mpoly_gcd_cofactors(num, den, *num, *den);
}

RatFun ratfun_of(MPoly num, MPoly den) {
    if (den.length == 0)
        fail_division_by_zero();
    if (num.ring->kind == RING_RATIONALS)
        return ratfun_div(ratfun_from_mpoly(num), ratfun_from_mpoly(den));
    cancel(&num, &den);
    return with_normal_denominator(num, den);
}

RatFun ratfun_from_mpoly(MPoly a) {
    if (a.ring->kind != RING_RATIONALS)
        return (RatFun){a, mpoly_one(a.ring, mpoly_vars(a))};
    Rat unit;
    a = mpoly_primitive_integral(&unit, a);
    return (RatFun){mpoly_scale(a, &unit.num),
                    mpoly_from_int(a.ring, mpoly_vars(a), rat_den(unit))};
}

RatFun ratfun_from_rat(size_t vars, Rat c) {
    return (RatFun){mpoly_from_int(ring_integers(), vars, c.num),
                    mpoly_from_int(ring_integers(), vars, rat_den(c))};
}

RatFun ratfun_keep(Scope scope, RatFun a) {
    return (RatFun){mpoly_keep(scope, a.num), mpoly_keep(scope, a.den)};
}

RatFun ratfun_return(Scope scope, RatFun a) {
    ratfun_keep(scope, a);
    scope_sweep(scope);
    return a;
}

bool ratfun_equal(RatFun a, RatFun b) {
    return mpoly_equal(a.num, b.num) && mpoly_equal(a.den, b.den);
}

bool ratfun_to_mpoly(MPoly *out, RatFun a) {
    if (!mpoly_is_constant(a.den))
        return false;
    const Ring *ring = ring_rationals();
    *out = mpoly_is_one(a.den)
               ? a.num
               : mpoly_unscale(mpoly_convert(ring, a.num),
                               ring_from_int(ring, *(const Int *)mpoly_lead(a.den)));
    return true;
}

RatFun ratfun_neg(RatFun a) {
    return (RatFun){mpoly_neg(a.num), a.den};
}

RatFun ratfun_add(RatFun a, RatFun b) {
    if (mpoly_is_one(a.den) && mpoly_is_one(b.den))
        return (RatFun){mpoly_add(a.num, b.num), a.den};
    const Scope scope = scope_open();
    MPoly a_rest, b_rest;
    MPoly common = mpoly_gcd_cofactors(&a_rest, &b_rest, a.den, b.den);
    MPoly num = mpoly_add(mpoly_mul(a.num, b_rest), mpoly_mul(b.num, a_rest));
    cancel(&num, &common);
    const MPoly den = mpoly_mul(mpoly_mul(a_rest, b_rest), common);
    return ratfun_return(scope, with_normal_denominator(num, den));
}

RatFun ratfun_sub(RatFun a, RatFun b) {
    return ratfun_add(a, ratfun_neg(b));
}

RatFun ratfun_mul(RatFun a, RatFun b) {
    const Scope scope = scope_open();
    cancel(&a.num, &b.den);
    cancel(&b.num, &a.den);
    return ratfun_return(scope,
                         with_normal_denominator(mpoly_mul(a.num, b.num), mpoly_mul(a.den, b.den)));
}

RatFun ratfun_invert(RatFun a) {
    if (a.num.length == 0)
        fail_division_by_zero();
    return with_normal_denominator(a.den, a.num);
}

RatFun ratfun_div(RatFun a, RatFun b) {
    return ratfun_mul(a, ratfun_invert(b));
}

RatFun ratfun_pow(RatFun a, int64_t exponent) {
    const uint64_t n = exponent < 0 ? 0 - (uint64_t)exponent : (uint64_t)exponent;
    a = exponent < 0 ? ratfun_invert(a) : a;
    return (RatFun){mpoly_pow(a.num, n), mpoly_pow(a.den, n)};
}

// a(b)*den(b)^degree, for a degree that is at least that of a.
static MPoly substitute_homogeneous(MPoly a, size_t var, RatFun b, uint64_t degree) {
    const MPolyPowers powers = mpoly_powers(a, var);
    const Scope scope = scope_open();
    MPoly sum = mpoly_zero(a.ring, mpoly_vars(a)), scale = mpoly_one(a.ring, mpoly_vars(a));
    for (size_t i = 0; i < powers.count; i++) {
        const uint64_t gap = degree - powers.at[i].exponent;
        scale = mpoly_mul(scale, mpoly_pow(b.den, gap));
        sum = mpoly_add(i == 0 ? sum : mpoly_mul(sum, mpoly_pow(b.num, gap)),
                        mpoly_mul(powers.at[i].coefficient, scale));
        mpoly_keep(scope, scale), mpoly_return(scope, sum);
        degree -= gap;
    }
    return sum.length == 0 ? sum : mpoly_mul(sum, mpoly_pow(b.num, degree));
}

bool ratfun_substitute(RatFun *out, RatFun a, size_t var, RatFun b) {
    const int64_t above = mpoly_degree(a.num, var), below = mpoly_degree(a.den, var);
    const uint64_t degree = (uint64_t)(above > below ? above : below);
    const MPoly den = substitute_homogeneous(a.den, var, b, degree);
    if (den.length > 0)
        *out = ratfun_of(substitute_homogeneous(a.num, var, b, degree), den);
    return den.length > 0;
}
