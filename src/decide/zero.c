// "Not zero" is shown by a ball at some point, and "zero" by algebra. The cheap half of each comes
// first.
#include "decide/decide.h"

#include "decide/enclosure.h"
#include "decide/sample.h"
#include "decide/zero_proof.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/frame.h"
#include "expr/inexact.h"

enum { SAMPLE_POINTS = 4, WITNESS_BITS = 32 };

static bool is_apart_from_zero(ComplexBall z, size_t bits) {
    (void)bits;
    return cball_excludes_zero(z) || cball_is_zero(z);
}

static Value test_witness(Value v, void *is_quick) {
    ComplexBall z;
    const Goal goal = {WITNESS_BITS, is_apart_from_zero, *(bool *)is_quick};
    return boolean(enclose(&z, v, goal) == GOAL_REACHED && !cball_is_zero(z));
}

static bool finds_witness(Value v, size_t points, bool is_quick) {
    for (size_t i = 0; i < (is_constant(v) ? 1 : points); i++) {
        const Value sample = sample_of(v, i);
        if (sample != NULL &&
            value_or_null(FAILURES_OF_METHOD, test_witness, sample, &is_quick) == SYM(TRUE))
            return true;
    }
    return false;
}

bool is_somewhere_nonzero(Value v) {
    return is_number(v) ? !is_zero(v) : finds_witness(without_floats(v), SAMPLE_POINTS, true);
}

static bool has_independent_generators(Value v) {
    const Frame frame = frame_of(1, &v, NULL, NULL);
    for (size_t i = 0; i < frame.count; i++) {
        if (!is_variable(frame.generators[i]) && frame.generators[i] != SYM(PI))
            return false;
    }
    return true;
}

static Verdict judge(Value v) {
    v = without_floats(v);
    if (has_independent_generators(v))
        return is_zero(quotient_form(v)) ? VERDICT_YES : VERDICT_NO;
    if (is_somewhere_nonzero(v))
        return VERDICT_NO;
    if (proves_zero(v))
        return VERDICT_YES;
    return finds_witness(v, 1, false) ? VERDICT_NO : VERDICT_UNKNOWN;
}

Verdict decide_zero(Value v) {
    if (is_number(v))
        return is_zero(v) ? VERDICT_YES : VERDICT_NO;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Verdict verdict = judge(v);
    pool_drain(mark);
    scope_sweep(scope);
    return verdict;
}

bool is_identically_zero(Value v) {
    const Verdict verdict = decide_zero(v);
    if (verdict == VERDICT_UNKNOWN)
        fail_unable("cannot decide whether an expression is zero; simplify the input first");
    return verdict == VERDICT_YES;
}
