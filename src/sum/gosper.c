// Gosper's algorithm, with the parameters that Zeilberger's needs. The dispersion comes from
// comparing factors, so a long shift costs no more than a short one to find.
#include "base/interrupt.h"
#include "base/sort.h"
#include "sum/poles.h"
#include "sum/telescope.h"
#include "sum/text.h"
#include "sum/working.h"

// Poles further apart are brought together one step at a time, rather than by a polynomial with a
// root at each step.
enum { GOSPER_REACH = 16 };

typedef struct {
    size_t above, below;
    Int shift;
} Overlap;

static int compare_overlaps(const void *a, const void *b, void *context) {
    (void)context;
    return int_compare(((const Overlap *)a)->shift, ((const Overlap *)b)->shift);
}

// The product of f(var + i) for i below count.
static Frac shifted_product(Frac f, size_t var, int64_t count) {
    if (count == 1)
        return f;
    const int64_t half = count / 2;
    return frac_mul(shifted_product(f, var, half),
                    shifted_product(frac_shift(f, var, int_of(half)), var, count - half));
}

// Unless the reach is 0, leaves longer shifts in a and b.
static GosperForm form_within(Frac ratio, size_t var, Int reach) {
    ratio = frac_factor(ratio);
    const Frac moving = frac_part_with(ratio, var);
    FracFactor *f = moving.factors;
    ARRAY(Overlap) overlaps = {0};
    for (size_t i = 0; i < moving.count; i++) {
        poll_interrupt();
        for (size_t j = 0; j < moving.count && f[i].exponent > 0; j++) {
            Int h;
            if (f[j].exponent < 0 && find_shift(&h, f[j].base, f[i].base, var) && int_sign(h) > 0 &&
                (int_is_zero(reach) || int_compare(h, reach) <= 0))
                ARRAY_PUSH(overlaps, (Overlap){i, j, h});
        }
    }
    sort_items(overlaps.at, overlaps.count, sizeof *overlaps.at, compare_overlaps, NULL);
    Frac c = frac_small(frac_vars(ratio), 1);
    for (size_t i = 0; i < overlaps.count; i++) {
        FracFactor *above = &f[overlaps.at[i].above], *below = &f[overlaps.at[i].below];
        const int64_t shared =
            above->exponent < -below->exponent ? above->exponent : -below->exponent;
        if (shared == 0)
            continue;
        above->exponent -= shared;
        below->exponent += shared;
        c = frac_mul(c, shifted_product(frac_from_factor((FracFactor){below->base, shared}), var,
                                        checked_distance(overlaps.at[i].shift)));
    }
    const Frac b = frac_pow(frac_side(moving, -1), -1);
    return (GosperForm){frac_mul(frac_div(ratio, frac_shift_ratio(c, var)), b), b, c};
}

GosperForm gosper_form(Frac ratio, size_t var) {
    return form_within(ratio, var, int_of(0));
}

GosperForm gosper_form_monic(GosperForm form, size_t var) {
    const Frac lead = frac_lead(form.b, var);
    return (GosperForm){frac_div(form.a, lead), frac_div(form.b, lead),
                        frac_div(form.c, frac_lead(form.c, var))};
}

// As it is shown, the first side has no factor that is free of the variable: that is `*unit`.
static GosperEquation shown_equation(Frac *unit, ShiftOperator op, size_t var, size_t count,
                                     const MPoly *sides, const Frac *weights) {
    Frac *shown = NEW(Frac, count);
    for (size_t j = 0; j < count; j++) {
        shown[j] = frac_factor(frac_div(frac_from_mpoly(sides[j]), weights[j]));
        if (j == 0)
            *unit = frac_div(shown[0], frac_part_with(shown[0], var));
        shown[j] = frac_div(shown[j], *unit);
    }
    return (GosperEquation){op.coeffs[1], frac_neg(op.coeffs[0]), var, count, shown};
}

