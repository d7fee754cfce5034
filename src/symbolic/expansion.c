// The series of an expression from those of its parts. A logarithm or a root splits off the leading
// term c*t^v, which is right for positive t unless c lies on the branch cut and the rest is not
// real; and for negative t, only if no turn around 0 is lost.
#include "symbolic/expansion.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/walk.h"
#include "symbolic/diff.h"
#include "symbolic/elementary.h"
#include "symbolic/numeric.h"
#include "symbolic/series.h"
#include "symbolic/special.h"
#include "symbolic/subs.h"
#include "symbolic/zero.h"

// Not real; or, with roots and logarithms of t, not real for negative t.
enum { SEEN_COMPLEX = 1, SEEN_BRANCH = 2 };

static Puiseux constant(Value c) {
    return puiseux_monomial(c, small(0));
}

static Puiseux give_up(Expansion *e, Outcome outcome, Value culprit) {
    if (e->outcome == EXPANDED)
        e->outcome = outcome, e->culprit = culprit;
    return constant(small(0));
}

static Puiseux plus(const Expansion *e, Puiseux a, Puiseux b) {
    return puiseux_sum(2, (Puiseux[]){a, b}, e->length);
}

static Puiseux times(const Expansion *e, Value c, Puiseux a) {
    return c == small(1) ? a : puiseux_mul(constant(c), a, e->length);
}

bool drop_hidden_zeros(Puiseux *a) {
    while (a->terms.count > 0) {
        const ZeroVerdict verdict = judge_zero(a->terms.at[0]);
        if (verdict != ZERO_YES)
            return verdict == ZERO_NO;
        a->terms.at++, a->terms.count--, a->low++;
        *a = puiseux_trim(*a);
    }
    return true;
}

// The argument of a function, as c + rest or as c*t^exponent*(1 + rest).
typedef struct {
    Value whole, c, exponent;
    Puiseux rest; // Its terms start at step 0, with a constant that is to be ignored.
    size_t count; // How many terms a function of it is to have.
    unsigned seen;
} Argument;

static Argument argument_of(Expansion *e, Value f) {
    const unsigned outer = e->seen;
    e->seen = 0;
    Argument u = {.whole = f, .rest = expand_at(e, f), .exponent = small(0)};
    u.seen = e->seen, e->seen |= outer;
    return u;
}

// Sets the order of the functions of the rest, and lays out its terms from step 0.
static void measure(const Expansion *e, Argument *u) {
    Puiseux *rest = &u->rest;
    const bool is_constant_term =
        rest->terms.count == 0 || rest->low + (int64_t)rest->terms.count == 1;
    if (!is_constant_term)
        *rest = puiseux_cut(*rest, puiseux_reach(*rest, 0, e->length));
    u->count = is_constant_term ? 1 : (size_t)rest->order;
    const Jet from_zero = jet_new(u->count);
    for (size_t k = 0; k < u->count; k++)
        from_zero.at[k] = puiseux_coefficient(*rest, (int64_t)k);
    rest->terms = from_zero, rest->low = 0;
}

static Puiseux with_terms(const Argument *u, Jet terms) {
    Puiseux a = u->rest;
    a.terms = terms;
    return puiseux_trim(a);
}

static bool lacks_terms(Expansion *e, const Argument *u) {
    give_up(e, u->rest.can_improve ? NEEDS_LENGTH : NEEDS_TERMS, u->whole);
    return false;
}

// As c + rest. Gives false, with the reason in e, if it is unbounded or may be.
static bool split_constant(Expansion *e, Argument *u) {
    if (u->rest.low < 0 &&
        (!drop_hidden_zeros(&u->rest) || (u->rest.terms.count > 0 && u->rest.low < 0)))
        give_up(e, NO_EXPANSION, u->whole);
    if (u->rest.order <= 0)
        return lacks_terms(e, u);
    u->c = puiseux_coefficient(u->rest, 0);
    if (e->outcome == EXPANDED)
        measure(e, u);
    return e->outcome == EXPANDED;
}

