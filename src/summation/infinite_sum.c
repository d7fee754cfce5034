// Sums to infinity. The ratio test, refined by Gauss, decides convergence; the value comes from an
// antidifference, from psi functions, or from a known series.
#include "decide/conditions.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "simplify/simplify.h"
#include "sum/text.h"
#include "summation/known_series.h"
#include "summation/summation.h"

// A term grows like k!^degree*z^k*k^exponent.
typedef struct {
    int64_t degree;
    Frac z, exponent;
} Growth;

static Growth growth_of(Term t) {
    const size_t vars = term_vars(t);
    const Frac ratio = term_ratio(t, VAR_K), moving = frac_part_with(ratio, VAR_K);
    Growth g = {frac_degree(ratio, VAR_K), frac_lead(ratio, VAR_K),
                frac_small(vars, frac_degree(t.coefficient, VAR_K))};
    for (size_t i = 0; i < moving.count; i++) {
        const Frac base = frac_from_factor((FracFactor){moving.factors[i].base, 1});
        const Frac offset =
            frac_div(frac_at(base, VAR_K, frac_small(vars, 0)), frac_lead(base, VAR_K));
        g.exponent =
            frac_add(g.exponent, frac_scale(offset, rat_small(moving.factors[i].exponent)));
    }
    return g;
}

static Value less(Value a, Value b) {
    return condition_reduce(call_of(SYM(_less), VALUES(a, b)));
}

// TRUE, FALSE, a condition on the parameters, or NULL if it cannot be told.
static Value convergence(const TermFrame *frame, Growth g) {
    if (g.degree != 0)
        return boolean(g.degree < 0);
    const Value z = frac_value(frame, g.z), size = abs_of(z);
    const Value exponent = polynomial_value(frame, g.exponent);
    if (!is_constant(z))
        return less(size, small(1));
    const bool on_circle = is_zero(sub(size, small(1)));
    if (on_circle && is_zero(sub(z, small(1))) != frac_is_one(g.z))
        return NULL;
    const Value holds =
        on_circle ? less(small(0), sub(small(-frac_is_one(g.z)), exponent)) : less(size, small(1));
    const bool decided = holds == SYM(TRUE) || holds == SYM(FALSE);
    return decided || (on_circle && !is_constant(exponent)) ? holds : NULL;
}

// Of a term whose gammas have a slope of 1: what multiplies its growth, in the limit.
static bool leading_constant(Term *out, Term t) {
    AtomList fixed = {0};
    for (size_t i = 0; i < t.count; i++) {
        const int64_t slope = t.atoms[i].a.slopes[VAR_K];
        if (slope != 0 && slope != 1)
            return false;
        if (slope == 0)
            ARRAY_PUSH(fixed, t.atoms[i]);
    }
    t.growth[VAR_K] = frac_small(term_vars(t), 1);
    *out = term_with_atoms(term_with_coefficient(t, frac_lead(t.coefficient, VAR_K)), fixed);
    return true;
}

// The sign that a term has in the end, or 0 if it has none or that is not known.
static int final_sign(TermWriter *writer, Term t) {
    const Growth g = growth_of(t);
    Term constant;
    int sign = 0;
    const bool known = frac_is_number(g.exponent) &&
                       find_sign(&sign, frac_value(writer->frame, g.z)) && sign > 0 &&
                       leading_constant(&constant, term_split(t, VAR_K)) &&
                       find_sign(&sign, term_value(writer, constant));
    return known ? sign : 0;
}

// The sign of the difference in size of two terms; false if it is not known.
static bool compare_growths(int *order, const TermFrame *frame, Growth a, Growth b) {
    *order = (a.degree > b.degree) - (a.degree < b.degree);
    if (*order != 0)
        return true;
    return find_order(order, abs_of(frac_value(frame, a.z)), abs_of(frac_value(frame, b.z))) &&
           (*order != 0 ||
            find_order(order, frac_value(frame, a.exponent), frac_value(frame, b.exponent)));
}

// The largest terms decide. If several are as large they may cancel, unless they have one sign.
static bool claim_divergence(Claim *out, TermWriter *writer, Terms divergent) {
    Growth largest = growth_of(divergent.at[0]);
    int sign = final_sign(writer, divergent.at[0]);
    bool may_cancel = false;
    for (size_t i = 1; i < divergent.count; i++) {
        const Growth g = growth_of(divergent.at[i]);
        const int own = final_sign(writer, divergent.at[i]);
        int order = 0;
        if (!compare_growths(&order, writer->frame, g, largest))
            return false;
        may_cancel = order > 0 ? false : may_cancel || (order == 0 && own * sign <= 0);
        largest = order > 0 ? g : largest;
        sign = order > 0 ? own : sign;
    }
    *out = claim_of_value(sign == 0 ? small(0) : mul(small(sign), SYM(infinity)));
    out->condition = boolean(sign != 0);
    out->onset = writer->onset;
    return !may_cancel;
}

