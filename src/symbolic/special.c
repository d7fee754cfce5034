#include "symbolic/special.h"

#include <math.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"

// Beyond these, the exact value is of no use to anyone, and the call stays as it is.
enum { MAX_HARMONIC_TERMS = 1000000, MAX_ZETA_ARGUMENT = 2000 };

static bool is_pole(Value a) {
    return is_real(a) && real_sign(a) <= 0 && real_compare(a, real_floor(a)) == 0;
}

static bool is_half_integer(Value a) {
    return kind_of(a) == KIND_RATIONAL && a->items[1] == small(2) && is_small(a->items[0]);
}

// Fails unless a product of `count` numbers of about so many bits can be computed.
static size_t checked_count(Value count, double bits_each) {
    int_require_bits((is_small(count) ? (double)small_of(count) : 1e19) * bits_each);
    return (size_t)small_of(count);
}

Value progression_product(Value a, Value step, size_t count) {
    poll_interrupt();
    if (count <= 1)
        return count == 0 ? small(1) : a;
    const size_t mark = pool_mark(), half = count / 2;
    const Value middle = add(a, mul(step, small((int64_t)half)));
    return pool_return(mark, mul(progression_product(a, step, half),
                                 progression_product(middle, step, count - half)));
}

Value fact_of(Value n) {
    if (is_real(n) && is_pole(add(n, small(1))))
        fail_undefined("the factorial of a negative integer is undefined");
    if (is_float(n) || is_half_integer(n))
        return gamma_of(add(n, small(1)));
    if (!is_integer(n))
        return n == SYM(infinity) ? n : call_of(SYM(fact), 1, &n);
    mpz_t product;
    mpz_init(product);
    mpz_fac_ui(product, checked_count(n, (double)int_bits(int_of_value(n))));
    return integer(int_take_mpz(product));
}

Value gamma_of(Value a) {
    if (is_pole(a))
        fail_undefined("gamma has a pole at 0 and at the negative integers");
    if (is_integer(a))
        return fact_of(sub(a, small(1)));
    if (is_float(a))
        return float_apply(mpfr_gamma, a);
    if (is_half_integer(a))
        return mul(pochhammer_of(fraction(1, 2), real_floor(a)), power(SYM(PI), fraction(1, 2)));
    return a == SYM(infinity) ? a : call_of(SYM(gamma), 1, &a);
}

static double size_in_bits(Value a) {
    if (!is_rational(a))
        return 8;
    return (double)(int_bits(rat_of_value(a).num) + int_bits(rat_den(rat_of_value(a))));
}

static bool is_natural(Value v) {
    return is_integer(v) && real_sign(v) >= 0;
}

