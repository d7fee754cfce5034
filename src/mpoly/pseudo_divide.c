// Division in some of the variables, where the leading coefficient is a polynomial in the others.
#include <math.h>

#include "arith/cutoffs.h"
#include "base/failure.h"
#include "base/heap.h"
#include "mpoly/packed.h"

enum { TELLING_BYTES = 1 << 13, LONG_RUN = 256 };

static double bytes_of(MPoly a) {
    Tracer tracer = tracer_measuring();
    mpoly_trace(&a, &tracer);
    return (double)tracer.size;
}

// The steps of dividing something of that degree by b.
static uint64_t steps_for(int64_t degree, MPoly b, size_t var) {
    const int64_t excess = degree - mpoly_degree(b, var);
    return excess < 0 ? 0 : (uint64_t)excess + 1;
}

// The remainder of a*lead(b)^steps.
static MPoly remainder_after(MPoly a, MPoly b, size_t var, uint64_t steps) {
    const uint64_t spare = steps - steps_for(mpoly_degree(a, var), b, var);
    mpoly_pseudo_divide(NULL, &a, a, b, var);
    return mpoly_mul(a, mpoly_pow(mpoly_leading_coefficient(b, var), spare));
}

// The pseudo-remainder of var^exponent. Once the squares double in size, the last is foreseen.
static MPoly power_remainder(MPoly b, size_t var, uint64_t exponent) {
    const Scope scope = scope_open();
    MPoly power = mpoly_one(b.ring, mpoly_vars(b));
    for (unsigned i = word_bits(exponent); i-- > 0;) {
        const double before = bytes_of(power);
        const uint64_t steps = steps_for((int64_t)(exponent >> i), b, var) -
                               2 * steps_for((int64_t)(exponent >> i >> 1), b, var);
        const MPoly square = mpoly_mul_power(mpoly_mul(power, power), var, exponent >> i & 1);
        power = mpoly_return(scope, remainder_after(square, b, var, steps));
        if (before > TELLING_BYTES && bytes_of(power) > 1.8 * before)
            heap_require(ldexp(bytes_of(power), (int)i));
    }
    return power;
}

static MPoly remainder_by_powers(MPoly a, MPoly b, size_t var, uint64_t steps) {
    const MPolyPowers powers = mpoly_powers(a, var);
    const MPoly lead = mpoly_leading_coefficient(b, var);
    MPoly *terms = NEW(MPoly, powers.count);
    for (size_t i = 0; i < powers.count; i++) {
        const MPolyPower term = powers.at[i];
        const MPoly scale = mpoly_pow(lead, steps - steps_for((int64_t)term.exponent, b, var));
        terms[i] =
            mpoly_mul(mpoly_mul(term.coefficient, scale), power_remainder(b, var, term.exponent));
    }
    return mpoly_sum(powers.count, terms);
}

// A remainder that has left the terms of the dividend far behind goes on until the next of them.
static void require_room(MPoly dividend, size_t var, int64_t top, int64_t degree) {
    int64_t above = INT64_MAX, below = 0;
    for (size_t i = 0; i < dividend.length; i++) {
        const int64_t e = (int64_t)mpoly_exponent(dividend, i, var);
        above = e >= top && e < above ? e : above, below = e < top && e > below ? e : below;
    }
    if ((above - top) / 2 > degree)
        heap_require(16 * (double)(top - below) / (double)degree);
}

MPoly mpoly_pseudo_divide(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b, size_t var) {
    if (b.length == 0)
        fail_division_by_zero();
    const MPoly lead = mpoly_leading_coefficient(b, var);
    const int64_t degree = mpoly_degree(b, var);
    const uint64_t steps = steps_for(mpoly_degree(a, var), b, var);
    const MPoly multiplier = mpoly_pow(lead, steps);
    if (quotient == NULL && degree > 0 &&
        steps / MPOLY_POWERING_EXCESS > a.length + (uint64_t)degree) {
        *remainder = remainder_by_powers(a, b, var, steps);
        return multiplier;
    }
    const Scope scope = scope_open();
    MPoly q = mpoly_zero(a.ring, mpoly_vars(a));
    const MPoly given = a;
    uint64_t done = 0;
    for (int64_t top = 0; (top = mpoly_degree(a, var)) >= degree; done++) {
        if (done % LONG_RUN == LONG_RUN - 1 && degree > 0)
            require_room(given, var, top, degree);
        const MPoly term = mpoly_mul_power(mpoly_coefficient(a, var, (uint64_t)top), var,
                                           (uint64_t)(top - degree));
        if (quotient != NULL)
            q = mpoly_keep(scope, mpoly_add(mpoly_mul(q, lead), term));
        a = mpoly_return(scope, mpoly_sub(mpoly_mul(a, lead), mpoly_mul(term, b)));
    }
    const MPoly rest = mpoly_pow(lead, steps - done);
    if (quotient != NULL)
        *quotient = mpoly_mul(q, rest);
    *remainder = mpoly_mul(a, rest);
    return multiplier;
}

MPoly mpoly_pseudo_divrem(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b, size_t vars) {
    MPoly top;
    const MPoly lead = mpoly_leading_part(&top, b, vars);
    const Scope scope = scope_open();
    MPoly q = mpoly_zero(a.ring, mpoly_vars(a)), r = q, scale = mpoly_one(a.ring, mpoly_vars(a));
    while (!mpoly_is_zero(a)) {
        MPoly monomial, rest, lift;
        const MPoly c = mpoly_leading_part(&monomial, a, vars);
        MPoly term = mpoly_mul(c, monomial);
        if (mpoly_divide(&rest, term, top)) {
            mpoly_gcd_cofactors(&term, &lift, rest, lead);
            a = mpoly_sub(mpoly_mul(a, lift), mpoly_mul(term, b));
            q = mpoly_add(mpoly_mul(q, lift), term);
            r = mpoly_mul(r, lift), scale = mpoly_mul(scale, lift);
        } else {
            a = mpoly_sub(a, term), r = mpoly_add(r, term);
        }
        mpoly_keep(scope, a), mpoly_keep(scope, q), mpoly_keep(scope, r),
            mpoly_return(scope, scale);
    }
    *quotient = q, *remainder = r;
    return scale;
}
