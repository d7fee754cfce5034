#include "groebner/parameters.h"

#include <string.h>

#include "base/interrupt.h"

const Ring *field_with_parameters(const Ring *base, size_t count) {
    return count > 0                     ? ring_fractions(base, count)
           : base->kind == RING_INTEGERS ? ring_rationals()
                                         : base;
}

// `count` terms of a from `first` on, without the variables before `vars`.
static MPoly parameter_part(MPoly a, size_t first, size_t count, size_t vars) {
    const size_t parameters = mpoly_vars(a) - vars;
    uint64_t *exponents = NEW(uint64_t, count * parameters);
    for (size_t i = 0; i < count * parameters; i++)
        exponents[i] = mpoly_exponent(a, first + i / parameters, vars + i % parameters);
    return mpoly_from_terms(a.ring, parameters, count, mpoly_coeff(a, first), exponents);
}

MPoly parameters_gather(const Ring *field, RatFun a) {
    MPoly whole;
    if (field->kind != RING_FRACTIONS && ratfun_to_mpoly(&whole, a))
        return mpoly_convert(field, whole);
    const size_t all = mpoly_vars(a.num),
                 vars = all - mpoly_vars(fraction_get(field, field->one).num);
    const MPoly den = parameter_part(a.den, 0, a.den.length, vars);
    RatFun *coeffs = NEW(RatFun, a.num.length);
    uint64_t *exponents = NEW(uint64_t, a.num.length * vars + all), *next = NEW(uint64_t, all);
    size_t count = 0;
    for (size_t first = 0, end = 0; first < a.num.length; first = end, count++) {
        poll_interrupt();
        uint64_t *head = exponents + count * vars;
        mpoly_exponents(head, a.num, first);
        for (end++; end < a.num.length; end++) {
            mpoly_exponents(next, a.num, end);
            if (memcmp(head, next, vars * sizeof *head) != 0)
                break;
        }
        coeffs[count] = ratfun_of(parameter_part(a.num, first, end - first, vars), den);
    }
    return mpoly_from_terms(field, vars, count, coeffs, exponents);
}

// The parameters of a, numbered after `vars` other variables.
static MPoly after_variables(MPoly a, size_t vars) {
    size_t *map = NEW(size_t, mpoly_vars(a));
    for (size_t v = 0; v < mpoly_vars(a); v++)
        map[v] = vars + v;
    return mpoly_rename(a, vars + mpoly_vars(a), map);
}

RatFun parameters_spread(MPoly a) {
    if (a.ring->kind != RING_FRACTIONS)
        return ratfun_from_mpoly(a);
    const RatFun *coeffs = a.coeffs;
    MPoly den = fraction_get(a.ring, a.ring->one).den;
    for (size_t i = 0; i < a.length; i++)
        den = mpoly_is_one(coeffs[i].den) ? den : mpoly_lcm(den, coeffs[i].den);
    const size_t vars = mpoly_vars(a), all = vars + mpoly_vars(den);
    uint64_t *exponents = NEW(uint64_t, all);
    MPoly *terms = NEW(MPoly, a.length + 1);
    for (size_t i = 0; i < a.length; i++) {
        const MPoly c = mpoly_mul(coeffs[i].num, mpoly_divexact(den, coeffs[i].den));
        mpoly_exponents(exponents, a, i);
        terms[i] = mpoly_mul(after_variables(c, vars),
                             mpoly_monomial(den.ring, all, den.ring->one, exponents));
    }
    terms[a.length] = mpoly_zero(den.ring, all);
    return (RatFun){mpoly_sum(a.length + 1, terms), after_variables(den, vars)};
}

void *field_denominator(const Ring *field, const void *a) {
    if (field->kind == RING_RATIONALS && !rat_is_int(*(const Rat *)a))
        return ring_from_int(field, rat_den(*(const Rat *)a));
    if (field->kind != RING_FRACTIONS || mpoly_is_one(fraction_get(field, a).den))
        return NULL;
    void *den = ring_vector(field, 1);
    fraction_set(den, ratfun_from_mpoly(fraction_get(field, a).den));
    return den;
}

void *clearing_factor(const Ring *field, const void *a, size_t n) {
    void *factor = ring_div(field, field->one, a);
    if (field->kind != RING_RATIONALS && field->kind != RING_FRACTIONS)
        return factor;
    for (size_t i = 1; i < n; i++) {
        poll_interrupt();
        const void *den = field_denominator(field, ring_mul(field, ring_get(field, a, i), factor));
        if (den != NULL)
            factor = ring_mul(field, factor, den);
    }
    return factor;
}
