#include "symbolic/sum_proof.h"

#include "base/failure.h"
#include "base/progress.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "symbolic/attempt.h"
#include "symbolic/identities.h"
#include "symbolic/periodic.h"
#include "symbolic/simplify.h"
#include "symbolic/subs.h"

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

static bool find_relation(Relation *out, const Alphabet *alphabet, DefiniteSum sum, Value u) {
    SumRecurrence r = {{0, NEW(Frac, 1)}, form_new(1)};
    r.op.coeffs[0] = frac_small(alphabet->vars, 1);
    if (sum.terms.count > 0 && !sum_recurrence(&r, sum))
        return false;
    if (r.op.order == 0) {
        r.op = (ShiftOperator){1, NEW(Frac, 2)};
        r.op.coeffs[0] = frac_small(alphabet->vars, -1);
        r.op.coeffs[1] = frac_small(alphabet->vars, 1);
        r.side = form_collapse(form_apply(r.op, r.side));
    }
    *out = (Relation){
        .side = claim_of_form(alphabet, r.side), .lead = r.op.coeffs[r.op.order], .left = small(0)};
    for (size_t j = 0; j <= r.op.order; j++) {
        const Value shifted = call_of(u, VALUES(add(alphabet->names.at[VAR_N], small((int64_t)j))));
        ARRAY_PUSH(out->coefficients, frac_value(alphabet, r.op.coeffs[j]));
        out->left = add(out->left, frac_times(alphabet, r.op.coeffs[j], shifted));
    }
    return true;
}

static Value truth_at(const Truth *truth, Int n) {
    const unsigned topics = steps_mute();
    const Value value = truth->at(truth, n);
    steps_unmute(topics);
    return value;
}

// Applies a test to the two sides of the relation at n; false if one is undefined.
static bool test_relation(bool (*test)(Value, Value), Relation r, const Truth *truth, Int n) {
    Value left = small(0);
    for (size_t j = 0; j < r.coefficients.count; j++) {
        const Value value = truth_at(truth, int_add(n, int_from_word(j)));
        if (value == NULL)
            return false;
        left = add(left, mul(substitute(r.coefficients.at[j], truth->n, integer(n)), value));
    }
    const Value side = r.side.branches[int_small(int_mod(n, int_of(r.side.period)))];
    const Value right = substitute_if_defined(side, truth->n, integer(n));
    return right != NULL && test(left, right);
}

// The first values, and each one that the leading coefficient leaves open; or NULL.
static Value starting_values(Relation r, const Truth *truth, Value u, Int start) {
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
        const Value value = truth_at(truth, int_of_value(indices.at[i]));
        if (value == NULL)
            return NULL;
        ARRAY_PUSH(equations, equation_of(call_of(u, 1, &indices.at[i]), simplify(value)));
    }
    return set_of(equations.count, equations.at);
}

Value recurrence_of_sum(Sum sum, Value u) {
    Alphabet alphabet;
    DefiniteSum read;
    Relation r;
    if (!read_sum_terms(&read, &alphabet, sum, READ_EXACT))
        fail("the term is not hypergeometric in %s and %s", symbol_name(sum.k), symbol_name(sum.n));
    if (!find_relation(&r, &alphabet, read, u))
        return SYM(FAIL);
    const Truth truth = sum_truth(&sum);
    Int start = r.side.onset.from;
    if (test_relation(surely_different, r, &truth, start)) {
        warn("a recurrence failed its check, and is withheld");
        return SYM(FAIL);
    }
    for (int steps = 0; steps < MAX_COMPARED && int_compare(start, truth.first) > 0 &&
                        test_relation(surely_equal, r, &truth, int_sub(start, int_of(1)));
         steps++)
        start = int_sub(start, int_of(1));
    const Value values = starting_values(r, &truth, u, start);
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
        Alphabet alphabet = alphabet_new(NULL, n, READ_TIED);
        Terms terms;
        Form form;
        if (!read_terms(&terms, &alphabet, 1, &part) || !form_of_terms(&form, terms))
            return false;
        for (size_t i = 0; i < alphabet.divisors.count; i++)
            onset_avoid_poles(&form.onset, frac_pow(frac_side(alphabet.divisors.at[i], 1), -1));
        onset_raise(onset, int_mul(form.onset.from, int_of(pattern.period)));
        vanishes &= surely_equal(terms_value(&alphabet, form.branches->terms), small(0));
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
        const Value call = factors[i], k = is_call_of(call, SYM(sum)) ? bound_index(call) : NULL;
        const Value range = k == NULL ? NULL : call->items[2]->items[2], rest = quotient(v, call);
        if (k != NULL && k != n && is_call_with(range, SYM(_range), 2) && !value_has(rest, k))
            return sum_of_range(out, mul(rest, call->items[1]), k, range->items[1], range->items[2],
                                n);
    }
    return false;
}

static bool relation_of(Relation *out, Onset *onset, Sum sum) {
    Alphabet alphabet;
    DefiniteSum read;
    if (!read_sum_terms(&read, &alphabet, sum, READ_EXACT) ||
        !find_relation(out, &alphabet, read, SYM(sum)))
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
    const bool proved =
        as_sum(&other, value, proof->sum.n)
            ? same_recurrence(&onset, proof->sum, other)
            : claim_sum(&claim, proof->sum) && claim_equals(&onset, claim, value, proof->sum.n);
    proof->onset = onset;
    return boolean(proved);
}

static Value compare_values(const Truth *truth, Value value, Int from, Int end) {
    Value verdict = SYM(TRUE);
    for (Int n = from; int_compare(n, end) < 0; n = int_add(n, int_of(1))) {
        const Value actual = truth_at(truth, n);
        if (actual == NULL)
            continue;
        const Value claimed = substitute_if_defined(value, truth->n, integer(n));
        if (claimed == NULL || surely_different(actual, claimed)) {
            STEP(STEPS_SUM, "The two sides differ at $%s = %s$", symbol_name(truth->n),
                 int_to_decimal(n));
            return SYM(FALSE);
        }
        verdict = surely_equal(actual, claimed) ? verdict : SYM(UNKNOWN);
    }
    return verdict;
}

Value prove_sum(Sum sum, Value value) {
    const Truth truth = sum_truth(&sum);
    if (compare_values(&truth, value, truth.first, int_add(truth.first, int_of(3))) == SYM(FALSE))
        return SYM(FALSE);
    Proof proof = {sum, {int_of(0)}};
    const bool proved =
        value_or_null(FAILURES_OF_METHOD, prove_for_large_n, value, &proof) == SYM(TRUE);
    onset_raise(&proof.onset, truth.first);
    const Int onset = proof.onset.from;
    const bool near = int_compare(int_sub(onset, truth.first), int_of(MAX_COMPARED)) <= 0;
    if (proved && near) {
        STEP(STEPS_SUM, "The two sides agree for $%s >= %s$, and are compared below that",
             symbol_name(sum.n), int_to_decimal(onset));
        return compare_values(&truth, value, truth.first, onset);
    }
    const bool fails =
        compare_values(&truth, value, truth.first, int_add(truth.first, int_of(SEARCHED))) ==
            SYM(FALSE) ||
        (int_compare(onset, int_of(LONGEST_RANGE)) < 0 &&
         compare_values(&truth, value, int_sub(onset, int_of(int_compare(onset, truth.first) > 0)),
                        int_add(onset, int_of(SEARCHED))) == SYM(FALSE));
    return fails ? SYM(FALSE) : SYM(UNKNOWN);
}
