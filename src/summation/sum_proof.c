#include "summation/sum_proof.h"

#include "base/failure.h"
#include "base/progress.h"
#include "base/steps.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/identities.h"
#include "simplify/simplify.h"
#include "summation/periodic.h"

// A proof compares at most so many values, and the search for a counterexample so many at each
// place.
enum { MAX_COMPARED = 3000, SEARCHED = 16 };

// The sum of coefficients[j]*u(n + j) is the side from its onset on, and fixes u from `settled` on.
typedef struct {
    ValueList coefficients;
    Claim side;
    Frac lead;
    Value left; // In terms of u.
} Relation;

static bool find_relation(Relation *out, const TermFrame *frame, DefiniteSum sum, Value u) {
    SumRecurrence r = {{0, NEW(Frac, 1)}, form_new(1)};
    r.op.coeffs[0] = frac_small(frame->vars, 1);
    if (sum.terms.count > 0 && !sum_recurrence(&r, sum))
        return false;
    if (r.op.order == 0) {
        r.op = (ShiftOperator){1, NEW(Frac, 2)};
        r.op.coeffs[0] = frac_small(frame->vars, -1);
        r.op.coeffs[1] = frac_small(frame->vars, 1);
        r.side = form_collapse(form_apply(r.op, r.side));
    }
    *out = (Relation){
        .side = claim_of_form(frame, r.side), .lead = r.op.coeffs[r.op.order], .left = small(0)};
    for (size_t j = 0; j <= r.op.order; j++) {
        const Value shifted = call_of(u, VALUES(add(frame->names.at[VAR_N], small((int64_t)j))));
        ARRAY_PUSH(out->coefficients, frac_value(frame, r.op.coeffs[j]));
        out->left = add(out->left, frac_times(frame, r.op.coeffs[j], shifted));
    }
    return true;
}

static Value direct_value_at(const DirectValues *direct, Int n) {
    const unsigned topics = steps_mute();
    const Value value = direct->at(direct, n);
    steps_unmute(topics);
    return value;
}

// Applies a test to the two sides of the relation at n; false if one is undefined.
static bool test_relation(bool (*test)(Value, Value), Relation r, const DirectValues *direct,
                          Int n) {
    Value left = small(0);
    for (size_t j = 0; j < r.coefficients.count; j++) {
        const Value value = direct_value_at(direct, int_add(n, int_from_word(j)));
        if (value == NULL)
            return false;
        left = add(left, mul(substitute(r.coefficients.at[j], direct->n, integer(n)), value));
    }
    const Value side = r.side.branches[int_small(int_mod(n, int_of(r.side.period)))];
    const Value right = substitute_if_defined(side, direct->n, integer(n));
    return right != NULL && test(left, right);
}

// The first values, and each one that the leading coefficient leaves open; or NULL.
static Value starting_values(Relation r, const DirectValues *direct, Value u, Int start) {
    const int64_t order = (int64_t)r.coefficients.count - 1;
    ValueList indices = {0}, equations = {0};
    for (int64_t j = 0; j < order; j++)
        ARRAY_PUSH(indices, integer(int_add(start, int_of(j))));
    for (size_t i = 0; i < r.lead.count; i++) {
        Int root;
        if (find_integer_root(&root, r.lead.factors[i].base, VAR_N) &&
            int_compare(root, start) >= 0)
            ARRAY_PUSH(indices, integer(int_add(root, int_of(order))));
    }
    for (size_t i = 0; i < indices.count; i++) {
        const Value value = direct_value_at(direct, int_of_value(indices.at[i]));
        if (value == NULL)
            return NULL;
        ARRAY_PUSH(equations, equation_of(call_of(u, 1, &indices.at[i]), simplify(value)));
    }
    return set_of(equations.count, equations.at);
}

