#include "sum/frac.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "factor/multivariate.h"

enum { SIEVED_LENGTH = 60, SIEVE_PRIME = 2147483647 };

Frac frac_from_rat(size_t vars, Rat c) {
    return (Frac){.unit = c, .rest = mpoly_one(ring_integers(), vars)};
}

Frac frac_small(size_t vars, int64_t c) {
    return frac_from_rat(vars, rat_small(c));
}

Frac frac_from_factor(FracFactor factor) {
    Frac a = frac_small(mpoly_vars(factor.base), 1);
    a.count = factor.exponent != 0;
    a.factors = scratch_copy(&factor, 1, sizeof factor);
    return a;
}

Frac frac_from_mpoly(MPoly a) {
    if (mpoly_is_zero(a))
        return frac_small(mpoly_vars(a), 0);
    Frac result = {0};
    result.rest = mpoly_primitive_integral(&result.unit, a);
    if (mpoly_total_degree(result.rest) == 1)
        return frac_scale(frac_from_factor((FracFactor){result.rest, 1}), result.unit);
    return result;
}

Frac frac_variable(size_t vars, size_t var) {
    return frac_from_factor((FracFactor){mpoly_variable(ring_integers(), vars, var), 1});
}

Frac frac_linear(size_t vars, size_t var, Rat slope, Rat offset) {
    return frac_add_rat(frac_scale(frac_variable(vars, var), slope), offset);
}

Frac frac_keep(Scope scope, Frac a) {
    rat_keep(scope, a.unit);
    mpoly_keep(scope, a.rest);
    scope_keep(scope, a.factors);
    for (size_t i = 0; i < a.count; i++)
        mpoly_keep(scope, a.factors[i].base);
    return a;
}

Frac frac_return(Scope scope, Frac a) {
    frac_keep(scope, a);
    scope_sweep(scope);
    return a;
}

bool frac_is_number(Frac a) {
    return a.count == 0 && mpoly_is_constant(a.rest);
}

bool frac_is_one(Frac a) {
    return frac_is_number(a) && rat_is(a.unit, 1);
}

bool frac_has_pole(Frac a, size_t var) {
    for (size_t i = 0; i < a.count; i++) {
        if (a.factors[i].exponent < 0 && mpoly_degree(a.factors[i].base, var) > 0)
            return true;
    }
    return false;
}

bool frac_has(Frac a, size_t var) {
    return frac_has_pole(a, var) || frac_degree(a, var) > 0;
}

bool frac_equal(Frac a, Frac b) {
    return rat_compare(a.unit, b.unit) == 0 &&
           ((frac_is_number(a) && frac_is_number(b)) || frac_is_zero(frac_sub(a, b)));
}

int64_t frac_degree(Frac a, size_t var) {
    int64_t degree = mpoly_degree(a.rest, var);
    for (size_t i = 0; i < a.count; i++)
        degree += a.factors[i].exponent * mpoly_degree(a.factors[i].base, var);
    return degree;
}

int64_t frac_exponent(Frac a, MPoly base) {
    for (size_t i = 0; i < a.count; i++) {
        if (mpoly_equal(a.factors[i].base, base))
            return a.factors[i].exponent;
    }
    return 0;
}

// The product of the factors of one sign, by halves so that the operands stay balanced.
static MPoly expand_side(size_t vars, size_t count, const FracFactor *factors, int sign) {
    poll_interrupt();
    if (count > 1) {
        const Scope scope = scope_open();
        const size_t half = count / 2;
        const MPoly a = expand_side(vars, half, factors, sign);
        const MPoly b = expand_side(vars, count - half, factors + half, sign);
        return mpoly_return(scope, mpoly_is_one(a) ? b : mpoly_is_one(b) ? a : mpoly_mul(a, b));
    }
    if (count == 0 || sign * factors->exponent <= 0)
        return mpoly_one(ring_integers(), vars);
    return sign * factors->exponent == 1
               ? factors->base
               : mpoly_pow(factors->base, (uint64_t)(sign * factors->exponent));
}

MPoly frac_numerator(Frac a) {
    const MPoly known = mpoly_times(expand_side(frac_vars(a), a.count, a.factors, 1), a.unit.num);
    return mpoly_is_constant(a.rest) ? known : mpoly_mul(known, a.rest);
}

MPoly frac_denominator(Frac a) {
    return mpoly_times(expand_side(frac_vars(a), a.count, a.factors, -1), rat_den(a.unit));
}

typedef int64_t Combination(int64_t, int64_t);

static int64_t exponent_sum(int64_t a, int64_t b) {
    return a + b;
}

static int64_t exponent_least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t exponent_shared(int64_t a, int64_t b) {
    return b != 0 ? a : 0;
}

