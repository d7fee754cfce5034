// The series of an expression from those of its parts. A logarithm or a root splits off the leading
// term c*t^v, which is right for positive t unless c lies on the branch cut and the rest is not
// real; and for negative t, only if no turn around 0 is lost.
#include "series/expansion.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/decide.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/diff.h"
#include "series/series.h"

// A coefficient is a constant that may not be real, or has a parameter, which need not be. Roots
// and logarithms of t are not real for negative t.
enum { SEEN_COMPLEX = 1, SEEN_PARAMETER = 2, SEEN_BRANCH = 4 };
enum { SEEN_NOT_REAL = SEEN_COMPLEX | SEEN_PARAMETER };

Puiseux expansion_give_up(Expansion *e, Outcome outcome, Value culprit) {
    if (e->outcome == EXPANDED)
        e->outcome = outcome, e->culprit = culprit;
    return puiseux_constant(small(0));
}

Puiseux expansion_add(const Expansion *e, Puiseux a, Puiseux b) {
    return puiseux_sum(2, (Puiseux[]){a, b}, e->length);
}

Puiseux expansion_scale(const Expansion *e, Value c, Puiseux a) {
    return c == small(1) ? a : puiseux_mul(puiseux_constant(c), a, e->length);
}

bool drop_hidden_zeros(Puiseux *a) {
    while (a->terms.count > 0) {
        const Verdict verdict = decide_zero(a->terms.at[0]);
        if (verdict != VERDICT_YES)
            return verdict == VERDICT_NO;
        a->terms.at++, a->terms.count--, a->low++;
        *a = puiseux_trim(*a);
    }
    return true;
}

static LocalArgument argument_of(Expansion *e, Value f) {
    const unsigned outer = e->seen;
    e->seen = 0;
    LocalArgument u = {.whole = f, .rest = expand_at(e, f), .exponent = small(0)};
    u.seen = e->seen, e->seen |= outer;
    return u;
}

