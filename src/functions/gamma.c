// The gamma function and its quotients: factorials, binomials and pochhammer symbols.
#include <math.h>

#include "ball/special.h"
#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/subs.h"
#include "functions/families.h"
#include "functions/polygamma_series.h"
#include "series/diff.h"

// A ball takes up to so many factors one by one, and gamma functions beyond.
enum { MOST_BALL_FACTORS = 1000 };

static bool is_half_integer(Value a) {
    return kind_of(a) == KIND_RATIONAL && a->items[1] == small(2) && is_small(a->items[0]);
}

// Fails unless a product of `count` numbers of about so many bits can be computed.
static size_t checked_count(Value count, double bits_each) {
    int_require_bits((is_small(count) ? (double)small_of(count) : 1e19) * bits_each);
    return (size_t)small_of(count);
}

static double size_in_bits(Value a) {
    if (!is_rational(a))
        return 8;
    return (double)(int_bits(rat_of_value(a).num) + int_bits(rat_den(rat_of_value(a))));
}

static bool is_natural(Value v) {
    return is_integer(v) && real_sign(v) >= 0;
}

// a*(a + step)*..., which is about to be multiplied out.
static Value progression(Value a, int64_t step, int64_t count) {
    heap_require((double)count * (double)count);
    return progression_product(a, small(step), (size_t)count);
}

// gamma(a + n)/gamma(a).
static Value rising(Value a, int64_t n) {
    return n >= 0 ? progression(a, 1, n) : power(progression(sub(a, small(1)), -1, -n), small(-1));
}

static Value digamma(Value a) {
    return psi_of(a, small(0));
}

// 1 for a factorial, whose argument is that much less than gamma's.
static Value shift_of(Value call) {
    return small(call->items[0] == SYM(fact));
}

static Value gamma_argument(Value call, unsigned moving) {
    (void)moving;
    return add(call->items[1], shift_of(call));
}

static Value exact_fact(Value call) {
    const Value n = call->items[1];
    if (is_real(n) && real_sign(n) < 0 && is_nonpositive_whole(n))
        fail_undefined("the factorial of a negative integer is undefined");
    if (is_half_integer(n))
        return gamma_of(add(n, small(1)));
    if (!is_integer(n))
        return n == SYM(infinity) ? n : NULL;
    mpz_t product;
    mpz_init(product);
    mpz_fac_ui(product, checked_count(n, (double)int_bits(int_of_value(n))));
    return integer(int_take_mpz(product));
}

static Value exact_gamma(Value call) {
    const Value a = call->items[1];
    if (is_nonpositive_whole(a))
        fail_undefined("gamma has a pole at 0 and at the negative integers");
    if (is_integer(a))
        return fact_of(sub(a, small(1)));
    if (is_half_integer(a))
        return mul(pochhammer_of(fraction(1, 2), real_floor(a)), power(SYM(PI), fraction(1, 2)));
    return a == SYM(infinity) ? a : NULL;
}

static bool enclose_gamma(ComplexBall *out, const ComplexBall *args, Value call) {
    if (!are_real_balls(args, call))
        return false;
    *out = cball_from_real(ball_gamma(ball_add(args[0].re, ball_small(small_of(shift_of(call))))));
    return true;
}

static Value derive_gamma(Value call, size_t i) {
    return mul(call, digamma(add(call->items[i], shift_of(call))));
}

static Puiseux series_of_gamma(Expansion *e, Value call) {
    return series_of_polygamma(e, call->items[1], -1);
}

static Value define_fact(Value call) {
    return call_of(SYM(gamma), VALUES(add(call->items[1], small(1))));
}

// Of gamma(a) and gamma(1 - a), and of those a whole step apart, one is enough.
static Value define_gamma(Value call) {
    const Value a = call->items[1], *terms = NULL;
    const Value whole = is_rational(a) ? real_floor(a) : small(integer_term(a)),
                rest = sub(a, whole);
    if (whole != small(0) && is_small_between(whole, -MOST_BALL_FACTORS, MOST_BALL_FACTORS))
        return mul(gamma_of(rest), rising(rest, small_of(whole)));
    terms_of(&a, &terms);
    const bool reflects = is_rational(a)
                              ? whole == small(0) && real_compare(a, fraction(1, 2)) > 0
                              : whole == small(0) && looks_negative(terms[0]) && !is_number(a);
    return reflects ? quotient(SYM(PI), mul(sin_of(mul(SYM(PI), a)), gamma_of(sub(small(1), a))))
                    : NULL;
}

