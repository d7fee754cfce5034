// From fractions and terms to values.
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/function.h"
#include "simplify/term_frame.h"

// exp(x)^n is written exp(n*x).
static Value raised(Value base, Value exponent) {
    return is_call_with(base, SYM(exp), 1) ? exp_of(mul(base->items[1], exponent))
                                           : power(base, exponent);
}

static Value product_of(ValueList factors) {
    Value exponent = small(0);
    for (size_t i = 0; i < factors.count; i++) {
        if (is_call_with(factors.at[i], SYM(exp), 1)) {
            exponent = add(exponent, factors.at[i]->items[1]);
            factors.at[i] = small(1);
        }
    }
    if (exponent != small(0))
        ARRAY_PUSH(factors, exp_of(exponent));
    return mul_all(factors.count, factors.at);
}

static Value mpoly_value(const TermFrame *frame, MPoly a) {
    Value *terms = NEW(Value, a.length);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        ValueList factors = {0};
        ARRAY_PUSH(factors, integer(*(const Int *)mpoly_coeff(a, i)));
        for (size_t var = 0; var < frame->vars; var++) {
            const int64_t exponent = (int64_t)mpoly_exponent(a, i, var);
            if (exponent != 0)
                ARRAY_PUSH(factors, raised(frame->names.at[var], small(exponent)));
        }
        terms[i] = product_of(factors);
    }
    return add_all(a.length, terms);
}

Value polynomial_value(const TermFrame *frame, Frac a) {
    return quotient(mpoly_value(frame, frac_numerator(a)), mpoly_value(frame, frac_denominator(a)));
}

// A product under way. A base that is `flipped` is written with the other sign, as in (1 - x)^n.
typedef struct {
    const TermFrame *frame;
    Rat unit;
    MPoly flipped;
    ValueList factors;
} Product;

static Product product_new(const TermFrame *frame, Frac a) {
    return (Product){frame, a.unit, mpoly_zero(a.rest.ring, frac_vars(a)), {0}};
}

// Puts in all of a but its unit, to a power.
static void put_factors(Product *p, Frac a, Value exponent) {
    for (size_t i = 0; i < a.count; i++) {
        const FracFactor f = a.factors[i];
        const MPoly base = mpoly_equal(f.base, p->flipped) ? mpoly_neg(f.base) : f.base;
        ARRAY_PUSH(p->factors,
                   raised(mpoly_value(p->frame, base), mul(small(f.exponent), exponent)));
    }
    ARRAY_PUSH(p->factors, raised(mpoly_value(p->frame, a.rest), exponent));
}

// Whether a term of at least that degree is negative.
static bool has_minus(MPoly a, int64_t degree) {
    for (size_t i = 0; i < a.length; i++) {
        int64_t own = 0;
        for (size_t var = 0; var < mpoly_vars(a); var++)
            own += (int64_t)mpoly_exponent(a, i, var);
        if (own >= degree && int_sign(*(const Int *)mpoly_coeff(a, i)) < 0)
            return true;
    }
    return false;
}

// Writes (n - k)/2 for -(k - n)/2, and for a series 1/(1 - x).
static void put_coefficient(Product *p, Frac a) {
    for (size_t i = 0; i < a.count && int_sign(p->unit.num) < 0 && mpoly_is_zero(p->flipped); i++) {
        const FracFactor f = a.factors[i];
        if (f.exponent % 2 != 0 &&
            has_minus(f.base, p->frame->style.series ? 0 : mpoly_total_degree(f.base))) {
            p->flipped = f.base;
            p->unit = rat_neg(p->unit);
        }
    }
    put_factors(p, a, small(1));
}

static Value product_value(Product p) {
    ARRAY_PUSH(p.factors, rational(p.unit));
    return product_of(p.factors);
}

Value frac_times(const TermFrame *frame, Frac a, Value v) {
    Product p = product_new(frame, a);
    put_coefficient(&p, frac_tidy(a));
    ARRAY_PUSH(p.factors, v);
    return product_value(p);
}

Value frac_value(const TermFrame *frame, Frac a) {
    return frac_times(frame, a, small(1));
}

TermWriter writer_new(const TermFrame *frame) {
    return (TermWriter){.frame = frame, .period = 1};
}

Value writer_index(const TermWriter *writer) {
    const Value n = writer->frame->names.at[VAR_N];
    return n == NULL ? small(0) : quotient(sub(n, small(writer->residue)), small(writer->period));
}

Frac writer_frac(const TermWriter *writer, Frac a) {
    const Rat step = rat_of(int_of(1), int_of(writer->period));
    const Rat start = rat_mul(step, rat_small(-writer->residue));
    return writer->period == 1 ? a
                               : frac_at(a, VAR_N, frac_linear(frac_vars(a), VAR_N, step, start));
}

// Takes all the powers of b out of the unit, unless that leaves some of its primes there.
static bool take_powers(int64_t *count, Rat *unit, Int b) {
    mpz_t rest;
    mpz_init(rest);
    *count = (int64_t)mpz_remove(rest, MPZ(unit->num), MPZ(b));
    const Int num = int_from_mpz(rest);
    *count -= (int64_t)mpz_remove(rest, MPZ(rat_den(*unit)), MPZ(b));
    const Int den = int_take_mpz(rest);
    if (!int_is(int_gcd(int_mul(num, den), b), 1))
        return false;
    *unit = rat_from_coprime(num, den);
    return true;
}

