// An expression is read as a sum of terms whose gamma functions have only parameters in them. Those
// whose arguments differ by integers then cancel, and the result is kept if it is no longer.
#include "symbolic/simplify.h"

#include <stdlib.h>

#include "base/interrupt.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "symbolic/alphabet.h"
#include "symbolic/attempt.h"
#include "symbolic/elementary.h"
#include "symbolic/expand.h"
#include "symbolic/numeric.h"
#include "symbolic/rootof.h"
#include "symbolic/special.h"
#include "symbolic/subs.h"

// A call costs as much as many factors, so that (n + 5)!/n! is multiplied out.
enum { CALL_SIZE = 60, MAX_ALIGNED_SHIFT = 200, MAX_NORMAL_DEGREE = 32 };

static size_t size_of(Value v) {
    check_stack();
    size_t size = kind_of(v) == KIND_CALL ? CALL_SIZE : 1;
    for (size_t i = 0; kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_CALL && i < v->count; i++)
        size += size_of(v->items[i]);
    return size;
}

// The integer that a term of v holds, if it is small.
static int64_t whole_part(Value v) {
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        const Value whole = is_number(terms[i]) ? real_floor(real_part(terms[i])) : NULL;
        if (whole != NULL && real_compare(abs_of(whole), small(MAX_ALIGNED_SHIFT)) <= 0)
            return small_of(whole);
    }
    return 0;
}

static Value aligned(Value v, void *unused) {
    check_stack();
    v = kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_POWER ? map_parts(v, aligned, unused) : v;
    const bool is_psi = is_call_of(v, SYM(psi));
    if ((!is_psi && !is_call_of(v, SYM(harmonic))) || v->count < 2 || is_integer(v->items[1]))
        return v;
    const Value order = v->count > 2 ? v->items[2] : small(!is_psi);
    const int64_t shift = whole_part(v->items[1]);
    if (!is_small(order) || shift == 0)
        return v;
    const Value start = sub(v->items[1], small(shift)), s = add(order, small(is_psi));
    Value steps = small(0);
    for (int64_t i = shift < 0 ? shift : 0; i < (shift < 0 ? 0 : shift); i++)
        steps = add(steps, power(add(start, small(i + !is_psi)), neg(s)));
    steps = shift < 0 ? neg(steps) : steps;
    if (!is_psi)
        return add(harmonic_of(start, order), steps);
    return add(psi_of(start, order),
               mul_all(VALUES(power(small(-1), order), fact_of(order), steps)));
}

Value with_aligned_psi(Value v) {
    return aligned(v, NULL);
}

static bool has_doubtful_coefficient(const Alphabet *alphabet, Terms terms) {
    bool doubtful = false;
    for (size_t i = 0; i < terms.count; i++) {
        const Frac c = terms.at[i].coefficient;
        int64_t degree = mpoly_total_degree(c.rest);
        for (size_t j = 0; j < c.count; j++)
            degree += llabs(c.factors[j].exponent) * mpoly_total_degree(c.factors[j].base);
        if (degree > MAX_NORMAL_DEGREE)
            return false;
        doubtful |= alphabet_may_relate(alphabet, c);
    }
    return doubtful;
}

static Value shorter(Value candidate, Value v) {
    return candidate != NULL && size_of(candidate) <= size_of(v) ? candidate : v;
}

static Value through_terms(Value v, void *unused) {
    (void)unused;
    Alphabet alphabet = alphabet_new(NULL, NULL, READ_FORMAL);
    Terms terms;
    if (!read_terms(&terms, &alphabet, 1, &v))
        return NULL;
    terms = formal_terms(terms);
    v = terms_value(&alphabet, terms);
    return has_doubtful_coefficient(&alphabet, terms) ? shorter(normal(v), v) : v;
}

// Writes cos(x)^2 as 1 - sin(x)^2, or the other way round.
static Value without_squares(Value v, void *head) {
    check_stack();
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_POWER)
        return v;
    const Value base = base_of(v), exponent = exponent_of(v);
    if (!is_call_with(base, head, 1) || !is_small(exponent) || small_of(exponent) < 2)
        return map_parts(v, without_squares, head);
    const Value other = (head == SYM(cos) ? sin_of : cos_of)(base->items[1]);
    return mul(power(sub(small(1), power(other, small(2))), small(small_of(exponent) / 2)),
               power(base, small(small_of(exponent) % 2)));
}

static Value simplify_part(Value v, void *unused) {
    (void)unused;
    return simplify(v);
}

static Value simplify_inside(Value v, void *unused) {
    check_stack();
    if (kind_of(v) < KIND_SUM)
        return v;
    const bool arithmetic = v->kind == KIND_SUM || v->kind == KIND_PRODUCT ||
                            (v->kind == KIND_POWER && is_integer(exponent_of(v)));
    return map_parts(v, arithmetic ? simplify_inside : simplify_part, unused);
}

Value simplify(Value v) {
    v = roots_reduce(simplify_inside(v, NULL));
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_CALL || !is_scalar(v))
        return v;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const unsigned topics = steps_mute();
    const Value starts[] = {v, aligned(v, NULL), without_squares(v, SYM(cos)),
                            without_squares(v, SYM(sin))};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (i == 0 || starts[i] != starts[0])
            v = shorter(value_or_null(through_terms, starts[i], NULL), v);
    }
    steps_unmute(topics);
    scope_sweep(scope);
    return pool_return(mark, v);
}

static Value difference_is_zero(Value a, void *b) {
    const Value difference = sub(a, b);
    return boolean(is_number(difference) ? is_zero(difference) : is_zero(simplify(difference)));
}

bool surely_equal(Value a, Value b) {
    return value_equal(a, b) || value_or_null(difference_is_zero, a, b) == SYM(TRUE);
}

// Puts unrelated fractions in the place of the names, and compares the numbers.
static Value differs_at_a_point(Value pair, void *unused) {
    (void)unused;
    const Value names = free_names(pair);
    Value *samples = NEW(Value, names->count);
    for (size_t i = 0; i < names->count; i++)
        samples[i] = fraction(37 + 11 * (int64_t)i, (int64_t)word_next_prime(100 + 30 * i));
    pair = substitute_all(pair, names->count, names->items, samples);
    // A zero that is not visible would cost thousands of digits.
    Value a = simplify(pair->items[0]), b = simplify(pair->items[1]);
    if (is_number(a) && is_number(b) && !has_flag(pair, HAS_FLOAT))
        return boolean(!value_equal(a, b));
    if (value_equal(a, b) || !is_constant(a) || !is_constant(b))
        return NULL;
    a = to_float(a), b = to_float(b);
    if (!is_number(a) || !is_number(b))
        return NULL;
    // Floats in the input may have cancelled, so their errors are absolute.
    const Value size = add_all(VALUES(abs_of(a), abs_of(b), small(has_flag(pair, HAS_FLOAT))));
    const Value tolerance = mul(size, power(small(10), small(3 - (int64_t)float_digits)));
    return boolean(real_compare(abs_of(sub(a, b)), tolerance) > 0);
}

bool surely_different(Value a, Value b) {
    return !value_equal(a, b) &&
           value_or_null(differs_at_a_point, list_of(VALUES(a, b)), NULL) == SYM(TRUE);
}
