#include "groebner/division.h"

#include <string.h>

#include "base/interrupt.h"
#include "groebner/parameters.h"

Dividend dividend_new(const System *divisors) {
    Dividend f = {divisors,
                  .terms.at = NEW(Monomial, 0),
                  .coeffs = ring_vector(divisors->ring, 0),
                  .unseen.at = NEW(Monomial, 0),
                  .remainder.at = NEW(Monomial, 0),
                  .products.at = NEW(Monomial, 0),
                  .scale = ring_from_int(divisors->ring, int_of(1))};
    f.scope = scope_open();
    return f;
}

static void push_unseen(Dividend *f, Monomial a) {
    ARRAY_PUSH(f->unseen, a);
    Monomial *heap = f->unseen.at;
    size_t i = f->unseen.count - 1;
    for (; i > 0 && monomial_order(f->divisors->table, heap[(i - 1) / 2], a) < 0; i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = a;
}

static Monomial pop_unseen(Dividend *f) {
    const Monomials *table = f->divisors->table;
    Monomial *heap = f->unseen.at;
    const size_t count = --f->unseen.count;
    const Monomial top = heap[0], last = heap[count];
    size_t i = 0;
    for (size_t child = 1; child < count; i = child, child = 2 * i + 1) {
        child += child + 1 < count && monomial_order(table, heap[child + 1], heap[child]) > 0;
        if (monomial_order(table, heap[child], last) < 0)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    return top;
}

static void *coefficient(const Dividend *f, Monomial a) {
    return ring_at(f->divisors->ring, f->coeffs, f->divisors->table->marks[a] - 1);
}

static void add_term(Dividend *f, Monomial a) {
    const size_t size = f->divisors->ring->size, capacity = f->terms.capacity;
    ARRAY_PUSH(f->terms, a);
    if (f->terms.capacity != capacity)
        f->coeffs = scratch_resize(f->coeffs, f->terms.capacity, size);
    f->divisors->table->marks[a] = f->terms.count;
    memset(coefficient(f, a), 0, size);
    push_unseen(f, a);
}

static void remove_term(Dividend *f, Monomial a) {
    uint32_t *marks = f->divisors->table->marks;
    const Monomial last = f->terms.at[--f->terms.count];
    ring_copy(f->divisors->ring, coefficient(f, a), coefficient(f, last), 1);
    f->terms.at[marks[a] - 1] = last;
    marks[last] = marks[a];
    marks[a] = 0;
}

static size_t weight(const Ring *ring, const void *c) {
    Tracer tracer = tracer_measuring();
    if (ring->ops->trace != NULL)
        ring_trace_vector(ring, scratch_copy(c, 1, ring->size), 1, &tracer);
    return 1 + tracer.size / 64;
}

void dividend_add(Dividend *f, const void *c, Monomial factor, Sparse a) {
    const Ring *ring = f->divisors->ring;
    while (f->products.count < a.length)
        ARRAY_PUSH(f->products, NO_MONOMIAL);
    monomials_scale(f->divisors->table, f->products.at, a.terms, a.length, factor);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        if (f->divisors->table->marks[f->products.at[i]] == 0)
            add_term(f, f->products.at[i]);
        ring->ops->addmul(ring, coefficient(f, f->products.at[i]), ring_get(ring, a.coeffs, i), c,
                          1);
    }
    f->work += (a.length + 1) * weight(ring, c);
}

// Only for reading: its arrays are not starts of blocks.
static Sparse tail_of(const Ring *ring, Sparse a) {
    return (Sparse){a.length - 1, a.terms + 1, ring_at(ring, a.coeffs, 1)};
}

void dividend_add_pair(Dividend *f, Sparse a, Sparse b) {
    const Ring *ring = f->divisors->ring;
    Monomials *table = f->divisors->table;
    const Monomial lcm = monomial_lcm(table, a.terms[0], b.terms[0]);
    const void *ratio = ring_div(ring, a.coeffs, b.coeffs), *den = field_denominator(ring, ratio);
    den = den != NULL ? den : ring->one;
    dividend_add(f, den, monomial_quotient(table, lcm, a.terms[0]), tail_of(ring, a));
    dividend_add(f, ring_neg(ring, ring_mul(ring, ratio, den)),
                 monomial_quotient(table, lcm, b.terms[0]), tail_of(ring, b));
}

static void rescale(Dividend *f, const void *c) {
    const Ring *ring = f->divisors->ring;
    ring->ops->scale(ring, f->coeffs, f->coeffs, c, f->terms.count);
    ring->ops->scale(ring, f->scale, f->scale, c, 1);
    f->work += f->terms.count * weight(ring, f->scale);
}

static void cancel_term(Dividend *f, Monomial a, Sparse g, MPolyList *quotient) {
    const Ring *ring = f->divisors->ring;
    void *c = ring_div(ring, coefficient(f, a), g.coeffs);
    Monomial factor = monomial_quotient(f->divisors->table, a, g.terms[0]);
    remove_term(f, a);
    const void *den = quotient == NULL ? field_denominator(ring, c) : NULL;
    if (den != NULL) {
        c = ring_mul(ring, c, den);
        rescale(f, den);
    }
    if (quotient != NULL)
        ARRAY_PUSH(*quotient, sparse_write(f->divisors, (Sparse){1, &factor, c}));
    dividend_add(f, ring_neg(ring, c), factor, tail_of(ring, g));
}

static void sweep(Dividend *f) {
    Tracer tracer = tracer_keeping(f->scope);
    ring_trace_vector(f->divisors->ring, f->coeffs, f->terms.count, &tracer);
    ring_trace_vector(f->divisors->ring, f->scale, 1, &tracer);
    scope_sweep(f->scope);
}

bool dividend_reduce(Dividend *f, size_t limit, MPolyList *quotients) {
    enum { GARBAGE_RATIO = 8 };
    for (size_t swept = f->work; f->unseen.count > 0 && f->work <= limit;) {
        poll_interrupt();
        const Monomial a = pop_unseen(f);
        if (ring_is_zero(f->divisors->ring, coefficient(f, a))) {
            remove_term(f, a);
            continue;
        }
        const ptrdiff_t i = system_find_divisor(f->divisors, a);
        if (i < 0)
            ARRAY_PUSH(f->remainder, a);
        else
            cancel_term(f, a, f->divisors->polys.at[i], quotients == NULL ? NULL : quotients + i);
        if (quotients == NULL && f->work - swept > GARBAGE_RATIO * f->terms.count) {
            sweep(f);
            swept = f->work;
        }
    }
    return f->unseen.count == 0;
}

Sparse dividend_finish(Dividend *f) {
    const Ring *ring = f->divisors->ring;
    while (f->unseen.count > 0)
        ARRAY_PUSH(f->remainder, pop_unseen(f));
    Sparse out = {0, NEW(Monomial, f->remainder.count), ring_vector(ring, f->remainder.count)};
    for (size_t i = 0; i < f->remainder.count; i++) {
        const Monomial a = f->remainder.at[i];
        if (!ring_is_zero(ring, coefficient(f, a))) {
            ring_copy(ring, ring_at(ring, out.coeffs, out.length), coefficient(f, a), 1);
            out.terms[out.length++] = a;
        }
        f->divisors->table->marks[a] = 0;
    }
    return out;
}

Sparse sparse_remainder(void **scale, const System *divisors, Sparse a) {
    Dividend f = dividend_new(divisors);
    dividend_add(&f, divisors->ring->one, MONOMIAL_ONE, a);
    dividend_reduce(&f, SIZE_MAX, NULL);
    if (scale != NULL)
        *scale = f.scale;
    return dividend_finish(&f);
}

// By Horner's rule, so that the degree stays low.
Sparse sparse_compose(const System *divisors, Poly f, Sparse a) {
    const Ring *ring = divisors->ring;
    const Sparse one = {1, &(Monomial){MONOMIAL_ONE}, ring_from_int(ring, int_of(1))};
    const Scope scope = scope_open();
    Sparse value = {0};
    void *scale = one.coeffs;
    for (size_t k = f.length; k-- > 0;) {
        Dividend next = dividend_new(divisors);
        for (size_t i = 0; i < a.length; i++)
            dividend_add(&next, ring_get(ring, a.coeffs, i), a.terms[i], value);
        dividend_add(&next, ring_mul(ring, scale, poly_coeff(f, k)), MONOMIAL_ONE, one);
        dividend_reduce(&next, SIZE_MAX, NULL);
        value = dividend_finish(&next);
        const void *factor =
            value.length == 0 ? ring->one : clearing_factor(ring, value.coeffs, value.length);
        value = sparse_keep(divisors, scope, sparse_scale(divisors, value, factor));
        Tracer tracer = tracer_keeping(scope);
        scale = ring_trace_vector(ring, ring_mul(ring, ring_mul(ring, scale, next.scale), factor),
                                  1, &tracer);
        scope_sweep(scope);
    }
    return value;
}
