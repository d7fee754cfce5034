// A formula for a sum at large n, by the kind of its term.
#include "base/interrupt.h"
#include "base/steps.h"
#include "decide/conditions.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "simplify/simplify.h"
#include "summation/periodic.h"
#include "summation/summation.h"
#include "summation/trigonometric_sum.h"

enum { MAX_HARMONIC_POWER = 4, MAX_HARMONIC_SLOPE = 12 };

// floor((bound + shift)/period).
static Bound bound_of_class(Bound bound, int64_t shift, int64_t period) {
    return (Bound){bound.slope, int_add(bound.offset, int_of(shift * bound.divisor)),
                   bound.divisor * period};
}

// Adds up the terms as far as the last exception, and moves the lower bound past them.
static bool peel_exceptions(Claim *out, Sum *sum, Int last) {
    const Int low = bound_at(sum->lower, int_of(0)), count = int_add(int_sub(last, low), int_of(1));
    if (sum->lower.slope != 0 || int_compare(count, int_of(SHORT_RANGE)) > 0)
        return false;
    if (int_sign(count) <= 0)
        return true;
    *out = claim_of_value(fold_range(add_all, sum->term, sum->k, integer(low), int_small(count)));
    sum->lower = (Bound){0, int_add(last, int_of(1)), 1};
    const Int room = int_sub(sum->upper.offset, int_mul(last, int_of(sum->upper.divisor)));
    return sum->endless || onset_decide(&out->onset, (Line){sum->upper.slope, room});
}

static bool claim_plain_sum(Claim *out, Sum sum);

static bool claim_by_classes(Claim *out, Sum sum, Pattern pattern) {
    *out = claim_of_value(small(0));
    if (pattern.has_exceptions && !peel_exceptions(out, &sum, pattern.last))
        return false;
    for (int64_t r = 0; r < pattern.period; r++) {
        if (pattern.period > 1)
            STEP(STEPS_SUM, "The terms with $%s mod %d = %d$", symbol_name(sum.k),
                 (int)pattern.period, (int)r);
        Sum part = sum;
        part.term = on_class(sum.term, sum.k, pattern, r);
        part.lower = bound_of_class(sum.lower, pattern.period - 1 - r, pattern.period);
        part.upper = bound_of_class(sum.upper, -r, pattern.period);
        Claim claim;
        // Classes that diverge may cancel each other.
        if (!claim_plain_sum(&claim, part) || (pattern.period > 1 && claim.condition == SYM(FALSE)))
            return false;
        *out = claim_add(*out, claim);
    }
    *out = claim_map(*out, simplify);
    return true;
}

static Value find_harmonic(Value v, Value k) {
    check_stack();
    if (is_call_of(v, SYM(harmonic)) || is_call_of(v, SYM(psi)))
        return v->count > 1 && value_has(v, k) ? v : NULL;
    Value found = NULL;
    for (size_t i = 0; is_operation(v) && i < v->count && found == NULL; i++)
        found = find_harmonic(v->items[i], k);
    return found;
}

// h(k + 1) - h(k), for a harmonic number or a psi function; or NULL.
static Value harmonic_step(Value h, Value k) {
    const bool is_psi = h->items[0] == SYM(psi);
    const Value order = h->count > 2 ? h->items[2] : small(!is_psi);
    Rat slope;
    Value offset = NULL, step = small(0);
    if (!is_small(order) || !linear_parts(&slope, &offset, h->items[1], k) || !rat_is_int(slope) ||
        int_sign(slope.num) <= 0 || int_compare(slope.num, int_of(MAX_HARMONIC_SLOPE)) > 0)
        return NULL;
    for (int64_t i = 0; i < int_small(slope.num); i++)
        step = add(step, power(add(h->items[1], small(i + !is_psi)), sub(small(-is_psi), order)));
    return is_psi ? mul_all(VALUES(power(small(-1), order), fact_of(order), step)) : step;
}

// The coefficients of v as a polynomial in h, or none if it is not one of low degree.
static ValueList coefficients_in(Value v, Value h) {
    const Value x = fresh_name("H", v);
    ValueList coefficients = {0};
    for (v = substitute(v, h, x); v != small(0);
         v = quotient(derivative(v, x), small((int64_t)coefficients.count))) {
        if (coefficients.count > MAX_HARMONIC_POWER)
            return (ValueList){0};
        ARRAY_PUSH(coefficients, substitute(v, x, small(0)));
    }
    return coefficients;
}