// Gives a the factors of both, with combined exponents.
static Frac merge_factors(Frac a, Frac b, Combination *combine) {
    if (a.count + b.count == 0)
        return a;
    FracFactor *merged = scratch_alloc(a.count + b.count, sizeof *merged);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        const int order = i == a.count   ? 1
                          : j == b.count ? -1
                                         : mpoly_compare(a.factors[i].base, b.factors[j].base);
        const MPoly base = order <= 0 ? a.factors[i].base : b.factors[j].base;
        const int64_t left = order <= 0 ? a.factors[i++].exponent : 0;
        const int64_t exponent = combine(left, order >= 0 ? b.factors[j++].exponent : 0);
        if (exponent != 0)
            merged[count++] = (FracFactor){base, exponent};
    }
    a.count = count;
    a.factors = merged;
    return a;
}

// A long numerator modulo a prime, in which a linear factor is cheap to rule out.
typedef struct {
    MPoly image;
    uint64_t *point;
} Sieve;

static Sieve sieve_of(MPoly a) {
    const Ring *field = ring_residues(int_of(SIEVE_PRIME));
    Random random = random_new(a.length);
    const Sieve sieve = {mpoly_convert(field, a), NEW(uint64_t, mpoly_vars(a))};
    for (size_t var = 0; var < mpoly_vars(a); var++)
        sieve.point[var] = random_below(&random, SIEVE_PRIME);
    return sieve;
}

static bool may_divide(Sieve sieve, MPoly base) {
    if (sieve.point == NULL || mpoly_total_degree(base) != 1)
        return true;
    const Scope scope = scope_open();
    const WordModulus *m = &sieve.image.ring->word;
    const uint64_t slope = int_mod_word(*(const Int *)mpoly_lead(base), m->n);
    size_t var = 0;
    while (mpoly_exponent(base, 0, var) == 0)
        var++;
    uint64_t *root = scratch_copy(sieve.point, mpoly_vars(base), sizeof *root);
    const uint64_t value =
        *(const uint64_t *)mpoly_evaluate_all(mpoly_convert(sieve.image.ring, base), root);
    root[var] = word_sub(root[var], word_mul(value, word_invert(slope, m->n), m), m);
    const bool may = slope == 0 || *(const uint64_t *)mpoly_evaluate_all(sieve.image, root) == 0;
    scope_abandon(scope);
    return may;
}

// Divides the rest by what it shares with the denominator, among the factors of `suspects`.
static Frac cancel(Frac a, Frac suspects) {
    const Sieve sieve =
        a.rest.length > SIEVED_LENGTH && suspects.count > 3 ? sieve_of(a.rest) : (Sieve){0};
    const Frac given = merge_factors(frac_side(a, -1), suspects, exponent_shared);
    for (size_t i = 0; i < given.count && !mpoly_is_constant(a.rest); i++) {
        poll_interrupt();
        FracFactor found = {given.factors[i].base, 0};
        MPoly quotient;
        while (found.exponent < -given.factors[i].exponent && may_divide(sieve, found.base) &&
               mpoly_divide(&quotient, a.rest, found.base)) {
            a.rest = quotient;
            found.exponent++;
        }
        if (found.exponent > 0)
            a = merge_factors(a, frac_from_factor(found), exponent_sum);
    }
    if (mpoly_total_degree(a.rest) != 1)
        return a;
    const Frac linear = frac_from_mpoly(a.rest);
    a.rest = linear.rest;
    return merge_factors(a, linear, exponent_sum);
}

Frac frac_mul(Frac a, Frac b) {
    if (frac_is_number(a) || frac_is_number(b))
        return frac_is_number(a) ? frac_scale(b, a.unit) : frac_scale(a, b.unit);
    const bool a_known = mpoly_is_constant(a.rest), b_known = mpoly_is_constant(b.rest);
    Frac product = merge_factors(a, b, exponent_sum);
    product.unit = rat_mul(a.unit, b.unit);
    product.rest = a_known ? b.rest : b_known ? a.rest : mpoly_mul(a.rest, b.rest);
    if (a_known && b_known)
        return product;
    // Each rest is coprime to its own denominator.
    const Frac suspects = frac_side(a_known ? a : b_known ? b : product, -1);
    return suspects.count > 0 ? cancel(product, suspects) : product;
}

Frac frac_factor(Frac a) {
    if (mpoly_is_constant(a.rest))
        return a;
    const MFactorization found = mpoly_factor(a.rest);
    a.rest = mpoly_one(ring_integers(), frac_vars(a));
    for (size_t i = 0; i < found.factors.count; i++) {
        const MFactor f = found.factors.at[i];
        a = frac_mul(a, frac_from_factor((FracFactor){f.base, (int64_t)f.exponent}));
    }
    return a;
}

static Frac no_factors(Frac model) {
    Frac a = frac_small(frac_vars(model), 1);
    a.factors = scratch_alloc(model.count, sizeof *a.factors);
    return a;
}

Frac frac_part_with(Frac a, size_t var) {
    Frac part = no_factors(a);
    for (size_t i = 0; i < a.count; i++) {
        if (mpoly_degree(a.factors[i].base, var) > 0)
            part.factors[part.count++] = a.factors[i];
    }
    if (mpoly_degree(a.rest, var) > 0)
        part.rest = a.rest;
    return part;
}

Frac frac_side(Frac a, int sign) {
    Frac side = no_factors(a);
    for (size_t i = 0; i < a.count; i++) {
        if (a.factors[i].exponent * sign > 0)
            side.factors[side.count++] = a.factors[i];
    }
    return side;
}

