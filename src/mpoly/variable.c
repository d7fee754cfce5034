// A polynomial seen through one of its variables.
#include "arith/cutoffs.h"
#include "base/heap.h"
#include "mpoly/packed.h"

MPolyList mpoly_coefficients(MPoly a, size_t var) {
    const size_t count = (size_t)(mpoly_degree(a, var) + 1);
    heap_require((double)count * sizeof(MPoly));
    const Field field = layout_field(a.layout, var);
    MPoly *parts = NEW(MPoly, count);
    for (size_t i = 0; i < a.length; i++)
        parts[field_get(field, mpoly_monomial_at(a, i))].length++;
    for (size_t k = 0; k < count; k++)
        parts[k] = parts[k].length == 0 ? (MPoly){.ring = a.ring, .layout = a.layout}
                                        : draft_new(a.ring, a.layout, parts[k].length).poly;
    for (size_t i = 0; i < a.length; i++) {
        MPoly *part = &parts[field_get(field, mpoly_monomial_at(a, i))];
        Draft terms = {*part, SIZE_MAX};
        field_set(field, draft_push(&terms, mpoly_monomial_at(a, i), mpoly_coeff(a, i)), 0);
        part->length++;
    }
    return (MPolyList){parts, count, count};
}

MPolyPowers mpoly_powers(MPoly a, size_t var) {
    const Field field = layout_field(a.layout, var);
    uint64_t *keys = NEW(uint64_t, a.length);
    for (size_t i = 0; i < a.length; i++)
        keys[i] = field_get(field, mpoly_monomial_at(a, i));
    size_t *order = monomials_order(keys, a.length, 1);
    MPolyPowers powers = {0};
    for (size_t i = 0, end = 0; i < a.length;) {
        const uint64_t exponent = keys[order[i]];
        while (end < a.length && keys[order[end]] == exponent)
            end++;
        Draft part = draft_new(a.ring, a.layout, end - i);
        for (; i < end; i++)
            field_set(field,
                      draft_push(&part, mpoly_monomial_at(a, order[i]), mpoly_coeff(a, order[i])),
                      0);
        ARRAY_PUSH(powers, (MPolyPower){part.poly, exponent});
    }
    scratch_free(order);
    scratch_free(keys);
    return powers;
}

MPoly mpoly_from_coefficients(size_t count, const MPoly *coefficients, size_t var) {
    const Scope scope = scope_open();
    MPoly *terms = NEW(MPoly, count);
    for (size_t k = 0; k < count; k++)
        terms[k] = mpoly_mul_power(coefficients[k], var, k);
    return mpoly_return(scope, mpoly_sum(count, terms));
}

MPoly mpoly_coefficient(MPoly a, size_t var, uint64_t exponent) {
    const Field field = layout_field(a.layout, var);
    Draft part = draft_new(a.ring, a.layout, 4);
    for (size_t i = 0; i < a.length; i++) {
        if (field_get(field, mpoly_monomial_at(a, i)) == exponent)
            field_set(field, draft_push(&part, mpoly_monomial_at(a, i), mpoly_coeff(a, i)), 0);
    }
    return draft_finish(&part);
}

MPoly mpoly_leading_coefficient(MPoly a, size_t var) {
    return mpoly_coefficient(a, var, (uint64_t)mpoly_degree(a, var));
}

MPoly mpoly_leading_part(MPoly *monomial, MPoly a, size_t vars) {
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a));
    for (size_t v = 0; v < vars; v++) {
        exponents[v] = mpoly_exponent(a, 0, v);
        a = mpoly_coefficient(a, v, exponents[v]);
    }
    if (monomial != NULL)
        *monomial = mpoly_monomial(a.ring, mpoly_vars(a), a.ring->one, exponents);
    return a;
}

MPoly mpoly_mul_power(MPoly a, size_t var, uint64_t n) {
    if (n == 0 || a.length == 0)
        return a;
    a = mpoly_widen(a, (uint128)mpoly_degree(a, var) + n);
    const Field field = layout_field(a.layout, var);
    a.exps = scratch_copy(a.exps, a.length, a.layout.words * sizeof *a.exps);
    for (size_t i = 0; i < a.length; i++)
        a.exps[i * a.layout.words + field.word] += n << field.shift;
    return a;
}

MPoly mpoly_derivative(MPoly a, size_t var) {
    const Ring *ring = a.ring;
    const Field field = layout_field(a.layout, var);
    Draft out = draft_new(ring, a.layout, a.length);
    void *c = ring_vector(ring, 1);
    for (size_t i = 0; i < a.length; i++) {
        const uint64_t exponent = field_get(field, mpoly_monomial_at(a, i));
        ring->ops->from_int(ring, c, int_of((int64_t)exponent));
        ring->ops->scale(ring, c, c, mpoly_coeff(a, i), 1);
        if (!ring_is_zero(ring, c))
            field_set(field, draft_push(&out, mpoly_monomial_at(a, i), c), exponent - 1);
    }
    return draft_finish(&out);
}

