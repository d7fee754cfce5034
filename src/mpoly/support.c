#include "mpoly/support.h"

#include "base/steps.h"
#include "base/text.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"

static uint64_t all_bits(const uint64_t *exponents, size_t vars) {
    uint64_t bits = 0;
    for (size_t v = 0; v < vars; v++)
        bits |= exponents[v];
    return bits;
}

MPoly mpoly_mul_monomial(MPoly a, const uint64_t *exponents) {
    if (all_bits(exponents, mpoly_vars(a)) == 0)
        return a;
    return mpoly_mul(a, mpoly_monomial(a.ring, mpoly_vars(a), a.ring->one, exponents));
}

static MPoly with_own_exponents(MPoly a) {
    a.exps = scratch_copy(a.exps, a.length, a.layout.words * sizeof *a.exps);
    return a;
}

MPoly mpoly_div_monomial(MPoly a, const uint64_t *exponents) {
    if (all_bits(exponents, mpoly_vars(a)) == 0)
        return a;
    const size_t words = a.layout.words;
    uint64_t *monomial = NEW(uint64_t, words);
    monomial_pack(a.layout, monomial, exponents);
    a = with_own_exponents(a);
    for (size_t i = 0; i < a.length; i++)
        monomial_divide(a.exps + i * words, a.exps + i * words, monomial, words, 0);
    return a;
}

uint64_t mpoly_stride(MPoly a, size_t var, uint64_t start) {
    const Field field = layout_field(a.layout, var);
    for (size_t i = 0; i < a.length && start != 1; i++)
        start = word_gcd(start, field_get(field, mpoly_monomial_at(a, i)));
    return start;
}

static MPoly with_exponents_scaled(MPoly a, size_t var, uint64_t numerator, uint64_t denominator) {
    if (numerator == denominator)
        return a;
    a = with_own_exponents(a);
    const Field field = layout_field(a.layout, var);
    for (size_t i = 0; i < a.length; i++) {
        uint64_t *monomial = a.exps + i * a.layout.words;
        field_set(field, monomial, field_get(field, monomial) / denominator * numerator);
    }
    return a;
}

MPoly mpoly_inflate(MPoly a, size_t var, uint64_t n) {
    if (a.length == 0 || n == 1)
        return a;
    return with_exponents_scaled(mpoly_widen(a, (uint128)mpoly_degree(a, var) * n), var, n, 1);
}

MPoly mpoly_deflate(MPoly a, size_t var, uint64_t n) {
    return with_exponents_scaled(a, var, 1, n);
}

uint64_t mpoly_tail_degree(MPoly a) {
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a));
    uint128 degree = 0;
    for (size_t i = 0; i < a.length; i++) {
        monomial_unpack(a.layout, exponents, mpoly_monomial_at(a, i));
        uint128 sum = 0;
        for (size_t v = 1; v < mpoly_vars(a); v++)
            sum += exponents[v];
        degree = sum > degree ? sum : degree;
    }
    return degree > MPOLY_MAX_EXPONENT ? MPOLY_MAX_EXPONENT : (uint64_t)degree;
}

Renaming renaming_open(const uint64_t *degrees, size_t vars, size_t first) {
    Renaming r = {vars, 1, NEW(size_t, vars), NEW(size_t, vars), NULL};
    r.backward[0] = first;
    for (size_t v = 0; v < vars; v++) {
        if (v != first && degrees[v] > 0)
            r.backward[r.used] = v, r.forward[v] = r.used++;
    }
    if (steps_topics == 0)
        return r;
    r.names = NEW(const char *, 2 * vars);
    for (size_t v = 0; v < vars; v++)
        r.names[v] = formatted("%s", steps_variable(v));
    for (size_t v = 0; v < r.used; v++)
        r.names[vars + v] = r.names[r.backward[v]];
    steps_name_variables(r.names + vars, r.used);
    return r;
}

void renaming_close(const Renaming *renaming) {
    if (renaming->names != NULL)
        steps_name_variables(renaming->names, renaming->vars);
}

static bool is_identity(const Renaming *renaming) {
    return renaming->used == renaming->vars && renaming->backward[0] == 0;
}

MPoly renaming_apply(const Renaming *renaming, MPoly a) {
    return is_identity(renaming) ? a : mpoly_rename(a, renaming->used, renaming->forward);
}

MPoly renaming_undo(const Renaming *renaming, MPoly a) {
    return is_identity(renaming) ? a : mpoly_rename(a, renaming->vars, renaming->backward);
}

MPoly mpoly_rescale(MPoly a, const void *c, bool inverse) {
    const Ring *ring = a.ring;
    void *point = scratch_copy(c, mpoly_vars(a), ring->size);
    if (inverse)
        elements_invert(ring, ring_at(ring, point, 1), mpoly_vars(a) - 1);
    a.coeffs = scratch_copy(a.coeffs, a.length, ring->size);
    mpoly_scale_by_monomials(a.coeffs, a, mpoly_degrees(a), point, 1, mpoly_vars(a));
    return a;
}
