// Every function's record against itself. A new record is tested without a line here.
#include "support/interpreter.h"

#include "base/text.h"
#include "decide/decide.h"
#include "decide/enclosure.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/subs.h"
#include "functions/families.h"

enum { BITS = 400, SAME_BITS = 300, STEP_BITS = 100 };

// Special points, where exact values are known, and ordinary ones, where calls stay.
static const char *const special[] = {
    "0",   "1",       "-1",     "2",     "-3",      "6",         "1/2",        "-1/2",
    "7/2", "1/3",     "PI",     "PI/3",  "-5*PI/4", "7*PI/6",    "I*PI/2",     "sqrt(3)",
    "I",   "3 + 4*I", "exp(2)", "ln(3)", "-2*I",    "1/sqrt(3)", "sqrt(2) - 1"};
static const char *const ordinary[] = {"3/7",       "-13/9",      "41/11",
                                       "2/7 + I/3", "-9/5 - I/7", "-2/9 + 15/7*I"};

typedef struct {
    const Function *f;
    Value rest; // The second argument, or NULL.
    size_t *checks;
} Subject;

static Value call_at(const Subject *s, Value a) {
    const Value items[] = {symbol(s->f->name), a, s->rest};
    return compound(KIND_CALL, s->rest == NULL ? 2 : 3, items);
}

static Value ball_into(Value v, void *out) {
    return boolean(is_constant(v) && enclose_once(out, v, BITS) &&
                   cball_is_finite(*(ComplexBall *)out));
}

static bool find_ball(ComplexBall *out, Value v) {
    return v != NULL && value_or_null(FAILURE_UNDEFINED, ball_into, v, out) == SYM(TRUE);
}

// Nothing is claimed where one of them has no value.
static void require_close(const Subject *s, const char *what, Value a, Value b, int64_t bits) {
    ComplexBall x, y;
    if (!find_ball(&x, a) || !find_ball(&y, b))
        return;
    const bool is_large = !magnitude_is_below(ball_size(y.re), 1) && cball_excludes_zero(y);
    const ComplexBall gap = is_large ? cball_div(cball_sub(x, y), y) : cball_sub(x, y);
    if (!magnitude_is_below(magnitude_add(ball_size(gap.re), ball_size(gap.im)), -bits))
        fail("%s of %s: %s is not %s", what, s->f->name, print_plain(a), print_plain(b));
    ++*s->checks;
}

static Value apply_exactly(Value call, void *unused) {
    (void)unused;
    return function_apply(call->items[0], call->count - 1, call->items + 1);
}

static Value exact_at(const Subject *s, Value a) {
    return value_or_null(FAILURES_OF_INPUT, apply_exactly, call_at(s, a), NULL);
}

static Value at(Value v, Value point) {
    return v == NULL ? NULL : substitute_if_defined(v, symbol("x"), point);
}

static Value step(void) {
    return power(small(2), small(-STEP_BITS));
}

static void check_exact_values(const Subject *s) {
    for (size_t i = 0; i < COUNT_OF(special); i++) {
        const Value a = run_text(special[i]), value = exact_at(s, a);
        if (value != NULL)
            require_close(s, "an exact value", value, call_at(s, a), SAME_BITS);
    }
}

static void check_parity(const Subject *s, Value a) {
    const Value sign = small(s->f->parity == PARITY_ODD ? -1 : 1);
    if (s->f->parity != PARITY_NONE)
        require_close(s, "the parity", call_at(s, neg(a)), mul(sign, call_at(s, a)), SAME_BITS);
}

static void check_derivative(const Subject *s, Value a) {
    const Value rule =
        s->f->derivative == NULL ? NULL : s->f->derivative(call_at(s, symbol("x")), 1);
    const Value rise = sub(call_at(s, add(a, step())), call_at(s, sub(a, step())));
    if (is_real(a) || s->f->series != NULL)
        require_close(s, "the derivative", at(rule, a), quotient(rise, mul(small(2), step())),
                      STEP_BITS);
}