static void *element_power(const Ring *ring, const void *c, uint64_t exponent) {
    if (!ring_is_finite(ring) && ring->ops->to_rat != NULL) {
        const Rat r = ring->ops->to_rat(ring, c);
        if (!int_is_zero(r.num))
            int_require_bits((int_log2(r.num) + int_log2(rat_den(r))) * (double)exponent);
    }
    return ring_pow(ring, c, int_from_word(exponent));
}

void mpoly_scale_terms(void *values, MPoly a, const Ring *ring, size_t var, const void *point) {
    const Field field = layout_field(a.layout, var);
    const int64_t degree = mpoly_degree(a, var);
    if (degree <= 0)
        return;
    const size_t tabled = (uint64_t)degree <= 16 * a.length ? (size_t)degree + 1 : 1;
    void *powers = ring_vector(ring, tabled);
    element_copy(ring, powers, ring->one);
    for (size_t k = 1; k < tabled; k++) {
        poll_interrupt();
        ring->ops->scale(ring, ring_at(ring, powers, k), ring_at(ring, powers, k - 1), point, 1);
    }
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        const uint64_t e = field_get(field, mpoly_monomial_at(a, i));
        void *value = ring_at(ring, values, i);
        if (e > 0)
            ring->ops->scale(ring, value, value,
                             e < tabled ? ring_at(ring, powers, e) : element_power(ring, point, e),
                             1);
    }
    scratch_free(powers);
}

MPoly mpoly_evaluate(MPoly a, size_t var, const void *point) {
    const Scope scope = scope_open();
    const Field field = layout_field(a.layout, var);
    Draft terms = draft_new(a.ring, a.layout, a.length);
    draft_append(&terms, a, 0, a.length);
    mpoly_scale_terms(terms.poly.coeffs, a, a.ring, var, point);
    for (size_t i = 0; i < a.length; i++)
        field_set(field, terms.poly.exps + i * a.layout.words, 0);
    return mpoly_return(scope, draft_sort(&terms));
}

// Terms that differ from var on are neighbours, and each such run is one dot product.
MPoly mpoly_evaluate_last(MPoly a, size_t var, const void *powers) {
    const Ring *ring = a.ring;
    const Field field = layout_field(a.layout, var), before = layout_field(a.layout, var - 1);
    Draft out = draft_new(ring, a.layout, a.length);
    void *sum = scratch_alloc(a.length + 1, ring->size), *factors = ring_at(ring, sum, 1);
    const bool is_narrow = ring->kind == RING_WORD_RESIDUE && ring->word.n >> 50 == 0;
    for (size_t first = 0, end = 0; first < a.length; first = end) {
        const uint64_t *head = mpoly_monomial_at(a, first);
        while (end < a.length && monomials_agree_to(before, head, mpoly_monomial_at(a, end)))
            end++;
        if (is_narrow && end - first < 1 << 14) {
            uint128 wide = 0;
            for (size_t i = first; i < end; i++)
                wide += (uint128)((const uint64_t *)a.coeffs)[i] *
                        ((const uint64_t *)powers)[field_get(field, mpoly_monomial_at(a, i))];
            *(uint64_t *)sum = word_reduce(wide, &ring->word);
        } else {
            for (size_t i = first; i < end; i++)
                element_copy(ring, ring_at(ring, factors, i - first),
                             ring_get(ring, powers, field_get(field, mpoly_monomial_at(a, i))));
            ring->ops->dot(ring, sum, mpoly_coeff(a, first), factors, 1, end - first);
        }
        if (!element_is_zero(ring, sum))
            field_set(field, draft_push(&out, head, sum), 0);
    }
    scratch_free(sum);
    return draft_finish(&out);
}

void *mpoly_evaluate_all(MPoly a, const void *point) {
    const Ring *ring = a.ring;
    void *sum = ring_vector(ring, 1);
    if (ring->kind == RING_INTEGERS && a.length > HORNER_TERMS &&
        (uint64_t)mpoly_total_degree(a) <= size_min(a.length, HORNER_DEGREE)) {
        *(Int *)sum = mpoly_integral_value(a, point);
        return sum;
    }
    void *values = scratch_copy(a.coeffs, a.length, ring->size);
    for (size_t v = 0; v < mpoly_vars(a); v++)
        mpoly_scale_terms(values, a, ring, v, ring_get(ring, point, v));
    ring->ops->dot(ring, sum, values, ring->one, 0, a.length);
    return sum;
}