Value pochhammer_of(Value a, Value k) {
    if (is_integer(k) && real_sign(k) < 0 && (is_number(a) || k == small(-1)))
        return power(pochhammer_of(add(a, k), neg(k)), small(-1));
    if (is_natural(k) && is_integer(a) && is_pole(a) && real_sign(add(a, k)) > 0)
        return small(0);
    if (is_natural(k) && (is_number(a) || k == small(0) || k == small(1)))
        return progression_product(a, small(1),
                                   checked_count(k, fmax(size_in_bits(a), size_in_bits(k))));
    if (is_real(a) && is_real(k) && (is_float(a) || is_float(k)) && !is_pole(a))
        return quotient(gamma_of(float_of(add(a, k))), gamma_of(float_of(a)));
    return a == small(1) ? fact_of(k) : call_of(SYM(pochhammer), VALUES(a, k));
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

static Value float_binomial(Value a, Value k) {
    const Value low = add(k, small(1)), high = add(sub(a, k), small(1));
    if (real_compare(k, real_floor(k)) == 0 && is_pole(add(a, small(1))))
        return float_of(binomial_of(real_floor(a), real_floor(k)));
    if (is_pole(low) || is_pole(high))
        return float_of(small(0));
    return quotient(gamma_of(float_of(add(a, small(1)))),
                    mul(gamma_of(float_of(low)), gamma_of(float_of(high))));
}

Value binomial_of(Value a, Value k) {
    if (is_integer(k) && (real_sign(k) <= 0 || k == small(1)))
        return k == small(1) ? a : small(k == small(0));
    if (is_integer(k) && is_integer(a))
        return integer_binomial(a, k);
    if (is_integer(k) && is_number(a))
        return quotient(pochhammer_of(add(sub(a, k), small(1)), k), fact_of(k));
    if (is_real(a) && is_real(k) && (is_float(a) || is_float(k)))
        return float_binomial(a, k);
    return call_of(SYM(binomial), VALUES(a, k));
}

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

// B_2, B_4... B_2n, from the tangent numbers (Brent and Harvey, 2013).
static Rat *even_bernoulli_numbers(size_t n) {
    Int *tangent = NEW(Int, n + 1);
    Rat *bernoulli = NEW(Rat, n + 1);
    const Scope scope = scope_open();
    Tracer keep = tracer_keeping(scope);
    for (size_t k = 1; k <= n; k++)
        tangent[k] = k == 1 ? int_of(1) : int_mul(int_from_word(k - 1), tangent[k - 1]);
    for (size_t k = 2; k <= n; k++) {
        poll_interrupt();
        for (size_t j = k; j <= n; j++)
            tangent[j] = int_add(int_mul(int_from_word(j - k), tangent[j - 1]),
                                 int_mul(int_from_word(j - k + 2), tangent[j]));
        int_trace(tangent, n + 1, &keep);
        scope_sweep(scope);
    }
    for (size_t k = 1; k <= n; k++) {
        const Int four = int_pow(int_of(4), k), factor = int_of((k % 2 == 1 ? 2 : -2) * (int64_t)k);
        bernoulli[k] = rat_of(int_mul(factor, tangent[k]), int_mul(four, int_sub(four, int_of(1))));
    }
    return bernoulli;
}

static Value bernoulli_number(int64_t even) {
    return rational(even_bernoulli_numbers((size_t)even / 2)[even / 2]);
}

Value zeta_of(Value s) {
    if (is_real(s) && real_compare(s, small(1)) == 0)
        fail_undefined("zeta has a pole at 1");
    if (is_float(s))
        return float_apply(mpfr_zeta, s);
    const int64_t n = is_small(s) ? small_of(s) : 1;
    if (n > MAX_ZETA_ARGUMENT || n < -MAX_ZETA_ARGUMENT || (n > 0 && n % 2 == 1))
        return call_of(SYM(zeta), 1, &s);
    if (n <= 0)
        return n == 0       ? fraction(-1, 2)
               : n % 2 == 0 ? small(0)
                            : quotient(bernoulli_number(1 - n), small(n - 1));
    const Value scale =
        quotient(power(mul(small(2), SYM(PI)), s), mul(small(n % 4 == 0 ? -2 : 2), fact_of(s)));
    return mul(bernoulli_number(n), scale);
}

// The sum of 1/(a + i)^s for all i >= 0, by the Euler-Maclaurin formula. With a shifted beyond
// twice the digits and s, each correction gains more than one digit.
static Value float_hurwitz_zeta(Value a, int64_t s) {
    const size_t corrections = float_digits + 12;
    const Value below = real_sign(a) < 0 ? neg(real_floor(a)) : small(0);
    const size_t shift = 2 * corrections + (size_t)s + checked_count(below, 64);
    const Rat *bernoulli = even_bernoulli_numbers(corrections);
    const Value far = add(a, small((int64_t)shift)), last = power(far, small(-s));
    Value sum = add(reciprocal_sum(a, small(s), shift),
                    mul(last, add(fraction(1, 2), quotient(far, small(s - 1)))));
    Value weight = quotient(mul(last, fraction(s, 2)), far);
    for (int64_t j = 1; j <= (int64_t)corrections; j++) {
        sum = add(sum, mul(rational(bernoulli[j]), weight));
        const Value growth = fraction((s + 2 * j - 1) * (s + 2 * j), (2 * j + 1) * (2 * j + 2));
        weight = quotient(mul(weight, growth), mul(far, far));
    }
    return sum;
}

Value harmonic_of(Value n, Value order) {
    if (is_real(n) && is_pole(add(n, small(1))))
        fail_undefined("harmonic has a pole at the negative integers");
    if (is_small_between(n, 0, MAX_HARMONIC_TERMS) && is_integer(order))
        return reciprocal_sum(small(1), order, (size_t)small_of(n));
    if (is_float(n) && order == small(1))
        return add(float_apply(mpfr_digamma, add(n, small(1))), float_constant(mpfr_const_euler));
    if (is_float(n) && is_small_between(order, 2, MAX_ZETA_ARGUMENT))
        return sub(zeta_of(float_of(order)), float_hurwitz_zeta(add(n, small(1)), small_of(order)));
    return call_of(SYM(harmonic), order == small(1) ? 1 : 2, (Value[]){n, order});
}

static Value logarithm_of(int64_t n) {
    return call_of(SYM(ln), VALUES(small(n)));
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
        mul(small(rows[den].twos), logarithm_of(2)), mul(small(rows[den].threes), logarithm_of(3)),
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

Value psi_of(Value a, Value order) {
    if (is_pole(a))
        fail_undefined("psi has a pole at 0 and at the negative integers");
    const Value call = call_of(SYM(psi), order == small(0) ? 1 : 2, (Value[]){a, order});
    if (!is_real(a) || !is_small_between(order, 0, MAX_ZETA_ARGUMENT))
        return call;
    const Value s = add(order, small(1)), scale = mul(power(small(-1), s), fact_of(order));
    if (is_float(a))
        return s == small(1) ? float_apply(mpfr_digamma, a)
                             : mul(scale, float_hurwitz_zeta(a, small_of(s)));
    const Value start = is_integer(a) ? small(1) : sub(a, real_floor(a)), steps = sub(a, start);
    const Value known = psi_at_start(start, s, scale);
    if (known == NULL || !is_small_between(steps, -MAX_HARMONIC_TERMS, MAX_HARMONIC_TERMS))
        return call;
    const Value passed = real_sign(steps) >= 0
                             ? reciprocal_sum(start, s, (size_t)small_of(steps))
                             : neg(reciprocal_sum(a, s, (size_t)-small_of(steps)));
    return sub(known, mul(scale, passed));
}
