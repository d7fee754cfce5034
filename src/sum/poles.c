#include "sum/poles.h"

#include "base/interrupt.h"
#include "base/sort.h"
#include "sum/extension.h"
#include "sum/kernel.h"
#include "sum/telescope.h"
#include "sum/text.h"

Frac pole_frac(Pole pole) {
    return frac_mul(pole.top, frac_from_factor((FracFactor){pole.base, -pole.order}));
}

bool pole_as_psi(Frac *weight, Frac *position, MPoly *minimal, Pole pole, size_t var) {
    const int64_t degree = mpoly_degree(pole.base, var);
    const Frac slope = frac_from_mpoly(mpoly_derivative(pole.base, var));
    *minimal = mpoly_zero(pole.base.ring, mpoly_vars(pole.base));
    if (degree == 1) {
        *weight = frac_mul(pole.top, frac_pow(slope, -pole.order));
        *position = frac_div(frac_from_mpoly(pole.base), slope);
        return true;
    }
    if (degree > 2 || pole.order > 1)
        return false;
    const Frac root = adjoin_root(minimal, pole.base, var);
    *weight = frac_reduce_root(frac_at(frac_div(pole.top, slope), var, root), *minimal);
    *position = frac_sub(frac_variable(frac_vars(root), var), root);
    return true;
}

static Frac remainder_of(MPoly a, MPoly base, size_t var) {
    MPoly quotient, remainder;
    const MPoly scale = mpoly_pseudo_divide(&quotient, &remainder, a, base, var);
    return frac_div(frac_from_mpoly(remainder), frac_from_mpoly(scale));
}

static Frac coefficient_in(Frac polynomial, size_t var, size_t degree) {
    const MPoly c = mpoly_coefficient(frac_numerator(polynomial), var, degree);
    return frac_scale(frac_mul(frac_from_mpoly(c), frac_side(polynomial, -1)),
                      rat_of(int_of(1), rat_den(polynomial.unit)));
}

// r modulo a base that does not divide its denominator: the t of low degree with den*t = num.
static Frac residue(Frac r, MPoly base, size_t var) {
    const MPolyList p = mpoly_coefficients(base, var);
    const size_t degree = p.count - 1, columns = degree + 1;
    if (degree == 1)
        return frac_at(r, var,
                       frac_neg(frac_div(frac_from_mpoly(p.at[0]), frac_from_mpoly(p.at[1]))));
    Frac *matrix = NEW(Frac, degree * columns);
    const MPoly num = frac_numerator(r), den = frac_denominator(r);
    for (size_t j = 0; j < columns; j++) {
        const Frac image = remainder_of(j < degree ? mpoly_mul_power(den, var, j) : num, base, var);
        for (size_t i = 0; i < degree; i++)
            matrix[i * columns + j] = coefficient_in(image, var, i);
    }
    const MPoly *v = fraction_kernel(degree, columns, matrix).at[0];
    return frac_neg(frac_div(frac_from_mpoly(mpoly_from_coefficients(degree, v, var)),
                             frac_from_mpoly(v[degree])));
}

// The highest part of r/divisor at one of its poles.
static Pole leading_pole(Frac r, Frac divisor, MPoly base, size_t var) {
    const int64_t order = -frac_exponent(r, base);
    const Frac regular = frac_mul(r, frac_from_factor((FracFactor){base, order}));
    return (Pole){residue(frac_div(regular, divisor), base, var), base, order};
}