static bool telescope_within(Frac *g, Frac *weights, size_t count, const Frac *parts, Frac ratio,
                             size_t var, Int reach) {
    const Frac common = frac_part_with(frac_common(count, parts), var);
    const GosperForm form = form_within(frac_mul(ratio, frac_shift_ratio(common, var)), var, reach);
    const Frac before = frac_shift(form.b, var, int_of(-1));
    Frac coeffs[] = {frac_neg(before), form.a};
    const Frac cleared = frac_common(2, coeffs),
               outside = frac_div(cleared, frac_part_with(cleared, var));
    coeffs[0] = frac_div(coeffs[0], outside);
    coeffs[1] = frac_div(coeffs[1], outside);
    MPoly *sides = NEW(MPoly, count);
    for (size_t j = 0; j < count; j++) {
        // The factors that are free of the variable stay out of the linear algebra.
        Frac side = frac_mul(frac_div(parts[j], common), form.c), known = side;
        known.rest = form.c.rest;
        weights[j] = frac_div(frac_part_with(known, var), known);
        sides[j] = frac_numerator(frac_mul(side, weights[j]));
    }
    GosperEquation shown = {0};
    Frac unit = outside;
    if (steps_wanted(STEPS_SUM)) {
        shown = shown_equation(&unit, (ShiftOperator){1, coeffs}, var, count, sides, weights);
        show_gosper_equation(shown);
    }
    const PolySolutionList found =
        polynomial_solutions((ShiftOperator){1, coeffs}, var, count, sides,
                             mpoly_zero(ring_integers(), frac_vars(ratio)));
    for (size_t i = 0; i < found.count; i++) {
        size_t zeros = 0;
        for (size_t j = 0; j < count; j++)
            zeros += mpoly_is_zero(found.at[i].weights[j]);
        if (zeros == count)
            continue;
        for (size_t j = 0; j < count; j++)
            weights[j] = frac_mul(weights[j], frac_from_mpoly(found.at[i].weights[j]));
        *g = frac_mul(frac_from_mpoly(found.at[i].x),
                      frac_div(frac_mul(before, common), frac_mul(form.c, outside)));
        if (shown.count > 0)
            show_gosper_solution(shown, frac_div(frac_from_mpoly(found.at[i].x), unit), weights);
        return true;
    }
    return false;
}

bool telescope(Frac *g, Frac *weights, size_t count, const Frac *parts, Frac ratio, size_t var) {
    return telescope_within(g, weights, count, parts, ratio, var, int_of(0));
}

// A long shift in the ratio puts a factor of that degree in c, which the solution often shares. So
// it is first left where it is: what is found then is right, though a failure proves nothing.
static bool telescope_one(Frac *g, Frac *weight, Frac r, Frac ratio, size_t var) {
    const Int reach = int_of(GOSPER_REACH);
    const Frac moving = frac_part_with(frac_factor(ratio), var);
    bool has_long_shift = false;
    for (size_t i = 0; i < moving.count * moving.count; i++) {
        const FracFactor above = moving.factors[i / moving.count],
                         below = moving.factors[i % moving.count];
        Int h;
        has_long_shift |= above.exponent > 0 && below.exponent < 0 &&
                          find_shift(&h, below.base, above.base, var) && int_compare(h, reach) > 0;
    }
    return (has_long_shift && telescope_within(g, weight, 1, &r, ratio, var, reach)) ||
           telescope(g, weight, 1, &r, ratio, var);
}

static bool find_antidifference(Frac *g, Frac r, Frac ratio, size_t var) {
    FracList parts = {0};
    r = gather_poles(&parts, r, ratio, var, GOSPER_REACH);
    if (parts.count > 0)
        STEP(STEPS_SUM, "Distant poles are brought together first, in %zu steps", parts.count);
    Frac weight;
    *g = r;
    if (!frac_is_zero(r)) {
        if (!telescope_one(g, &weight, r, ratio, var))
            return false;
        *g = frac_div(*g, weight);
    }
    ARRAY_PUSH(parts, *g);
    *g = frac_sum(parts.count, parts.at);
    return true;
}

bool gosper(Frac *g, Frac r, Frac ratio, size_t var) {
    const char *k = steps_variable(var);
    if (frac_is_zero(r)) {
        *g = r;
        return true;
    }
    STEP(STEPS_SUM, "Gosper's algorithm");
    steps_indent();
    STEP(STEPS_SUM, "1. The ratio $f(%s + 1)/f(%s)$ of the terms is $r(%s) = %s$", k, k, k,
         frac_text(frac_mul(frac_shift_ratio(r, var), ratio)));
    const bool found = find_antidifference(g, r, ratio, var);
    if (found)
        STEP(STEPS_SUM,
             "4. An antidifference is $b(%s - 1)*x(%s)*f(%s)/c(%s)$, which is $f(%s)$ times $%s$",
             k, k, k, k, k, frac_text(frac_factor(frac_div(*g, r))));
    else
        STEP(STEPS_SUM, "4. There is no such polynomial. A hypergeometric antidifference would "
                        "give a rational x, "
                        "and for this form of a and b that must be a "
                        "polynomial (Gosper's theorem): so there is none");
    steps_outdent();
    return found;
}
