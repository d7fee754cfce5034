// Zeilberger's algorithm: Gosper's, on a combination of shifts of the term, at rising orders.
#include "base/failure.h"
#include "base/progress.h"
#include "sum/poles.h"
#include "sum/telescope.h"
#include "sum/text.h"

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

static void show_combination(const Frac *parts, size_t order) {
    const char *k = steps_variable(VAR_K), *n = steps_variable(VAR_N);
    step_add("2. For order %zu, $R%zu = %s$ is $F(%s + %zu, %s)/F(%s, %s)$", order, order,
             frac_text(frac_div(parts[order], parts[0])), n, order, k, n, k);
    Text combination = text_new();
    for (size_t j = 1; j <= order; j++)
        text_format(&combination, " + C%zu*R%zu", j, j);
    step_add("3. Gosper's algorithm, with unknown constants, on $(1%s)*F(%s, %s)$",
             combination.chars, n, k);
}

static bool try_order(Telescoper *out, Summand f, size_t order) {
    progress("Zeilberger: order %zu", order);
    const Scope scope = scope_open();
    Telescoper t = {{order, NEW(Frac, order + 1)}, f.r};
    t.op.coeffs[0] = frac_small(frac_vars(f.r), 1);
    const unsigned topics = steps_mute();
    bool found = order == 0 && gosper(&t.g, f.r, f.ratios[VAR_K], VAR_K);
    steps_unmute(topics);
    if (order == 0) {
        STEP(STEPS_SUM, "Order 0 is Gosper's algorithm, which finds %s antidifference",
             found ? "an" : "no");
    } else {
        const Frac *parts = shifted_parts(f.r, f.ratios[VAR_N], order);
        if (steps_wanted(STEPS_SUM))
            show_combination(parts, order);
        steps_indent();
        found = telescope(&t.g, t.op.coeffs, order + 1, parts, f.ratios[VAR_K], VAR_K);
        if (!found)
            STEP(STEPS_SUM, "The linear system has no solution, so no recurrence has this order");
        steps_outdent();
    }
    if (!found) {
        scope_abandon(scope);
        return false;
    }
    t.g = frac_mul(t.g, operator_normalise(&t.op));
    if (!frac_is_zero(telescoper_error(t, f)))
        fail_unable("internal error: a telescoper failed its check");
    *out = t;
    return true;
}

static void show_telescoper(Telescoper t, Summand f) {
    const char *k = steps_variable(VAR_K), *n = steps_variable(VAR_N);
    step_add("4. With the denominators cleared, $%s = G(%s, %s + 1) - G(%s, %s)$",
             operator_text(t.op, "F", formatted(", %s", k)), n, k, n, k);
    if (!frac_is_zero(f.r))
        step_add("Its certificate, which has been checked, is $G(%s, %s)/F(%s, %s) = %s$", n, k, n,
                 k, frac_text(frac_div(t.g, f.r)));
}

bool zeilberger(Telescoper *out, Summand f, size_t max_order) {
    STEP(STEPS_SUM, "Zeilberger's algorithm");
    steps_indent();
    if (!frac_is_zero(f.r))
        STEP(STEPS_SUM, "1. The ratio $F(%s, %s)/F(%s - 1, %s)$ is $%s$", steps_variable(VAR_N),
             steps_variable(VAR_K), steps_variable(VAR_N), steps_variable(VAR_K),
             frac_text(frac_shift(frac_mul(frac_shift_ratio(f.r, VAR_N), f.ratios[VAR_N]), VAR_N,
                                  int_of(-1))));
    const bool exists = has_telescoper(f);
    bool found = false;
    if (!exists)
        STEP(STEPS_SUM, "A pole that no difference removes lies on a curve, so there is no "
                        "recurrence (Abramov)");
    for (size_t order = 0; exists && order <= max_order && !found; order++)
        found = try_order(out, f, order);
    if (found && steps_wanted(STEPS_SUM))
        show_telescoper(*out, f);
    steps_outdent();
    return found;
}
