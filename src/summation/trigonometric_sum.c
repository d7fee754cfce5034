// An oscillation F = r^k*cos(w*k + c) has the antidifference (r^2*F(k - 1) - F(k))/(r^2 -
// 2*r*cos(w) + 1), and summation by parts does the rest.
#include "summation/trigonometric_sum.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "simplify/expand.h"
#include "simplify/simplify.h"
#include "summation/periodic.h"

enum { MAX_WAVE_DEGREE = 20 };

typedef struct {
    Value k, polynomial, geometric, circular, ratio, frequency;
} Oscillation;

static Value expand_angles(Value v) {
    check_stack();
    if (is_circular(v))
        return (v->items[0] == SYM(sin) ? sin_of : cos_of)(expand(v->items[1]));
    return is_operation(v) ? map_parts(v, MAPPING(expand_angles)) : v;
}

Value trigonometric_at(Value oscillating, Value k, Value point) {
    return expand_angles(substitute(oscillating, k, point));
}

static Value shifted(Value v, Value k, int64_t steps) {
    return trigonometric_at(v, k, add(k, small(steps)));
}

// Negative unless v is written as a polynomial in k, of a low degree.
static int64_t degree_bound(Value v, Value k) {
    check_stack();
    if (v == k || !value_has(v, k))
        return v == k;
    const Value exponent = exponent_of(v);
    if (kind_of(v) == KIND_POWER)
        return is_small(exponent) && small_of(exponent) > 0 && small_of(exponent) <= MAX_WAVE_DEGREE
                   ? small_of(exponent) * degree_bound(base_of(v), k)
                   : -1;
    int64_t degree = kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT ? 0 : -1;
    for (size_t i = 0; degree >= 0 && i < v->count; i++) {
        const int64_t own = degree_bound(v->items[i], k);
        degree = own < 0                   ? -1
                 : v->kind == KIND_PRODUCT ? degree + own
                 : own > degree            ? own
                                           : degree;
    }
    return degree > MAX_WAVE_DEGREE ? -1 : degree;
}

static bool read_oscillation(Oscillation *w, Value term, Value k) {
    *w = (Oscillation){k, small(1), small(1), NULL, NULL, NULL};
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&term, &factors); i < count; i++) {
        const Value v = factors[i];
        if (is_circular(v) && value_has(v, k) && w->circular == NULL)
            w->circular = v;
        else if (value_has(v, k) && (is_call_with(v, SYM(exp), 1) || !value_has(base_of(v), k)))
            w->geometric = mul(w->geometric, v);
        else
            w->polynomial = mul(w->polynomial, v);
    }
    if (w->circular == NULL)
        return false;
    w->frequency = derivative(w->circular->items[1], k);
    w->ratio = simplify(quotient(shifted(w->geometric, k, 1), w->geometric));
    const int64_t degree = degree_bound(w->polynomial, k);
    return degree >= 0 && degree <= MAX_WAVE_DEGREE &&
           !value_has(list_of(VALUES(w->frequency, w->ratio)), k);
}

// The antidifference of order m of the oscillation without its polynomial.
static Value repeated_antidifference(Oscillation w, int64_t m) {
    const Value half = quotient(w.frequency, small(2));
    if (w.ratio == small(1)) {
        const bool is_sine = w.circular->items[0] == SYM(sin);
        const int64_t quarters = (m + is_sine) % 4;
        const Value angle = sub(w.circular->items[1], mul(small(m), half));
        return mul_all(VALUES(small(quarters < 2 ? 1 : -1),
                              (quarters % 2 == 0 ? cos_of : sin_of)(angle), w.geometric,
                              power(mul(small(2), sin_of(half)), small(-m))));
    }
    const Value square = mul(w.ratio, w.ratio), whole = mul(w.geometric, w.circular);
    Value total = small(0);
    for (int64_t i = 0; i <= m; i++)
        total = add(
            total, mul_all(VALUES(small((m - i) % 2 == 0 ? 1 : -1), binomial_of(small(m), small(i)),
                                  power(square, small(i)), shifted(whole, w.k, -i))));
    const Value divisor =
        add_all(VALUES(square, mul_all(VALUES(small(-2), w.ratio, cos_of(w.frequency))), small(1)));
    return quotient(total, power(divisor, small(m)));
}

static Value oscillation_antidifference(Oscillation w) {
    Value total = small(0), p = w.polynomial;
    for (int64_t j = 0; p != small(0); j++) {
        total = add(total, mul(p, shifted(repeated_antidifference(w, j + 1), w.k, j)));
        p = value_has(p, w.k) ? expand(sub(p, shifted(p, w.k, 1))) : small(0);
    }
    return total;
}

// The squares of sines and cosines, by the double angle.
static Value without_square(Value term, Value k) {
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&term, &factors); i < count; i++) {
        const Value call = base_of(factors[i]), rest = quotient(term, factors[i]);
        if (!is_circular(call) || exponent_of(factors[i]) != small(2) || !value_has(call, k))
            continue;
        const Value cosine = mul(fraction(call->items[0] == SYM(cos) ? 1 : -1, 2),
                                 cos_of(mul(small(2), call->items[1])));
        return add(quotient(rest, small(2)), mul(rest, cosine));
    }
    return term;
}

Value take_trigonometric_terms(Value *term, Value k, Value n) {
    const Value *terms = NULL;
    Value linear = small(0), total = NULL;
    for (size_t i = 0, count = terms_of(term, &terms); i < count; i++)
        linear = add(linear, without_square(terms[i], k));
    Value rest = linear;
    for (size_t i = 0, count = terms_of(&linear, &terms); i < count; i++) {
        Oscillation w;
        if (!read_oscillation(&w, terms[i], k) ||
            (n != NULL && value_has(list_of(VALUES(w.ratio, w.frequency)), n)))
            continue;
        total = add(total == NULL ? small(0) : total, oscillation_antidifference(w));
        rest = sub(rest, terms[i]);
    }
    *term = total == NULL ? *term : rest;
    return total;
}
