#include "decide/relations.h"

#include <math.h>

#include "base/failure.h"
#include "base/progress.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "factor/factor.h"
#include "linalg/lll.h"
#include "linalg/pslq.h"
#include "poly/zpoly.h"

// A relation counts if the odds against chance are 2^SURE_BITS. A computed float is trusted up to
// its last DOUBTFUL_BITS. An exact constant is searched for with up to so many digits for each
// coefficient.
enum { SURE_BITS = 10, DOUBTFUL_BITS = 8, CHECK_DIGITS = 100, MOST_DIGITS_PER_TERM = 40 };

static double bits_in(size_t digits) {
    return (double)digits * 3.321928;
}

// The last of so many digits may be wrong by half a unit.
static double bits_right_in(size_t digits) {
    return bits_in(digits) - 2.4;
}

static Value numerical(Value constant, size_t digits) {
    const Value v = is_number(constant) ? constant : float_to_digits(constant, digits);
    if (!is_number(v))
        fail_unable("an argument has no numerical value");
    return v;
}

static double rat_log2(Rat a) {
    return int_is_zero(a.num) ? -INFINITY : int_log2(a.num) - int_log2(rat_den(a));
}

// a*2^shift, rounded down.
static Int fixed_point(Rat a, double shift) {
    return rat_floor(rat_mul(a, rat_pow(rat_small(2), (int64_t)shift)));
}

// How far the floats in v can be trusted; and if all look typed, the most digits that one has.
typedef struct {
    double bits;
    size_t typed;
    bool computed;
} Accuracy;

static void assess(Accuracy *accuracy, Value v) {
    if (is_float(v) && !is_zero(v)) {
        const size_t typed = float_typed_digits(v);
        accuracy->bits = fmin(accuracy->bits, (double)mpfr_get_prec(float_mpfr(v)) - DOUBTFUL_BITS);
        accuracy->typed = size_max(accuracy->typed, typed);
        accuracy->computed |= typed == 0;
    }
    for (size_t i = 0; has_flag(v, HAS_FLOAT) && i < v->count; i++)
        assess(accuracy, v->items[i]);
}

static Accuracy accuracy_of(Value v) {
    Accuracy accuracy = {.bits = INFINITY};
    assess(&accuracy, v);
    return accuracy;
}

static Int *relation_to_bits(Value constants, size_t digits, double bits) {
    const size_t n = constants->count;
    Rat *values = NEW(Rat, n);
    double largest = -INFINITY;
    for (size_t i = 0; i < n; i++) {
        const Value v = numerical(constants->items[i], digits);
        if (!is_real(v))
            fail("the numbers of a relation must be real");
        values[i] = real_to_rat(v);
        largest = fmax(largest, rat_log2(values[i]));
    }
    Int *x = NEW(Int, n);
    for (size_t i = 0; i < n && isfinite(largest); i++)
        x[i] = fixed_point(values[i], bits + 16 - largest);
    Int *m = pslq_relation(x, n, (size_t)fmax(bits, 1));
    int sign = 0;
    for (size_t i = 0; m != NULL && i < n; i++) {
        sign = sign != 0 ? sign : int_sign(m[i]);
        m[i] = int_mul(m[i], int_of(sign));
    }
    return m;
}

// Whether the sum of the terms is lost in their rounding to so many digits.
static bool cancels(size_t count, const Value *terms, size_t digits) {
    Value sum = small(0);
    double largest = -INFINITY;
    bool rounded = false;
    for (size_t i = 0; i < count; i++) {
        const Value v = numerical(terms[i], digits);
        const Rat re = real_to_rat(real_part(v)), im = real_to_rat(imaginary_part(v));
        rounded |= has_flag(v, HAS_FLOAT);
        largest = fmax(largest, fmax(rat_log2(re), rat_log2(im)));
        sum = add(sum, complex_of(rational(re), rational(im)));
    }
    const double left =
        fmax(rat_log2(rat_of_value(real_part(sum))), rat_log2(rat_of_value(imaginary_part(sum))));
    return is_zero(sum) || (rounded && left < largest - bits_in(digits));
}

static bool holds(const Int *m, size_t count, const Value *constants, size_t digits) {
    Value *terms = NEW(Value, count);
    for (size_t i = 0; i < count; i++)
        terms[i] = mul(integer(m[i]), constants[i]);
    return cancels(count, terms, 2 * digits + CHECK_DIGITS);
}

const Int *find_relation(Value constants, size_t digits) {
    const size_t n = constants->count;
    if (!has_flag(constants, HAS_FLOAT)) {
        const Int *m = relation_to_bits(constants, digits, bits_in(digits));
        return m != NULL && holds(m, n, constants->items, digits) ? m : NULL;
    }
    const Accuracy accuracy = accuracy_of(constants);
    const double bits = fmin(bits_right_in(digits), accuracy.bits);
    const Int *m = relation_to_bits(constants, digits, bits);
    if (m == NULL)
        return NULL;
    const bool is_exact =
        !accuracy.computed && holds(m, n, without_floats(constants)->items, digits);
    return relation_chance(m, n, bits) < (is_exact ? 0 : -SURE_BITS) ? m : NULL;
}

// The powers of a number, in fixed point, with the largest of them at about 2^(bits + 32).
typedef struct {
    Int *re, *im;
    bool is_real;
    double bits; // That are right in the number itself.
} Powers;

