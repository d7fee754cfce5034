// Faugere, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Groebner bases by
// change of ordering" (1993). Monomials are visited as they rise in the new order. Their normal
// forms are vectors on the old staircase, and each linear relation is a member of the new basis.
#include "groebner/fglm.h"

#include "base/interrupt.h"
#include "base/progress.h"

// A member of the new staircase. Its row is scale*(form + the earlier rows times the weights).
typedef struct {
    void *form;
    void *row; // Starts with -1 in the column `pivot`, where the later rows have 0.
    size_t pivot;
    void *weights, *scale;
} Stair;

typedef struct {
    const Ring *ring;
    const System *basis;
    const Staircase *old;
    void **border_forms; // Computed as they are needed.
    ARRAY(Stair) stairs;
} Change;

static void *vector_return(const Ring *ring, Scope scope, void *vector, size_t n) {
    Tracer tracer = tracer_keeping(scope);
    ring_trace_vector(ring, vector, n, &tracer);
    scope_sweep(scope);
    return vector;
}

// out += c*a from the place `first` on, for a vector `out` of n that was made in the scope.
static void add_multiple(const Ring *ring, Scope scope, void *out, size_t n, const void *a,
                         const void *c, size_t first, size_t end) {
    poll_interrupt();
    ring->ops->addmul(ring, ring_at(ring, out, first), ring_get(ring, a, first), c, end - first);
    if (ring->ops->trace != NULL)
        vector_return(ring, scope, out, n);
}

static const void *border_form(Change *c, size_t place);

static void *times_variable(Change *c, const void *form, size_t var) {
    const Ring *ring = c->ring;
    const size_t size = c->old->size, *times = c->old->times + var * size;
    for (size_t k = 0; k < size; k++) {
        if (times[k] >= size && !ring_is_zero(ring, ring_get(ring, form, k)))
            border_form(c, times[k]);
    }
    const Scope scope = scope_open();
    void *product = ring_vector(ring, size);
    for (size_t k = 0; k < size; k++) {
        if (times[k] < size)
            ring_copy(ring, ring_at(ring, product, times[k]), ring_get(ring, form, k), 1);
    }
    for (size_t k = 0; k < size; k++) {
        const void *a = ring_get(ring, form, k);
        if (times[k] >= size && !ring_is_zero(ring, a))
            add_multiple(ring, scope, product, size, c->border_forms[times[k] - size], a, 0, size);
    }
    return product;
}

static const void *border_form(Change *c, size_t place) {
    const Ring *ring = c->ring;
    const Border border = c->old->border.at[place - c->old->size];
    void **form = &c->border_forms[place - c->old->size];
    check_stack();
    if (*form == NULL && border.generator < 0) {
        *form = times_variable(c, border_form(c, border.inner), border.var);
    } else if (*form == NULL) {
        const Sparse g = c->basis->polys.at[border.generator];
        void *coeffs = ring_vector(ring, g.length);
        ring->ops->scale(ring, coeffs, g.coeffs,
                         ring_div(ring, ring_neg(ring, ring->one), g.coeffs), g.length);
        *form = ring_vector(ring, c->old->size);
        for (size_t i = 1; i < g.length; i++)
            ring_copy(ring, ring_at(ring, *form, border.places[i]), ring_get(ring, coeffs, i), 1);
        scratch_free(coeffs);
    }
    return *form;
}

// Gives what the rows leave of the form, and after it the multiples of them that were added.
static void *eliminate(const Change *c, const void *form) {
    const Ring *ring = c->ring;
    const size_t size = c->old->size, count = c->stairs.count;
    const Scope scope = scope_open();
    void *rest = ring_vector(ring, size + count);
    ring_copy(ring, rest, form, size);
    for (size_t k = 0; k < count; k++) {
        const Stair *stair = &c->stairs.at[k];
        void *weight = ring_at(ring, rest, size + k);
        ring_copy(ring, weight, ring_get(ring, rest, stair->pivot), 1);
        if (!ring_is_zero(ring, weight))
            add_multiple(ring, scope, rest, size + count, stair->row, weight, stair->pivot, size);
    }
    return rest;
}

// Turns the weights of the rows in a relation into those of the stairs, the last one first, after
// a leading 1.
static void *relation(const Change *c, const void *row_weights) {
    const Ring *ring = c->ring;
    const size_t count = c->stairs.count;
    const Scope scope = scope_open();
    void *weights = scratch_copy(row_weights, count, ring->size);
    for (size_t k = count; k-- > 0;) {
        void *weight = ring_at(ring, weights, k);
        ring->ops->scale(ring, weight, weight, c->stairs.at[k].scale, 1);
        if (!ring_is_zero(ring, weight))
            add_multiple(ring, scope, weights, count, c->stairs.at[k].weights, weight, 0, k);
    }
    void *coeffs = ring_vector(ring, count + 1);
    ring_copy(ring, coeffs, ring->one, 1);
    for (size_t k = 0; k < count; k++)
        ring_copy(ring, ring_at(ring, coeffs, count - k), ring_get(ring, weights, k), 1);
    return vector_return(ring, scope, coeffs, count + 1);
}