// An alternating rational term, taken in pairs; any other term as it is.
static Term paired(Term t) {
    const size_t vars = term_vars(t);
    Term pair = t;
    pair.growth[VAR_K] = frac_neg(t.growth[VAR_K]);
    if (!term_is_rational_in(pair, VAR_K))
        return t;
    const Frac even =
        frac_at(t.coefficient, VAR_K, frac_linear(vars, VAR_K, rat_small(2), rat_small(0)));
    const Frac odd =
        frac_at(t.coefficient, VAR_K, frac_linear(vars, VAR_K, rat_small(2), rat_small(1)));
    return term_with_coefficient(pair, frac_sub(even, odd));
}

// The antidifference tends to 0, unless it has the growth of a constant.
static bool add_telescoped(Branch *branch, TermWriter *writer, Term t) {
    Term start, limit;
    if (!gosper(&t.coefficient, t.coefficient, term_ratio(t, VAR_K), VAR_K) ||
        !term_along(&start, t, (Spot){.n = {1, int_of(0)}}, &writer->onset))
        return false;
    const Growth g = growth_of(t);
    if (g.degree == 0 && frac_is_one(g.z) && frac_is_zero(g.exponent)) {
        if (!leading_constant(&limit, term_split(t, VAR_K)) ||
            !term_along(&limit, limit, (Spot){.n = {1, int_of(0)}}, &writer->onset))
            return false;
        terms_add(&branch->terms, limit);
    }
    terms_add(&branch->terms, term_with_coefficient(start, frac_neg(start.coefficient)));
    return true;
}

// psi(n + 1) is harmonic(n) + psi(1).
static Branch with_harmonic_numbers(Branch branch) {
    Branch result = {.terms = branch.terms};
    for (size_t i = 0; i < branch.specials.count; i++) {
        SpecialTerm e = branch.specials.at[i];
        Argument x;
        if (e.order > 0 && !e.harmonic && argument_of(&x, e.position) && argument_is_integer(x) &&
            !argument_is_fixed(x)) {
            SpecialTerm constant = e;
            constant.position = frac_small(term_vars(e.term), 1);
            branch_add(&result, constant);
            e.harmonic = true;
        }
        branch_add(&result, e);
    }
    return result;
}

static Value convergent_sum(TermWriter *writer, Partition partition, Terms tail) {
    const Line n = {1, int_of(0)};
    Branch branch = {.terms = partition.points};
    Value known = small(0);
    for (size_t i = 0; i + 1 < partition.pieces.count; i++) {
        const Piece piece = partition.pieces.at[i];
        for (size_t j = 0; j < piece.terms.count; j++) {
            if (!branch_add_sum(&branch, piece.terms.at[j], piece, n, &writer->onset))
                return NULL;
        }
    }
    for (size_t i = 0; i < tail.count; i++) {
        const Term t = paired(tail.at[i]);
        if (term_is_rational_in(t, VAR_K)) {
            if (!branch_add_sum(&branch, t, (Piece){.endless = true}, n, &writer->onset))
                return NULL;
        } else if (!add_telescoped(&branch, writer, t)) {
            const Value value = sum_by_known_series(writer, term_split(t, VAR_K));
            if (value == NULL)
                return NULL;
            known = add(known, value);
        }
    }
    const Value total = add(known, branch_value(writer, with_harmonic_numbers(branch)));
    return branch.specials.count > 0 || value_has(total, SYM(exp)) ? simplify(total) : total;
}

bool claim_series(Claim *out, const TermFrame *frame, Partition partition, Onset onset) {
    const Piece last = partition.pieces.at[partition.pieces.count - 1];
    TermWriter writer = writer_new(frame);
    writer.onset = onset;
    Terms tail = {0}, divergent = {0};
    Value condition = SYM(TRUE);
    for (size_t i = 0; i < last.terms.count; i++) {
        const Term t = term_translate(last.terms.at[i], last.low.slope, last.low.offset);
        const Growth g = growth_of(t);
        STEP(STEPS_SUM,
             "The term $%s$ grows like $k!^d*z^k*k^s$, with $d = %d$, $z = %s$ and $s = %s$",
             terms_text((Terms){&last.terms.at[i], 1, 1}), (int)g.degree, frac_text(g.z),
             frac_text(g.exponent));
        const unsigned topics = steps_mute();
        const Value holds = convergence(frame, g);
        steps_unmute(topics);
        if (holds == NULL)
            return false;
        ARRAY_PUSH(tail, t);
        if (holds == SYM(FALSE))
            ARRAY_PUSH(divergent, t);
        else if (!value_has(condition, holds))
            condition = logic_combine(SYM(_and), VALUES(condition, holds));
    }
    if (divergent.count > 0)
        return condition == SYM(TRUE) && claim_divergence(out, &writer, divergent);
    *out = claim_of_value(convergent_sum(&writer, partition, tail));
    out->onset = writer.onset;
    out->condition = condition;
    return out->branches[0] != NULL;
}