// Takes the poles out of r, and gives the polynomial that remains.
static Frac partial_fractions(PoleList *poles, Frac r, size_t var) {
    const Frac below = frac_side(frac_part_with(r, var), -1), one = frac_small(frac_vars(r), 1);
    for (size_t i = 0; i < below.count; i++) {
        const MPoly base = below.factors[i].base;
        // A simple pole can be read off the function as it was given, which is still factored.
        for (Frac rest = r; frac_exponent(rest, base) < 0;) {
            poll_interrupt();
            const Pole pole = leading_pole(rest, one, base, var);
            ARRAY_PUSH(*poles, pole);
            rest = pole.order == 1 ? one : frac_sub(rest, pole_frac(pole));
        }
    }
    if (frac_degree(r, var) < 0 || below.count == 0)
        return below.count == 0 ? r : frac_small(frac_vars(r), 0);
    MPoly quotient, remainder;
    const Frac above = frac_div(r, below);
    const MPoly scale = mpoly_pseudo_divide(&quotient, &remainder, frac_numerator(above),
                                            frac_denominator(below), var);
    return frac_div(frac_from_mpoly(quotient),
                    frac_from_mpoly(mpoly_mul(scale, frac_denominator(above))));
}

static Frac polynomial_sum(Frac p, size_t var) {
    const size_t vars = frac_vars(p);
    Frac coeffs[] = {frac_small(vars, -1), frac_small(vars, 1)};
    const MPoly side = frac_numerator(p);
    const PolySolution s =
        polynomial_solutions((ShiftOperator){1, coeffs}, var, 1, &side, mpoly_zero(side.ring, vars))
            .at[1];
    const Frac scale = frac_scale(frac_side(p, -1), rat_of(int_of(1), rat_den(p.unit)));
    return frac_mul(frac_div(frac_from_mpoly(s.x), frac_from_mpoly(s.weights[0])), scale);
}

static Pole pole_shift(Pole pole, size_t var, Int h) {
    return (Pole){frac_shift(pole.top, var, h), mpoly_shift(pole.base, var, &h), pole.order};
}

// The nearest pole of the same order that lies lower in the class of poles[i], or `count`.
static size_t nearest_below(Int *distance, PoleList poles, size_t i, size_t var) {
    size_t nearest = poles.count;
    for (size_t j = 0; j < poles.count; j++) {
        Int h;
        if (poles.at[j].order == poles.at[i].order && !frac_is_zero(poles.at[j].top) &&
            find_shift(&h, poles.at[j].base, poles.at[i].base, var) && int_sign(h) > 0 &&
            (nearest == poles.count || int_compare(h, *distance) < 0)) {
            nearest = j;
            *distance = h;
        }
    }
    return nearest;
}

// A number that grows by 1 when the base is shifted by 1.
static Rat height_of(MPoly base, size_t var) {
    const int64_t degree = mpoly_degree(base, var);
    const MPoly lead = mpoly_times(mpoly_leading_coefficient(base, var), int_of(degree));
    return constant_part(mpoly_coefficient(base, var, (uint64_t)degree - 1), lead);
}

static int compare_heights(const void *a, const void *b, void *context) {
    const size_t var = *(const size_t *)context;
    return rat_compare(height_of(((const Pole *)a)->base, var),
                       height_of(((const Pole *)b)->base, var));
}

static RationalSum by_abramov(Frac r, Frac polynomial, PoleList poles, size_t var, int64_t reach) {
    RationalSum sum = {0};
    if (!frac_is_zero(polynomial)) {
        ARRAY_PUSH(sum.parts, polynomial_sum(polynomial, var));
        STEP(STEPS_SUM, "The polynomial $%s$ is the difference of $%s$", frac_text(polynomial),
             frac_text(sum.parts.at[0]));
    }
    if (poles.count > 0)
        STEP(STEPS_SUM, "Abramov's reduction of $%s$, with %zu partial fraction%s", frac_text(r),
             poles.count, poles.count == 1 ? "" : "s");
    steps_indent();
    // The highest of a class moves first, so poles that cancel do so before they have travelled.
    sort_items(poles.at, poles.count, sizeof *poles.at, compare_heights, &var);
    for (size_t i = poles.count; i-- > 0;) {
        Pole pole = poles.at[i];
        Int distance = int_of(0);
        if (frac_is_zero(pole.top))
            continue;
        const size_t target = nearest_below(&distance, poles, i, var);
        if (target == poles.count || int_compare(distance, int_of(reach)) > 0) {
            STEP(STEPS_SUM, "$%s$ has no pole to join, and no rational antidifference",
                 frac_text(pole_frac(pole)));
            ARRAY_PUSH(sum.left, pole);
            continue;
        }
        STEP(STEPS_SUM, "$%s$ moves by %s, at the cost of a difference, and joins $%s$",
             frac_text(pole_frac(pole)), int_to_decimal(distance),
             frac_text(pole_frac(poles.at[target])));
        for (int64_t steps = checked_distance(distance); steps > 0; steps--) {
            poll_interrupt();
            pole = pole_shift(pole, var, int_of(-1));
            ARRAY_PUSH(sum.parts, pole_frac(pole));
        }
        poles.at[target].top = frac_add(poles.at[target].top, pole.top);
    }
    steps_outdent();
    return sum;
}

