// A ball that holds zero may hide a small number or an exact zero, and no precision tells them
// apart. So once a modest precision has failed, algebra is asked about each such part, once.
#include "decide/enclosure.h"

#include "base/interrupt.h"
#include "decide/rootof.h"
#include "decide/zero_proof.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/function.h"
#include "expr/memo.h"
#include "expr/table.h"

enum {
    FIRST_EXTRA_BITS = 32,
    QUICK_EXTRA_BITS = 512,
    COSTLY_EXTRA_BITS = 1 << 13,
    MOST_EXTRA_BITS = 1 << 17,
};

typedef struct {
    Memo memo;
    bool is_costly;
    size_t integer_bits; // Of the longest number.
} Survey;

// Gives TRUE for a constant.
static Value survey_part(Value v, void *context) {
    Survey *survey = context;
    check_stack();
    if (is_integer(v))
        survey->integer_bits = size_max(survey->integer_bits, int_bits(int_of_value(v)));
    if (is_integer(v) || is_float(v) || v == SYM(PI) || v == SYM(EULER))
        return SYM(TRUE);
    const Function *f = function_of(v);
    const bool is_root = root_variable(v) != NULL;
    survey->is_costly |= is_root || (f != NULL && f->is_costly);
    if (is_root)
        return boolean(is_constant_root(v));
    if (!is_number(v) && !is_operation(v) && (f == NULL || f->enclose == NULL))
        return SYM(FALSE);
    for (size_t i = f != NULL; i < v->count; i++) {
        if (memo_apply(&survey->memo, survey_part, v->items[i], survey) == SYM(FALSE))
            return SYM(FALSE);
    }
    return SYM(TRUE);
}

static bool take_survey(Survey *survey, Value v) {
    const size_t mark = pool_mark();
    *survey = (Survey){0};
    const bool constant = survey_part(v, survey) == SYM(TRUE);
    pool_drain(mark);
    return constant;
}

bool is_constant(Value v) {
    Survey survey;
    return take_survey(&survey, v);
}

// Long numbers are likely to cancel as many bits as they have.
size_t most_extra_bits(Value v) {
    Survey survey;
    take_survey(&survey, v);
    return (survey.is_costly ? COSTLY_EXTRA_BITS : MOST_EXTRA_BITS) + 4 * survey.integer_bits;
}

typedef struct {
    size_t bits;
    bool proves_zeros;
    Value answers; // Owns a table of what algebra has said.
    bool has_no_method;
    Memo memo; // Of places among the balls.
    ARRAY(ComplexBall) balls;
} Enclosing;

static ComplexBall ball_of_part(Enclosing *e, Value v);

static bool ask_once(Enclosing *e, bool (*proves)(Value), Value v) {
    const Value question = list_of(VALUES(v, boolean(proves == proves_zero)));
    Value answer = table_get(e->answers->items[0], question);
    if (answer == NULL) {
        answer = boolean(proves(v));
        table_put(&e->answers->items[0], question, answer);
    }
    return answer == SYM(TRUE);
}

static ComplexBall unless_real(Enclosing *e, Value v, ComplexBall z) {
    if (!cball_is_real(z) && cball_is_finite(z) && ball_sign(z.im) == 0 &&
        ask_once(e, proves_real, v))
        z.im = ball_small(0);
    return z;
}

// On a branch cut, rounding noise must not choose the side.
static ComplexBall ball_near_cut(Enclosing *e, Value v) {
    const ComplexBall z = ball_of_part(e, v);
    return ball_sign(z.re) < 0 ? unless_real(e, v, z) : z;
}

static ComplexBall ball_of_power(Enclosing *e, Value base, Value exponent) {
    if (is_integer(exponent))
        return cball_pow_int(ball_of_part(e, base), int_of_value(exponent));
    if (is_rational(exponent))
        return cball_pow_rat(ball_near_cut(e, base), rat_of_value(exponent));
    return cball_pow(ball_near_cut(e, base), ball_of_part(e, exponent));
}

