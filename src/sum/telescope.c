#include "sum/telescope.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/sort.h"
#include "sum/poles.h"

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

GosperForm gosper_form(Frac ratio, size_t var) {
    ratio = frac_factor(ratio);
    const Frac moving = frac_part_with(ratio, var);
    FracFactor *f = moving.factors;
    ARRAY(Overlap) overlaps = {0};
    for (size_t i = 0; i < moving.count; i++) {
        poll_interrupt();
        for (size_t j = 0; j < moving.count && f[i].exponent > 0; j++) {
            Int h;
            if (f[j].exponent < 0 && find_shift(&h, f[j].base, f[i].base, var) && int_sign(h) > 0)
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

GosperForm gosper_form_monic(GosperForm form, size_t var) {
    const Frac lead = frac_lead(form.b, var);
    return (GosperForm){frac_div(form.a, lead), frac_div(form.b, lead),
                        frac_div(form.c, frac_lead(form.c, var))};
}

bool telescope(Frac *g, Frac *weights, size_t count, const Frac *parts, Frac ratio, size_t var) {
    const Frac common = frac_part_with(frac_common(count, parts), var);
    const GosperForm form = gosper_form(frac_mul(ratio, frac_shift_ratio(common, var)), var);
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
        return true;
    }
    return false;
}

bool gosper(Frac *g, Frac r, Frac ratio, size_t var) {
    FracList parts = {0};
    r = gather_poles(&parts, r, ratio, var, GOSPER_REACH);
    Frac weight;
    *g = r;
    if (!frac_is_zero(r)) {
        if (!telescope(g, &weight, 1, &r, ratio, var))
            return false;
        *g = frac_div(*g, weight);
    }
    for (size_t i = 0; i < parts.count; i++)
        *g = frac_add(*g, parts.at[i]);
    return true;
}

// Then its derivatives in n and in k are proportional.
bool is_integer_linear(MPoly base) {
    const Frac by_k = frac_from_mpoly(mpoly_derivative(base, VAR_K));
    const Frac by_n = frac_from_mpoly(mpoly_derivative(base, VAR_N));
    return frac_is_zero(by_k) || frac_is_zero(by_n) ||
           frac_equal(frac_scale(by_k, by_n.unit), frac_scale(by_n, by_k.unit));
}

// r(n + j)*H(n + j)/H(n), for j up to the order.
static Frac *shifted_parts(Frac r, Frac ratio, size_t order) {
    Frac *parts = NEW(Frac, order + 1);
    parts[0] = r;
    for (size_t j = 1; j <= order; j++)
        parts[j] = frac_mul(frac_shift(parts[j - 1], VAR_N, int_of(1)), ratio);
    return parts;
}

Frac operator_apply(ShiftOperator op, Frac r, Frac ratio) {
    Frac *parts = shifted_parts(r, ratio, op.order);
    for (size_t j = 0; j <= op.order; j++)
        parts[j] = frac_mul(parts[j], op.coeffs[j]);
    return frac_sum(op.order + 1, parts);
}

ShiftOperator operator_compose(ShiftOperator a, ShiftOperator b) {
    const ShiftOperator product = {a.order + b.order, NEW(Frac, a.order + b.order + 1)};
    for (size_t i = 0; i <= product.order; i++)
        product.coeffs[i] = frac_small(frac_vars(a.coeffs[0]), 0);
    for (size_t i = 0; i <= a.order; i++) {
        for (size_t j = 0; j <= b.order; j++) {
            const Frac moved = frac_shift(b.coeffs[j], VAR_N, int_from_word(i));
            product.coeffs[i + j] = frac_add(product.coeffs[i + j], frac_mul(a.coeffs[i], moved));
        }
    }
    return product;
}

Frac operator_normalise(ShiftOperator *op) {
    Frac *coeffs = NEW(Frac, op->order + 1);
    for (size_t j = 0; j <= op->order; j++)
        coeffs[j] = frac_factor(op->coeffs[j]);
    Frac scale = frac_pow(frac_common(op->order + 1, coeffs), -1);
    if (int_sign(coeffs[op->order].unit.num) < 0)
        scale = frac_neg(scale);
    for (size_t j = 0; j <= op->order; j++)
        coeffs[j] = frac_mul(coeffs[j], scale);
    op->coeffs = coeffs;
    return scale;
}

Frac telescoper_error(Telescoper t, Summand f) {
    const Frac next = frac_mul(frac_shift(t.g, VAR_K, int_of(1)), f.ratios[VAR_K]);
    const Frac image = operator_apply(t.op, f.r, f.ratios[VAR_N]);
    return frac_sum(3, (Frac[]){image, t.g, frac_neg(next)});
}

static bool has_curved_pole(Frac r) {
    for (size_t i = 0; i < r.count; i++) {
        if (r.factors[i].exponent < 0 && !is_integer_linear(r.factors[i].base))
            return true;
    }
    return false;
}

// Abramov's criterion (2003): the poles that no difference removes must lie on lines.
static bool has_telescoper(Summand f) {
    FracList parts = {0};
    return !has_curved_pole(f.r) ||
           !has_curved_pole(gather_poles(&parts, f.r, f.ratios[VAR_K], VAR_K, 0));
}

bool zeilberger(Telescoper *out, Summand f, size_t max_order) {
    if (!has_telescoper(f))
        return false;
    for (size_t order = 0; order <= max_order; order++) {
        progress("Zeilberger: order %zu", order);
        const Scope scope = scope_open();
        Telescoper t = {{order, NEW(Frac, order + 1)}, f.r};
        t.op.coeffs[0] = frac_small(frac_vars(f.r), 1);
        const bool found = order == 0 ? gosper(&t.g, f.r, f.ratios[VAR_K], VAR_K)
                                      : telescope(&t.g, t.op.coeffs, order + 1,
                                                  shifted_parts(f.r, f.ratios[VAR_N], order),
                                                  f.ratios[VAR_K], VAR_K);
        if (!found) {
            scope_abandon(scope);
            continue;
        }
        t.g = frac_mul(t.g, operator_normalise(&t.op));
        if (!frac_is_zero(telescoper_error(t, f)))
            fail("internal error: a telescoper failed its check");
        *out = t;
        return true;
    }
    return false;
}
