// If the norm of g(x) = f(x + s*a) is square-free, which it is for all but a few integers s, then
// each of its factors over Q has one irreducible factor in common with g.
#include "factor/trager.h"

#include "factor/zfactor.h"
#include "mpoly/mpoly.h"
#include "poly/number_field.h"
#include "poly/text.h"
#include "poly/zpoly.h"

// The resultant, in the generator, with the minimal polynomial.
Poly trager_norm(Poly f) {
    const Scope scope = scope_open();
    const size_t d = number_field_degree(f.ring), count = f.length * d;
    uint64_t *exponents = NEW(uint64_t, 2 * count);
    for (size_t i = 0; i < count; i++)
        exponents[2 * i] = i % d, exponents[2 * i + 1] = i / d;
    const MPoly a = mpoly_from_terms(ring_rationals(), 2, count, f.coeffs, exponents);
    const Poly m = qpoly_primitive(NULL, number_field_modulus(f.ring));
    const MPoly norm =
        mpoly_resultant(mpoly_from_poly(m, 2, 0), mpoly_primitive_integral(&(Rat){0}, a), 0);
    return poly_return(scope, zpoly_primitive(mpoly_to_poly(norm, 1)));
}

static PolyList factors_over_q(Poly f, FactorMethod method) {
    const unsigned topics = steps_mute();
    const PolyList factors = zpoly_factor_squarefree(f, method);
    steps_unmute(topics);
    STEP(STEPS_FACTOR, "Over Q it %s $%s$", factors.count == 1 ? "is irreducible:" : "factors as",
         product_text(factors.at, factors.count));
    return factors;
}

// Each factor is divided out, so the last one needs no gcd.
static PolyList split_by_norm(Poly g, PolyList norms) {
    PolyList factors = {0};
    poly_list_sort(norms);
    for (size_t i = 0; i + 1 < norms.count; i++) {
        const Poly factor = number_field_gcd(poly_convert(g.ring, norms.at[i]), g);
        ARRAY_PUSH(factors, factor);
        g = poly_quo(g, factor);
    }
    ARRAY_PUSH(factors, poly_monic(g));
    return factors;
}

static PolyList factor_shifted(Poly f, FactorMethod method) {
    const Ring *field = f.ring;
    for (int64_t s = 0;; s = s > 0 ? -s : 1 - s) {
        const Scope scope = scope_open();
        const void *shift =
            ring_mul(field, ring_from_int(field, int_of(s)), number_field_generator(field));
        const Poly g = poly_taylor_shift(f, shift);
        const Poly norm = trager_norm(g);
        if (zpoly_gcd(norm, poly_derivative(norm)).length == 1) {
            STEP(STEPS_FACTOR, "Trager: the norm of $%s$ shifted by $%s$ is square-free: $%s$",
                 poly_text(f), ring_text(field, shift), poly_text(norm));
            const PolyList factors = split_by_norm(g, factors_over_q(norm, method));
            for (size_t i = 0; i < factors.count; i++)
                factors.at[i] = poly_taylor_shift(factors.at[i], ring_neg(field, shift));
            STEP(STEPS_FACTOR, "The gcds with the factors of the norm, shifted back: $%s$",
                 polys_text(factors.at, factors.count));
            return factors;
        }
        scope_sweep(scope);
    }
}

// Gives false unless the coefficients are rational.
static bool to_rational(Poly *out, Poly f) {
    Rat *coeffs = NEW(Rat, f.length);
    for (size_t i = 0; i < f.length; i++) {
        if (number_field_lift(f.ring, poly_coeff(f, i)).length > 1)
            return false;
        coeffs[i] = *(const Rat *)poly_coeff(f, i);
    }
    *out = poly_from_vector(ring_rationals(), coeffs, f.length);
    return true;
}

// A rational f is first factored over Q. Such a factor stays irreducible if its degree is prime to
// that of the field.
PolyList trager_factor(Poly f, FactorMethod method) {
    Poly rational;
    PolyList factors = {0};
    if (f.length == 2) {
        ARRAY_PUSH(factors, poly_monic(f));
        return factors;
    }
    if (!to_rational(&rational, f))
        return factor_shifted(f, method);
    const PolyList over_q = factors_over_q(qpoly_primitive(NULL, rational), method);
    for (size_t i = 0; i < over_q.count; i++) {
        const Poly g = poly_monic(poly_convert(f.ring, over_q.at[i]));
        if (word_gcd(g.length - 1, number_field_degree(f.ring)) == 1) {
            STEP(STEPS_FACTOR, "$%s$ stays irreducible: its degree is prime to that of the field",
                 poly_text(g));
            ARRAY_PUSH(factors, g);
            continue;
        }
        const PolyList parts = factor_shifted(g, method);
        for (size_t j = 0; j < parts.count; j++)
            ARRAY_PUSH(factors, parts.at[j]);
    }
    return factors;
}