static Value expand_gamma(Value call) {
    const int64_t n = integer_term(call->items[1]);
    const Value start = sub(call->items[1], small(n));
    return n == 0 ? call
                  : mul(function_apply(call->items[0], 1, &start),
                        rising(add(start, shift_of(call)), n));
}

static Possibilities range_of_gamma(const Possibilities *args, size_t count) {
    if (is_surely(args[0], ANY_INTEGER))
        return ANY_POSITIVE & ANY_INTEGER;
    return is_surely(args[0], ANY_NONNEGATIVE) ? ANY_POSITIVE
                                               : real_if_real(args, count) & ANY_NONZERO;
}

static Value exact_pochhammer(Value call) {
    const Value a = call->items[1], k = call->items[2];
    if (is_integer(k) && real_sign(k) < 0 && (is_number(a) || k == small(-1)))
        return power(pochhammer_of(add(a, k), neg(k)), small(-1));
    if (is_natural(k) && is_integer(a) && real_sign(a) <= 0 && real_sign(add(a, k)) > 0)
        return small(0);
    if (is_natural(k) && (is_number(a) || k == small(0) || k == small(1)))
        return progression_product(a, small(1),
                                   checked_count(k, fmax(size_in_bits(a), size_in_bits(k))));
    return a == small(1) ? fact_of(k) : NULL;
}

static Value integer_binomial(Value a, Value k) {
    if (is_natural(a) && real_compare(k, a) > 0)
        return small(0);
    if (!is_natural(a))
        return mul(power(small(-1), k), integer_binomial(sub(sub(k, a), small(1)), k));
    k = real_compare(k, sub(a, k)) > 0 ? sub(a, k) : k;
    mpz_t product;
    mpz_init(product);
    mpz_bin_ui(product, MPZ(int_of_value(a)),
               checked_count(k, size_in_bits(a) - size_in_bits(k) + 2));
    return integer(int_take_mpz(product));
}

static Value exact_binomial(Value call) {
    const Value a = call->items[1], k = call->items[2];
    if (is_integer(k) && (real_sign(k) <= 0 || k == small(1)))
        return k == small(1) ? a : small(k == small(0));
    if (is_integer(k) && is_integer(a))
        return integer_binomial(a, k);
    if (is_integer(k) && is_number(a))
        return quotient(pochhammer_of(add(sub(a, k), small(1)), k), fact_of(k));
    if (is_float(k) && is_nonpositive_whole(a) && real_compare(k, real_floor(k)) == 0)
        return float_of(binomial_of(real_floor(a), real_floor(k)));
    if (is_number(a) && is_real(k) && is_nonpositive_whole(add(a, small(1))) &&
        has_flag(call, HAS_FLOAT))
        fail_undefined("gamma has a pole at 0 and at the negative integers");
    return NULL;
}

static bool is_binomial(Value call) {
    return call->items[0] == SYM(binomial);
}

// binomial(a, k) is pochhammer(a - k + 1, k)/k!.
static bool enclose_quotient(ComplexBall *out, const ComplexBall *args, Value call) {
    const Ball k = args[1].re, one = ball_small(1);
    const ComplexBall first =
        is_binomial(call) ? cball_add(cball_sub(args[0], args[1]), cball_small(1)) : args[0];
    const bool is_product = cball_is_real(args[1]) && ball_is_integer(k) && ball_sign(k) >= 0 &&
                            mpfr_cmp_si(k.mid, MOST_BALL_FACTORS) <= 0;
    if (is_product) {
        *out = cball_small(1);
        for (int64_t i = 0; i < mpfr_get_si(k.mid, MPFR_RNDN); i++)
            *out = cball_mul(*out, cball_add(first, cball_small(i)));
    } else if (are_real_balls(args, call)) {
        const Ball last = is_binomial(call) ? ball_add(args[0].re, one) : ball_add(first.re, k);
        *out = cball_from_real(ball_mul(ball_gamma(last), ball_reciprocal_gamma(first.re)));
    } else {
        return false;
    }
    if (is_binomial(call))
        *out = cball_scale(*out, ball_reciprocal_gamma(ball_add(k, one)));
    return true;
}

