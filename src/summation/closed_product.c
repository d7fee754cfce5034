// Products. A linear factor gives a pochhammer symbol, which is right for every number of factors,
// and a power gives a sum in its exponent. The symbols are then cancelled as the terms of sums are.
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "simplify/simplify.h"
#include "summation/summation.h"

// The term is constant*powers times the product of (k + shifts[i])^exponents[i].
typedef struct {
    Value k, constant;
    ValueList powers, shifts, exponents;
    Value bounds;
    // The term has one more factor, telescoped(k + 1)/telescoped(k), which is monic.
    Value telescoped, telescoped_degree;
} Factors;

static void add_shift(Factors *f, Value shift, Value exponent) {
    ARRAY_PUSH(f->shifts, shift);
    ARRAY_PUSH(f->exponents, exponent);
}

static bool shares_a_name(Value a, Value b) {
    const Value names = free_names(a);
    for (size_t i = 0; i < names->count; i++) {
        if (value_has(b, names->items[i]))
            return true;
    }
    return false;
}

static bool add_roots(Factors *f, const TermFrame *frame, MPoly base, Value exponent) {
    const MPolyList p = mpoly_coefficients(base, VAR_K);
    const Frac lead = frac_from_mpoly(p.at[p.count - 1]);
    if (p.count > 3 || (p.count > 1 && shares_a_name(polynomial_value(frame, lead), f->bounds)))
        return false;
    if (p.count == 1)
        return true;
    const Value c = polynomial_value(frame, frac_div(frac_from_mpoly(p.at[0]), lead));
    if (p.count == 2) {
        add_shift(f, c, exponent);
        return true;
    }
    const Value half =
        quotient(polynomial_value(frame, frac_div(frac_from_mpoly(p.at[1]), lead)), small(2));
    const Value root = power(expand(sub(mul(half, half), c)), fraction(1, 2));
    add_shift(f, add(half, root), exponent);
    add_shift(f, sub(half, root), exponent);
    return true;
}

// Takes out the factors of higher degree that are shifts of each other. They have no integer root.
static Frac telescoping_part(Frac *r) {
    Frac curved = frac_small(frac_vars(*r), 1);
    for (size_t i = 0; i < r->count; i++) {
        if (mpoly_degree(r->factors[i].base, VAR_K) > 1)
            curved = frac_mul(curved, frac_from_factor(r->factors[i]));
    }
    const Frac up = gosper_form(curved, VAR_K).c;
    const Frac down = gosper_form(frac_div(frac_shift_ratio(up, VAR_K), curved), VAR_K).c;
    *r = frac_div(*r, frac_shift_ratio(frac_div(up, down), VAR_K));
    return frac_div(up, down);
}

static bool add_fraction(Factors *f, Value v) {
    TermFrame frame = term_frame_new(f->k, NULL, READ_EXACT);
    Terms terms;
    if (!read_terms(&terms, &frame, 1, &v) || terms.count != 1 ||
        !term_is_rational_in(terms.at[0], VAR_K))
        return false;
    Frac r = frac_factor(terms.at[0].coefficient);
    const Frac part = telescoping_part(&r);
    f->telescoped = frac_value(&frame, frac_div(part, frac_lead(part, VAR_K)));
    f->telescoped_degree = small(frac_degree(part, VAR_K));
    terms.at[0].coefficient = frac_lead(r, VAR_K);
    f->constant = mul(f->constant, terms_value(&frame, formal_terms(terms)));
    for (size_t i = 0; i < r.count; i++) {
        if (!add_roots(f, &frame, r.factors[i].base, small(r.factors[i].exponent)))
            return false;
    }
    return !shares_a_name(substitute(f->telescoped, f->k, small(0)), f->bounds);
}

static bool split_factors(Factors *f, Value term, Value k, Value bounds) {
    *f = (Factors){.k = k, .constant = small(1), .bounds = bounds};
    Value fraction = small(1);
    const Value *factors = NULL;
    for (size_t i = 0, count = factors_of(&term, &factors); i < count; i++) {
        const Value v = factors[i];
        if (!value_has(v, k))
            f->constant = mul(f->constant, v);
        else if (is_call_with(v, SYM(exp), 1) || !value_has(base_of(v), k))
            ARRAY_PUSH(f->powers, v);
        else
            fraction = mul(fraction, v);
    }
    return add_fraction(f, fraction);
}

// The product of the powers, over a range or, if `low` is NULL, an indefinite one.
static Value product_of_powers(const Factors *f, Value low, Value high) {
    Value product = small(1);
    for (size_t i = 0; i < f->powers.count; i++) {
        const Value v = f->powers.at[i];
        const Value total = low == NULL ? indefinite_sum(v->items[1], f->k)
                                        : definite_sum(v->items[1], f->k, low, high);
        if (total == NULL || value_has(total, SYM(infinity)))
            return NULL;
        product = mul(product, kind_of(v) == KIND_CALL ? exp_of(total) : power(base_of(v), total));
    }
    return product;
}

