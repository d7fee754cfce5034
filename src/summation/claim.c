#include "summation/claim.h"

#include "base/progress.h"
#include "base/steps.h"
#include "decide/conditions.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "simplify/simplify.h"

enum { MAX_SMALL_VALUES = 3000, MAX_EXCEPTIONS = 40, SAFETY_VALUES = 3, LEAST_RUN = 3 };

Claim claim_new(int64_t period) {
    return (Claim){period, NEW(Value, (size_t)period), {int_of(0)}, SYM(TRUE)};
}

Claim claim_of_value(Value v) {
    const Claim claim = claim_new(1);
    claim.branches[0] = v;
    return claim;
}

Claim claim_of_form(const TermFrame *frame, Form form) {
    Claim claim = claim_new(form.period);
    for (int64_t r = 0; r < form.period; r++) {
        TermWriter writer = {frame, form.period, r, {int_of(0)}};
        if (!form.branches[r].undefined)
            claim.branches[r] = branch_value(&writer, form.branches[r]);
        form_raise(&form, writer.onset);
    }
    claim.onset = form.onset;
    return claim;
}

Claim claim_add(Claim a, Claim b) {
    Claim sum = claim_new(int_small(int_lcm(int_of(a.period), int_of(b.period))));
    for (int64_t r = 0; r < sum.period; r++) {
        const Value x = a.branches[r % a.period], y = b.branches[r % b.period];
        sum.branches[r] = x == NULL || y == NULL ? NULL : add(x, y);
    }
    sum.onset = a.onset;
    onset_raise(&sum.onset, b.onset.from);
    sum.condition = value_equal(a.condition, b.condition)
                        ? a.condition
                        : logic_combine(SYM(_and), VALUES(a.condition, b.condition));
    return sum;
}

Claim claim_map(Claim claim, Value (*map)(Value)) {
    claim.branches = scratch_copy(claim.branches, (size_t)claim.period, sizeof *claim.branches);
    for (int64_t r = 0; r < claim.period; r++)
        claim.branches[r] = claim.branches[r] == NULL ? NULL : map(claim.branches[r]);
    return claim;
}

bool claim_is_sound(Claim claim) {
    for (int64_t r = 0; r < claim.period; r++) {
        if (claim.branches[r] != NULL && !has_sound_denominators(claim.branches[r]))
            return false;
    }
    return true;
}

static bool same_branch(Value a, Value b) {
    return a == NULL || b == NULL ? a == b : value_equal(a, b);
}

static int64_t least_period(Claim claim) {
    for (int64_t period = 1;; period++) {
        bool repeats = claim.period % period == 0;
        for (int64_t r = period; r < claim.period && repeats; r++)
            repeats = same_branch(claim.branches[r], claim.branches[r - period]);
        if (repeats)
            return period;
    }
}

static Value case_of(Value condition, Value v) {
    return list_of(VALUES(condition, v));
}

static Value relation(Value head, Value a, Value b) {
    return call_of(head, VALUES(a, b));
}

static Value if_convergent(Claim claim, Value v) {
    return claim.condition == SYM(TRUE)
               ? v
               : call_of(SYM(piecewise), VALUES(case_of(claim.condition, v)));
}

Value claim_value(Claim claim, Value n, ValueList exceptions) {
    const int64_t period = least_period(claim);
    Value last = claim.branches[period - 1];
    for (int64_t r = 0; r < period; r++)
        last = claim.branches[r] == NULL ? NULL : last;
    for (int64_t r = 0; r < period; r++) {
        const Value v = claim.branches[r];
        if (v == NULL || same_branch(v, last))
            continue;
        const Value residue = relation(SYM(_mod), n, small(period));
        ARRAY_PUSH(exceptions,
                   case_of(relation(SYM(_equal), residue, small(r)), if_convergent(claim, v)));
    }
    if (last != NULL && exceptions.count == 0)
        return if_convergent(claim, last);
    if (last != NULL)
        ARRAY_PUSH(exceptions,
                   case_of(claim.condition == SYM(TRUE) ? SYM(Otherwise) : claim.condition, last));
    return call_of(SYM(piecewise), exceptions.count, exceptions.at);
}

// A value that holds under a condition of convergence is compared without it.
static Value unconditional(Value v) {
    return is_call_with(v, SYM(piecewise), 1) ? v->items[1]->items[1] : v;
}

typedef struct {
    Claim claim;
    const DirectValues *direct;
    ValueList exceptions;
    // While every value so far is the same: that value, and how many exceptions there were.
    Value constant;
    size_t run;
    bool varied;
} Settling;

static void add_exception(Settling *s, Int n, Value value) {
    if (!s->varied && ++s->run >= LEAST_RUN) {
        s->exceptions.count = 0;
        ARRAY_PUSH(s->exceptions,
                   case_of(relation(SYM(_leequal), s->direct->n, integer(n)), value));
        return;
    }
    ARRAY_PUSH(s->exceptions,
               case_of(relation(SYM(_equal), s->direct->n, integer(n)), simplify(value)));
}

// Gives false if the claim is refuted, or has too many exceptions.
static bool settle_at(Settling *s, Int n) {
    const Value actual = s->direct->at(s->direct, n);
    if (actual == NULL)
        return true;
    s->varied |= s->constant != NULL && !value_equal(s->constant, actual);
    s->constant = actual;
    const Value branch = s->claim.branches[int_small(int_mod(n, int_of(s->claim.period)))];
    const Value claimed =
        branch == NULL ? NULL : substitute_if_defined(branch, s->direct->n, integer(n));
    const Value condition = substitute_if_defined(s->claim.condition, s->direct->n, integer(n));
    const bool applies = condition != NULL && condition_reduce(condition) != SYM(FALSE);
    if (int_compare(n, s->claim.onset.from) >= 0) {
        if (!applies || (claimed != NULL && !surely_different(claimed, unconditional(actual))))
            return true;
        warn("a closed form failed its check at %s = %s, and is withheld",
             symbol_name(s->direct->n), int_to_decimal(n));
        return false;
    }
    if (!applies || claimed == NULL || !surely_equal(claimed, unconditional(actual)))
        add_exception(s, n, actual);
    return s->exceptions.count <= MAX_EXCEPTIONS;
}

Value claim_settle(Claim claim, const DirectValues *direct) {
    if (!claim_is_sound(claim))
        return NULL;
    Settling s = {.claim = claim, .direct = direct};
    onset_raise(&claim.onset, direct->first);
    if (int_compare(int_sub(claim.onset.from, direct->first), int_of(MAX_SMALL_VALUES)) > 0)
        return NULL;
    const Int end = int_add(claim.onset.from, int_of(SAFETY_VALUES + claim.period - 1));
    const unsigned topics = steps_mute();
    bool holds = true;
    for (Int n = direct->first; holds && int_compare(n, end) < 0; n = int_add(n, int_of(1)))
        holds = settle_at(&s, n);
    steps_unmute(topics);
    if (!holds)
        return NULL;
    STEP(STEPS_SUM | STEPS_RECURRENCE,
         "The formula is proved for $%s >= %s$. Direct values for $%s = %s..%s$ give %zu "
         "exception%s",
         symbol_name(direct->n), int_to_decimal(claim.onset.from), symbol_name(direct->n),
         int_to_decimal(direct->first), int_to_decimal(int_sub(end, int_of(1))), s.exceptions.count,
         s.exceptions.count == 1 ? "" : "s");
    return claim_value(claim, direct->n, s.exceptions);
}
