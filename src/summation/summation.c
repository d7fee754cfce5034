// The strategy for a definite sum, by the kind of its range.
#include "summation/summation.h"

#include "base/failure.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "simplify/simplify.h"
#include "sum/extension.h"
#include "sum/splitting.h"
#include "summation/integer_parameters.h"
#include "summation/periodic.h"

// Gives FALSE for a series that diverges without a sign.
static Value close_sum(Value term, void *context) {
    const Sum *sum = context;
    (void)term;
    Claim claim;
    if (!claim_sum(&claim, *sum))
        return NULL;
    if (claim.condition == SYM(FALSE) || sum->n == NULL)
        return claim.condition == SYM(FALSE) ? claim.condition
                                             : claim_value(claim, NULL, (ValueList){0});
    const DirectValues direct = direct_sums(sum);
    const Value closed = claim_settle(claim, &direct);
    return closed != NULL ? spelt_for_integers(closed, claim, sum) : NULL;
}

static Value closed_sum(Sum sum) {
    const Value closed = value_or_null(FAILURES_OF_METHOD, close_sum, sum.term, &sum);
    if (closed == SYM(FALSE))
        fail_undefined("the series diverges");
    return closed;
}

static bool is_at_most(Value count, int64_t most) {
    return is_small(count) && small_of(count) <= most;
}

// Then the sum is a polynomial in its bounds, whatever they are.
static bool is_polynomial_in(Value term, Value k) {
    TermFrame frame = term_frame_new(k, NULL, READ_EXACT);
    Terms terms;
    bool polynomial = read_terms(&terms, &frame, 1, &term);
    for (size_t i = 0; polynomial && i < terms.count; i++)
        polynomial = term_is_rational_in(terms.at[i], VAR_K) &&
                     !frac_has_pole(terms.at[i].coefficient, VAR_K);
    return polynomial;
}

// With the number of terms as a new natural number. If it is sign*n plus other names, it replaces
// n.
static Value sum_by_count(Value term, Value k, Value low, Value count, int64_t sign) {
    const Value size = fresh_name("N", list_of(VALUES(term, k, low, count)));
    if (!is_integer(low)) {
        term = substitute(term, k, add(k, low));
        low = small(0);
    }
    const Value names = free_names(count);
    for (size_t i = names->count; i-- > 0;) {
        Rat slope;
        Value rest = NULL;
        if (!value_has(term, names->items[i]))
            continue;
        const bool linear = linear_parts(&slope, &rest, count, names->items[i]);
        if (!linear && !is_polynomial_in(term, k))
            return NULL;
        if (linear && rat_is(slope, sign)) {
            term = substitute(term, names->items[i], mul(rational(slope), sub(size, rest)));
            break;
        }
    }
    Sum sum;
    if (!sum_of_range(&sum, term, k, low, add(low, sub(size, small(1))), size))
        return NULL;
    const Value closed = closed_sum(sum);
    return closed == NULL ? NULL : substitute_if_defined(closed, size, count);
}

// The formula for a sum with constant bounds, in its number of terms, which is the sum's n. The
// safety net is left out where it would come back here.
static Value formula_for_count(Value count, void *context) {
    Sum sum = *(const Sum *)context;
    sum.upper = (Bound){1, int_sub(bound_at(sum.lower, int_of(0)), int_of(1)), 1};
    const DirectValues direct = direct_sums(&sum);
    Claim claim;
    if (!claim_sum(&claim, sum) || int_compare(claim.onset.from, int_of_value(count)) > 0 ||
        (is_at_most(integer(claim.onset.from), SHORT_RANGE) &&
         claim_settle(claim, &direct) == NULL))
        return NULL;
    return claim.branches[int_small(int_mod(int_of_value(count), int_of(claim.period)))];
}

static Value counted_sum(Sum sum, Value count) {
    sum.n = fresh_name("N", list_of(VALUES(sum.term, sum.k)));
    const Value formula = value_or_null(FAILURES_OF_METHOD, formula_for_count, count, &sum);
    return formula == NULL ? NULL : substitute(formula, sum.n, count);
}

static Value split_sum(const TermFrame *frame, Partition partition) {
    Terms total;
    STEP(STEPS_SUM, "The terms are added up by binary splitting");
    return partition_total(&total, partition) ? terms_value(frame, total) : NULL;
}

// Reads a sum with constant bounds, all its names being generic, and fails if it has a pole.
static bool cut_range(Partition *partition, TermFrame *frame, Sum sum) {
    DefiniteSum read;
    sum.n = NULL;
    if (!read_sum_terms(&read, frame, sum, READ_EXACT))
        return false;
    require_no_pole(frame, sum);
    if (partition_sum(partition, read, (Line){0, int_of(0)}, 0, &(Onset){int_of(0)}) != RANGE_CUT)
        fail_undefined("the term has a pole inside the range");
    return true;
}

static bool has_psi(Value v) {
    return value_has(v, SYM(psi)) || value_has(v, SYM(harmonic));
}

// A fraction is more use than a difference of psi functions, as long as it can be computed.
static Value long_sum(Sum sum, Value low, Value count) {
    TermFrame frame;
    Partition partition;
    const bool read = cut_range(&partition, &frame, sum);
    const bool numeric =
        read && !has_flag(sum.term, HAS_FLOAT) && is_numeric_partition(partition, LONGEST_RUN);
    if (numeric && is_at_most(count, WRITTEN_RANGE))
        return split_sum(&frame, partition);
    if (is_at_most(count, WRITTEN_RANGE))
        return fold_range(add_all, sum.term, sum.k, low, small_of(count));
    Value closed = sum.n == NULL ? counted_sum(sum, count) : NULL;
    closed = closed == NULL ? closed_sum(sum) : closed;
    if (numeric && (closed == NULL || (has_psi(closed) && is_at_most(count, LONGEST_RANGE))))
        return split_sum(&frame, partition);
    if (closed == NULL && is_at_most(count, LONGEST_RANGE))
        return fold_range(add_all, sum.term, sum.k, low, small_of(count));
    return closed;
}

