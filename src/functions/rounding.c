// floor, ceil, round and trunc. A complex number is rounded part by part.
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "functions/families.h"

// Each of these gives NULL unless a is a real constant that can be placed among the integers.
static Value round_up(Value a) {
    const Value below = find_floor(neg(a));
    return below == NULL ? NULL : neg(below);
}

// A half goes up. Adding 1/2 to a float could round it.
static Value round_to_nearest(Value a) {
    if (!is_float(a))
        return find_floor(add(a, fraction(1, 2)));
    const Value below = real_floor(a);
    return add(below, small(real_compare(a, add(below, fraction(1, 2))) >= 0));
}

static Value round_to_zero(Value a) {
    int sign = 0;
    if (!find_sign(&sign, a))
        return NULL;
    return sign < 0 ? round_up(a) : find_floor(a);
}

static Value rounded(Value call, Value (*round_real)(Value)) {
    const Value a = call->items[1];
    if (is_integer(a) || is_real_infinity(a) || is_call_with(a, SYM(floor), 1))
        return a;
    if (kind_of(a) == KIND_COMPLEX)
        return complex_of(round_real(real_part(a)), round_real(imaginary_part(a)));
    const Value whole = round_real(a);
    return whole == NULL && !has_flag(a, HAS_FLOAT) && decide_in(a, ANY_INTEGER) == VERDICT_YES
               ? a
               : whole;
}

static Value exact_floor(Value call) {
    return rounded(call, find_floor);
}

static Value exact_ceil(Value call) {
    return rounded(call, round_up);
}

static Value exact_round(Value call) {
    return rounded(call, round_to_nearest);
}

static Value exact_trunc(Value call) {
    return rounded(call, round_to_zero);
}

static Ball ball_ceil(Ball a) {
    return ball_neg(ball_floor(ball_neg(a)));
}

static Ball ball_round(Ball a) {
    return ball_floor(ball_add(a, ball_shift(ball_small(1), -1)));
}

static Ball ball_trunc(Ball a) {
    if (magnitude_is_below(ball_size(a), 0))
        return ball_small(0);
    if (ball_sign(a) == 0)
        return ball_widen(a, magnitude_of(1, 0));
    return ball_sign(a) < 0 ? ball_ceil(a) : ball_floor(a);
}

static bool enclose_rounded(ComplexBall *out, const ComplexBall *args, Value call) {
    const Value head = call->items[0];
    Ball (*round_part)(Ball) = head == SYM(floor) ? ball_floor : ball_ceil;
    if (head != SYM(floor) && head != SYM(ceil))
        round_part = head == symbol("round") ? ball_round : ball_trunc;
    *out = (ComplexBall){round_part(args[0].re), round_part(args[0].im)};
    return true;
}

static Possibilities range_of_rounded(const Possibilities *args, size_t count) {
    if (real_if_real(args, count) != ANY_REAL)
        return ANY_NUMBER;
    return (args[0] & REAL_SIGNS) | MAY_BE_ZERO | INTEGER_PARITIES;
}

static const Function functions[] = {
    {"floor", 1, 1, "floor(a)", "The greatest integer that is at most a.",
     "floor(-7/2), floor(100*PI)", "-4, 314", .exact = exact_floor, .enclose = enclose_rounded,
     .possibilities = range_of_rounded},
    {"ceil", 1, 1, "ceil(a)", "The least integer that is at least a.", "ceil(7/2)", "4",
     .exact = exact_ceil, .enclose = enclose_rounded, .possibilities = range_of_rounded},
    {"round", 1, 1, "round(a)", "The nearest integer; a half goes up.", "round(2.4), round(-5/2)",
     "2, -2", .exact = exact_round, .enclose = enclose_rounded, .possibilities = range_of_rounded},
    {"trunc", 1, 1, "trunc(a)", "a rounded towards zero.", "trunc(-7/2)", "-3",
     .exact = exact_trunc, .enclose = enclose_rounded, .possibilities = range_of_rounded},
};

const FunctionFamily family_rounding = FAMILY("Numbers", functions);