static Powers powers_of(Value number, size_t degree, double bits) {
    const Rat re = real_to_rat(real_part(number)), im = real_to_rat(imaginary_part(number));
    const double size = fmax(rat_log2(re), rat_log2(im));
    const double point = ceil(bits + 64 + fabs(size) * (double)degree);
    int_require_bits(point * (double)degree);
    const Int x = fixed_point(re, point), y = fixed_point(im, point);
    const Powers p = {NEW(Int, degree + 1), NEW(Int, degree + 1), is_real(number), bits};
    p.re[0] = int_shift_left(int_of(1), (size_t)point);
    for (size_t k = 0; k < degree; k++) {
        p.re[k + 1] =
            int_shift_right(int_sub(int_mul(p.re[k], x), int_mul(p.im[k], y)), (size_t)point);
        p.im[k + 1] =
            int_shift_right(int_add(int_mul(p.re[k], y), int_mul(p.im[k], x)), (size_t)point);
    }
    return p;
}

static double log_size(Int re, Int im) {
    const Int square = int_add(int_mul(re, re), int_mul(im, im));
    return int_is_zero(square) ? -INFINITY : int_log2(square) / 2;
}

// To how many bits the number is a root of f: Newton's step, beside the number.
static double root_bits(Poly f, const Powers *p) {
    Int value[2] = {0}, slope[2] = {0};
    for (size_t k = 0; k < 2 * f.length; k++) {
        const Int term = int_mul(zpoly_coeff(f, k / 2), (k % 2 == 0 ? p->re : p->im)[k / 2]);
        value[k % 2] = int_add(value[k % 2], term);
        slope[k % 2] = int_add(slope[k % 2], int_mul(term, int_of((int64_t)k / 2)));
    }
    return log_size(slope[0], slope[1]) - log_size(value[0], value[1]);
}

// The shortest vector of Lenstra, Lenstra and Lovasz's lattice: the identity beside the powers.
static Poly shortest_relation(const Powers *p, size_t degree) {
    const Matrix rows = matrix_zero(ring_integers(), degree + 1, degree + 3);
    const double largest =
        fmax(log_size(p->re[1], p->im[1]), log_size(p->re[degree], p->im[degree]));
    const size_t shift = (size_t)fmax(largest - p->bits, 0);
    for (size_t k = 0; k <= degree; k++) {
        Int *row = lattice_row(rows, k);
        row[k] = int_of(1);
        row[degree + 1] = int_shift_right(p->re[k], shift);
        row[degree + 2] = int_shift_right(p->im[k], shift);
    }
    Int *first = scratch_copy(lll_reduce(rows).entries, degree + 1, sizeof *first);
    return zpoly_from_ints(first, degree + 1);
}

static Poly convincing_factor(Poly f, const Powers *p) {
    const Factorization factors = poly_factor(f, METHOD_DEFAULT);
    for (size_t i = 0; i < factors.factors.count; i++) {
        const Poly g = factors.factors.at[i].poly;
        const double evidence = p->is_real ? p->bits : 2 * p->bits;
        if (root_bits(g, p) >= p->bits &&
            relation_chance(g.coeffs, g.length, evidence) < -SURE_BITS)
            return g;
    }
    return poly_zero(f.ring);
}

// Low degrees come first, since a high one has many short vectors that mean nothing.
static Poly polynomial_to_bits(Value number, size_t degree, double bits) {
    Poly f = poly_zero(ring_integers());
    degree = size_min(degree, (size_t)fmax(2 * bits, 1));
    for (size_t d = 0; d < degree && f.length == 0;) {
        d = size_min(degree, d + 1 + d / 4);
        progress("algebraic dependence: degree %zu of %zu", d, degree);
        const Scope scope = scope_open();
        const Powers p = powers_of(number, d, bits);
        f = poly_return(scope, convincing_factor(shortest_relation(&p, d), &p));
    }
    return f;
}

static Poly polynomial_of_exact(Value constant, size_t degree) {
    const size_t most = size_max(float_digits, MOST_DIGITS_PER_TERM * (degree + 1));
    for (size_t digits = size_min(most, 30);; digits = size_min(most, 2 * digits)) {
        const Poly f = polynomial_to_bits(numerical(constant, digits), degree, bits_in(digits));
        const size_t finer = 2 * digits + CHECK_DIGITS;
        if (f.length > 0) {
            const Powers p = powers_of(numerical(constant, finer), f.length - 1, bits_in(finer));
            if (root_bits(f, &p) >= p.bits)
                return f;
        }
        if (digits == most)
            return poly_zero(f.ring);
    }
}

Poly find_minimal_polynomial(Value constant, size_t degree) {
    const Value number = numerical(constant, float_digits);
    if (is_rational(number) || is_zero(number)) {
        const Rat r = real_to_rat(number);
        return poly_sub(zpoly_scale(poly_x(ring_integers()), rat_den(r)), zpoly_constant(r.num));
    }
    if (!has_flag(constant, HAS_FLOAT))
        return polynomial_of_exact(constant, degree);
    // A computed float may have lost its guard digits. A typed one is first taken for a rounding,
    // perhaps with a last digit of 0.
    const Accuracy accuracy = accuracy_of(number);
    const double computed[] = {accuracy.bits, bits_right_in(float_digits), 0};
    const double typed[] = {bits_right_in(accuracy.typed), bits_right_in(accuracy.typed + 1),
                            accuracy.bits, 0};
    Poly f = poly_zero(ring_integers());
    for (const double *bits = accuracy.computed ? computed : typed; *bits > 0 && f.length == 0;
         bits++)
        f = polynomial_to_bits(number, degree, fmin(*bits, accuracy.bits));
    return f;
}
