// From values to fractions and powers, and the parameters that they bring.
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/generator.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "simplify/term_frame.h"

enum { LARGEST_SPLIT_PRIME = 1000 };

TermFrame term_frame_new(Value k, Value n, ReadOption option) {
    TermFrame frame = {.vars = VAR_PARAMETERS, .option = option};
    ARRAY_PUSH(frame.names, k);
    ARRAY_PUSH(frame.names, n);
    ARRAY_PUSH(frame.names, NULL);
    return frame;
}

size_t term_frame_find(const TermFrame *frame, Value name) {
    size_t var = VAR_PARAMETERS;
    while (var < frame->vars && frame->names.at[var] != name)
        var++;
    return var;
}

static bool mentions(const TermFrame *frame, Value v, size_t var) {
    return frame->names.at[var] != NULL && value_has(v, frame->names.at[var]);
}

bool term_frame_is_tied(const TermFrame *frame, size_t var) {
    return var >= VAR_PARAMETERS && mentions(frame, frame->names.at[var], VAR_N);
}

bool term_frame_has_tied(const TermFrame *frame, Frac a) {
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++) {
        if (term_frame_is_tied(frame, var) && frac_has(a, var))
            return true;
    }
    return false;
}

bool term_frame_may_relate(const TermFrame *frame, Frac a) {
    size_t compounds = 0;
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++) {
        const Value name = frame->names.at[var];
        if (is_variable(name) || !frac_has(a, var))
            continue;
        compounds += is_algebraic_generator(name) || has_flag(name, HAS_FLOAT) ? 2 : 1;
    }
    return compounds > 1;
}

static bool is_power_of_integer(Value v) {
    return kind_of(v) == KIND_POWER && is_integer(base_of(v)) && !is_number(exponent_of(v));
}

static bool shares_a_prime(Value a, Value b) {
    return is_power_of_integer(a) && is_power_of_integer(b) &&
           !value_equal(base_of(a), base_of(b)) &&
           !int_is(int_gcd(int_of_value(base_of(a)), int_of_value(base_of(b))), 1);
}

bool read_parameter(Frac *out, TermFrame *frame, Value v) {
    if (mentions(frame, v, VAR_K) || (frame->option != READ_TIED && mentions(frame, v, VAR_N)))
        return false;
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++) {
        if (value_equal(frame->names.at[var], v)) {
            *out = frac_variable(frame->vars, var);
            return true;
        }
    }
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++)
        frame->by_primes |= shares_a_prime(frame->names.at[var], v);
    ARRAY_PUSH(frame->names, v);
    return false;
}

static bool read_any(Frac *out, TermFrame *frame, Value v, bool tied);

static bool multiply_by(Frac *product, TermFrame *frame, Value v, int64_t exponent, bool tied) {
    Frac factor;
    if (!read_any(&factor, frame, v, tied))
        return false;
    if (exponent < 0) {
        factor = frac_factor(factor);
        ARRAY_PUSH(frame->divisors, factor);
    }
    *product = frac_mul(*product, frac_pow(factor, exponent));
    return true;
}

// A proper prime factor of an integer base that is to be split, or NULL.
static Value prime_to_split(const TermFrame *frame, Value base) {
    for (int64_t p = 2; frame->by_primes && is_integer(base) && p < LARGEST_SPLIT_PRIME; p++) {
        if (base != small(p) && int_mod_word(int_of_value(base), (uint64_t)p) == 0)
            return small(p);
    }
    return NULL;
}

// Multiplies by a power whose exponent is not a sum. x^(3*m/2) is the cube of x^(m/2).
static bool put_power(Frac *product, TermFrame *frame, Value base, Value exponent) {
    check_stack();
    if (base != NULL && is_small(exponent))
        return multiply_by(product, frame, base, small_of(exponent), true);
    if (base != NULL && !is_number(exponent)) {
        const Value prime = prime_to_split(frame, base);
        if (prime != NULL)
            return put_power(product, frame, prime, exponent) &&
                   put_power(product, frame, quotient(base, prime), exponent);
        if (kind_of(base) == KIND_RATIONAL)
            return put_power(product, frame, base->items[0], exponent) &&
                   put_power(product, frame, base->items[1], neg(exponent));
    }
    const Value c = coefficient_of(exponent), top = kind_of(c) == KIND_RATIONAL ? c->items[0] : c;
    const Value times = is_small(top) ? top : small(1), rest = quotient(exponent, times);
    const Value root = base == NULL ? exp_of(rest) : power(base, rest);
    if (base == NULL ? !is_call_of(root, SYM(exp))
                     : kind_of(root) != KIND_POWER || !value_equal(base_of(root), base))
        return multiply_by(product, frame, root, small_of(times), true);
    Frac parameter;
    if (!read_parameter(&parameter, frame, root))
        return false;
    *product = frac_mul(*product, frac_pow(parameter, small_of(times)));
    return true;
}