static bool is_elementary(Value v) {
    return !has_gamma(v) && !value_has(v, SYM(harmonic)) && !value_has(v, SYM(psi));
}

// Abel's summation by parts, which lowers the degree in h.
static bool claim_by_parts(Claim *out, Sum sum, Value h) {
    const Value k = sum.k, step = harmonic_step(h, k), next = add(k, small(1));
    const Value low = bound_value(sum.lower, sum.n), high = bound_value(sum.upper, sum.n);
    const ValueList c = coefficients_in(sum.term, h);
    if (sum.endless || step == NULL || low == NULL || high == NULL || c.count < 2)
        return false;
    const Value top = c.at[c.count - 1], degree = small((int64_t)c.count - 1);
    const bool plain = is_elementary(top) && (sum.n == NULL || !value_has(top, sum.n));
    const Value g = plain ? indefinite_sum(top, k) : NULL;
    if (g == NULL || !is_elementary(g))
        return false;
    STEP(STEPS_SUM, "Summation by parts lowers the degree in %s", symbol_name(h->items[0]));
    sum.term = small(0);
    for (int64_t i = 0; i < small_of(degree); i++) {
        const Value moved = mul_all(VALUES(substitute(g, k, next), binomial_of(degree, small(i)),
                                           power(step, sub(degree, small(i)))));
        sum.term = add(sum.term, mul(simplify(sub(c.at[i], moved)), power(h, small(i))));
    }
    const Value whole = mul(g, power(h, degree));
    const Value ends = sub(substitute(whole, k, add(high, small(1))), substitute(whole, k, low));
    if (!claim_plain_sum(out, sum))
        return false;
    *out = claim_map(claim_add(*out, claim_of_value(ends)), simplify);
    return true;
}

// Takes the pairs g(k + 1) - g(k) out of a sum, and gives the sum of the g; NULL if there are none.
static Value take_differences(Value *term, Value k) {
    const Value whole = *term, *terms = NULL;
    const size_t count = terms_of(&whole, &terms);
    bool *taken = NEW(bool, count);
    Value total = NULL;
    for (size_t i = 0; i < count && count <= SHORT_RANGE; i++) {
        const Value next = neg(substitute(terms[i], k, add(k, small(1))));
        for (size_t j = 0; j < count && !taken[i]; j++) {
            if (j == i || taken[j] || !value_equal(terms[j], next))
                continue;
            taken[i] = taken[j] = true;
            *term = sub(*term, add(terms[i], next));
            total = sub(total == NULL ? small(0) : total, terms[i]);
        }
    }
    return total;
}

static bool claim_by_ends(Claim *out, Sum sum) {
    const Value low = bound_value(sum.lower, sum.n), high = bound_value(sum.upper, sum.n);
    if (sum.endless || low == NULL || high == NULL)
        return false;
    Value g = take_differences(&sum.term, sum.k);
    g = g == NULL ? take_trigonometric_terms(&sum.term, sum.k, sum.n) : g;
    if (g == NULL || !claim_plain_sum(out, sum))
        return false;
    *out = claim_add(*out, claim_of_value(sub(trigonometric_at(g, sum.k, add(high, small(1))),
                                              trigonometric_at(g, sum.k, low))));
    return true;
}

// The sum of c/(k + a)^s, for an integer a and an exponent that is not one.
static bool claim_power_sum(Claim *out, Sum sum) {
    const Value *factors = NULL;
    Value moving = small(1);
    for (size_t i = 0, count = factors_of(&sum.term, &factors); i < count; i++)
        moving = value_has(factors[i], sum.k) ? mul(moving, factors[i]) : moving;
    const Value s = neg(exponent_of(moving)), shift = sub(base_of(moving), sum.k);
    const Value c = quotient(sum.term, moving), high = bound_value(sum.upper, sum.n);
    if (is_integer(s) || value_has(s, sum.k) || !is_integer(shift) || sum.lower.slope != 0 ||
        high == NULL)
        return false;
    const Value skipped = add(integer(bound_at(sum.lower, int_of(0))), sub(shift, small(1)));
    if (!is_small(skipped) || small_of(skipped) < 0 || small_of(skipped) > SHORT_RANGE ||
        (!sum.endless &&
         (sum.upper.slope <= 0 || is_number(s) || looks_negative(s) || value_has(s, sum.n))))
        return false;
    const Value start =
        fold_range(add_all, power(sum.k, neg(s)), sum.k, small(1), small_of(skipped));
    const Value condition =
        sum.endless ? condition_reduce(call_of(SYM(_less), VALUES(small(1), s))) : SYM(TRUE);
    int sign = 0;
    if (condition == SYM(FALSE) && find_sign(&sign, c)) {
        *out = claim_of_value(mul(small(sign), SYM(infinity)));
        return true;
    }
    *out = claim_of_value(
        mul(c, sub(sum.endless ? zeta_of(s) : harmonic_of(add(high, shift), s), start)));
    out->condition = condition;
    return kind_of(s) != KIND_COMPLEX;
}

