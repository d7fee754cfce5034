#include "series/puiseux.h"

#include <stdlib.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/walk.h"

#define MOST_STEPS (INT64_C(1) << 58)

Value log_symbol(void) {
    return call_of(symbol("ln(t)"), 0, NULL);
}

int64_t log_degree(Value c) {
    if (!value_has(c, log_symbol()))
        return 0;
    const Frame frame = frame_of(1, &c, log_symbol(), NULL);
    const RatFun f = frame_ratfun(&frame, c);
    return mpoly_degree(f.num, 0) - mpoly_degree(f.den, 0);
}

static int64_t checked(int128 steps) {
    if (steps > MOST_STEPS || steps < -MOST_STEPS)
        fail_unable("an exponent of the series is too large");
    return (int64_t)steps;
}

// steps*factor + shift; what is exact stays so.
static int64_t moved(int64_t steps, int64_t factor, int64_t shift) {
    if (steps == SERIES_EXACT || shift == SERIES_EXACT)
        return SERIES_EXACT;
    return checked((int128)steps * factor + shift);
}

int64_t puiseux_reach(Puiseux a, int64_t steps, int64_t length) {
    return moved(length, a.den, steps);
}

Puiseux puiseux_trim(Puiseux a) {
    if (a.order != SERIES_EXACT)
        a.terms.count = a.order <= a.low ? 0 : size_min(a.terms.count, (size_t)(a.order - a.low));
    while (a.terms.count > 0 && is_zero(a.terms.at[a.terms.count - 1]))
        a.terms.count--;
    while (a.terms.count > 0 && is_zero(a.terms.at[0]))
        a.terms.at++, a.terms.count--, a.low++;
    a.low = a.terms.count == 0 ? a.order : a.low;
    return a;
}

Puiseux puiseux_monomial(Value c, Value exponent) {
    const Rat e = rat_of_value(exponent);
    const bool fits = int_is_small(e.num) && int_is_small(rat_den(e));
    const Puiseux a = {checked(fits ? int_small(rat_den(e)) : INT64_MAX), checked(int_small(e.num)),
                       SERIES_EXACT, jet_new(1), false};
    a.terms.at[0] = quotient_form(c);
    return puiseux_trim(a);
}

Puiseux puiseux_constant(Value c) {
    return puiseux_monomial(c, small(0));
}

Puiseux puiseux_refine(Puiseux a, int64_t den) {
    const int64_t factor = den / a.den;
    if (factor == 1)
        return a;
    const Jet spread =
        jet_new(a.terms.count == 0 ? 0 : (size_t)moved((int64_t)a.terms.count - 1, factor, 1));
    for (size_t k = 0; k < a.terms.count; k++)
        spread.at[k * (size_t)factor] = a.terms.at[k];
    return (Puiseux){den, moved(a.low, factor, 0), moved(a.order, factor, 0), spread,
                     a.can_improve};
}

static int64_t gcd_of(int64_t a, int64_t b) {
    return b == SERIES_EXACT ? a : (int64_t)word_gcd((uint64_t)a, (uint64_t)llabs(b));
}

Puiseux puiseux_coarsen(Puiseux a) {
    int64_t factor = gcd_of(gcd_of(a.den, a.low), a.order);
    for (size_t k = 0; k < a.terms.count && factor > 1; k++)
        factor = is_zero(a.terms.at[k]) ? factor : gcd_of(factor, (int64_t)k);
    if (factor <= 1)
        return a;
    const Jet packed = jet_new((a.terms.count + (size_t)factor - 1) / (size_t)factor);
    for (size_t k = 0; k < packed.count; k++)
        packed.at[k] = a.terms.at[k * (size_t)factor];
    return puiseux_trim((Puiseux){a.den / factor, a.low / factor,
                                  a.order == SERIES_EXACT ? a.order : a.order / factor, packed,
                                  a.can_improve});
}

Puiseux puiseux_cut(Puiseux a, int64_t order) {
    if (order < a.order)
        a.order = order, a.can_improve = true;
    return puiseux_trim(a);
}

Value puiseux_coefficient(Puiseux a, int64_t step) {
    const bool inside = step >= a.low && (size_t)(step - a.low) < a.terms.count;
    return inside ? a.terms.at[step - a.low] : small(0);
}

