// Division, with a heap over the terms of the divisor.
#include "arith/cutoffs.h"
#include "base/failure.h"
#include "base/heap.h"
#include "mpoly/heap.h"
#include "mpoly/slices.h"
#include "poly/zpoly.h"

enum { LONG_RUN = 1 << 12 };

typedef enum { DIVISION_DONE, DIVISION_INEXACT, DIVISION_OVERFLOW } Outcome;

typedef struct {
    MPoly a, b;
    Draft quotient, remainder;
    bool exact;
    const void *inverse; // Of the leading coefficient of b; NULL over Z.
    uint64_t *limit;     // Every monomial of the quotient must divide it.
    uint64_t guards;
    uint64_t *monomial, *spare;
} Division;

static Outcome place_term(Division *d, const uint64_t *monomial, void *c) {
    const Ring *ring = d->a.ring;
    const size_t words = d->a.layout.words;
    if (!monomial_divide(d->monomial, monomial, d->b.exps, words, d->guards) ||
        (d->inverse == NULL && !ring->ops->divide(ring, c, c, d->b.coeffs))) {
        draft_push(&d->remainder, monomial, c);
        return d->exact ? DIVISION_INEXACT : DIVISION_DONE;
    }
    if (!monomial_divide(d->spare, d->limit, d->monomial, words, d->guards))
        return d->exact ? DIVISION_INEXACT : DIVISION_OVERFLOW;
    if (d->inverse != NULL)
        ring->ops->scale(ring, c, c, d->inverse, 1);
    draft_push(&d->quotient, d->monomial, c);
    return DIVISION_DONE;
}

// A division that has long fed on its own products goes on until the next term of the dividend,
// with a term of the quotient at least as often as the degree of the divisor.
static void require_room(const Division *d, size_t next) {
    const MPoly q = d->quotient.poly;
    const double degree = (double)mpoly_exponent(d->b, 0, 0);
    const double floor = next < d->a.length ? (double)mpoly_exponent(d->a, next, 0) : 0;
    if (mpoly_exponent(d->b, d->b.length - 1, 0) < mpoly_exponent(d->b, 0, 0))
        heap_require(((double)mpoly_exponent(q, q.length - 1, 0) - floor) / degree * 16);
}

static Outcome run_division(Division *d) {
    const MPoly a = d->a;
    const Ring *ring = a.ring;
    const size_t words = a.layout.words;
    ProductHeap heap = heap_of_products(d->b, 1, &d->quotient.poly);
    uint64_t *monomial = NEW(uint64_t, words);
    void *zero = ring_vector(ring, 2), *c = ring_at(ring, zero, 1);
    for (size_t i = 0, unfed = 0; i < a.length || heap.size > 0;) {
        const int order = i == a.length ? -1
                          : heap.size == 0
                              ? 1
                              : monomial_compare(mpoly_monomial_at(a, i), heap_top(&heap), words);
        if (order > 0) {
            memcpy(monomial, mpoly_monomial_at(a, i), words * sizeof *monomial);
            element_copy(ring, c, mpoly_coeff(a, i++));
        } else {
            heap_take_sum(&heap, monomial, c);
            ring->ops->sub(ring, c, order == 0 ? mpoly_coeff(a, i++) : zero, c, 1);
        }
        if (ring_is_zero(ring, c))
            continue;
        const Outcome outcome = place_term(d, monomial, c);
        if (outcome != DIVISION_DONE)
            return outcome;
        unfed = order >= 0 ? 0 : unfed + 1;
        if (unfed == LONG_RUN)
            require_room(d, i);
        heap_wake(&heap);
    }
    return DIVISION_DONE;
}

// No exponent of quotient*b may pass `ceiling`, which the layout of a holds.
static Outcome divide_below(Division *d, MPoly a, MPoly b, uint64_t *ceiling) {
    const Ring *ring = a.ring;
    const uint64_t *degrees = mpoly_degrees(b);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (ceiling[v] < degrees[v])
            return DIVISION_INEXACT;
        ceiling[v] -= degrees[v];
    }
    const size_t words = a.layout.words;
    d->a = a, d->b = mpoly_repack(b, a.layout);
    bool divides = false;
    if (d->exact && mpoly_divide_sliced(&divides, &d->quotient.poly, a, d->b))
        return divides ? DIVISION_DONE : DIVISION_INEXACT;
    d->inverse = ring->kind == RING_INTEGERS ? NULL : ring_div(ring, ring->one, mpoly_lead(b));
    d->limit = NEW(uint64_t, 3 * words);
    d->monomial = d->limit + words, d->spare = d->monomial + words;
    monomial_pack(a.layout, d->limit, ceiling);
    d->guards = layout_guards(a.layout);
    d->quotient = draft_new(ring, a.layout, a.length / b.length + 1);
    d->remainder = draft_new(ring, a.layout, 1);
    return run_division(d);
}