Frac frac_scale(Frac a, Rat c) {
    if (int_is_zero(c.num) || frac_is_zero(a))
        return frac_small(frac_vars(a), 0);
    a.unit = rat_mul(a.unit, c);
    return a;
}

Frac frac_neg(Frac a) {
    a.unit = rat_neg(a.unit);
    return a;
}

Frac frac_pow(Frac a, int64_t exponent) {
    if (exponent == 0 || exponent == 1)
        return exponent == 1 ? a : frac_small(frac_vars(a), 1);
    if (exponent < 0)
        a = frac_factor(a);
    Frac result = no_factors(a);
    result.unit = rat_pow(a.unit, exponent);
    if (!mpoly_is_constant(a.rest))
        result.rest = mpoly_pow(a.rest, (uint64_t)exponent);
    for (; result.count < a.count; result.count++) {
        FracFactor f = a.factors[result.count];
        if (__builtin_mul_overflow(f.exponent, exponent, &f.exponent) || f.exponent > INT32_MAX ||
            f.exponent < -INT32_MAX)
            fail_unable("an exponent is too large for summation");
        result.factors[result.count] = f;
    }
    return result;
}

Frac frac_div(Frac a, Frac b) {
    return frac_mul(a, frac_pow(b, -1));
}

Frac frac_common(size_t count, const Frac *items) {
    Frac common = frac_small(frac_vars(items[0]), 1);
    Int num = int_of(0), den = int_of(1);
    for (size_t i = 0; i < count; i++) {
        if (frac_is_zero(items[i]))
            continue;
        if (int_is_zero(num))
            common = merge_factors(common, items[i], exponent_sum);
        else
            common = merge_factors(common, items[i], exponent_least);
        num = int_gcd(num, items[i].unit.num);
        den = int_lcm(den, rat_den(items[i].unit));
    }
    common.unit = int_is_zero(num) ? rat_small(1) : rat_of(num, den);
    return common;
}

Frac frac_sum(size_t count, const Frac *items) {
    const Scope scope = scope_open();
    const Frac common = frac_common(count, items), inverse = frac_pow(common, -1);
    MPoly total = mpoly_zero(ring_integers(), frac_vars(common));
    for (size_t i = 0; i < count; i++) {
        if (frac_is_zero(items[i]))
            continue;
        Frac part = merge_factors(items[i], inverse, exponent_sum);
        part.unit = rat_mul(part.unit, inverse.unit);
        total = mpoly_add(total, frac_numerator(part));
    }
    return frac_return(scope, frac_mul(frac_from_mpoly(total), common));
}

Frac frac_add(Frac a, Frac b) {
    if (frac_is_zero(a) || frac_is_zero(b))
        return frac_is_zero(a) ? b : a;
    if (frac_is_number(a) && frac_is_number(b)) {
        a.unit = rat_add(a.unit, b.unit);
        return a;
    }
    return frac_sum(2, (Frac[]){a, b});
}

Frac frac_add_rat(Frac a, Rat c) {
    return frac_add(a, frac_from_rat(frac_vars(a), c));
}

Frac frac_sub(Frac a, Frac b) {
    return frac_add(a, frac_neg(b));
}

Frac frac_product(size_t count, const Frac *items) {
    if (count == 1)
        return items[0];
    poll_interrupt();
    const size_t half = count / 2;
    return frac_mul(frac_product(half, items), frac_product(count - half, items + half));
}

// The product of start + i*step, for i below count.
static Int progression(Int start, Int step, int64_t count) {
    if (count == 1)
        return start;
    poll_interrupt();
    const Scope scope = scope_open();
    const int64_t half = count / 2;
    const Int upper = progression(int_add(start, int_mul(step, int_of(half))), step, count - half);
    return int_return(scope, int_mul(progression(start, step, half), upper));
}

Frac frac_rising(Frac a, int64_t count) {
    if (count < 0)
        return frac_pow(frac_rising(frac_add_rat(a, rat_small(count)), -count), -1);
    if (count <= 1)
        return count == 1 ? frac_factor(a) : frac_small(frac_vars(a), 1);
    if (frac_is_number(a)) {
        const Int den = rat_den(a.unit);
        a.unit =
            rat_from_coprime(progression(a.unit.num, den, count), int_pow(den, (uint64_t)count));
        return a;
    }
    poll_interrupt();
    const Scope scope = scope_open();
    const int64_t half = count / 2;
    const Frac upper = frac_rising(frac_add_rat(a, rat_small(half)), count - half);
    return frac_return(scope, frac_mul(frac_rising(a, half), upper));
}

Frac frac_lead(Frac a, size_t var) {
    Frac lead = frac_scale(frac_from_mpoly(mpoly_leading_coefficient(a.rest, var)), a.unit);
    for (size_t i = 0; i < a.count; i++) {
        const Frac f = frac_from_mpoly(mpoly_leading_coefficient(a.factors[i].base, var));
        lead = frac_mul(lead, frac_pow(f, a.factors[i].exponent));
    }
    return lead;
}
