// Sizes, signs, rounding and floats.
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "symbolic/elementary.h"
#include "symbolic/numeric.h"
#include "symbolic/rootof.h"

static Value numerical(const Call *call) {
    return to_float(roots_spread(sequence_of(call->count, call->args)));
}

static Value absolute(const Call *call) {
    return abs_of(arg_scalar(call, 0));
}

static Value sign(const Call *call) {
    return sign_of(arg_scalar(call, 0));
}

static Value round_down(const Call *call) {
    return rounded(arg_scalar(call, 0), ROUND_DOWN);
}

static Value round_up(const Call *call) {
    return rounded(arg_scalar(call, 0), ROUND_UP);
}

static Value round_nearest(const Call *call) {
    return rounded(arg_scalar(call, 0), ROUND_NEAREST);
}

static Value round_to_zero(const Call *call) {
    return rounded(arg_scalar(call, 0), ROUND_TO_ZERO);
}

static Value maximum(const Call *call) {
    return extremum(1, call->count, call->args);
}

static Value minimum(const Call *call) {
    return extremum(-1, call->count, call->args);
}

static const Builtin builtins[] = {
    {"float", 1, ANY_COUNT, numerical, "float(e)",
     "e with its numbers and constants as floats of DIGITS digits.", "float(PI), float(x/4)",
     "3.141592654, 0.25*x"},
    {"abs", 1, 1, absolute, "abs(a)", "The absolute value.", "abs(3 + 4*I), abs(1 - sqrt(2))",
     "5, sqrt(2) - 1"},
    {"sign", 1, 1, sign, "sign(a)", "a/abs(a), and 0 for 0.", "sign(3 - PI), sign(0)", "-1, 0"},
    {"floor", 1, 1, round_down, "floor(a)", "The greatest integer that is at most a.",
     "floor(-7/2), floor(100*PI)", "-4, 314"},
    {"ceil", 1, 1, round_up, "ceil(a)", "The least integer that is at least a.", "ceil(7/2)", "4"},
    {"round", 1, 1, round_nearest, "round(a)", "The nearest integer; a half goes up.",
     "round(2.4), round(-5/2)", "2, -2"},
    {"trunc", 1, 1, round_to_zero, "trunc(a)", "a rounded towards zero.", "trunc(-7/2)", "-3"},
    {"max", 1, ANY_COUNT, maximum, "max(a, ...)",
     "The greatest of the arguments, and of the members of lists and sets among them.",
     "max(3, PI, [1, 2]), max(x, 1, 2)", "PI, max(2, x)"},
    {"min", 1, ANY_COUNT, minimum, "min(a, ...)", "The least of them.", "min(3/2, sqrt(2))",
     "sqrt(2)"},
};

const Topic topic_numbers = TOPIC("Numbers", builtins);