// Three terms leave an error of the order of the step's cube.
static void check_series(const Subject *s, Value a) {
    const Value call = call_at(s, add(a, symbol("x")));
    const char *text = formatted("expr(series(%s, x, 3, Right))", print_plain(call));
    const Value sum = value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(text), NULL);
    if (sum != NULL && strstr(print_plain(sum), "series(") == NULL)
        require_close(s, "the series", at(sum, step()), call_at(s, add(a, step())), STEP_BITS);
}

static void check_rewriting(const Subject *s, Value a) {
    const Value call = call_at(s, add(mul(small(2), symbol("x")), small(3)));
    if (s->f->definition != NULL)
        require_close(s, "the definition", at(s->f->definition(call), a), at(call, a), SAME_BITS);
    if (s->f->expand != NULL)
        require_close(s, "the expansion", at(s->f->expand(call), a), at(call, a), SAME_BITS);
}

static void check_possibilities(const Subject *s, Value a) {
    ComplexBall z;
    if (s->f->possibilities == NULL || exact_at(s, a) == NULL || !find_ball(&z, call_at(s, a)))
        return;
    const Possibilities args[] = {possibilities_of(a), s->rest ? possibilities_of(s->rest) : 0};
    const Possibilities claimed = s->f->possibilities(args, s->rest == NULL ? 1 : 2);
    const Value value = exact_at(s, a);
    Possibilities seen = is_number(value) ? possibilities_of_number(value) : 0;
    if (ball_sign(z.im) != 0)
        seen |= MAY_BE_NONREAL;
    else if (cball_is_real(z) && ball_sign(z.re) != 0)
        seen |= ball_sign(z.re) > 0 ? MAY_BE_POSITIVE : MAY_BE_NEGATIVE;
    if (!is_surely(seen, claimed))
        fail("%s is not what its record says", print_plain(call_at(s, a)));
    ++*s->checks;
}

// An analytic function jumps across an axis just where its record has a cut.
static void check_cuts(const Subject *s) {
    static const char *const points[] = {"17/7", "-17/7", "3/7", "-3/7"};
    for (size_t i = 0; s->f->series != NULL && s->f->derivative != NULL && i < 2 * COUNT_OF(points);
         i++) {
        const Value along = run_text(i % 2 ? "I" : "1"), a = mul(along, run_text(points[i / 2]));
        const Value across = mul(mul(run_text("I"), along), step());
        ComplexBall jump;
        if (!find_ball(&jump, sub(call_at(s, add(a, across)), call_at(s, sub(a, across)))))
            continue;
        const bool jumps = !magnitude_is_below(ball_size(cball_abs(jump)), -STEP_BITS / 2) &&
                           cball_excludes_zero(jump);
        if (jumps != (decide_on_cut(s->f, a) == VERDICT_YES))
            fail("the cuts of %s are wrong at %s", s->f->name, print_plain(a));
        ++*s->checks;
    }
}

static void check_subject(const Subject *s) {
    check_exact_values(s);
    check_cuts(s);
    for (size_t i = 0; i < COUNT_OF(ordinary); i++) {
        const Value a = run_text(ordinary[i]);
        check_parity(s, a);
        check_derivative(s, a);
        check_series(s, a);
        check_rewriting(s, a);
        check_possibilities(s, a);
    }
    for (size_t i = 0; i < COUNT_OF(special); i++) {
        check_series(s, run_text(special[i]));
        check_possibilities(s, run_text(special[i]));
    }
}

static size_t check_record(const Function *f) {
    size_t checks = 0;
    if (f->least == 1)
        check_subject(&(Subject){f, NULL, &checks});
    if (f->most != 1) {
        check_subject(&(Subject){f, small(3), &checks});
        if (!f->has_count || f->least == 2)
            check_subject(&(Subject){f, fraction(2, 5), &checks});
    }
    return checks;
}

TEST(every_record_agrees_with_itself) {
    need_interpreter();
    for (size_t i = 0; family_at(i) != NULL; i++) {
        for (size_t j = 0; j < family_at(i)->count; j++) {
            const Function *f = &family_at(i)->functions[j];
            if (f->enclose != NULL && check_record(f) < 10)
                fail("too little of %s could be checked", f->name);
        }
    }
}

RUN_TESTS(cmocka_unit_test(every_record_agrees_with_itself))