static Value endless_sum(Value term, Value k, Value low) {
    Sum sum;
    const Value n = natural_parameter(term, k, low, small(0));
    if (!sum_of_range(&sum, term, k, low, SYM(infinity), n))
        return definite_sum(substitute(term, k, add(k, low)), k, small(0), SYM(infinity));
    TermFrame frame;
    Partition partition;
    if (is_integer(low))
        cut_range(&partition, &frame, sum);
    return closed_sum(sum);
}

static Value sum_from_minus_infinity(Value term, Value k, Value high) {
    const Value mirrored = substitute(term, k, neg(k));
    if (high != SYM(infinity))
        return definite_sum(mirrored, k, neg(high), SYM(infinity));
    const Value left = definite_sum(mirrored, k, small(1), high);
    const Value right = definite_sum(term, k, small(0), high);
    return left == NULL || right == NULL ? NULL : simplify(add(left, right));
}

// The range is empty from some n on, so a formula for a generic n can be compared with the sum at
// every n. Failing that, the terms are counted from the upper end.
static Value shrinking_sum(Sum sum, Value low, Value high, Value count) {
    Claim claim = claim_of_value(sum_by_count(sum.term, sum.k, low, count, 1));
    const DirectValues direct = direct_sums(&sum);
    const Int at_zero = int_of_value(substitute(count, sum.n, small(0)));
    onset_decide(&claim.onset, (Line){sum.upper.slope - sum.lower.slope, at_zero});
    const Value generic = claim.branches[0] == NULL ? NULL : claim_settle(claim, &direct);
    const bool plain = generic != NULL && !is_call_of(generic, SYM(piecewise));
    if (plain || !is_integer(high) || sum.lower.slope != 1)
        return generic;
    const Value mirrored =
        sum_by_count(substitute(sum.term, sum.k, neg(sum.k)), sum.k, neg(high), count, -1);
    return mirrored != NULL && (generic == NULL || !is_call_of(mirrored, SYM(piecewise))) ? mirrored
                                                                                          : generic;
}

static Value symbolic_sum(Sum sum, Value low, Value high, Value count) {
    // A pole at either end is in the sum for every n.
    substitute(sum.term, sum.k, low);
    substitute(sum.term, sum.k, high);
    if (sum.upper.slope < sum.lower.slope)
        return shrinking_sum(sum, low, high, count);
    const Value closed = closed_sum(sum);
    return closed == NULL && is_at_most(count, WRITTEN_RANGE)
               ? fold_range(add_all, sum.term, sum.k, low, small_of(count))
               : closed;
}

Value definite_sum(Value term, Value k, Value low, Value high) {
    const Value minus_infinity = neg(SYM(infinity));
    if (term == small(0) || low == SYM(infinity) || value_equal(high, minus_infinity))
        return small(0);
    low = rounded_bound(low, false), high = rounded_bound(high, true);
    if (value_equal(low, minus_infinity))
        return sum_from_minus_infinity(term, k, high);
    if (high == SYM(infinity))
        return value_has(low, high) ? NULL : endless_sum(term, k, low);
    Sum sum;
    const bool linear =
        sum_of_range(&sum, term, k, low, high, natural_parameter(term, k, low, high));
    const bool whole = !linear || (sum.lower.divisor == 1 && sum.upper.divisor == 1);
    const Value count = expand(add(sub(high, low), small(1)));
    if (whole && is_integer(count) && real_sign(count) <= 0)
        return small(0);
    if (whole && !value_has(term, k))
        return mul(term, count);
    if (whole && is_at_most(count, SHORT_RANGE))
        return fold_range(add_all, term, k, low, small_of(count));
    if (is_integer(low) && is_integer(high))
        return long_sum(sum, low, count);
    if (!linear)
        return sum_by_count(term, k, low, count, 1);
    return whole ? symbolic_sum(sum, low, high, count) : closed_sum(sum);
}

Value sum_over_roots(Value term, Value k, Value polynomial, Value z) {
    TermFrame frame = term_frame_new(k, NULL, READ_EXACT);
    Terms read[2];
    if (!read_terms(read, &frame, VALUES(term, substitute(polynomial, z, k))) || read[1].count != 1)
        return NULL;
    const Frac p = read[1].at[0].coefficient;
    if (!term_is_rational_in(read[1].at[0], VAR_K) || frac_has_pole(p, VAR_K) ||
        frac_degree(p, VAR_K) < 2)
        return NULL;
    MPoly minimal;
    const Frac root = adjoin_root(&minimal, frac_numerator(p), VAR_K);
    Terms traces = {0};
    for (size_t i = 0; i < read[0].count; i++) {
        const Term t = term_formal(read[0].at[i]);
        if (!term_is_rational_in(t, VAR_K) || frac_has_pole(t.coefficient, VAR_K))
            return NULL;
        terms_add(&traces, term_with_coefficient(
                               t, frac_trace_root(frac_at(t.coefficient, VAR_K, root), minimal)));
    }
    return terms_value(&frame, traces);
}