// The variable that a term of an exponent is a multiple of, or else VAR_PARAMETERS.
static size_t growing_variable(const TermFrame *frame, Value base, Value term) {
    if (mentions(frame, term, VAR_K))
        return VAR_K;
    const bool grows = mentions(frame, term, VAR_N) &&
                       (base == NULL || !mentions(frame, base, VAR_N)) &&
                       !mentions(frame, quotient(term, frame->names.at[VAR_N]), VAR_N);
    return grows ? VAR_N : VAR_PARAMETERS;
}

bool read_exponential(Term *out, TermFrame *frame, Value base, Value exponent) {
    if (base != NULL && (is_zero(base) || mentions(frame, base, VAR_K)))
        return false;
    *out = term_from_frac(frac_small(frame->vars, 1));
    exponent = expand(exponent);
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&exponent, &terms); i < count; i++) {
        const size_t var = growing_variable(frame, base, terms[i]);
        const bool grows = var != VAR_PARAMETERS;
        const Value rate = grows ? quotient(terms[i], frame->names.at[var]) : terms[i];
        if (!put_power(grows ? &out->growth[var] : &out->coefficient, frame, base, rate))
            return false;
    }
    return !frac_is_zero(out->growth[VAR_K]) && !frac_is_zero(out->growth[VAR_N]);
}

static bool read_constant_power(Frac *out, TermFrame *frame, Value v) {
    const bool is_exp = is_call_with(v, SYM(exp), 1);
    Term t;
    if (mentions(frame, v, VAR_K) || mentions(frame, v, VAR_N) || is_zero(base_of(v)))
        return read_parameter(out, frame, v);
    if (!read_exponential(&t, frame, is_exp ? NULL : base_of(v), v->items[1]))
        return false;
    *out = t.coefficient;
    return true;
}

static bool read_operands(Frac *out, TermFrame *frame, Value v, bool tied) {
    Frac *parts = NEW(Frac, v->count);
    for (size_t i = 0; i < v->count; i++) {
        if (!read_any(&parts[i], frame, v->items[i], tied))
            return false;
    }
    if (v->kind == KIND_COMPLEX) {
        if (!read_parameter(out, frame, imaginary_unit()))
            return false;
        parts[1] = frac_mul(parts[1], *out);
    }
    *out = v->kind == KIND_PRODUCT ? frac_product(v->count, parts) : frac_sum(v->count, parts);
    return true;
}

// If `tied`, n is read as a parameter.
static bool read_any(Frac *out, TermFrame *frame, Value v, bool tied) {
    check_stack();
    poll_interrupt();
    const Kind kind = kind_of(v);
    *out = frac_from_rat(frame->vars, is_rational(v) ? rat_of_value(v) : rat_small(1));
    if (is_rational(v))
        return true;
    if (v == frame->names.at[VAR_K] || (v == frame->names.at[VAR_N] && !tied)) {
        *out = frac_variable(frame->vars, v == frame->names.at[VAR_K] ? VAR_K : VAR_N);
        return true;
    }
    if (kind == KIND_SUM || kind == KIND_PRODUCT || kind == KIND_COMPLEX)
        return read_operands(out, frame, v, tied);
    if (kind == KIND_POWER && is_small(exponent_of(v)))
        return multiply_by(out, frame, base_of(v), small_of(exponent_of(v)), tied);
    if (kind == KIND_POWER || is_call_with(v, SYM(exp), 1))
        return read_constant_power(out, frame, v);
    return is_expression(v) && v != SYM(infinity) && read_parameter(out, frame, v);
}

bool read_frac(Frac *out, TermFrame *frame, Value v) {
    return read_any(out, frame, v, false);
}
