// The circular functions and their inverses.
#include "base/failure.h"
#include "base/heap.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "functions/families.h"
#include "series/expansion.h"

static Value root(int64_t n) {
    return power(small(n), fraction(1, 2));
}

// sin(r*PI) for r from 0 to 1/2, if it is a sum of square roots; else NULL.
static Value known_sine(Value r) {
    const Value sixtieths = mul(r, small(60));
    switch (is_small(sixtieths) ? small_of(sixtieths) : -1) {
    case 0:
        return small(0);
    case 5:
    case 25:
        return quotient((sixtieths == small(5) ? sub : add)(root(6), root(2)), small(4));
    case 6:
    case 18:
        return quotient((sixtieths == small(6) ? sub : add)(root(5), small(1)), small(4));
    case 10:
    case 15:
    case 20:
        return quotient(root(small_of(sixtieths) / 5 - 1), small(2));
    case 30:
        return small(1);
    default:
        return NULL;
    }
}

// The angle is brought into the first quadrant.
static Value circular_at_multiple(Value head, Value r) {
    const Value half = fraction(1, 2), as_sine = head == SYM(cos) ? add(r, half) : r;
    const Value whole = real_floor(as_sine), part = sub(as_sine, whole);
    const Value acute = real_compare(part, half) > 0 ? sub(small(1), part) : part;
    const Value known = known_sine(acute),
                angle = mul(head == SYM(cos) ? sub(half, acute) : acute, SYM(PI));
    return mul(power(small(-1), whole), known != NULL ? known : call_of(head, 1, &angle));
}

static Value exact_circular(Value call) {
    const Value head = call->items[0], a = call->items[1], r = multiple_of_pi(a);
    if (is_real_infinity(a))
        fail_undefined("%s has no limit at infinity", symbol_name(head));
    return r != NULL && is_rational(r) ? circular_at_multiple(head, r) : NULL;
}

static bool is_sine(Value call) {
    return call->items[0] == SYM(sin);
}

static bool enclose_circular(ComplexBall *out, const ComplexBall *args, Value call) {
    *out = (is_sine(call) ? cball_sin : cball_cos)(args[0]);
    return true;
}

static Value derive_circular(Value call, size_t i) {
    return is_sine(call) ? cos_of(call->items[i]) : neg(sin_of(call->items[i]));
}

// By the addition theorem, f(c + r) is f(c)*cos(r) + f'(c)*sin(r).
static Puiseux series_of_circular(Expansion *e, Value call) {
    LocalArgument u;
    if (!split_at_limit(&u, e, call->items[1]))
        return puiseux_constant(small(0));
    Jet sine, cosine;
    jet_sin_cos(&sine, &cosine, u.rest.terms, u.count);
    const Value value = function_apply(call->items[0], 1, &u.c);
    const Value slope = derive_circular(call_of(call->items[0], 1, &u.c), 1);
    return expansion_add(e, expansion_scale(e, value, local_series(&u, cosine)),
                         expansion_scale(e, slope, local_series(&u, sine)));
}

// Euler's formulas.
static Value define_circular(Value call) {
    const Value turned = mul(imaginary_unit(), call->items[1]);
    const Value up = exp_of(turned), down = exp_of(neg(turned));
    if (is_sine(call))
        return quotient(sub(up, down), mul(small(2), imaginary_unit()));
    return quotient(add(up, down), small(2));
}

typedef struct {
    Value cos, sin;
} Angle;

// The sum of the terms of (c + I*s)^n that are real, or of those that are not, over I.
static Value multiple_angle(Angle angle, int64_t n, int64_t parity) {
    heap_require((double)n * (double)n / 16);
    ValueList terms = {0};
    for (int64_t k = parity; k <= n; k += 2)
        ARRAY_PUSH(terms,
                   mul_all(VALUES(small(k % 4 < 2 ? 1 : -1), binomial_of(small(n), small(k)),
                                  power(angle.cos, small(n - k)), power(angle.sin, small(k)))));
    return add_all(terms.count, terms.at);
}

static Angle expand_angle(Value a) {
    const Value *terms = NULL;
    Angle sum = {small(1), small(0)};
    for (size_t i = 0, count = terms_of(&a, &terms); i < count; i++) {
        const Value c = coefficient_of(terms[i]);
        const int64_t n = is_small(c) && !is_number(terms[i]) ? small_of(c) : 1;
        const Value base = quotient(terms[i], small(n < 0 ? -n : n));
        const Angle unit = {cos_of(base), sin_of(base)};
        const Angle next = {multiple_angle(unit, n < 0 ? -n : n, 0),
                            multiple_angle(unit, n < 0 ? -n : n, 1)};
        sum = (Angle){sub(mul(sum.cos, next.cos), mul(sum.sin, next.sin)),
                      add(mul(sum.sin, next.cos), mul(sum.cos, next.sin))};
    }
    return sum;
}