// Writes 2^(n - 1) for 2^n/2, and 2^(2*n - 1) for 4^n/2.
static bool put_absorbing_power(Product *p, Int size, Value index) {
    for (int64_t degree = 1; degree < (int64_t)int_bits(size); degree++) {
        Int base;
        Rat unit = p->unit;
        int64_t shift = 0;
        if (!int_root(&base, size, (uint64_t)degree) || !take_powers(&shift, &unit, base))
            continue;
        if (shift == 0)
            return false;
        p->unit = unit;
        ARRAY_PUSH(p->factors, power(integer(base), add(mul(small(degree), index), small(shift))));
        return true;
    }
    return false;
}

// Writes 1/4^n for (1/4)^n, and 2^n for 4^(n/2).
static void put_numeric_growth(Product *p, Rat growth, Value index, int64_t period) {
    const Value sign = power(small(int_sign(growth.num)), index);
    Int num, den;
    const bool has_root = period > 1 && int_root(&num, int_abs(growth.num), (uint64_t)period) &&
                          int_root(&den, rat_den(growth), (uint64_t)period);
    const Rat size = has_root ? rat_from_coprime(num, den)
                              : rat_from_coprime(int_abs(growth.num), rat_den(growth));
    index = has_root ? mul(index, small(period)) : index;
    if (rat_is_int(size) && int_is_small(size.num) && put_absorbing_power(p, size.num, index)) {
        ARRAY_PUSH(p->factors, sign);
    } else if (has_root || int_is(size.num, 1)) {
        const bool inverse = int_is(size.num, 1);
        ARRAY_PUSH(p->factors, sign);
        ARRAY_PUSH(p->factors, inverse ? power(integer(rat_den(size)), neg(index))
                                       : power(rational(size), index));
    } else {
        ARRAY_PUSH(p->factors, power(rational(growth), index));
    }
}

static void put_growth(Product *p, Frac growth, Frac coefficient, const TermWriter *writer) {
    const Value index = writer_index(writer);
    const Value whole = polynomial_value(p->frame, growth);
    if (frac_has(growth, VAR_ROOT) || (is_number(whole) && !frac_is_number(growth))) {
        ARRAY_PUSH(p->factors, power(whole, index));
        return;
    }
    growth = frac_tidy(growth);
    for (size_t i = 0; i < growth.count && int_sign(growth.unit.num) < 0; i++) {
        if (growth.factors[i].exponent % 2 == 0 || !has_minus(growth.factors[i].base, 0))
            continue;
        p->flipped = growth.factors[i].base;
        growth = frac_neg(growth);
        if (frac_exponent(coefficient, p->flipped) % 2 != 0)
            p->unit = rat_neg(p->unit);
    }
    put_factors(p, growth, index);
    put_numeric_growth(p, growth.unit, index, writer->period);
}

static Value argument_value(const TermWriter *writer, Argument a) {
    return polynomial_value(writer->frame, writer_frac(writer, argument_frac(a)));
}

static Value atom_value(const TermWriter *writer, Atom atom) {
    const Value a = argument_value(writer, atom.a);
    if (atom.kind != ATOM_GAMMA)
        return (atom.kind == ATOM_BINOMIAL ? binomial_of
                                           : pochhammer_of)(a, argument_value(writer, atom.b));
    const Style style = writer->frame->style;
    const bool factorial = rat_is_int(atom.a.offset) && !style.gammas &&
                           (frac_is_zero(atom.a.generic) || !style.pochhammers);
    return factorial ? fact_of(sub(a, small(1))) : gamma_of(a);
}

// Where n is also a parameter, it must not make a divisor vanish.
static void avoid_tied_poles(TermWriter *writer, Frac a) {
    const TermFrame *frame = writer->frame;
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++) {
        if (frame->names.at[var] != frame->names.at[VAR_N])
            continue;
        const Frac n =
            frac_linear(frame->vars, VAR_N, rat_small(writer->period), rat_small(writer->residue));
        onset_avoid_poles(&writer->onset, frac_at(frac_side(a, -1), var, n));
    }
}

static Value spelt_times(TermWriter *writer, Term t, Value v) {
    if (frac_is_zero(t.coefficient))
        return small(0);
    avoid_tied_poles(writer, t.coefficient);
    avoid_tied_poles(writer, t.growth[VAR_N]);
    const Frac coefficient = frac_tidy(writer_frac(writer, t.coefficient));
    Product p = product_new(writer->frame, coefficient);
    if (!frac_is_one(t.growth[VAR_N]))
        put_growth(&p, t.growth[VAR_N], coefficient, writer);
    if (frac_is_number(t.growth[VAR_N]))
        put_coefficient(&p, coefficient);
    else
        put_factors(&p, coefficient, small(1));
    ARRAY_PUSH(p.factors, v);
    for (size_t i = 0; i < t.count; i++)
        ARRAY_PUSH(p.factors, power(atom_value(writer, t.atoms[i]), small(t.atoms[i].exponent)));
    return product_value(p);
}

Value spelt_value(TermWriter *writer, Term t) {
    return spelt_times(writer, t, small(1));
}

Value term_times(TermWriter *writer, Term t, Value v) {
    return spelt_times(writer, term_tidy(t, writer->frame->style, &writer->onset), v);
}

Value term_value(TermWriter *writer, Term t) {
    return term_times(writer, t, small(1));
}