static bool has_fixed_factors(Value call) {
    return is_small(call->items[2]) && small_of(call->items[2]) >= 0;
}

// With a fixed whole k these are polynomials, which have none of the poles of gamma.
static Value define_quotient(Value call) {
    const Value a = call->items[1], k = call->items[2];
    const Value scale = is_binomial(call) ? fact_of(k) : small(1);
    if (has_fixed_factors(call))
        return quotient(progression(a, is_binomial(call) ? -1 : 1, small_of(k)), scale);
    const Value first = is_binomial(call) ? add(sub(a, k), small(1)) : a;
    return quotient(gamma_of(add(first, k)), mul(gamma_of(first), scale));
}

static Value derive_quotient(Value call, size_t i) {
    const Value a = call->items[1], k = call->items[2], one = small(1);
    if (has_fixed_factors(call) && i == 1) {
        const Value t = fresh_name("t", call);
        return substitute(derivative(define_quotient(call_of(call->items[0], VALUES(t, k))), t), t,
                          a);
    }
    if (!is_binomial(call))
        return mul(call, sub(digamma(add(a, k)), i == 1 ? digamma(a) : small(0)));
    const Value rest = digamma(add(sub(a, k), one));
    return mul(call, i == 1 ? sub(digamma(add(a, one)), rest) : sub(rest, digamma(add(k, one))));
}

static Value expand_quotient(Value call) {
    if (has_fixed_factors(call))
        return define_quotient(call);
    return is_small(call->items[2]) && !is_binomial(call)
               ? rising(call->items[1], small_of(call->items[2]))
               : call;
}

// For a whole k that does not move, they are polynomials in a; a binomial even if k is negative.
static Value poles_of_quotient(Value call, unsigned moving) {
    const Value a = call->items[1], k = call->items[2];
    if ((moving & 1U << 2) == 0 &&
        decide_in(k, is_binomial(call) ? ANY_INTEGER : ANY_NATURAL) == VERDICT_YES)
        return NULL;
    return add(a, is_binomial(call) ? small(1) : k);
}

static Possibilities range_of_quotient(const Possibilities *args, size_t count) {
    if (is_surely(args[0] | args[1], ANY_NATURAL))
        return ANY_NATURAL;
    return is_surely(args[0], ANY_INTEGER) && is_surely(args[1], ANY_NATURAL)
               ? ANY_INTEGER
               : real_if_real(args, count);
}

static const Function functions[] = {
    {"fact", 1, 1, "fact(n)", "The factorial n!.", "fact(20)", "2432902008176640000",
     .is_costly = true, .exact = exact_fact, .enclose = enclose_gamma, .derivative = derive_gamma,
     .definition = define_fact, .expand = expand_gamma, .possibilities = range_of_gamma,
     .poles = gamma_argument, .has_entire_reciprocal = true},
    {"gamma", 1, 1, "gamma(a)", "Euler's gamma function.", "gamma(5), gamma(3/2)", "24, sqrt(PI)/2",
     .tex = "\\Gamma", .is_costly = true, .exact = exact_gamma, .enclose = enclose_gamma,
     .derivative = derive_gamma, .series = series_of_gamma, .definition = define_gamma,
     .expand = expand_gamma, .possibilities = range_of_gamma, .poles = gamma_argument,
     .has_entire_reciprocal = true},
    {"binomial", 2, 2, "binomial(a, k)",
     "The binomial coefficient: 0 for an integer k < 0, and a*(a - 1)*...*(a - k + 1)/k! for k >= "
     "0.",
     "binomial(10, 3), binomial(-1/2, 2)", "120, 3/8", .has_count = true, .is_costly = true,
     .exact = exact_binomial, .enclose = enclose_quotient, .derivative = derive_quotient,
     .definition = define_quotient, .expand = expand_quotient, .possibilities = range_of_quotient,
     .poles = poles_of_quotient},
    {"pochhammer", 2, 2, "pochhammer(a, k)", "The rising factorial a*(a + 1)*...*(a + k - 1).",
     "pochhammer(1/2, 3)", "15/8", .has_count = true, .is_costly = true, .exact = exact_pochhammer,
     .enclose = enclose_quotient, .derivative = derive_quotient, .definition = define_quotient,
     .expand = expand_quotient, .possibilities = range_of_quotient, .poles = poles_of_quotient},
};

const FunctionFamily family_gamma = FAMILY("Elementary and special functions", functions);