Value recurrence_of_sum(Sum sum, Value u) {
    TermFrame frame;
    DefiniteSum read;
    Relation r;
    sum.term = with_relations_shown(sum.term, list_of(VALUES(sum.k, sum.n)));
    if (!read_sum_terms(&read, &frame, sum, READ_EXACT))
        fail("the term is not hypergeometric in %s and %s", symbol_name(sum.k), symbol_name(sum.n));
    if (!find_relation(&r, &frame, read, u) || !claim_is_sound(r.side))
        return SYM(FAIL);
    const DirectValues direct = direct_sums(&sum);
    Int start = r.side.onset.from;
    if (test_relation(surely_different, r, &direct, start)) {
        warn("a recurrence failed its check, and is withheld");
        return SYM(FAIL);
    }
    for (int steps = 0; steps < MAX_COMPARED && int_compare(start, direct.first) > 0 &&
                        test_relation(surely_equal, r, &direct, int_sub(start, int_of(1)));
         steps++)
        start = int_sub(start, int_of(1));
    const Value values = starting_values(r, &direct, u, start);
    const Value equation = equation_of(r.left, claim_value(r.side, sum.n, (ValueList){0}));
    return values == NULL ? SYM(FAIL)
                          : call_of(symbol("rec"), VALUES(equation, call_of(u, 1, &sum.n), values));
}

// What is known of an identity: from the onset on it is proved, or else it may begin to fail there.
typedef struct {
    Sum sum;
    Onset onset;
} Proof;

// Whether an expression in n is zero from the onset on, which it raises.
static bool vanishes_in_the_end(Onset *onset, Value v, Value n) {
    Pattern pattern;
    if (!find_pattern(&pattern, v, n))
        return false;
    onset_raise(onset, int_add(pattern.last, int_of(pattern.has_exceptions)));
    bool vanishes = true;
    for (int64_t r = 0; r < pattern.period; r++) {
        const Value part = with_aligned_psi(on_class(v, n, pattern, r));
        TermFrame frame = term_frame_new(NULL, n, READ_TIED);
        Terms terms;
        Form form;
        if (!read_terms(&terms, &frame, 1, &part) || !form_of_terms(&form, terms))
            return false;
        for (size_t i = 0; i < frame.divisors.count; i++)
            onset_avoid_poles(&form.onset, frac_pow(frac_side(frame.divisors.at[i], 1), -1));
        onset_raise(onset, int_mul(form.onset.from, int_of(pattern.period)));
        vanishes &= surely_equal(terms_value(&frame, form.branches->terms), small(0));
    }
    return vanishes;
}

static bool claim_equals(Onset *onset, Claim claim, Value v, Value n) {
    onset_raise(onset, claim.onset.from);
    // Terms that cancel on sight may still have poles.
    vanishes_in_the_end(onset, v, n);
    return claim.condition == SYM(TRUE) &&
           vanishes_in_the_end(onset, sub(claim_value(claim, n, (ValueList){0}), v), n);
}

// A multiple of a sum, as one sum.
static bool as_sum(Sum *out, Value v, Value n) {
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&v, &factors); i < count; i++) {
        Binding b;
        if (!is_call_of(factors[i], SYM(sum)) || !binding_of(&b, factors[i]))
            continue;
        const Value k = b.names->items[0], range = b.outside->items[0],
                    rest = quotient(v, factors[i]);
        if (k != n && is_call_with(range, SYM(_range), 2) && !value_has(rest, k))
            return sum_of_range(out, mul(rest, b.inside->items[0]), k, range->items[1],
                                range->items[2], n);
    }
    return false;
}

static bool relation_of(Relation *out, Onset *onset, Sum sum) {
    TermFrame frame;
    DefiniteSum read;
    if (!read_sum_terms(&read, &frame, sum, READ_EXACT) ||
        !find_relation(out, &frame, read, SYM(sum)))
        return false;
    onset_raise(onset, out->side.onset.from);
    onset_avoid_poles(onset, frac_pow(out->lead, -1));
    return true;
}

// Two sums that satisfy one recurrence are equal if they start alike.
static bool same_recurrence(Onset *onset, Sum left, Sum right) {
    Relation a, b;
    if (!relation_of(&a, onset, left) || !relation_of(&b, onset, right) ||
        !value_equal(a.left, b.left) ||
        !claim_equals(onset, a.side, claim_value(b.side, left.n, (ValueList){0}), left.n))
        return false;
    onset->from = int_add(onset->from, int_from_word(a.coefficients.count));
    return true;
}