static bool claim_plain_sum(Claim *out, Sum sum) {
    TermFrame frame;
    DefiniteSum read;
    if (!read_sum_terms(&read, &frame, sum, READ_TIED)) {
        const Value h = find_harmonic(sum.term, sum.k);
        return h != NULL ? claim_by_parts(out, sum, h)
                         : claim_by_ends(out, sum) || claim_power_sum(out, sum);
    }
    if (sum.endless && sum_period(read) == 1) {
        Partition partition;
        Onset onset = {0};
        const int64_t short_piece = sum.n == NULL ? WRITTEN_RANGE : SHORT_PIECE;
        if (partition_sum(&partition, read, (Line){1, int_of(0)}, short_piece, &onset) != RANGE_CUT)
            return false;
        frame.style.series =
            partition.pieces.count > 0 && partition.pieces.at[partition.pieces.count - 1].endless;
        if (frame.style.series)
            return claim_series(out, &frame, partition, onset);
    }
    Form form;
    if (!sum_closed_form(&form, read))
        return false;
    *out = claim_of_form(&frame, form);
    return true;
}

static bool is_alternating_fraction(Sum sum) {
    TermFrame frame;
    DefiniteSum read;
    if (sum.endless || !read_sum_terms(&read, &frame, sum, READ_TIED))
        return false;
    bool alternates = false;
    for (size_t i = 0; i < read.terms.count; i++) {
        Term t = term_formal(read.terms.at[i]);
        const bool flips = frac_is_one(frac_neg(t.growth[VAR_K]));
        t.growth[VAR_K] = frac_small(frame.vars, 1);
        alternates |= flips && term_is_rational_in(t, VAR_K);
    }
    return alternates;
}

static bool claim_by_pattern_in_k(Claim *out, Sum sum) {
    Pattern pattern;
    if (!find_pattern(&pattern, sum.term, sum.k))
        return false;
    if (pattern.found)
        return claim_by_classes(out, sum, pattern);
    return claim_plain_sum(out, sum) ||
           (is_alternating_fraction(sum) && claim_by_classes(out, sum, (Pattern){.period = 2}));
}

// For a term such as binomial(n/2, k), which is hypergeometric on each class of n.
static bool claim_by_classes_of_n(Claim *out, Sum sum, Pattern pattern) {
    const int64_t period = pattern.period;
    Claim *parts = NEW(Claim, (size_t)period);
    Int inner = int_of(1);
    for (int64_t r = 0; r < period; r++) {
        const Line n = {period, int_of(r)};
        Sum part = sum;
        part.term = on_class(sum.term, sum.n, pattern, r);
        part.lower = bound_along(sum.lower, n);
        part.upper = bound_along(sum.upper, n);
        STEP(STEPS_SUM, "The sum with $%d*%s + %d$ in the place of $%s$", (int)period,
             symbol_name(sum.n), (int)r, symbol_name(sum.n));
        if (!claim_by_pattern_in_k(&parts[r], part) || parts[r].condition != SYM(TRUE))
            return false;
        inner = int_lcm(inner, int_of(parts[r].period));
    }
    *out = claim_new(period * int_small(inner));
    for (int64_t i = 0; i < out->period; i++) {
        const Claim part = parts[i % period];
        const Value v = part.branches[i / period % part.period];
        const Value n = quotient(sub(sum.n, small(i % period)), small(period));
        out->branches[i] = v == NULL ? NULL : substitute(v, sum.n, n);
        onset_raise(&out->onset, int_mul(part.onset.from, int_of(period)));
    }
    return true;
}

bool claim_sum(Claim *out, Sum sum) {
    Pattern pattern;
    return claim_by_pattern_in_k(out, sum) ||
           (sum.n != NULL && find_pattern(&pattern, sum.term, sum.n) && pattern.period > 1 &&
            !pattern.has_exceptions && claim_by_classes_of_n(out, sum, pattern));
}