// As c*t^exponent*(1 + rest). Gives false, with the reason in e, if there is no sure leading term.
static bool split_leading(Expansion *e, Argument *u) {
    if (!drop_hidden_zeros(&u->rest))
        give_up(e, NO_EXPANSION, u->whole);
    if (e->outcome != EXPANDED)
        return false;
    if (puiseux_is_zero(u->rest))
        fail_division_by_zero();
    if (u->rest.terms.count == 0)
        return lacks_terms(e, u);
    u->c = u->rest.terms.at[0];
    u->exponent = fraction(u->rest.low, u->rest.den);
    const Puiseux unit = puiseux_monomial(power(u->c, small(-1)), neg(u->exponent));
    u->rest = puiseux_mul(unit, u->rest, e->length);
    measure(e, u);
    return true;
}

static bool refuses_logs(Expansion *e, Value c, Value culprit) {
    if (value_has(c, log_symbol()))
        give_up(e, NO_EXPANSION, culprit);
    return e->outcome != EXPANDED;
}

// Whether the power, or with NULL the logarithm, may be taken of each factor of u by itself.
static bool keeps_to_branch(Expansion *e, const Argument *u, Value exponent) {
    int sign = 0;
    if (refuses_logs(e, u->c, u->whole))
        return false;
    const bool on_cut = find_sign(&sign, u->c) && sign < 0;
    if (on_cut && (u->seen & SEEN_COMPLEX))
        give_up(e, NO_EXPANSION, u->whole);
    if (e->one_sided)
        return e->outcome == EXPANDED;
    const Value turns = real_floor(quotient(sub(small(1), u->exponent), small(2)));
    const bool keeps_turns =
        exponent == NULL ? turns == small(0) : is_integer(mul(turns, exponent));
    const bool is_odd = is_integer(quotient(add(u->exponent, small(1)), small(2)));
    if (u->exponent == small(0) ? on_cut && u->seen != 0
                                : sign <= 0 || !keeps_turns || (is_odd && u->seen != 0))
        give_up(e, NEEDS_SIDE, u->whole);
    return e->outcome == EXPANDED;
}

static Puiseux expand_ln(Expansion *e, Value f) {
    Argument u = argument_of(e, f);
    if (!split_leading(e, &u) || !keeps_to_branch(e, &u, NULL))
        return constant(small(0));
    e->has_logs |= u.exponent != small(0);
    e->seen |= u.exponent != small(0) ? SEEN_BRANCH : 0;
    return plus(e, constant(add(ln_of(u.c), mul(u.exponent, log_symbol()))),
                with_terms(&u, jet_log(u.rest.terms, u.count)));
}

// exp(r*ln(t)) is t^r.
static Puiseux expand_exp(Expansion *e, Value f) {
    Argument u = argument_of(e, f);
    if (!split_constant(e, &u))
        return constant(small(0));
    Value r = small(0);
    if (value_has(u.c, log_symbol())) {
        const Value name = log_symbol()->items[0];
        r = quotient_form(derivative(substitute(u.c, log_symbol(), name), name));
        if (!is_rational(r))
            return give_up(e, NO_EXPANSION, f);
        u.c = quotient_form(sub(u.c, mul(r, log_symbol())));
    }
    return puiseux_mul(puiseux_monomial(exp_of(u.c), r),
                       with_terms(&u, jet_exp(u.rest.terms, u.count)), e->length);
}

static Puiseux expand_power(Expansion *e, Value base, Value exponent) {
    if (value_has(exponent, e->place.variable)) {
        const Value logarithm =
            value_has(base, e->place.variable) ? call_of(SYM(ln), 1, &base) : ln_of(base);
        return expand_exp(e, compound(KIND_PRODUCT, VALUES(exponent, logarithm)));
    }
    if (is_integer(exponent) && real_sign(exponent) > 0)
        return puiseux_pow(expand_at(e, base), int_of_value(exponent), e->length);
    Argument u = argument_of(e, base);
    if (puiseux_is_zero(u.rest) && e->outcome == EXPANDED)
        return constant(power(small(0), exponent));
    if (!split_leading(e, &u))
        return constant(small(0));
    if (!is_rational(exponent) && u.exponent != small(0))
        return give_up(e, NO_EXPANSION, base);
    if (!is_integer(exponent) && !keeps_to_branch(e, &u, exponent))
        return constant(small(0));
    return puiseux_mul(puiseux_monomial(power(u.c, exponent), mul(u.exponent, exponent)),
                       with_terms(&u, jet_power(u.rest.terms, exponent, u.count)), e->length);
}

