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
#include "symbolic/identities.h"
#include "symbolic/numeric.h"
#include "symbolic/rootof.h"
#include "symbolic/subs.h"

// A call costs as much as many factors, so that (n + 5)!/n! is multiplied out.
enum { CALL_SIZE = 60, MAX_EXPANDED_DEGREE = 24 };

static size_t size_of(Value v) {
    check_stack();
    size_t size = kind_of(v) == KIND_CALL ? CALL_SIZE : 1;
    for (size_t i = 0; kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_CALL && i < v->count; i++)
        size += size_of(v->items[i]);
    return size;
}

// Whether the coefficients can be multiplied out at little cost.
static bool has_low_degree(Terms terms) {
    for (size_t i = 0; i < terms.count; i++) {
        const Frac c = terms.at[i].coefficient;
        int64_t degree = mpoly_total_degree(c.rest);
        for (size_t j = 0; j < c.count; j++)
            degree += llabs(c.factors[j].exponent) * mpoly_total_degree(c.factors[j].base);
        if (degree > MAX_EXPANDED_DEGREE)
            return false;
    }
    return true;
}

static Value shorter(Value candidate, Value v) {
    return candidate != NULL && size_of(candidate) <= size_of(v) ? candidate : v;
}

// The term as a polynomial in the calls among its parameters, from `var` on.
static Value by_calls(Writer *writer, Term t, size_t var, Value monomial) {
    const Alphabet *alphabet = writer->alphabet;
    const Frac c = t.coefficient;
    while (var < alphabet->vars && (kind_of(alphabet->names.at[var]) != KIND_CALL ||
                                    frac_has_pole(c, var) || !frac_has(c, var)))
        var++;
    if (var == alphabet->vars)
        return term_times(writer, t, monomial);
    const Frac below = frac_side(c, -1),
               above = frac_scale(frac_div(c, below), rat_from_int(rat_den(c.unit)));
    const MPolyPowers powers = mpoly_powers(frac_numerator(above), var);
    Value *parts = NEW(Value, powers.count);
    for (size_t i = 0; i < powers.count; i++) {
        t.coefficient = frac_scale(frac_mul(frac_from_mpoly(powers.at[i].coefficient), below),
                                   rat_of(int_of(1), rat_den(c.unit)));
        parts[i] = by_calls(
            writer, t, var + 1,
            mul(monomial, power(alphabet->names.at[var], small((int64_t)powers.at[i].exponent))));
    }
    return add_all(powers.count, parts);
}

static Value collected_value(const Alphabet *alphabet, Terms terms) {
    Writer writer = writer_new(alphabet);
    Value *parts = NEW(Value, terms.count);
    for (size_t i = 0; i < terms.count; i++)
        parts[i] = by_calls(&writer, terms.at[i], VAR_PARAMETERS, small(1));
    return add_all(terms.count, parts);
}

static Value through_terms(Value v, void *unused) {
    (void)unused;
    Alphabet alphabet = alphabet_new(NULL, NULL, READ_FORMAL);
    Terms terms;
    if (!read_terms(&terms, &alphabet, 1, &v))
        return NULL;
    terms = formal_terms(terms);
    v = terms_value(&alphabet, terms);
    if (!has_low_degree(terms))
        return v;
    v = shorter(v, collected_value(&alphabet, terms));
    for (size_t i = 0; i < terms.count; i++) {
        if (alphabet_may_relate(&alphabet, terms.at[i].coefficient))
            return shorter(normal(v), v);
    }
    return v;
}

static Value simplify_inside(Value v) {
    check_stack();
    if (kind_of(v) < KIND_SUM)
        return v;
    const bool arithmetic = v->kind == KIND_SUM || v->kind == KIND_PRODUCT ||
                            (v->kind == KIND_POWER && is_integer(exponent_of(v)));
    return map_parts(v, MAPPING(arithmetic ? simplify_inside : simplify));
}

Value simplify(Value v) {
    v = roots_reduce(simplify_inside(v));
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_CALL || !is_scalar(v))
        return v;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const unsigned topics = steps_mute();
    const Value starts[] = {v, with_aligned_psi(v), with_halved_gammas(v),
                            without_squares_of(v, SYM(cos)), without_squares_of(v, SYM(sin))};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (i == 0 || !value_equal(starts[i], starts[0]))
            v = shorter(value_or_null(FAILURES_OF_INPUT, through_terms, starts[i], NULL), v);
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
    return value_equal(a, b) ||
           value_or_null(FAILURES_OF_INPUT, difference_is_zero, a, b) == SYM(TRUE);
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
    return !value_equal(a, b) && value_or_null(FAILURES_OF_INPUT, differs_at_a_point,
                                               list_of(VALUES(a, b)), NULL) == SYM(TRUE);
}