static Value prove_for_large_n(Value value, void *context) {
    Proof *proof = context;
    Onset onset = {0};
    Sum other;
    Claim claim;
    bool proved = false;
    if (waits_for(proof->sum.term, proof->sum.k))
        return SYM(FALSE);
    if (as_sum(&other, value, proof->sum.n))
        proved = same_recurrence(&onset, proof->sum, other);
    else if (claim_sum(&claim, proof->sum))
        proved = claim_is_sound(claim) && claim_equals(&onset, claim, value, proof->sum.n);
    proof->onset = onset;
    return boolean(proved);
}

static Value compare_values(const DirectValues *direct, Value value, Int from, Int end) {
    Value verdict = SYM(TRUE);
    for (Int n = from; int_compare(n, end) < 0; n = int_add(n, int_of(1))) {
        const Value actual = direct_value_at(direct, n);
        if (actual == NULL)
            continue;
        const Value claimed = substitute_if_defined(value, direct->n, integer(n));
        if (claimed == NULL || surely_different(actual, claimed)) {
            STEP(STEPS_SUM, "The two sides differ at $%s = %s$", symbol_name(direct->n),
                 int_to_decimal(n));
            return SYM(FALSE);
        }
        verdict = surely_equal(actual, claimed) ? verdict : SYM(UNKNOWN);
    }
    return verdict;
}

typedef struct {
    Sum sum;
    Value value;
} Identity;

static Value judge_identity(Value term, void *identity) {
    (void)term;
    const Sum sum = ((const Identity *)identity)->sum;
    const Value value = ((const Identity *)identity)->value;
    const DirectValues direct = direct_sums(&sum);
    if (compare_values(&direct, value, direct.first, int_add(direct.first, int_of(3))) ==
        SYM(FALSE))
        return SYM(FALSE);
    Proof proof = {sum, {int_of(0)}};
    const bool proved =
        value_or_null(FAILURES_OF_METHOD, prove_for_large_n, value, &proof) == SYM(TRUE);
    onset_raise(&proof.onset, direct.first);
    const Int onset = proof.onset.from;
    const bool near = int_compare(int_sub(onset, direct.first), int_of(MAX_COMPARED)) <= 0;
    if (proved && near) {
        STEP(STEPS_SUM, "The two sides agree for $%s >= %s$, and are compared below that",
             symbol_name(sum.n), int_to_decimal(onset));
        return compare_values(&direct, value, direct.first, onset);
    }
    const bool fails = compare_values(&direct, value, direct.first,
                                      int_add(direct.first, int_of(SEARCHED))) == SYM(FALSE) ||
                       (int_compare(onset, int_of(LONGEST_RANGE)) < 0 &&
                        compare_values(&direct, value,
                                       int_sub(onset, int_of(int_compare(onset, direct.first) > 0)),
                                       int_add(onset, int_of(SEARCHED))) == SYM(FALSE));
    return fails ? SYM(FALSE) : SYM(UNKNOWN);
}

static Value judge_within_limits(Value term, void *identity) {
    return value_or_null(FAILURE_UNABLE, judge_identity, term, identity);
}

static bool has_unknown_function(Value v) {
    if (kind_of(v) == KIND_CALL && is_symbol(v->items[0]) &&
        symbol_of(v->items[0])->builtin == NULL)
        return true;
    const Value *parts = NULL;
    for (size_t i = 0, count = is_call_of(v, SYM(_kept)) ? 0 : parts_of(v, &parts); i < count;
         i++) {
        if (has_unknown_function(parts[i]))
            return true;
    }
    return false;
}

// An identity that fails for some functions f and g may hold for those that the user has in mind.
Value prove_sum(Sum sum, Value value) {
    const Value variables = list_of(VALUES(sum.k, sum.n));
    sum.term = with_relations_shown(sum.term, variables);
    Identity identity = {sum, with_relations_shown(value, variables)};
    const Value both = list_of(VALUES(sum.term, identity.value));
    const Value verdict = with_inner_sums_exact(judge_within_limits, both, sum.k, sum.n, &identity);
    return verdict == NULL || (verdict == SYM(FALSE) && has_unknown_function(both)) ? SYM(UNKNOWN)
                                                                                    : verdict;
}
