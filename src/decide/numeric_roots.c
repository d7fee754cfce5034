// Coefficients that are not rational are rounded, ever more finely, until the roots stay put.
#include "decide/numeric_roots.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "poly/zpoly.h"
#include "roots/complex_roots.h"

enum { GUARD_BITS = 34, ORDER_BITS = 8, MOST_ROUNDINGS = 12 };

static size_t shown_bits(void) {
    return (size_t)((double)float_digits * 3.322) + 1;
}

// Takes the coefficients as numbers; gives the roots, repeated, as floats.
static ValueList roots_of_numbers(size_t count, const Value *numbers) {
    Rat *parts = NEW(Rat, 2 * count);
    for (size_t k = 0; k < count; k++) {
        parts[2 * k] = real_to_rat(real_part(numbers[k]));
        parts[2 * k + 1] = real_to_rat(imaginary_part(numbers[k]));
    }
    const Poly both = qpoly_primitive(NULL, poly_from_vector(ring_rationals(), parts, 2 * count));
    if (both.length == 0)
        fail("every number is a root of the zero polynomial");
    const GaussianPoly f = {poly_deflate(both, 2), poly_deflate(poly_shift_right(both, 1), 2)};
    const ComplexRoots roots = complex_roots(f, shown_bits() + GUARD_BITS);
    ValueList values = {0};
    for (size_t i = 0; i < roots.count; i++) {
        const Point *z = &roots.at[i].value;
        const Value root = complex_of(float_from_mpfr(z->re), float_from_mpfr(z->im));
        for (size_t k = 0; k < roots.at[i].multiplicity; k++)
            ARRAY_PUSH(values, root);
    }
    return values;
}

// Whether a is below b by more than so many bits.
static bool is_dwarfed(Value a, Value b, size_t bits) {
    return is_zero(a) || (!is_zero(b) && mpfr_get_exp(float_mpfr(float_of(a))) + (mpfr_exp_t)bits <
                                             mpfr_get_exp(float_mpfr(float_of(b))));
}

static int compare_parts(Value a, Value b) {
    const Value gap = sub(a, b);
    return is_dwarfed(gap, a, shown_bits() + ORDER_BITS) ? 0 : real_sign(gap);
}

static int compare_roots(const void *left, const void *right, void *unused) {
    (void)unused;
    const Value a = *(const Value *)left, b = *(const Value *)right;
    const size_t mark = pool_mark();
    int order = compare_parts(real_part(a), real_part(b));
    order = order != 0 ? order : compare_parts(imaginary_part(a), imaginary_part(b));
    pool_drain(mark);
    return order;
}

static ValueList roots_when_rounded(size_t count, const Value *constants, size_t digits) {
    Value *numbers = NEW(Value, count);
    for (size_t k = 0; k < count; k++) {
        numbers[k] = is_number(constants[k]) ? constants[k] : float_to_digits(constants[k], digits);
        if (!is_number(numbers[k]))
            fail_unable("a coefficient has no numerical value");
    }
    return roots_of_numbers(count, numbers);
}

// What one part of a root tends to, judging by the roots near it at half the precision: itself if
// it has stayed put; 0 if it was tiny and has shrunk as errors do; and otherwise NULL.
static Value settled_part(Value (*part)(Value), Value root, ValueList before) {
    const size_t bits = shown_bits() + GUARD_BITS - 8, mark = pool_mark();
    const Value size = float_abs(root);
    Value noise = small(0);
    for (size_t i = 0; i < before.count; i++) {
        if (!is_dwarfed(float_abs(sub(root, before.at[i])), size, bits))
            continue;
        if (is_zero(part(root)) ||
            is_dwarfed(sub(part(root), part(before.at[i])), part(root), bits))
            return pool_return(mark, part(root));
        const Value ratio = quotient(float_abs(part(before.at[i])), size);
        noise = real_compare(ratio, noise) > 0 ? ratio : noise;
    }
    const bool vanishes = !is_zero(noise) && is_dwarfed(noise, small(1), 2 * bits) &&
                          is_dwarfed(part(root), mul(size, power(noise, fraction(3, 2))), 0);
    pool_drain(mark);
    return vanishes ? float_of(small(0)) : NULL;
}

static Value settled_root(Value root, ValueList before) {
    const Value re = settled_part(real_part, root, before);
    const Value im = settled_part(imaginary_part, root, before);
    return re == NULL || im == NULL ? NULL : complex_of(re, im);
}

// Roundings must not lose a small term, as in 2 + 10^-200.
static size_t longest_integer_bits(Value v) {
    check_stack();
    if (is_integer(v))
        return int_bits(int_of_value(v));
    size_t bits = 0;
    for (size_t i = 0; i < v->count; i++)
        bits = size_max(bits, longest_integer_bits(v->items[i]));
    return bits;
}

static ValueList roots_of_constants(size_t count, const Value *constants) {
    size_t digits = 2 * float_digits + 20 + longest_integer_bits(list_of(count, constants)) / 2;
    ValueList before = roots_when_rounded(count, constants, digits);
    for (size_t i = 0; i < MOST_ROUNDINGS && digits <= MAX_DIGITS / 2; i++) {
        const ValueList now = roots_when_rounded(count, constants, digits *= 2);
        ValueList settled = {0};
        while (settled.count < now.count && now.count == before.count) {
            const Value root = settled_root(now.at[settled.count], before);
            if (root == NULL)
                break;
            ARRAY_PUSH(settled, root);
        }
        if (settled.count == now.count)
            return settled;
        before = now;
    }
    fail_unable("the roots do not settle as the precision of the coefficients rises");
}

Value numeric_roots(size_t count, const Value *coefficients) {
    Value *exact = NEW(Value, count);
    bool all_numbers = true;
    for (size_t k = 0; k < count; k++) {
        exact[k] = without_floats(coefficients[k]);
        all_numbers &= is_number(exact[k]);
    }
    const ValueList roots = (all_numbers ? roots_of_numbers : roots_of_constants)(count, exact);
    sort_items(roots.at, roots.count, sizeof *roots.at, compare_roots, NULL);
    return list_of(roots.count, roots.at);
}