static Value expand_circular(Value call) {
    const Angle sum = expand_angle(call->items[1]);
    return is_sine(call) ? sum.sin : sum.cos;
}

// The angles whose tangents are sums of square roots, in twenty-fourths of PI.
static Value known_angle(Value tangent) {
    const Value one = small(1), two = small(2);
    const Value tangents[] = {[0] = small(0),
                              [2] = sub(two, root(3)),
                              [3] = sub(root(2), one),
                              [4] = quotient(root(3), small(3)),
                              [6] = one,
                              [8] = root(3),
                              [9] = add(root(2), one),
                              [10] = add(two, root(3)),
                              [12] = SYM(infinity)};
    for (size_t i = 0; i < COUNT_OF(tangents); i++) {
        if (tangents[i] != NULL && value_equal(tangent, tangents[i]))
            return mul(fraction((int64_t)i, 24), SYM(PI));
    }
    return NULL;
}

static Value exact_arctan(Value call) {
    const Value a = call->items[1];
    if (kind_of(a) == KIND_COMPLEX && is_zero(real_part(a)) &&
        real_compare(abs_of(imaginary_part(a)), small(1)) == 0)
        fail_undefined("arctan has singularities at I and -I");
    const Value mirrored = known_angle(neg(a));
    return mirrored != NULL ? neg(mirrored) : known_angle(a);
}

// I*(ln(1 - I*z) - ln(1 + I*z))/2, which also says which side of each cut is meant.
static Value define_arctan(Value call) {
    const Value turned = mul(imaginary_unit(), call->items[1]);
    const Value difference = sub(ln_of(sub(small(1), turned)), ln_of(add(small(1), turned)));
    return mul(quotient(imaginary_unit(), small(2)), difference);
}

static bool enclose_arctan(ComplexBall *out, const ComplexBall *args, Value call) {
    const ComplexBall turned = cball_times_i(args[0]), one = cball_small(1);
    if (are_real_balls(args, call)) {
        *out = cball_from_real(ball_atan(args[0].re));
        return true;
    }
    const ComplexBall difference =
        cball_sub(cball_log(cball_sub(one, turned)), cball_log(cball_add(one, turned)));
    *out = cball_scale(cball_times_i(difference), ball_shift(one.re, -1));
    return true;
}

static Value derive_arctan(Value call, size_t i) {
    return power(add(power(call->items[i], small(2)), small(1)), small(-1));
}

static Possibilities range_of_arctan(const Possibilities *args, size_t count) {
    return real_if_real(args, count) == ANY_REAL ? (args[0] & REAL_SIGNS) | ANY_PARITY : ANY_NUMBER;
}

static const Function functions[] = {
    {"sin", 1, 1, "sin(a)", "The sine.", "sin(PI/3), sin(-x)", "sqrt(3)/2, -sin(x)", .tex = "\\sin",
     .parity = PARITY_ODD, .exact = exact_circular, .enclose = enclose_circular,
     .derivative = derive_circular, .series = series_of_circular, .definition = define_circular,
     .expand = expand_circular, .possibilities = real_if_real},
    {"cos", 1, 1, "cos(a)", "The cosine.", "cos(PI), cos(1.0)", "-1, 0.5403023059", .tex = "\\cos",
     .parity = PARITY_EVEN, .exact = exact_circular, .enclose = enclose_circular,
     .derivative = derive_circular, .series = series_of_circular, .definition = define_circular,
     .expand = expand_circular, .possibilities = real_if_real},
    {"arctan", 1, 1, "arctan(a)", "The inverse of tan, from -PI/2 to PI/2 on the real line.",
     "arctan(1), diff(arctan(x), x)", "PI/4, 1/(x^2 + 1)", .tex = "\\arctan", .parity = PARITY_ODD,
     .cuts = {{true, 1, 1}, {true, -1, -1}}, .exact = exact_arctan, .enclose = enclose_arctan,
     .derivative = derive_arctan, .series = series_by_derivative, .definition = define_arctan,
     .possibilities = range_of_arctan},
};

const FunctionFamily family_trigonometric = FAMILY("Elementary and special functions", functions);