static Puiseux expand_circular(Expansion *e, Value head, Value f) {
    Argument u = argument_of(e, f);
    if (!split_constant(e, &u) || refuses_logs(e, u.c, f))
        return constant(small(0));
    Jet sine, cosine;
    jet_sin_cos(&sine, &cosine, u.rest.terms, u.count);
    const Value by_cosine = head == SYM(sin) ? sin_of(u.c) : cos_of(u.c);
    const Value by_sine = head == SYM(sin) ? cos_of(u.c) : neg(sin_of(u.c));
    return plus(e, times(e, by_cosine, with_terms(&u, cosine)),
                times(e, by_sine, with_terms(&u, sine)));
}

// The sign of a real function is that of its leading term.
static Puiseux expand_sign(Expansion *e, Value f) {
    Argument u = argument_of(e, f);
    int sign = 0;
    if (puiseux_is_zero(u.rest) || !split_leading(e, &u))
        return constant(small(0));
    if ((u.seen & SEEN_COMPLEX) || free_names(f)->count > 1 || !find_sign(&sign, u.c))
        return give_up(e, NO_EXPANSION, f);
    if (!e->one_sided && (u.seen != 0 || !is_integer(quotient(u.exponent, small(2)))))
        return give_up(e, NEEDS_SIDE, f);
    return constant(small(sign));
}

// The sum of psi(c, order + k)*rest^k/k! from k = first on, by Horner's rule.
static Jet polygamma_terms(const Argument *u, int64_t order, size_t first) {
    u->rest.terms.at[0] = small(0);
    Jet sum = jet_new(u->count);
    for (size_t k = u->count; k-- > 0;) {
        sum = jet_mul(sum, u->rest.terms, u->count);
        const Value n = small((int64_t)k);
        if (k >= first)
            sum.at[0] = quotient_form(quotient(psi_of(u->c, add(n, small(order))), fact_of(n)));
    }
    return sum;
}

// The function at f, from its value at f + shift.
static Value across_poles(Value f, int64_t order, int64_t shift) {
    const Value moved = add(f, small(shift));
    if (order < 0)
        return quotient(gamma_of(moved), progression_product(f, small(1), (size_t)shift));
    const Value weight = mul(power(small(-1), small(order + 1)), fact_of(small(order)));
    const Jet poles = jet_new((size_t)shift);
    for (int64_t k = 0; k < shift; k++)
        poles.at[k] = mul(weight, power(add(f, small(k)), small(-order - 1)));
    return add(psi_of(moved, small(order)), add_all(poles.count, poles.at));
}

// psi(f, order); or for the order -1, gamma(f).
static Puiseux expand_gamma(Expansion *e, Value f, int64_t order) {
    Argument u = argument_of(e, f);
    if (!split_constant(e, &u) || refuses_logs(e, u.c, f))
        return constant(small(0));
    if (is_small(u.c) && small_of(u.c) <= 0)
        return expand_at(e, across_poles(f, order, 1 - small_of(u.c)));
    if (order >= 0)
        return with_terms(&u, polygamma_terms(&u, order, 0));
    return times(e, gamma_of(u.c), with_terms(&u, jet_exp(polygamma_terms(&u, -1, 1), u.count)));
}

// A call in terms of gamma and psi, or as a polynomial; NULL if it is none of their family.
static Value by_gamma(Value call) {
    const Value head = call->items[0], a = call->items[1], k = call->items[call->count - 1];
    const Value one = small(1);
    if (call->count == 2 && (head == SYM(fact) || head == SYM(harmonic)))
        return head == SYM(fact) ? call_of(SYM(gamma), VALUES(add(a, one)))
                                 : add(psi_of(add(a, one), small(0)), SYM(EULER));
    if (call->count != 3 || (head != SYM(binomial) && head != SYM(pochhammer)))
        return NULL;
    const Value scale = head == SYM(binomial) ? fact_of(k) : one;
    if (is_small(k) && small_of(k) >= 0)
        return quotient(
            progression_product(a, small(head == SYM(binomial) ? -1 : 1), (size_t)small_of(k)),
            scale);
    const Value first = head == SYM(binomial) ? add(sub(a, k), one) : a;
    return quotient(gamma_of(add(first, k)), mul(gamma_of(first), scale));
}

