// Making, inspecting and comparing sparse polynomials.
#include "mpoly/packed.h"

MPoly mpoly_zero(const Ring *ring, size_t vars) {
    return (MPoly){.ring = ring, .layout = layout_for(vars, 0)};
}

MPoly mpoly_constant(const Ring *ring, size_t vars, const void *c) {
    const Layout layout = layout_for(vars, 0);
    return (MPoly){ring, layout, !ring_is_zero(ring, c), NEW(uint64_t, layout.words),
                   scratch_copy(c, 1, ring->size)};
}

MPoly mpoly_one(const Ring *ring, size_t vars) {
    return mpoly_constant(ring, vars, ring->one);
}

MPoly mpoly_from_int(const Ring *ring, size_t vars, Int c) {
    return mpoly_constant(ring, vars, ring_from_int(ring, c));
}

MPoly mpoly_variable(const Ring *ring, size_t vars, size_t var) {
    const MPoly x = mpoly_one(ring, vars);
    field_set(layout_field(x.layout, var), x.exps, 1);
    return x;
}

MPoly mpoly_monomial(const Ring *ring, size_t vars, const void *c, const uint64_t *exponents) {
    return mpoly_from_terms(ring, vars, 1, c, exponents);
}

MPoly mpoly_from_terms(const Ring *ring, size_t vars, size_t count, const void *coeffs,
                       const uint64_t *exponents) {
    uint64_t all = 0;
    for (size_t i = 0; i < count * vars; i++)
        all |= exponents[i];
    const Layout layout = layout_for(vars, all);
    Draft terms = draft_new(ring, layout, count);
    for (size_t i = 0; i < count; i++) {
        if (vars == 0)
            terms.poly.exps[i] = 0;
        else
            monomial_pack(layout, terms.poly.exps + i * layout.words, exponents + i * vars);
    }
    ring_copy(ring, terms.poly.coeffs, coeffs, count);
    terms.poly.length = count;
    return draft_sort(&terms);
}

MPoly mpoly_random(const Ring *ring, size_t vars, size_t terms, uint64_t degree, Random *random) {
    void *coeffs = ring_vector(ring, terms);
    uint64_t *exponents = NEW(uint64_t, terms * vars);
    for (size_t i = 0; i < terms; i++)
        ring->ops->random(ring, ring_at(ring, coeffs, i), random);
    for (size_t i = 0; i < terms * vars; i++)
        exponents[i] = random_below(random, degree + 1);
    return mpoly_from_terms(ring, vars, terms, coeffs, exponents);
}

MPoly mpoly_with_coeffs(MPoly a, const Ring *ring, void *coeffs) {
    a.ring = ring;
    a.coeffs = coeffs;
    size_t nonzero = 0;
    while (nonzero < a.length && !ring_is_zero(ring, mpoly_coeff(a, nonzero)))
        nonzero++;
    if (nonzero == a.length)
        return a;
    Draft terms = draft_new(ring, a.layout, a.length);
    for (size_t i = 0; i < a.length; i++) {
        if (!ring_is_zero(ring, mpoly_coeff(a, i)))
            draft_push(&terms, mpoly_monomial_at(a, i), mpoly_coeff(a, i));
    }
    return draft_finish(&terms);
}

MPoly mpoly_convert(const Ring *ring, MPoly a) {
    if (ring == a.ring)
        return a;
    void *coeffs = ring_vector(ring, a.length);
    if (a.ring->kind == RING_INTEGERS) {
        for (size_t i = 0; i < a.length; i++)
            ring->ops->from_int(ring, ring_at(ring, coeffs, i), ((const Int *)a.coeffs)[i]);
    } else {
        ring_convert(ring, coeffs, a.ring, a.coeffs, a.length);
    }
    return mpoly_with_coeffs(a, ring, coeffs);
}

void mpoly_trace(MPoly *a, Tracer *tracer) {
    TRACE(tracer, a->exps);
    a->coeffs = ring_trace_vector(a->ring, a->coeffs, a->length, tracer);
}