static int64_t common_den(int64_t a, int64_t b) {
    return moved(a / gcd_of(a, b), b, 0);
}

static void limit_order(Puiseux *a, int64_t order, bool can_improve) {
    if (order < a->order || (order == a->order && !can_improve))
        a->order = order, a->can_improve = can_improve;
}

// Finds room for the terms of a result that would end before `end`; gives their number.
static size_t settle_length(Puiseux *a, int64_t end, int64_t length) {
    if (a->low == SERIES_EXACT)
        return 0;
    const int64_t reach = puiseux_reach(*a, a->low, length);
    if (end > reach)
        limit_order(a, reach, true);
    end = end < a->order ? end : a->order;
    return end > a->low ? (size_t)(end - a->low) : 0;
}

Puiseux puiseux_sum(size_t count, const Puiseux *parts, int64_t length) {
    Puiseux sum = {.den = 1, .low = SERIES_EXACT, .order = SERIES_EXACT};
    for (size_t i = 0; i < count; i++)
        sum.den = common_den(sum.den, parts[i].den);
    Puiseux *fine = NEW(Puiseux, count);
    int64_t end = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        const Puiseux a = fine[i] = puiseux_refine(parts[i], sum.den);
        sum.low = a.low < sum.low ? a.low : sum.low;
        limit_order(&sum, a.order, a.can_improve);
        if (a.terms.count > 0 && a.low + (int64_t)a.terms.count > end)
            end = a.low + (int64_t)a.terms.count;
    }
    sum.terms = jet_new(settle_length(&sum, end, length));
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < fine[i].terms.count; k++) {
            const size_t place = (size_t)(fine[i].low - sum.low) + k;
            if (place >= sum.terms.count)
                break;
            poll_interrupt();
            const Value c = fine[i].terms.at[k], old = sum.terms.at[place];
            sum.terms.at[place] = old == small(0) ? c : quotient_form(add(old, c));
        }
    }
    return puiseux_trim(sum);
}

Puiseux puiseux_mul(Puiseux a, Puiseux b, int64_t length) {
    if (puiseux_is_zero(a) || puiseux_is_zero(b))
        return puiseux_is_zero(a) ? a : b;
    const int64_t den = common_den(a.den, b.den);
    a = puiseux_refine(a, den), b = puiseux_refine(b, den);
    Puiseux product = {.den = den, .low = moved(a.low, 1, b.low), .order = SERIES_EXACT};
    limit_order(&product, moved(a.order, 1, b.low), a.can_improve);
    limit_order(&product, moved(b.order, 1, a.low), b.can_improve);
    const int64_t end = product.low + (int64_t)(a.terms.count + b.terms.count) - 1;
    product.terms = jet_mul(a.terms, b.terms, settle_length(&product, end, length));
    return puiseux_trim(product);
}

Puiseux puiseux_pow(Puiseux a, Int exponent, int64_t length) {
    Puiseux result = a;
    for (size_t bit = int_bits(exponent) - 1; bit-- > 0;) {
        result = puiseux_mul(result, result, length);
        result = int_bit(exponent, bit) ? puiseux_mul(result, a, length) : result;
    }
    return result;
}

// Moves each exponent by 1 or -1, and divides by the new exponent or multiplies by the old.
static bool shift_exponents(Puiseux *out, Puiseux a, int direction) {
    *out = a;
    out->terms = jet_new(a.terms.count);
    out->low = moved(a.low, 1, direction * a.den);
    out->order = moved(a.order, 1, direction * a.den);
    for (size_t k = 0; k < a.terms.count; k++) {
        const Value c = a.terms.at[k];
        const Value exponent = fraction((direction > 0 ? out->low : a.low) + (int64_t)k, a.den);
        if (c == small(0))
            continue;
        if (value_has(c, log_symbol()) || (direction > 0 && exponent == small(0)))
            return false;
        out->terms.at[k] = quotient_form(mul(c, power(exponent, small(-direction))));
    }
    *out = puiseux_trim(*out);
    return true;
}

bool puiseux_derivative(Puiseux *out, Puiseux a) {
    return shift_exponents(out, a, -1);
}

bool puiseux_integral(Puiseux *out, Puiseux a) {
    return shift_exponents(out, a, 1);
}
