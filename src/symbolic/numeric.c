#include "symbolic/numeric.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "symbolic/logic.h"
#include "symbolic/matrixvalue.h"
#include "symbolic/rootof.h"

// Cancellation of more digits than this is taken for an exact zero by `float`, and left undecided
// by `find_sign`.
enum { MAX_EXTRA_DIGITS = 5000, FIRST_EXTRA_DIGITS = 10, NOISE_DROP_BITS = 64 };

static bool is_numeric_function(Value head) {
    for (size_t i = KNOWN_fact; i <= KNOWN_floor; i++) {
        if (head == known_symbols[i])
            return true;
    }
    return false;
}

bool is_constant(Value v) {
    check_stack();
    if (kind_of(v) < KIND_SUM)
        return is_number(v) || v == SYM(PI) || v == SYM(EULER);
    if (root_variable(v) != NULL)
        return is_constant_root(v);
    const bool is_call = kind_of(v) == KIND_CALL;
    if (kind_of(v) > KIND_CALL || (is_call && !is_numeric_function(v->items[0])))
        return false;
    for (size_t i = is_call; i < v->count; i++) {
        if (!is_constant(v->items[i]))
            return false;
    }
    return true;
}

static Value shake_real(Value x, Random *noise) {
    const Value size = float_pow_int(float_of(small(10)), int_of(-(int64_t)float_digits - 9));
    return number_mul(
        x, number_add(small(1), number_mul(size, small(100 + (int64_t)random_below(noise, 900)))));
}

static Value approximate(Value v, void *noise);

// Near the negative axis, the side of the branch cut must not be left to rounding noise.
static Value approximate_off_cut(Value v, Random *noise) {
    const Value x = approximate(v, noise);
    if (noise == NULL || kind_of(x) != KIND_COMPLEX || real_sign(real_part(x)) >= 0)
        return x;
    const Value slope = float_abs(float_of(quotient(imaginary_part(x), real_part(x))));
    return real_compare(slope, fraction(1, 1000000)) < 0 ? float_to_digits(v, float_digits) : x;
}

// The floor of a constant stays a call when it cannot be told from an integer, and then noise must
// not push it below.
static Value approximate_floor(Value a) {
    const Value x = float_to_digits(a, float_digits);
    if (!is_real(x))
        return apply_function(SYM(floor), 1, &a);
    const Value margin = float_pow_int(float_of(small(10)), int_of(-(int64_t)float_digits / 2));
    return float_of(real_floor(number_add(x, margin)));
}

// Integer exponents and the order of psi or harmonic stay exact.
static Value approximate_top(Value v, Random *noise) {
    if (is_number(v))
        return float_of(v);
    if (is_constant_root(v))
        return root_approximation(v);
    if (v == SYM(PI) || v == SYM(EULER))
        return float_constant(v == SYM(PI) ? mpfr_const_pi : mpfr_const_euler);
    if (kind_of(v) == KIND_POWER && is_integer(exponent_of(v)))
        return power(approximate(base_of(v), noise), exponent_of(v));
    if (kind_of(v) == KIND_POWER && is_rational(exponent_of(v)))
        return power(approximate_off_cut(base_of(v), noise), exponent_of(v));
    if (is_call_with(v, SYM(floor), 1) && noise != NULL)
        return approximate_floor(v->items[1]);
    if (is_call_with(v, SYM(ln), 1))
        return apply_function(v->items[0], VALUES(approximate_off_cut(v->items[1], noise)));
    if (is_call_with(v, SYM(psi), 2) || is_call_with(v, SYM(harmonic), 2))
        return apply_function(v->items[0], VALUES(approximate(v->items[1], noise), v->items[2]));
    return map_parts(v, approximate, noise);
}

// With a generator, each intermediate result is shaken in its guard digits. Otherwise two
// precisions could round away the same small term, as in sqrt(10^200 + 1) - 10^100, and agree on a
// wrong value.
static Value approximate(Value v, void *noise) {
    check_stack();
    const Value x = approximate_top(v, noise);
    if (noise == NULL || !is_number(x) || !has_flag(x, HAS_FLOAT))
        return x;
    const Value re = shake_real(real_part(x), noise);
    return is_real(x) ? re : complex_of(re, shake_real(imaginary_part(x), noise));
}

static void run_approximation(void *context) {
    Value *v = context;
    Random noise = {float_digits};
    *v = approximate(*v, &noise);
}

// Gives NULL for an error, such as a division by what only rounding made zero.
static Value approximate_to(Value v, size_t digits, bool fine_enough) {
    const size_t before = float_digits;
    float_digits = digits;
    const bool finished = attempt(run_approximation, &v);
    float_digits = before;
    if (!finished && (fine_enough || (last_failure()->kind & FAILURES_OF_INPUT) == 0))
        fail_again(last_failure());
    return finished ? v : NULL;
}

static bool reals_agree(Value a, Value b, size_t digits) {
    if (is_zero(a) || is_zero(b))
        return false;
    const Value error = number_add(a, number_neg(b));
    return is_zero(error) || (double)(mpfr_get_exp(float_mpfr(b)) -
                                      mpfr_get_exp(float_mpfr(error))) > 3.33 * (double)digits + 16;
}

