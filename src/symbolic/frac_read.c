// From values to fractions and powers, and the parameters that they bring.
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/generator.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "symbolic/alphabet.h"
#include "symbolic/elementary.h"
#include "symbolic/expand.h"

enum { LARGEST_SPLIT_PRIME = 1000 };

Alphabet alphabet_new(Value k, Value n, ReadOption option) {
    Alphabet alphabet = {.vars = VAR_PARAMETERS, .option = option};
    ARRAY_PUSH(alphabet.names, k);
    ARRAY_PUSH(alphabet.names, n);
    ARRAY_PUSH(alphabet.names, NULL);
    return alphabet;
}

size_t alphabet_find(const Alphabet *alphabet, Value name) {
    size_t var = VAR_PARAMETERS;
    while (var < alphabet->vars && alphabet->names.at[var] != name)
        var++;
    return var;
}

static bool mentions(const Alphabet *alphabet, Value v, size_t var) {
    return alphabet->names.at[var] != NULL && value_has(v, alphabet->names.at[var]);
}

bool alphabet_is_tied(const Alphabet *alphabet, size_t var) {
    return var >= VAR_PARAMETERS && mentions(alphabet, alphabet->names.at[var], VAR_N);
}

bool alphabet_has_tied(const Alphabet *alphabet, Frac a) {
    for (size_t var = VAR_PARAMETERS; var < alphabet->vars; var++) {
        if (alphabet_is_tied(alphabet, var) && frac_has(a, var))
            return true;
    }
    return false;
}

bool alphabet_may_relate(const Alphabet *alphabet, Frac a) {
    size_t compounds = 0;
    for (size_t var = VAR_PARAMETERS; var < alphabet->vars; var++) {
        const Value name = alphabet->names.at[var];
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

bool read_parameter(Frac *out, Alphabet *alphabet, Value v) {
    if (mentions(alphabet, v, VAR_K) ||
        (alphabet->option != READ_TIED && mentions(alphabet, v, VAR_N)))
        return false;
    for (size_t var = VAR_PARAMETERS; var < alphabet->vars; var++) {
        if (value_equal(alphabet->names.at[var], v)) {
            *out = frac_variable(alphabet->vars, var);
            return true;
        }
    }
    for (size_t var = VAR_PARAMETERS; var < alphabet->vars; var++)
        alphabet->by_primes |= shares_a_prime(alphabet->names.at[var], v);
    ARRAY_PUSH(alphabet->names, v);
    return false;
}

static bool read_any(Frac *out, Alphabet *alphabet, Value v, bool tied);

static bool multiply_by(Frac *product, Alphabet *alphabet, Value v, int64_t exponent, bool tied) {
    Frac factor;
    if (!read_any(&factor, alphabet, v, tied))
        return false;
    if (exponent < 0) {
        factor = frac_factor(factor);
        ARRAY_PUSH(alphabet->divisors, factor);
    }
    *product = frac_mul(*product, frac_pow(factor, exponent));
    return true;
}

// A proper prime factor of an integer base that is to be split, or NULL.
static Value prime_to_split(const Alphabet *alphabet, Value base) {
    for (int64_t p = 2; alphabet->by_primes && is_integer(base) && p < LARGEST_SPLIT_PRIME; p++) {
        if (base != small(p) && int_mod_word(int_of_value(base), (uint64_t)p) == 0)
            return small(p);
    }
    return NULL;
}

// Multiplies by a power whose exponent is not a sum. x^(3*m/2) is the cube of x^(m/2).
static bool put_power(Frac *product, Alphabet *alphabet, Value base, Value exponent) {
    check_stack();
    if (base != NULL && is_small(exponent))
        return multiply_by(product, alphabet, base, small_of(exponent), true);
    if (base != NULL && !is_number(exponent)) {
        const Value prime = prime_to_split(alphabet, base);
        if (prime != NULL)
            return put_power(product, alphabet, prime, exponent) &&
                   put_power(product, alphabet, quotient(base, prime), exponent);
        if (kind_of(base) == KIND_RATIONAL)
            return put_power(product, alphabet, base->items[0], exponent) &&
                   put_power(product, alphabet, base->items[1], neg(exponent));
    }
    const Value c = coefficient_of(exponent), top = kind_of(c) == KIND_RATIONAL ? c->items[0] : c;
    const Value times = is_small(top) ? top : small(1), rest = quotient(exponent, times);
    const Value root = base == NULL ? exp_of(rest) : power(base, rest);
    if (base == NULL ? !is_call_of(root, SYM(exp))
                     : kind_of(root) != KIND_POWER || !value_equal(base_of(root), base))
        return multiply_by(product, alphabet, root, small_of(times), true);
    Frac parameter;
    if (!read_parameter(&parameter, alphabet, root))
        return false;
    *product = frac_mul(*product, frac_pow(parameter, small_of(times)));
    return true;
}

// The variable that a term of an exponent is a multiple of, or else VAR_PARAMETERS.
static size_t growing_variable(const Alphabet *alphabet, Value base, Value term) {
    if (mentions(alphabet, term, VAR_K))
        return VAR_K;
    const bool grows = mentions(alphabet, term, VAR_N) &&
                       (base == NULL || !mentions(alphabet, base, VAR_N)) &&
                       !mentions(alphabet, quotient(term, alphabet->names.at[VAR_N]), VAR_N);
    return grows ? VAR_N : VAR_PARAMETERS;
}

bool read_exponential(Term *out, Alphabet *alphabet, Value base, Value exponent) {
    if (base != NULL && (is_zero(base) || mentions(alphabet, base, VAR_K)))
        return false;
    *out = term_from_frac(frac_small(alphabet->vars, 1));
    exponent = expand(exponent);
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&exponent, &terms); i < count; i++) {
        const size_t var = growing_variable(alphabet, base, terms[i]);
        const bool grows = var != VAR_PARAMETERS;
        const Value rate = grows ? quotient(terms[i], alphabet->names.at[var]) : terms[i];
        if (!put_power(grows ? &out->growth[var] : &out->coefficient, alphabet, base, rate))
            return false;
    }
    return !frac_is_zero(out->growth[VAR_K]) && !frac_is_zero(out->growth[VAR_N]);
}

