// Sums of inverse powers: zeta, harmonic numbers, and psi with its derivatives.
#include "arith/bernoulli.h"
#include "ball/special.h"
#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "functions/families.h"
#include "functions/polygamma_series.h"

// Beyond these, the exact value is of no use to anyone, and the call stays as it is.
enum { MAX_HARMONIC_TERMS = 1000000, MAX_ZETA_ARGUMENT = 2000 };

// The sum of 1/(a + i)^order for i below count, by binary splitting.
static Value reciprocal_sum(Value a, Value order, size_t count) {
    poll_interrupt();
    if (count <= 1)
        return count == 0 ? small(0) : power(a, neg(order));
    const size_t mark = pool_mark(), half = count / 2;
    return pool_return(mark,
                       add(reciprocal_sum(a, order, half),
                           reciprocal_sum(add(a, small((int64_t)half)), order, count - half)));
}

static Value bernoulli_number(int64_t even) {
    return rational(even_bernoulli_numbers((size_t)even / 2)[even / 2]);
}

static Value exact_zeta(Value call) {
    const Value s = call->items[1];
    if (is_real(s) && real_compare(s, small(1)) == 0)
        fail_undefined("zeta has a pole at 1");
    const int64_t n = is_small(s) ? small_of(s) : 1;
    if (n > MAX_ZETA_ARGUMENT || n < -MAX_ZETA_ARGUMENT || (n > 0 && n % 2 == 1))
        return NULL;
    if (n == 0)
        return fraction(-1, 2);
    if (n < 0)
        return n % 2 == 0 ? small(0) : quotient(bernoulli_number(1 - n), small(n - 1));
    const Value scale =
        quotient(power(mul(small(2), SYM(PI)), s), mul(small(n % 4 == 0 ? -2 : 2), fact_of(s)));
    return mul(bernoulli_number(n), scale);
}

static bool enclose_zeta(ComplexBall *out, const ComplexBall *args, Value call) {
    if (!are_real_balls(args, call))
        return false;
    *out = cball_from_real(ball_zeta(args[0].re));
    return true;
}

static Value poles_of_zeta(Value call, unsigned moving) {
    (void)moving;
    return sub(call->items[1], small(1));
}

static bool is_psi(Value call) {
    return call->items[0] == SYM(psi);
}

static Value order_of(Value call) {
    return call->count > 2 ? call->items[2] : small(!is_psi(call));
}

// The default order is not written.
static Value unevaluated(Value call) {
    return order_of(call) == small(!is_psi(call)) ? call_of(call->items[0], 1, call->items + 1)
                                                  : call;
}

static bool may_become_float(Value call) {
    return has_flag(call->items[1], HAS_FLOAT) && is_real(call->items[1]) &&
           is_small_between(order_of(call), !is_psi(call), MAX_ZETA_ARGUMENT);
}

// psi(a, m) over the sum of 1/(a + i)^(m + 1).
static Value psi_scale(Value order) {
    return mul(power(small(-1), add(order, small(1))), fact_of(order));
}

static Value exact_harmonic(Value call) {
    const Value n = call->items[1], order = order_of(call);
    if (is_real(n) && real_sign(n) < 0 && is_nonpositive_whole(n))
        fail_undefined("harmonic has a pole at the negative integers");
    if (is_small_between(n, 0, MAX_HARMONIC_TERMS) && is_integer(order))
        return reciprocal_sum(small(1), order, (size_t)small_of(n));
    if (is_zero(n))
        return n;
    return may_become_float(call) ? NULL : unevaluated(call);
}

// By Gauss's digamma theorem, for a in (0, 1] with a denominator of 1, 2, 3, 4 or 6.
static Value digamma_at_start(Value a, int64_t den) {
    static const struct {
        int twos, threes, cotangent_squared[2];
    } rows[] = {
        [1] = {0, 0, {0, 1}}, {4, 0, {0, 1}}, {0, 3, {1, 3}}, {6, 0, {1, 1}}, [6] = {4, 3, {3, 1}}};
    const Value cotangent = power(
        fraction(rows[den].cotangent_squared[0], rows[den].cotangent_squared[1]), fraction(1, 2));
    const Value twice = add_all(VALUES(
        mul(small(rows[den].twos), ln_of(small(2))), mul(small(rows[den].threes), ln_of(small(3))),
        mul_all(VALUES(small(real_compare(a, fraction(1, 2)) < 0 ? 1 : -1), cotangent, SYM(PI)))));
    return sub(mul(twice, fraction(-1, 2)), SYM(EULER));
}

// NULL unless it is known.
static Value psi_at_start(Value a, Value s, Value scale) {
    const Int den = rat_den(rat_of_value(a));
    if (s == small(1))
        return int_compare(den, int_of(4)) <= 0 || int_is(den, 6)
                   ? digamma_at_start(a, int_small(den))
                   : NULL;
    if (int_compare(den, int_of(2)) > 0)
        return NULL;
    return mul_all(
        VALUES(scale, int_is(den, 2) ? sub(power(small(2), s), small(1)) : small(1), zeta_of(s)));
}

