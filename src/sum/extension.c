#include "sum/extension.h"

MPoly reduce_root(MPoly a, MPoly minimal) {
    if (mpoly_is_zero(minimal) || mpoly_degree(a, VAR_ROOT) < mpoly_degree(minimal, VAR_ROOT))
        return a;
    MPoly quotient, remainder;
    mpoly_pseudo_divide(&quotient, &remainder, a, minimal, VAR_ROOT);
    return remainder;
}

Frac frac_reduce_root(Frac a, MPoly minimal) {
    if (!frac_has(a, VAR_ROOT))
        return a;
    const Frac with = frac_part_with(a, VAR_ROOT), below = frac_pow(frac_side(with, -1), -1);
    Frac without = a;
    without.rest = mpoly_is_constant(with.rest) ? a.rest : below.rest;
    without = frac_div(frac_mul(without, below), frac_side(with, 1));
    const Frac root = frac_variable(frac_vars(a), VAR_ROOT);
    const MPoly conjugate = frac_numerator(frac_at(below, VAR_ROOT, frac_neg(root)));
    const MPoly num = reduce_root(mpoly_mul(frac_numerator(with), conjugate), minimal);
    const MPoly den = reduce_root(mpoly_mul(frac_numerator(below), conjugate), minimal);
    return frac_mul(without, frac_div(frac_from_mpoly(num), frac_from_mpoly(den)));
}

// The power sums of the roots come from Newton's identities.
Frac frac_trace_root(Frac a, MPoly minimal) {
    if (mpoly_is_zero(minimal) || frac_is_zero(a))
        return a;
    a = frac_reduce_root(a, minimal);
    const MPolyList m = mpoly_coefficients(minimal, VAR_ROOT);
    const MPolyList coeffs = mpoly_coefficients(frac_numerator(a), VAR_ROOT);
    const size_t degree = m.count - 1;
    MPoly *sums = NEW(MPoly, degree), trace = mpoly_zero(minimal.ring, frac_vars(a));
    for (size_t j = 0; j < coeffs.count; j++) {
        sums[j] = mpoly_times(m.at[degree - j], int_of(j == 0 ? (int64_t)degree : -(int64_t)j));
        for (size_t i = 1; i < j; i++)
            sums[j] = mpoly_sub(sums[j], mpoly_mul(m.at[degree - i], sums[j - i]));
        trace = mpoly_add(trace, mpoly_mul(coeffs.at[j], sums[j]));
    }
    return frac_scale(frac_mul(frac_from_mpoly(trace), frac_side(a, -1)),
                      rat_of(int_of(1), rat_den(a.unit)));
}

// Of a*x^2 + b*x + c, with the square factors of the discriminant taken out of the radical.
static Frac adjoin_square_root(MPoly *minimal, MPolyList p) {
    const size_t vars = mpoly_vars(p.at[0]);
    const MPoly four_ac = mpoly_times(mpoly_mul(p.at[2], p.at[0]), int_of(4));
    const Frac discriminant =
        frac_factor(frac_from_mpoly(mpoly_sub(mpoly_mul(p.at[1], p.at[1]), four_ac)));
    Frac outside = frac_small(vars, 1);
    for (size_t i = 0; i < discriminant.count; i++) {
        const FracFactor f = discriminant.factors[i];
        outside = frac_mul(outside, frac_from_factor((FracFactor){f.base, f.exponent / 2}));
    }
    const Frac root = frac_variable(vars, VAR_ROOT);
    *minimal =
        frac_numerator(frac_sub(frac_pow(root, 2), frac_div(discriminant, frac_pow(outside, 2))));
    return frac_div(frac_sub(frac_mul(outside, root), frac_from_mpoly(p.at[1])),
                    frac_from_mpoly(mpoly_times(p.at[2], int_of(2))));
}

Frac adjoin_root(MPoly *minimal, MPoly p, size_t var) {
    const MPolyList coeffs = mpoly_coefficients(p, var);
    if (coeffs.count == 3)
        return adjoin_square_root(minimal, coeffs);
    const Frac lead = frac_from_mpoly(coeffs.at[coeffs.count - 1]);
    const Frac root = frac_div(frac_variable(mpoly_vars(p), VAR_ROOT), lead);
    const Frac monic =
        frac_mul(frac_at(frac_from_mpoly(p), var, root), frac_pow(lead, (int64_t)coeffs.count - 2));
    *minimal = frac_numerator(monic);
    return root;
}