static bool read_constant_power(Frac *out, Alphabet *alphabet, Value v) {
    const bool is_exp = is_call_with(v, SYM(exp), 1);
    Term t;
    if (mentions(alphabet, v, VAR_K) || mentions(alphabet, v, VAR_N) || is_zero(base_of(v)))
        return read_parameter(out, alphabet, v);
    if (!read_exponential(&t, alphabet, is_exp ? NULL : base_of(v), v->items[1]))
        return false;
    *out = t.coefficient;
    return true;
}

static bool read_operands(Frac *out, Alphabet *alphabet, Value v, bool tied) {
    Frac *parts = NEW(Frac, v->count);
    for (size_t i = 0; i < v->count; i++) {
        if (!read_any(&parts[i], alphabet, v->items[i], tied))
            return false;
    }
    if (v->kind == KIND_COMPLEX) {
        if (!read_parameter(out, alphabet, imaginary_unit()))
            return false;
        parts[1] = frac_mul(parts[1], *out);
    }
    *out = v->kind == KIND_PRODUCT ? frac_product(v->count, parts) : frac_sum(v->count, parts);
    return true;
}

// If `tied`, n is read as a parameter.
static bool read_any(Frac *out, Alphabet *alphabet, Value v, bool tied) {
    check_stack();
    poll_interrupt();
    const Kind kind = kind_of(v);
    *out = frac_from_rat(alphabet->vars, is_rational(v) ? rat_of_value(v) : rat_small(1));
    if (is_rational(v))
        return true;
    if (v == alphabet->names.at[VAR_K] || (v == alphabet->names.at[VAR_N] && !tied)) {
        *out = frac_variable(alphabet->vars, v == alphabet->names.at[VAR_K] ? VAR_K : VAR_N);
        return true;
    }
    if (kind == KIND_SUM || kind == KIND_PRODUCT || kind == KIND_COMPLEX)
        return read_operands(out, alphabet, v, tied);
    if (kind == KIND_POWER && is_small(exponent_of(v)))
        return multiply_by(out, alphabet, base_of(v), small_of(exponent_of(v)), tied);
    if (kind == KIND_POWER || is_call_with(v, SYM(exp), 1))
        return read_constant_power(out, alphabet, v);
    return is_expression(v) && v != SYM(infinity) && read_parameter(out, alphabet, v);
}

bool read_frac(Frac *out, Alphabet *alphabet, Value v) {
    return read_any(out, alphabet, v, false);
}