static Value exact_psi(Value call) {
    const Value a = call->items[1], order = order_of(call);
    if (is_number(order) && !is_small_between(order, 0, INT_SMALL_MAX))
        fail("psi: argument 2 must be an integer from 0 up");
    if (is_nonpositive_whole(a))
        fail_undefined("psi has a pole at 0 and at the negative integers");
    if (!is_rational(a) || !is_small_between(order, 0, MAX_ZETA_ARGUMENT))
        return may_become_float(call) ? NULL : unevaluated(call);
    const Value s = add(order, small(1)), scale = psi_scale(order);
    const Value start = is_integer(a) ? small(1) : sub(a, real_floor(a)), steps = sub(a, start);
    const Value known = psi_at_start(start, s, scale);
    if (known == NULL || !is_small_between(steps, -MAX_HARMONIC_TERMS, MAX_HARMONIC_TERMS))
        return unevaluated(call);
    const Value passed = real_sign(steps) >= 0
                             ? reciprocal_sum(start, s, (size_t)small_of(steps))
                             : neg(reciprocal_sum(a, s, (size_t)-small_of(steps)));
    return sub(known, mul(scale, passed));
}

static bool enclose_psi(ComplexBall *out, const ComplexBall *args, Value call) {
    const Value order = order_of(call);
    if (!are_real_balls(args, call) || !is_small_between(order, 0, MAX_ZETA_ARGUMENT))
        return false;
    const Ball a = args[0].re;
    if (order == small(0))
        *out = cball_from_real(ball_digamma(a));
    else
        *out = cball_scale(ball_of_number(psi_scale(order), ball_bits(a)),
                           ball_hurwitz_zeta(small_of(order) + 1, a));
    return true;
}

static bool enclose_harmonic(ComplexBall *out, const ComplexBall *args, Value call) {
    const Value order = order_of(call);
    if (!are_real_balls(args, call) || !is_small_between(order, 1, MAX_ZETA_ARGUMENT))
        return false;
    const Ball next = ball_add(args[0].re, ball_small(1));
    if (order == small(1))
        *out = cball_from_real(ball_add(ball_digamma(next), ball_euler(ball_bits(next))));
    else
        *out = cball_from_real(
            ball_sub(ball_zeta(args[1].re), ball_hurwitz_zeta(small_of(order), next)));
    return true;
}

static Value derive_psi(Value call, size_t i) {
    return i == 1 ? psi_of(call->items[1], add(order_of(call), small(1))) : NULL;
}

static Puiseux series_of_psi(Expansion *e, Value call) {
    if (!is_small_between(order_of(call), 0, INT_SMALL_MAX))
        return expansion_give_up(e, NO_EXPANSION, call);
    return series_of_polygamma(e, call->items[1], small_of(order_of(call)));
}

static Value define_harmonic(Value call) {
    if (!is_small_between(order_of(call), 1, MAX_ZETA_ARGUMENT))
        return NULL;
    const Value order = sub(order_of(call), small(1));
    const Value tail = sub(psi_of(small(1), order), psi_of(add(call->items[1], small(1)), order));
    return quotient(tail, psi_scale(order));
}

static Value derive_harmonic(Value call, size_t i) {
    if (i != 1 || !is_small_between(order_of(call), 1, MAX_ZETA_ARGUMENT))
        return NULL;
    const Value order = order_of(call);
    return neg(
        quotient(psi_of(add(call->items[1], small(1)), order), psi_scale(sub(order, small(1)))));
}

static Value poles_of_tail(Value call, unsigned moving) {
    (void)moving;
    return add(call->items[1], small(!is_psi(call)));
}

static Possibilities range_of_harmonic(const Possibilities *args, size_t count) {
    if (count > 1 && !is_surely(args[1], ANY_INTEGER) && !is_surely(args[0], ANY_NATURAL))
        return ANY_NUMBER;
    const Possibilities p = real_if_real(args, count);
    return p == ANY_REAL && is_surely(args[0], ANY_NATURAL) ? ANY_NONNEGATIVE : p;
}

static const Function functions[] = {
    {"harmonic", 1, 2, "harmonic(n [, r])",
     "The sum of 1/i^r for i from 1 to n; r is 1 by default.", "harmonic(4), harmonic(3, 2)",
     "25/12, 49/36", .has_count = true, .is_costly = true, .exact = exact_harmonic,
     .enclose = enclose_harmonic, .derivative = derive_harmonic, .definition = define_harmonic,
     .possibilities = range_of_harmonic, .poles = poles_of_tail},
    {"psi", 1, 2, "psi(a [, m])", "The logarithmic derivative of gamma, or its m-th derivative.",
     "psi(3), psi(1, 1)", "3/2 - EULER, PI^2/6", .has_count = true, .is_costly = true,
     .exact = exact_psi, .enclose = enclose_psi, .derivative = derive_psi, .series = series_of_psi,
     .possibilities = real_if_real, .poles = poles_of_tail},
    {"zeta", 1, 1, "zeta(s)", "Riemann's zeta function.", "zeta(4), zeta(-1)", "PI^4/90, -1/12",
     .is_costly = true, .exact = exact_zeta, .enclose = enclose_zeta, .possibilities = real_if_real,
     .poles = poles_of_zeta},
};

const FunctionFamily family_zeta = FAMILY("Elementary and special functions", functions);
