// Shifting fractions and substituting in them, and telling how far apart two factors lie.
#include "base/failure.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "sum/frac.h"

enum { MAX_DISTANCE = 1000000 };

static int compare_factors(const void *a, const void *b, void *context) {
    (void)context;
    return mpoly_compare(((const FracFactor *)a)->base, ((const FracFactor *)b)->base);
}

// A shift keeps a polynomial irreducible and primitive, and keeps its leading term.
Frac frac_shift(Frac a, size_t var, Int h) {
    if (int_is_zero(h) || !frac_has(a, var))
        return a;
    if (mpoly_degree(a.rest, var) > 0)
        a.rest = mpoly_shift(a.rest, var, &h);
    if (a.count == 0)
        return a;
    a.factors = scratch_copy(a.factors, a.count, sizeof *a.factors);
    for (size_t i = 0; i < a.count; i++) {
        if (mpoly_degree(a.factors[i].base, var) > 0)
            a.factors[i].base = mpoly_shift(a.factors[i].base, var, &h);
    }
    sort_items(a.factors, a.count, sizeof *a.factors, compare_factors, NULL);
    return a;
}

Frac frac_shift_ratio(Frac a, size_t var) {
    a = frac_factor(a);
    return frac_div(frac_shift(a, var, int_of(1)), a);
}

// p(num/den), by Horner's rule on the homogenised polynomial.
static Frac compose(MPoly p, size_t var, Frac b) {
    if (frac_is_number(b) && rat_is_int(b.unit))
        return frac_from_mpoly(mpoly_evaluate(p, var, &b.unit.num));
    const MPoly num = frac_numerator(b), den = frac_denominator(b);
    if (mpoly_is_one(den))
        return frac_from_mpoly(mpoly_substitute(p, var, num));
    const MPolyList coeffs = mpoly_coefficients(p, var);
    MPoly value = coeffs.at[coeffs.count - 1], scale = mpoly_one(p.ring, mpoly_vars(p));
    const Scope scope = scope_open();
    for (size_t i = coeffs.count - 1; i-- > 0;) {
        poll_interrupt();
        scale = mpoly_keep(scope, mpoly_mul(scale, den));
        value =
            mpoly_return(scope, mpoly_add(mpoly_mul(value, num), mpoly_mul(coeffs.at[i], scale)));
    }
    const Frac inverse = frac_scale(frac_side(b, -1), rat_of(int_of(1), rat_den(b.unit)));
    return frac_mul(frac_from_mpoly(value), frac_pow(inverse, (int64_t)coeffs.count - 1));
}

bool frac_substitute(Frac *out, Frac a, size_t var, Frac b) {
    if (!frac_has(a, var)) {
        *out = a;
        return true;
    }
    Frac *parts = NEW(Frac, a.count + 1);
    for (size_t i = 0; i < a.count; i++) {
        const FracFactor f = a.factors[i];
        if (mpoly_degree(f.base, var) == 0) {
            parts[i] = frac_from_factor(f);
            continue;
        }
        const Frac image = compose(f.base, var, b);
        if (frac_is_zero(image) && f.exponent < 0)
            return false;
        parts[i] = frac_pow(image, f.exponent);
    }
    parts[a.count] = frac_scale(compose(a.rest, var, b), a.unit);
    *out = frac_product(a.count + 1, parts);
    return true;
}

Frac frac_at(Frac a, size_t var, Frac b) {
    if (!frac_substitute(&a, a, var, b))
        fail_division_by_zero();
    return a;
}

// The two coefficients after the leading one differ by h*degree*lead.
bool find_shift(Int *h, MPoly p, MPoly q, size_t var) {
    const int64_t degree = mpoly_degree(p, var);
    if (mpoly_degree(q, var) != degree ||
        !int_equal(*(const Int *)p.coeffs, *(const Int *)q.coeffs))
        return false;
    const Scope scope = scope_open();
    const MPoly gap = mpoly_sub(mpoly_coefficient(q, var, (uint64_t)degree - 1),
                                mpoly_coefficient(p, var, (uint64_t)degree - 1));
    const Int lead = *(const Int *)mpoly_lead(mpoly_leading_coefficient(p, var));
    *h = int_of(0);
    const bool found = (mpoly_is_zero(gap) || int_divide(h, *(const Int *)mpoly_lead(gap),
                                                         int_mul(lead, int_of(degree)))) &&
                       mpoly_equal(mpoly_shift(p, var, h), q);
    int_return(scope, *h);
    return found;
}

bool find_integer_root(Int *root, MPoly base, size_t var) {
    if (base.length > 2 || mpoly_exponent(base, 0, var) != 1 || mpoly_total_degree(base) != 1 ||
        !int_is(*(const Int *)mpoly_lead(base), 1))
        return false;
    for (size_t other = 0; other < mpoly_vars(base) && base.length == 2; other++) {
        if (mpoly_exponent(base, 1, other) != 0)
            return false;
    }
    *root = base.length == 2 ? int_neg(*(const Int *)mpoly_coeff(base, 1)) : int_of(0);
    return true;
}

int64_t checked_distance(Int h) {
    if (int_compare(int_abs(h), int_of(MAX_DISTANCE)) > 0)
        fail_unable("a shift or a degree above %d is too large for summation", MAX_DISTANCE);
    return int_small(h);
}

Rat constant_part(MPoly num, MPoly den) {
    for (size_t term = 0; term < num.length; term++) {
        size_t var = 0;
        while (var < mpoly_vars(num) &&
               mpoly_exponent(num, term, var) == mpoly_exponent(den, 0, var))
            var++;
        if (var == mpoly_vars(num))
            return rat_of(*(const Int *)mpoly_coeff(num, term), *(const Int *)mpoly_lead(den));
    }
    return rat_small(0);
}