// Gives the coefficients of a relation; or NULL, and then the form is that of a new stair.
static void *take_form(Change *c, void *form) {
    const Ring *ring = c->ring;
    const size_t size = c->old->size;
    progress("FGLM: monomial %zu of %zu", c->stairs.count, size);
    void *rest = eliminate(c, form);
    size_t pivot = 0;
    while (pivot < size && ring_is_zero(ring, ring_get(ring, rest, pivot)))
        pivot++;
    if (pivot == size)
        return relation(c, ring_get(ring, rest, size));
    void *scale = ring_div(ring, ring_neg(ring, ring->one), ring_get(ring, rest, pivot));
    ring->ops->scale(ring, rest, rest, scale, size);
    ARRAY_PUSH(c->stairs, (Stair){form, rest, pivot, ring_at(ring, rest, size), scale});
    return NULL;
}

static Change change_new(const System *basis, const Staircase *staircase) {
    Change c = {
        basis->ring, basis, staircase, NEW(void *, staircase->border.count), {.at = NEW(Stair, 0)}};
    void *one = ring_vector(c.ring, staircase->size);
    ring_copy(c.ring, one, c.ring->one, 1);
    take_form(&c, one);
    return c;
}

static void *pay_visit(Change *c, Visit visit) {
    return take_form(c, times_variable(c, c->stairs.at[visit.parent].form, visit.var));
}

// The least multiple of a stair by a variable that is still to be visited, or NO_MONOMIAL. For each
// variable the multiples rise with the stairs, so `next` holds the first stair that may be left.
static Monomial choose_visit(Visit *visit, const System *found, MonomialList stairs,
                             const Monomial *variables, size_t *next) {
    Monomials *table = found->table;
    Monomial least = NO_MONOMIAL;
    for (size_t v = 0; v < table->vars; v++) {
        for (; next[v] < stairs.count; next[v]++) {
            poll_interrupt();
            const Monomial a = monomial_product(table, stairs.at[next[v]], variables[v]);
            if (a == stairs.at[stairs.count - 1] || system_find_divisor(found, a) >= 0)
                continue;
            if (least == NO_MONOMIAL || monomial_order(table, a, least) < 0)
                least = a, *visit = (Visit){.parent = next[v], .var = v};
            break;
        }
    }
    return least;
}

System fglm(const System *basis, const Staircase *staircase, Monomials *target, Route *route) {
    Monomial *variables = NEW(Monomial, target->vars);
    for (size_t v = 0; v < target->vars; v++)
        variables[v] = monomial_power(target, v, 1);
    size_t *next = NEW(size_t, target->vars);
    Change c = change_new(basis, staircase);
    System found = {.ring = basis->ring, .table = target}, falling = found;
    MonomialList stairs = {0};
    ARRAY_PUSH(stairs, MONOMIAL_ONE);
    Visit visit;
    for (Monomial a; (a = choose_visit(&visit, &found, stairs, variables, next)) != NO_MONOMIAL;) {
        void *coeffs = pay_visit(&c, visit);
        visit.is_lead = coeffs != NULL;
        ARRAY_PUSH(*route, visit);
        if (!visit.is_lead) {
            ARRAY_PUSH(stairs, a);
            continue;
        }
        const Sparse g = {stairs.count + 1, NEW(Monomial, stairs.count + 1), coeffs};
        for (size_t k = 0; k <= stairs.count; k++)
            g.terms[k] = k == 0 ? a : stairs.at[stairs.count - k];
        ARRAY_PUSH(found.polys, g);
    }
    for (size_t i = found.polys.count; i-- > 0;)
        ARRAY_PUSH(falling.polys, found.polys.at[i]);
    return falling;
}

bool fglm_replay(void *out, const System *basis, const Staircase *staircase, const Route *route) {
    size_t end = 0;
    for (size_t i = 0, stairs = 1; i < route->count; i++)
        route->at[i].is_lead ? end += stairs + 1 : stairs++;
    Change c = change_new(basis, staircase);
    for (size_t i = 0; i < route->count; i++) {
        const void *coeffs = pay_visit(&c, route->at[i]);
        if (route->at[i].is_lead != (coeffs != NULL))
            return false;
        if (coeffs != NULL) {
            end -= c.stairs.count + 1;
            ring_copy(c.ring, ring_at(c.ring, out, end), coeffs, c.stairs.count + 1);
        }
    }
    return true;
}