static bool suits_classroom(Frac r, PoleList poles, size_t var) {
    enum { HIGHEST_DEGREE = 6, FARTHEST_POLE = 6 };
    bool suits = !frac_is_zero(r) && mpoly_degree(frac_numerator(r), var) <= HIGHEST_DEGREE &&
                 mpoly_degree(frac_denominator(r), var) <= HIGHEST_DEGREE;
    for (size_t i = 0; i < poles.count && suits; i++)
        suits = int_compare(int_abs(rat_floor(height_of(poles.at[i].base, var))),
                            int_of(FARTHEST_POLE)) <= 0;
    return suits;
}

// The notes have Gosper's algorithm alone, so that is what a small term shows.
RationalSum rational_sum(Frac r, size_t var, int64_t reach) {
    PoleList poles = {0};
    const Frac polynomial = partial_fractions(&poles, r, var);
    Frac g;
    if (!steps_wanted(STEPS_SUM) || !suits_classroom(r, poles, var) ||
        !gosper(&g, r, frac_small(frac_vars(r), 1), var))
        return by_abramov(r, polynomial, poles, var, reach);
    const unsigned topics = steps_mute();
    const RationalSum sum = by_abramov(r, polynomial, poles, var, reach);
    steps_unmute(topics);
    const Frac constant =
        sum.left.count > 0 ? g : frac_sub(frac_sum(sum.parts.count, sum.parts.at), g);
    if (sum.left.count == 0 && !frac_is_zero(constant))
        STEP(STEPS_SUM, "That is $%s$; any constant may be added, here $%s$",
             frac_text(frac_factor(g)), frac_text(constant));
    return sum;
}

// Finds the highest pole of a class that spreads beyond the reach, unless it divides `above`.
static bool find_far_pole(MPoly *base, Frac r, Frac above, size_t var, int64_t reach) {
    const Frac below = frac_side(frac_part_with(r, var), -1);
    for (size_t i = 0; i < below.count; i++) {
        bool far = false, highest = frac_exponent(above, below.factors[i].base) == 0;
        for (size_t j = 0; j < below.count && highest; j++) {
            Int h;
            if (j != i && find_shift(&h, below.factors[j].base, below.factors[i].base, var)) {
                highest = int_sign(h) > 0;
                far = far || (highest && checked_distance(h) > reach);
            }
        }
        *base = below.factors[i].base;
        if (far && highest)
            return true;
    }
    return false;
}

Frac gather_poles(FracList *parts, Frac r, Frac ratio, size_t var, int64_t reach) {
    ratio = frac_factor(ratio);
    const Frac below = frac_pow(frac_side(ratio, -1), -1), above = frac_mul(ratio, below);
    for (MPoly base; find_far_pole(&base, r, above, var, reach);) {
        poll_interrupt();
        const Scope scope = scope_open();
        const Frac pole = pole_frac(leading_pole(r, above, base, var));
        const Frac part = frac_keep(scope, frac_shift(frac_mul(pole, below), var, int_of(-1)));
        r = frac_return(scope, frac_add(frac_sub(r, frac_mul(pole, above)), part));
        ARRAY_PUSH(*parts, part);
    }
    return r;
}