MPoly mpoly_keep(Scope scope, MPoly a) {
    Tracer tracer = tracer_keeping(scope);
    mpoly_trace(&a, &tracer);
    return a;
}

MPoly mpoly_return(Scope scope, MPoly a) {
    mpoly_keep(scope, a);
    scope_sweep(scope);
    return a;
}

uint64_t mpoly_exponent(MPoly a, size_t term, size_t var) {
    return field_get(layout_field(a.layout, var), mpoly_monomial_at(a, term));
}

void mpoly_exponents(uint64_t *out, MPoly a, size_t term) {
    monomial_unpack(a.layout, out, mpoly_monomial_at(a, term));
}

int64_t mpoly_degree(MPoly a, size_t var) {
    const Field field = layout_field(a.layout, var);
    int64_t degree = -1;
    for (size_t i = 0; i < (var == 0 ? size_min(a.length, 1) : a.length); i++) {
        const int64_t exponent = (int64_t)field_get(field, mpoly_monomial_at(a, i));
        degree = exponent > degree ? exponent : degree;
    }
    return degree;
}

// Stops at INT64_MAX.
int64_t mpoly_total_degree(MPoly a) {
    uint64_t *exponents = scratch_alloc(mpoly_vars(a), sizeof *exponents);
    int128 degree = -1;
    for (size_t i = 0; i < a.length; i++) {
        monomial_unpack(a.layout, exponents, mpoly_monomial_at(a, i));
        int128 sum = 0;
        for (size_t v = 0; v < mpoly_vars(a); v++)
            sum += exponents[v];
        degree = sum > degree ? sum : degree;
    }
    scratch_free(exponents);
    return degree > INT64_MAX ? INT64_MAX : (int64_t)degree;
}

// Takes the greatest or the least of all the fields of a word at once.
static uint64_t *extreme_exponents(MPoly a, bool greatest) {
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a));
    if (a.length == 0)
        return exponents;
    const size_t words = a.layout.words;
    const uint64_t guards = layout_guards(a.layout), flip = greatest ? 0 : UINT64_MAX;
    uint64_t *best = scratch_copy(a.exps, words, sizeof *best);
    for (size_t w = 0; w < words; w++) {
        uint64_t held = best[w];
        for (size_t i = 1; i < a.length; i++) {
            const uint64_t word = a.exps[i * words + w], above = ((word | guards) - held) & guards;
            held ^= (held ^ word) & ((above - (above >> (a.layout.bits - 1))) ^ flip);
        }
        best[w] = held;
    }
    monomial_unpack(a.layout, exponents, best);
    scratch_free(best);
    return exponents;
}

uint64_t *mpoly_degrees(MPoly a) {
    return extreme_exponents(a, true);
}

uint64_t *mpoly_valuations(MPoly a) {
    return extreme_exponents(a, false);
}

bool mpoly_is_constant(MPoly a) {
    for (size_t w = 0; a.length == 1 && w < a.layout.words; w++) {
        if (a.exps[w] != 0)
            return false;
    }
    return a.length <= 1;
}

bool mpoly_is_one(MPoly a) {
    return a.length == 1 && mpoly_is_constant(a) && ring_is_one(a.ring, a.coeffs);
}

static int compare_terms(MPoly a, MPoly b) {
    mpoly_align(&a, &b);
    for (size_t i = 0; i < a.length && i < b.length; i++) {
        int order =
            monomial_compare(mpoly_monomial_at(a, i), mpoly_monomial_at(b, i), a.layout.words);
        if (order == 0)
            order = a.ring->ops->compare(a.ring, mpoly_coeff(a, i), mpoly_coeff(b, i));
        if (order != 0)
            return order;
    }
    return (a.length > b.length) - (a.length < b.length);
}

bool mpoly_equal(MPoly a, MPoly b) {
    return a.length == b.length && compare_terms(a, b) == 0;
}

int mpoly_compare(MPoly a, MPoly b) {
    const int64_t left = mpoly_total_degree(a), right = mpoly_total_degree(b);
    return left != right ? (left > right) - (left < right) : compare_terms(a, b);
}