static Value find_indefinite_product(Value term, void *k) {
    Factors f;
    Value product = split_factors(&f, term, k, small(0)) ? product_of_powers(&f, NULL, NULL) : NULL;
    if (product == NULL)
        return NULL;
    Value gammas = small(1);
    for (size_t i = 0; i < f.shifts.count; i++)
        gammas = mul(gammas, power(gamma_of(add(k, f.shifts.at[i])), f.exponents.at[i]));
    return mul_all(VALUES(product, power(f.constant, k), simplify(gammas), f.telescoped));
}

Value indefinite_product(Value term, Value k) {
    return value_or_null(FAILURES_OF_METHOD, find_indefinite_product, term, k);
}

// It converges if the rational part is 1 + O(1/k^2).
static Value infinite_product(const Factors *f, Value low) {
    Value degree = small(0), drift = f->telescoped_degree,
          product = product_of_powers(f, low, SYM(infinity));
    for (size_t i = 0; i < f->shifts.count; i++) {
        degree = add(degree, f->exponents.at[i]);
        drift = add(drift, mul(f->exponents.at[i], f->shifts.at[i]));
    }
    if (product == NULL || f->constant != small(1) || degree != small(0) ||
        !surely_equal(drift, small(0)))
        return NULL;
    for (size_t i = 0; i < f->shifts.count; i++)
        product = quotient(product, power(gamma_of(add(low, f->shifts.at[i])), f->exponents.at[i]));
    return simplify(quotient(product, substitute(f->telescoped, f->k, low)));
}

static Value rising_at(const DirectValues *self, Int n) {
    const Value *formula = self->data;
    return substitute_if_defined(*formula, self->n, integer(n));
}

// A product of pochhammer symbols in n, with what cancels taken out; or NULL.
static Value cancelled(Value rising, void *context) {
    DirectValues direct = direct_sums(context);
    TermFrame frame = term_frame_new(NULL, direct.n, READ_EXACT);
    Terms terms;
    Form form;
    if (!read_terms(&terms, &frame, 1, &rising) || !form_of_terms(&form, terms))
        return NULL;
    frame.style = (Style){0};
    direct.at = rising_at;
    direct.data = &rising;
    return claim_settle(claim_of_form(&frame, form), &direct);
}

typedef struct {
    Value k, low, high;
} Range;

static Value find_product(Value term, void *context) {
    const Range r = *(const Range *)context;
    Factors f;
    if (!split_factors(&f, term, r.k, list_of(VALUES(r.low, r.high))))
        return NULL;
    if (r.high == SYM(infinity))
        return infinite_product(&f, r.low);
    const Value count = expand(add(sub(r.high, r.low), small(1))),
                powers = product_of_powers(&f, r.low, r.high);
    Value rising =
        mul(power(f.constant, count), quotient(substitute(f.telescoped, r.k, add(r.high, small(1))),
                                               substitute(f.telescoped, r.k, r.low)));
    for (size_t i = 0; i < f.shifts.count; i++)
        rising =
            mul(rising, power(pochhammer_of(add(r.low, f.shifts.at[i]), count), f.exponents.at[i]));
    Sum range;
    const Value n = natural_parameter(term, r.k, r.low, r.high);
    const bool linear = n != NULL && sum_of_range(&range, term, r.k, r.low, r.high, n);
    if (powers == NULL || (linear && (range.lower.divisor != 1 || range.upper.divisor != 1)))
        return NULL;
    const Value tidy = linear && range.upper.slope > range.lower.slope
                           ? value_or_null(FAILURES_OF_METHOD, cancelled, rising, &range)
                           : NULL;
    return mul(powers, tidy != NULL ? tidy : rising);
}

static Value long_product(Value term, Range r, Value count) {
    Sum range;
    TermFrame frame;
    DefiniteSum read;
    if (sum_of_range(&range, term, r.k, r.low, r.high, NULL) &&
        read_sum_terms(&read, &frame, range, READ_EXACT))
        require_no_pole(&frame, range);
    const Value end = fresh_name("N", list_of(VALUES(term, r.k, r.low)));
    const Value closed = value_or_null(FAILURES_OF_METHOD, find_product, term,
                                       &(Range){r.k, r.low, add(r.low, sub(end, small(1)))});
    const Value value =
        closed == NULL || has_flag(term, HAS_FLOAT) ? NULL : substitute(closed, end, count);
    // A number is more use than binomials of algebraic numbers.
    const bool is_plain = value != NULL && !(has_gamma(value) && free_names(value)->count == 0);
    return !is_plain && is_small_between(count, 0, LONGEST_RANGE)
               ? fold_range(mul_all, term, r.k, r.low, small_of(count))
               : value;
}

Value definite_product(Value term, Value k, Value low, Value high) {
    Range r = {k, rounded_bound(low, false), rounded_bound(high, true)};
    if (value_has(low, SYM(infinity)) || (value_has(high, SYM(infinity)) && high != SYM(infinity)))
        return NULL;
    const Value count = expand(add(sub(r.high, r.low), small(1)));
    if (!is_integer(count))
        return value_or_null(FAILURES_OF_METHOD, find_product, term, &r);
    if (real_sign(count) <= 0)
        return small(1);
    return is_small(count) && small_of(count) <= WRITTEN_RANGE
               ? fold_range(mul_all, term, k, r.low, small_of(count))
               : long_product(term, r, count);
}