static Puiseux expand_call(Expansion *e, Value call) {
    const Value head = call->items[0], f = call->items[call->count > 1];
    if (call->count == 2 && (head == SYM(exp) || head == SYM(ln)))
        return head == SYM(exp) ? expand_exp(e, f) : expand_ln(e, f);
    if (call->count == 2 && (head == SYM(sin) || head == SYM(cos)))
        return expand_circular(e, head, f);
    if (call->count == 2 && head == symbol("sign"))
        return expand_sign(e, f);
    if (call->count == 2 && head == SYM(abs))
        return puiseux_mul(expand_sign(e, f), expand_at(e, f), e->length);
    if (call->count == 2 && (head == SYM(gamma) || head == SYM(psi)))
        return expand_gamma(e, f, head == SYM(gamma) ? -1 : 0);
    if (is_call_with(call, SYM(psi), 2) && is_small(call->items[2]))
        return expand_gamma(e, f, small_of(call->items[2]));
    const Value rewritten = call->count > 1 ? by_gamma(call) : NULL;
    return rewritten != NULL ? expand_at(e, rewritten) : give_up(e, NO_EXPANSION, call);
}

static Puiseux expand_input_series(Expansion *e, Value s) {
    int64_t log_power = 0;
    Puiseux a = series_read(s, e->place, &log_power);
    if (log_power > 0 || value_has(s, log_symbol()))
        e->has_logs = true, e->seen |= SEEN_BRANCH;
    if (!e->names_errors)
        return a;
    const Value unknown = call_of(symbol("O(1)"), VALUES(small((int64_t)e->errors++)));
    const Puiseux error = puiseux_monomial(mul(unknown, power(log_symbol(), small(log_power))),
                                           fraction(a.order, a.den));
    a.order = SERIES_EXACT;
    return plus(e, puiseux_trim(a), error);
}

static Puiseux expand_by_kind(Expansion *e, Value f) {
    const Vicinity place = e->place;
    if (is_series_value(f))
        return expand_input_series(e, f);
    if (!value_has(f, place.variable))
        return value_has(f, SYM(infinity)) ? give_up(e, NO_EXPANSION, f) : constant(f);
    if (f == place.variable && place.point == SYM(infinity))
        return puiseux_monomial(small(place.direction), small(-1));
    if (f == place.variable)
        return plus(e, constant(place.point), puiseux_monomial(small(place.direction), small(1)));
    if (kind_of(f) == KIND_POWER)
        return expand_power(e, f->items[0], f->items[1]);
    if (kind_of(f) == KIND_CALL)
        return expand_call(e, f);
    if (kind_of(f) != KIND_SUM && kind_of(f) != KIND_PRODUCT)
        return give_up(e, NO_EXPANSION, f);
    Puiseux *parts = NEW(Puiseux, f->count);
    for (size_t i = 0; i < f->count; i++)
        parts[i] = expand_at(e, f->items[i]);
    if (f->kind == KIND_SUM)
        return puiseux_sum(f->count, parts, e->length);
    for (size_t i = 1; i < f->count; i++)
        parts[0] = puiseux_mul(parts[0], parts[i], e->length);
    return parts[0];
}

// Parameters count as real.
static bool looks_real(Value c) {
    int sign = 0;
    if (is_number(c))
        return is_real(c);
    const bool branches =
        is_call_with(c, SYM(ln), 1) || (kind_of(c) == KIND_POWER && !is_integer(c->items[1]));
    const Value inner = branches ? c->items[c->kind == KIND_CALL] : NULL;
    if (branches && find_sign(&sign, inner) && sign < 0)
        return false;
    check_stack();
    const Value *parts = NULL;
    for (size_t i = 0, n = parts_of(c, &parts); i < n; i++) {
        if (!looks_real(parts[i]))
            return false;
    }
    return true;
}

Puiseux expand_at(Expansion *e, Value f) {
    check_stack();
    if (e->outcome != EXPANDED)
        return constant(small(0));
    const Puiseux a = expand_by_kind(e, f);
    e->seen |= a.den > 1 ? SEEN_BRANCH : 0;
    for (size_t k = 0; k < a.terms.count && !(e->seen & SEEN_COMPLEX); k++)
        e->seen |= looks_real(a.terms.at[k]) ? 0 : SEEN_COMPLEX;
    return a;
}