MPoly mpoly_substitute(MPoly a, size_t var, MPoly b) {
    const Scope scope = scope_open();
    const MPolyPowers powers = mpoly_powers(a, var);
    const Scope loop = scope_open();
    MPoly sum = mpoly_zero(a.ring, mpoly_vars(a));
    for (size_t i = 0; i < powers.count; i++) {
        const uint64_t next = i + 1 < powers.count ? powers.at[i + 1].exponent : 0;
        sum = mpoly_return(loop, mpoly_mul(mpoly_add(sum, powers.at[i].coefficient),
                                           mpoly_pow(b, powers.at[i].exponent - next)));
    }
    return mpoly_return(scope, sum);
}

// Shifts each row of terms that differ in var alone as a dense polynomial.
MPoly mpoly_shift(MPoly a, size_t var, const void *c) {
    const Ring *ring = a.ring;
    const int64_t degree = mpoly_degree(a, var);
    if (degree <= 0 || ring_is_zero(ring, c))
        return a;
    heap_require((double)degree * (ring_is_finite(ring) ? 16 : (double)degree / 16));
    const Scope scope = scope_open();
    const size_t words = a.layout.words;
    const Field field = layout_field(a.layout, var);
    uint64_t *rows = scratch_copy(a.exps, a.length, words * sizeof *rows);
    for (size_t i = 0; i < a.length; i++)
        field_set(field, rows + i * words, 0);
    const size_t *order = monomials_order(rows, a.length, words);
    Draft out = draft_new(ring, a.layout, a.length);
    for (size_t i = 0; i < a.length;) {
        const uint64_t *row = rows + order[i] * words;
        const size_t length = field_get(field, mpoly_monomial_at(a, order[i])) + 1;
        Poly dense = {ring, length, ring_vector(ring, length)};
        for (; i < a.length && monomial_compare(rows + order[i] * words, row, words) == 0; i++)
            element_copy(
                ring, ring_at(ring, dense.coeffs, field_get(field, mpoly_monomial_at(a, order[i]))),
                mpoly_coeff(a, order[i]));
        dense = length == 1 ? dense : poly_taylor_shift(dense, c);
        for (size_t k = dense.length; k-- > 0;)
            field_set(field, draft_push(&out, row, poly_coeff(dense, k)), k);
    }
    return mpoly_return(scope, draft_sort(&out));
}

MPoly mpoly_rename(MPoly a, size_t vars, const size_t *map) {
    const uint64_t *degrees = mpoly_degrees(a);
    uint64_t *sums = NEW(uint64_t, vars), most = 0;
    bool in_order = true;
    for (size_t v = 0, next = 0; v < mpoly_vars(a); v++) {
        if (degrees[v] == 0)
            continue;
        most |= sums[map[v]] += degrees[v];
        if (most > MPOLY_MAX_EXPONENT)
            fail_exponent();
        in_order &= map[v] >= next;
        next = map[v] + 1;
    }
    const Layout layout = layout_for(vars, most);
    uint64_t *exps = NEW(uint64_t, a.length * layout.words);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (degrees[v] == 0)
            continue;
        poll_interrupt();
        const Field from = layout_field(a.layout, v), to = layout_field(layout, map[v]);
        for (size_t i = 0; i < a.length; i++)
            exps[i * layout.words + to.word] += field_get(from, mpoly_monomial_at(a, i))
                                                << to.shift;
    }
    Draft terms = {{a.ring, layout, a.length, exps, a.coeffs}, a.length};
    if (in_order)
        return terms.poly;
    terms.poly.coeffs = scratch_copy(a.coeffs, a.length, a.ring->size);
    return draft_sort(&terms);
}

Poly mpoly_to_poly(MPoly a, size_t var) {
    if (mpoly_is_constant(a))
        return (Poly){a.ring, a.length, a.coeffs};
    const Field field = layout_field(a.layout, var);
    const size_t length = field_get(field, a.exps) + 1;
    heap_require((double)length * (double)a.ring->size);
    void *coeffs = ring_vector(a.ring, length);
    for (size_t i = 0; i < a.length; i++)
        element_copy(a.ring, ring_at(a.ring, coeffs, field_get(field, mpoly_monomial_at(a, i))),
                     mpoly_coeff(a, i));
    return (Poly){a.ring, length, coeffs};
}

MPoly mpoly_from_poly(Poly a, size_t vars, size_t var) {
    if (a.length <= 1)
        return a.length == 0 ? mpoly_zero(a.ring, vars) : mpoly_constant(a.ring, vars, a.coeffs);
    const Layout layout = layout_for(vars, a.length - 1);
    const Field field = layout_field(layout, var);
    const uint64_t *one = NEW(uint64_t, layout.words);
    Draft terms = draft_new(a.ring, layout, a.length);
    for (size_t k = a.length; k-- > 0;) {
        if (!ring_is_zero(a.ring, poly_coeff(a, k)))
            field_set(field, draft_push(&terms, one, poly_coeff(a, k)), k);
    }
    return draft_finish(&terms);
}