// Sets the order of the functions of the rest, and lays out its terms from step 0.
static void measure(const Expansion *e, LocalArgument *u) {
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

Puiseux local_series(const LocalArgument *u, Jet terms) {
    Puiseux a = u->rest;
    a.terms = terms;
    return puiseux_trim(a);
}

static bool lacks_terms(Expansion *e, const LocalArgument *u) {
    expansion_give_up(e, u->rest.can_improve ? NEEDS_LENGTH : NEEDS_TERMS, u->whole);
    return false;
}

// As c + rest. Gives false, with the reason in e, if it is unbounded or may be.
static bool split_constant(Expansion *e, LocalArgument *u) {
    if (u->rest.low < 0 &&
        (!drop_hidden_zeros(&u->rest) || (u->rest.terms.count > 0 && u->rest.low < 0)))
        expansion_give_up(e, NO_EXPANSION, u->whole);
    if (u->rest.order <= 0)
        return lacks_terms(e, u);
    u->c = puiseux_coefficient(u->rest, 0);
    if (e->outcome == EXPANDED)
        measure(e, u);
    return e->outcome == EXPANDED;
}

// As c*t^exponent*(1 + rest). Gives false, with the reason in e, if there is no sure leading term.
static bool split_leading(Expansion *e, LocalArgument *u) {
    if (!drop_hidden_zeros(&u->rest))
        expansion_give_up(e, NO_EXPANSION, u->whole);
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
        expansion_give_up(e, NO_EXPANSION, culprit);
    return e->outcome != EXPANDED;
}

bool split_at_limit(LocalArgument *u, Expansion *e, Value f) {
    *u = argument_of(e, f);
    return split_constant(e, u) && !refuses_logs(e, u->c, f);
}

// Whether the power, or with NULL the logarithm, may be taken of each factor of u by itself.
static bool keeps_to_branch(Expansion *e, const LocalArgument *u, Value exponent) {
    int sign = 0;
    if (refuses_logs(e, u->c, u->whole))
        return false;
    const bool has_sign = find_sign(&sign, u->c);
    const bool on_cut =
        has_sign ? sign < 0 : is_constant(u->c) && decide_in(u->c, ANY_NEGATIVE) != VERDICT_NO;
    if (on_cut && (u->seen & SEEN_NOT_REAL))
        expansion_give_up(e, NO_EXPANSION, u->whole);
    if (e->one_sided)
        return e->outcome == EXPANDED;
    const Value turns = real_floor(quotient(sub(small(1), u->exponent), small(2)));
    const bool keeps_turns =
        exponent == NULL ? turns == small(0) : is_integer(mul(turns, exponent));
    const bool is_odd = is_integer(quotient(add(u->exponent, small(1)), small(2)));
    if (u->exponent == small(0)
            ? on_cut && u->seen != 0
            : sign <= 0 || !keeps_turns || (is_odd && (u->seen & ~(unsigned)SEEN_PARAMETER)))
        expansion_give_up(e, NEEDS_SIDE, u->whole);
    e->needs_real_parameters |= is_odd && (u->seen & SEEN_PARAMETER);
    return e->outcome == EXPANDED;
}

Puiseux series_of_ln(Expansion *e, Value call) {
    const Value f = call->items[1];
    LocalArgument u = argument_of(e, f);
    if (!split_leading(e, &u) || !keeps_to_branch(e, &u, NULL))
        return puiseux_constant(small(0));
    e->has_logs |= u.exponent != small(0);
    e->seen |= u.exponent != small(0) ? SEEN_BRANCH : 0;
    return expansion_add(e, puiseux_constant(add(ln_of(u.c), mul(u.exponent, log_symbol()))),
                         local_series(&u, jet_log(u.rest.terms, u.count)));
}

// exp(r*ln(t)) is t^r.
static Puiseux expand_exp(Expansion *e, Value f) {
    LocalArgument u = argument_of(e, f);
    if (!split_constant(e, &u))
        return puiseux_constant(small(0));
    Value r = small(0);
    if (value_has(u.c, log_symbol())) {
        const Value name = log_symbol()->items[0];
        r = quotient_form(derivative(substitute(u.c, log_symbol(), name), name));
        if (!is_rational(r))
            return expansion_give_up(e, NO_EXPANSION, f);
        u.c = quotient_form(sub(u.c, mul(r, log_symbol())));
    }
    return puiseux_mul(puiseux_monomial(exp_of(u.c), r),
                       local_series(&u, jet_exp(u.rest.terms, u.count)), e->length);
}

Puiseux series_of_exp(Expansion *e, Value call) {
    return expand_exp(e, call->items[1]);
}

static Puiseux expand_power(Expansion *e, Value base, Value exponent) {
    if (value_has(exponent, e->place.variable)) {
        const Value logarithm =
            value_has(base, e->place.variable) ? call_of(SYM(ln), 1, &base) : ln_of(base);
        return expand_exp(e, compound(KIND_PRODUCT, VALUES(exponent, logarithm)));
    }
    if (is_integer(exponent) && real_sign(exponent) > 0)
        return puiseux_pow(expand_at(e, base), int_of_value(exponent), e->length);
    LocalArgument u = argument_of(e, base);
    if (puiseux_is_zero(u.rest) && e->outcome == EXPANDED)
        return puiseux_constant(power(small(0), exponent));
    if (!split_leading(e, &u))
        return puiseux_constant(small(0));
    if (!is_rational(exponent) && u.exponent != small(0))
        return expansion_give_up(e, NO_EXPANSION, base);
    if (!is_integer(exponent) && !keeps_to_branch(e, &u, exponent))
        return puiseux_constant(small(0));
    return puiseux_mul(puiseux_monomial(power(u.c, exponent), mul(u.exponent, exponent)),
                       local_series(&u, jet_power(u.rest.terms, exponent, u.count)), e->length);
}

// The sign of a real function is that of its leading term.
Puiseux series_of_sign(Expansion *e, Value call) {
    const Value f = call->items[1];
    LocalArgument u = argument_of(e, f);
    int sign = 0;
    if (puiseux_is_zero(u.rest) || !split_leading(e, &u))
        return puiseux_constant(small(0));
    if ((u.seen & SEEN_NOT_REAL) || !find_sign(&sign, u.c))
        return expansion_give_up(e, NO_EXPANSION, f);
    if (!e->one_sided && (u.seen != 0 || !is_integer(quotient(u.exponent, small(2)))))
        return expansion_give_up(e, NEEDS_SIDE, f);
    return puiseux_constant(small(sign));
}

// The limit of an argument that is unbounded, which must be real and of one sign; or NULL.
static Value infinite_limit(Expansion *e, Value f) {
    const Puiseux sign = series_of_sign(e, call_of(SYM(abs), 1, &f));
    return e->outcome == EXPANDED ? mul(puiseux_coefficient(sign, 0), SYM(infinity)) : NULL;
}

Puiseux series_by_derivative(Expansion *e, Value call) {
    const Function *function = function_of(call);
    const Value f = call->items[1];
    Puiseux inner = expand_at(e, f);
    const bool is_unbounded = drop_hidden_zeros(&inner) && inner.terms.count > 0 && inner.low < 0;
    LocalArgument u = {.c = is_unbounded ? infinite_limit(e, f) : NULL};
    if (is_unbounded ? u.c == NULL : !split_at_limit(&u, e, f))
        return puiseux_constant(small(0));
    const bool may_jump = is_constant(u.c) && decide_on_cut(function, u.c) != VERDICT_NO;
    Puiseux slope, integral;
    if (may_jump || !puiseux_derivative(&slope, inner))
        return expansion_give_up(e, NO_EXPANSION, call);
    slope = puiseux_mul(slope, expand_at(e, function->derivative(call, 1)), e->length);
    if (slope.terms.count == 0 && slope.order <= -slope.den)
        return expansion_give_up(e, slope.can_improve ? NEEDS_LENGTH : NEEDS_TERMS, f);
    if (!puiseux_integral(&integral, slope))
        return expansion_give_up(e, NO_EXPANSION, call);
    return expansion_add(e, puiseux_constant(function_apply(call->items[0], 1, &u.c)), integral);
}

static Puiseux expand_call(Expansion *e, Value call) {
    const Function *f = function_of(call);
    if (f != NULL && f->series != NULL)
        return f->series(e, call);
    const Value defined = f != NULL && f->definition != NULL ? f->definition(call) : NULL;
    return defined != NULL ? expand_at(e, defined) : expansion_give_up(e, NO_EXPANSION, call);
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
    return expansion_add(e, puiseux_trim(a), error);
}

static Puiseux expand_by_kind(Expansion *e, Value f) {
    const Vicinity place = e->place;
    if (is_series_value(f))
        return expand_input_series(e, f);
    if (!value_has(f, place.variable))
        return value_has(f, SYM(infinity)) ? expansion_give_up(e, NO_EXPANSION, f)
                                           : puiseux_constant(f);
    if (f == place.variable && place.point == SYM(infinity))
        return puiseux_monomial(small(place.direction), small(-1));
    if (f == place.variable)
        return expansion_add(e, puiseux_constant(place.point),
                             puiseux_monomial(small(place.direction), small(1)));
    if (kind_of(f) == KIND_POWER)
        return expand_power(e, f->items[0], f->items[1]);
    if (kind_of(f) == KIND_CALL)
        return expand_call(e, f);
    if (kind_of(f) != KIND_SUM && kind_of(f) != KIND_PRODUCT)
        return expansion_give_up(e, NO_EXPANSION, f);
    Puiseux *parts = NEW(Puiseux, f->count);
    for (size_t i = 0; i < f->count; i++)
        parts[i] = expand_at(e, f->items[i]);
    if (f->kind == KIND_SUM)
        return puiseux_sum(f->count, parts, e->length);
    for (size_t i = 1; i < f->count; i++)
        parts[0] = puiseux_mul(parts[0], parts[i], e->length);
    return parts[0];
}

static bool has_complex_constant(Value c) {
    check_stack();
    if (is_constant(c))
        return decide_in(c, ANY_REAL) != VERDICT_YES;
    const Value *parts = NULL;
    for (size_t i = 0, n = parts_of(c, &parts); i < n; i++) {
        if (has_complex_constant(parts[i]))
            return true;
    }
    return false;
}

static unsigned doubts_on_being_real(Value c) {
    if (value_has(c, log_symbol()))
        c = substitute(c, log_symbol(), SYM(EULER)); // Any real number will do.
    if (decide_in(c, ANY_REAL) == VERDICT_YES)
        return 0;
    return has_complex_constant(c) ? SEEN_COMPLEX : SEEN_PARAMETER;
}

Puiseux expand_at(Expansion *e, Value f) {
    check_stack();
    if (e->outcome != EXPANDED)
        return puiseux_constant(small(0));
    const Puiseux a = expand_by_kind(e, f);
    e->seen |= a.den > 1 ? SEEN_BRANCH : 0;
    for (size_t k = 0; k < a.terms.count && !(e->seen & SEEN_COMPLEX) && !e->names_errors; k++)
        e->seen |= is_real(a.terms.at[k]) ? 0 : doubts_on_being_real(a.terms.at[k]);
    return a;
}