static ComplexBall ball_of_call(Enclosing *e, Value call) {
    const Function *f = function_of(call);
    ComplexBall args[MOST_NUMERIC_ARGUMENTS], z = cball_whole_plane(e->bits);
    for (size_t i = 1; i < call->count; i++) {
        const bool has_cut = i == 1 && f->cuts[0].direction != 0;
        args[i - 1] = (has_cut ? ball_near_cut : ball_of_part)(e, call->items[i]);
        if (!cball_is_finite(args[i - 1]))
            return z;
    }
    e->has_no_method |= !f->enclose(&z, args, call);
    return z;
}

// Each part of a root is right to all but the guard bits of its digits.
static ComplexBall ball_of_root(Value root, size_t bits) {
    const ComplexBall z = ball_of_number(root_approximation(root, bits * 3 / 10 + 2), bits);
    const Magnitude error = magnitude_of(1, -(int64_t)bits);
    return (ComplexBall){ball_widen(z.re, magnitude_mul(ball_size(z.re), error)),
                         ball_widen(z.im, magnitude_mul(ball_size(z.im), error))};
}

static ComplexBall ball_by_kind(Enclosing *e, Value v) {
    if (is_number(v))
        return ball_of_number(v, e->bits);
    if (is_symbol(v))
        return cball_from_real(v == SYM(PI) ? ball_pi(e->bits) : ball_euler(e->bits));
    if (root_variable(v) != NULL)
        return ball_of_root(v, e->bits);
    if (v->kind == KIND_CALL)
        return ball_of_call(e, v);
    if (v->kind == KIND_POWER)
        return ball_of_power(e, v->items[0], v->items[1]);
    ComplexBall z = ball_of_part(e, v->items[0]);
    for (size_t i = 1; i < v->count; i++)
        z = (v->kind == KIND_SUM ? cball_add : cball_mul)(z, ball_of_part(e, v->items[i]));
    return z;
}

static Value place_of_ball(Value v, void *context) {
    Enclosing *e = context;
    check_stack();
    poll_interrupt();
    ComplexBall z = ball_by_kind(e, v);
    // A product or a power is zero only if a part of it is.
    const bool may_cancel = kind_of(v) == KIND_SUM || kind_of(v) == KIND_CALL;
    if (e->proves_zeros && may_cancel && cball_is_finite(z) && !cball_excludes_zero(z) &&
        !cball_is_zero(z) && ask_once(e, proves_zero, v))
        z = ball_of_number(small(0), e->bits);
    ARRAY_PUSH(e->balls, z);
    return small((int64_t)e->balls.count - 1);
}

static ComplexBall ball_of_part(Enclosing *e, Value v) {
    const Value place = memo_apply(&e->memo, place_of_ball, v, e);
    return e->balls.at[small_of(place)];
}

static bool run_round(ComplexBall *out, Enclosing e, Value v) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    e.memo = memo_new();
    ComplexBall z = ball_of_part(&e, v);
    if (e.proves_zeros)
        z = unless_real(&e, v, z);
    *out = cball_return(scope, z);
    pool_drain(mark);
    return !e.has_no_method;
}

bool enclose_once(ComplexBall *out, Value v, size_t bits) {
    return run_round(out, (Enclosing){.bits = bits, .answers = table_box_new()}, v);
}

Refinement enclose(ComplexBall *out, Value v, Goal goal) {
    const Value answers = table_box_new();
    size_t most = QUICK_EXTRA_BITS;
    for (size_t extra = FIRST_EXTRA_BITS;; extra = size_min(4 * extra, most)) {
        const bool is_thorough = extra >= QUICK_EXTRA_BITS && !goal.is_quick;
        if (!run_round(out, (Enclosing){goal.bits + extra, is_thorough, answers}, v))
            return NO_METHOD;
        if (goal.is_reached(*out, goal.bits))
            return GOAL_REACHED;
        if (is_thorough)
            most = most_extra_bits(v);
        if (extra >= most)
            return GOAL_MISSED;
    }
}