// Both parts of a complex number must be right, so a part that is only rounding noise never agrees.
static Value steady_part(Value (*part)(Value), Value a, Value b, size_t digits) {
    return reals_agree(part(a), part(b), digits) ? part(b) : NULL;
}

// Rounding noise dwindles as the precision rises. A part that does not has no right digit yet.
static bool is_noise(Value (*part)(Value), Value before, Value now) {
    const Value a = part(before), b = part(now);
    return is_zero(b) || (!is_zero(a) && mpfr_get_exp(float_mpfr(a)) - mpfr_get_exp(float_mpfr(b)) >
                                             NOISE_DROP_BITS);
}

// The value of a constant to so many digits; a part that seems to be zero is given as 0. Gives v
// itself if its digits cannot be found.
static Value steady_value(Value v, size_t digits) {
    Value before = approximate_to(v, digits + FIRST_EXTRA_DIGITS, false);
    for (size_t extra = 4 * (size_t)FIRST_EXTRA_DIGITS;; extra *= 4) {
        const bool fine_enough = extra > MAX_EXTRA_DIGITS / 4;
        const Value now = approximate_to(v, digits + extra, fine_enough);
        if (now != NULL && !has_flag(now, HAS_FLOAT))
            return now;
        if (now != NULL && before != NULL && is_number(now) && is_number(before)) {
            const Value re = steady_part(real_part, before, now, digits);
            const Value im =
                is_real(now) ? small(0) : steady_part(imaginary_part, before, now, digits);
            if ((re != NULL || (fine_enough && is_noise(real_part, before, now))) &&
                (im != NULL || (fine_enough && is_noise(imaginary_part, before, now))))
                return complex_of(re != NULL ? re : small(0), im != NULL ? im : small(0));
        } else if (fine_enough && !is_number(now)) {
            return now;
        }
        if (extra > MAX_EXTRA_DIGITS)
            return v;
        before = now;
    }
}

Value float_to_digits(Value v, size_t digits) {
    return steady_value(v, digits);
}

static Value float_of_constant(Value v) {
    const Value steady = steady_value(v, float_digits);
    return is_number(steady) ? number_mul(float_of(small(1)), float_of(steady)) : steady;
}

// Whether the numbers in v are indices, residues or the like, which floats cannot stand for.
static bool is_discrete(Value v) {
    if (is_poly_value(v))
        return poly_value_domain(v) != NULL;
    if (is_matrix_value(v))
        return matrix_value_domain(v) != NULL;
    return bound_index(v) != NULL || root_variable(v) != NULL || is_call_of(v, SYM(_index)) ||
           is_call_of(v, SYM(_mod)) || is_call_of(v, SYM(_div)) || is_call_of(v, symbol("rec"));
}

// The second argument of these is a count.
static bool has_order(Value v) {
    return (is_call_with(v, SYM(psi), 2) || is_call_with(v, SYM(harmonic), 2) ||
            is_call_with(v, SYM(binomial), 2) || is_call_with(v, SYM(pochhammer), 2)) &&
           is_integer(v->items[2]);
}

Value to_float(Value v) {
    check_stack();
    if (is_number(v))
        return float_of(v);
    if (is_constant(v))
        return has_flag(v, HAS_FLOAT) ? approximate(v, NULL) : float_of_constant(v);
    if (kind_of(v) == KIND_POWER && is_rational(exponent_of(v)))
        return power(to_float(base_of(v)), exponent_of(v));
    if (kind_of(v) == KIND_PRODUCT && v->items[0] == small(-1))
        return neg(to_float(without_coefficient(v)));
    if (has_order(v))
        return apply_function(v->items[0], VALUES(to_float(v->items[1]), v->items[2]));
    if (is_call_of(v, SYM(piecewise)))
        return piecewise_map(v, MAPPING(to_float));
    return is_discrete(v) ? v : map_parts(v, MAPPING(to_float));
}

bool find_sign(int *sign, Value v) {
    if (!is_number(v) && without_coefficient(v) == SYM(infinity))
        v = coefficient_of(v);
    if (!is_number(v) && is_constant(v)) {
        v = steady_value(v, DEFAULT_DIGITS);
        if (is_zero(v))
            return false;
    }
    if (is_real(v))
        *sign = real_sign(v);
    return is_real(v);
}

Value find_floor(Value v) {
    if (is_real(v))
        return real_floor(v);
    const Value rough = is_constant(v) ? steady_value(v, DEFAULT_DIGITS) : v;
    if (!is_real(rough))
        return NULL;
    const size_t digits = int_bits(int_of_value(real_floor(rough))) / 3 + DEFAULT_DIGITS;
    const Value fine = steady_value(v, digits);
    if (!is_real(fine))
        return NULL;
    const Value below = real_floor(fine);
    // v is now within 1 of `below`, but may lie just beyond either neighbouring integer.
    int from_below = 0, from_above = 0;
    if (!find_sign(&from_below, sub(v, below)) ||
        !find_sign(&from_above, sub(v, add(below, small(1)))))
        return NULL;
    return add(below, small(from_below < 0 ? -1 : from_above >= 0));
}