static bool divide_rational(MPoly *quotient, MPoly a, MPoly b) {
    Rat a_unit, b_unit;
    const MPoly dividend = mpoly_primitive_integral(&a_unit, a);
    MPoly integral;
    if (!mpoly_divide(&integral, dividend, mpoly_primitive_integral(&b_unit, b)))
        return false;
    const Rat unit = rat_div(a_unit, b_unit);
    *quotient = mpoly_scale(mpoly_convert(a.ring, integral), &unit);
    return true;
}

// The last terms must divide as well as the first.
static bool tails_divide(MPoly a, MPoly b) {
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (mpoly_exponent(a, a.length - 1, v) < mpoly_exponent(b, b.length - 1, v))
            return false;
    }
    Int ignored;
    return a.ring->ops->divide(a.ring, &ignored, mpoly_coeff(a, a.length - 1),
                               mpoly_coeff(b, b.length - 1));
}

// The one variable of a and b, if they are long and dense enough for a division of Polys; or -1.
static ptrdiff_t dense_variable(MPoly a, MPoly b) {
    if (b.length < MPOLY_DENSE_DIVISOR)
        return -1;
    const uint64_t *left = mpoly_degrees(a), *right = mpoly_degrees(b);
    ptrdiff_t var = -1;
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (left[v] == 0 && right[v] == 0)
            continue;
        if (var >= 0 || right[v] / MPOLY_DENSE_DIVISOR > b.length)
            return -1;
        var = (ptrdiff_t)v;
    }
    return var;
}

static bool divide_dense(MPoly *quotient, MPoly a, MPoly b, size_t var) {
    const Poly f = mpoly_to_poly(a, var), g = mpoly_to_poly(b, var);
    Poly q = f, r = poly_zero(a.ring);
    if (a.ring->kind != RING_INTEGERS)
        poly_divrem(&q, &r, f, g);
    else if (!zpoly_divide(&q, f, g))
        return false;
    if (r.length == 0)
        *quotient = mpoly_from_poly(q, mpoly_vars(a), var);
    return r.length == 0;
}

bool mpoly_divide(MPoly *quotient, MPoly a, MPoly b) {
    if (b.length == 0)
        return false;
    if (a.length == 0 || mpoly_is_one(b)) {
        *quotient = a;
        return true;
    }
    if (a.ring->kind == RING_RATIONALS)
        return divide_rational(quotient, a, b);
    const ptrdiff_t var = dense_variable(a, b);
    if (var >= 0)
        return divide_dense(quotient, a, b, (size_t)var);
    const Scope scope = scope_open();
    Division d = {.exact = true};
    const bool divides = (a.ring->kind != RING_INTEGERS || tails_divide(a, b)) &&
                         divide_below(&d, a, b, mpoly_degrees(a)) == DIVISION_DONE;
    if (divides)
        *quotient = mpoly_keep(scope, draft_finish(&d.quotient));
    scope_sweep(scope);
    return divides;
}

MPoly mpoly_divexact(MPoly a, MPoly b) {
    MPoly quotient;
    if (b.length == 0)
        fail_division_by_zero();
    if (!mpoly_divide(&quotient, a, b))
        fail("the division is not exact");
    return quotient;
}

void mpoly_divrem(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b) {
    if (b.length == 0)
        fail_division_by_zero();
    const ptrdiff_t var = a.ring->kind == RING_INTEGERS ? -1 : dense_variable(a, b);
    if (var >= 0) {
        Poly q, r;
        poly_divrem(&q, &r, mpoly_to_poly(a, (size_t)var), mpoly_to_poly(b, (size_t)var));
        *quotient = mpoly_from_poly(q, mpoly_vars(a), (size_t)var);
        *remainder = mpoly_from_poly(r, mpoly_vars(a), (size_t)var);
        return;
    }
    mpoly_align(&a, &b);
    const Scope scope = scope_open();
    for (;;) {
        const uint64_t most = size_min(UINT64_MAX >> (65 - a.layout.bits), MPOLY_MAX_EXPONENT);
        uint64_t *ceiling = NEW(uint64_t, mpoly_vars(a));
        for (size_t v = 0; v < mpoly_vars(a); v++)
            ceiling[v] = most;
        Division d = {.exact = false};
        if (divide_below(&d, a, b, ceiling) == DIVISION_DONE) {
            *quotient = mpoly_keep(scope, draft_finish(&d.quotient));
            *remainder = mpoly_return(scope, draft_finish(&d.remainder));
            return;
        }
        a = mpoly_return(scope, mpoly_widen(a, (uint128)most + 1));
    }
}
