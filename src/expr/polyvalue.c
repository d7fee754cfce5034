// How a poly is held and shown. Its items are its variables, its domain and its parameters, with
// NIL for none; its terms are frozen in its payload, as a Poly if it has one variable and is dense.
#include "expr/polyvalue.h"

#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyarith.h"
#include "mpoly/packed.h"

enum { DENSE_CELLS_PER_TERM = 8, ADOPTED_TERMS = 1 << 14 };

// The rings of these are valid only for the default domain.
typedef struct {
    bool is_dense;
    Poly dense;
    MPoly sparse;
    Parcel adopted; // Holds the terms, unless they follow the body.
} Body;

static Value item_or_null(Value p, size_t i) {
    return p->items[i] == SYM(NIL) ? NULL : p->items[i];
}

Value poly_value_variables(Value p) {
    return p->items[0];
}

Value poly_value_domain(Value p) {
    return item_or_null(p, 1);
}

Value poly_value_parameters(Value p) {
    return item_or_null(p, 2);
}

static void trace_body(Body *body, Tracer *tracer) {
    Poly *a = &body->dense;
    if (body->is_dense)
        a->coeffs = ring_trace_vector(a->ring, a->coeffs, a->length, tracer);
    else
        mpoly_trace(&body->sparse, tracer);
}

static Value freeze(Body body, Value variables, Value domain, Value parameters) {
    Tracer tracer = tracer_measuring();
    trace_body(&body, &tracer);
    const Value p = custom_new(&poly_class,
                               VALUES(variables, domain == NULL ? SYM(NIL) : domain,
                                      parameters == NULL ? SYM(NIL) : parameters),
                               sizeof body + tracer.size);
    Body *frozen = custom_data(p);
    frozen->adopted = (Parcel){0};
    tracer = tracer_copying(frozen + 1);
    trace_body(&body, &tracer);
    *frozen = body;
    if (parameters != NULL)
        p->flags |= parameters->flags & HAS_FLOAT;
    return p;
}

// Rationals that are all integers are held over Z, so that equal polys are held alike.
static void *narrowed(const Ring **ring, void *coeffs, size_t count, Value domain) {
    if (domain != NULL || (*ring)->kind != RING_RATIONALS)
        return coeffs;
    const Rat *fractions = coeffs;
    for (size_t i = 0; i < count; i++) {
        if (!rat_is_int(fractions[i]))
            return coeffs;
    }
    Int *integers = NEW(Int, count);
    for (size_t i = 0; i < count; i++)
        integers[i] = fractions[i].num;
    *ring = ring_integers();
    return integers;
}

static bool is_dense(size_t terms, uint64_t length) {
    return length <= DENSE_CELLS_PER_TERM * terms;
}

Value poly_value_from_collected(Collected a) {
    MPoly terms = a.terms;
    if (a.parameters == NULL && mpoly_vars(terms) == 1 &&
        is_dense(terms.length, (uint64_t)(mpoly_degree(terms, 0) + 1)))
        return poly_value_from_poly(mpoly_to_poly(terms, 0), a.variables, a.domain);
    terms.coeffs = narrowed(&terms.ring, terms.coeffs, terms.length, a.domain);
    return freeze((Body){.sparse = terms}, a.variables, a.domain, a.parameters);
}

Value poly_value_taking(Collected a, Scope scope) {
    if (a.terms.length < ADOPTED_TERMS || a.parameters != NULL || mpoly_vars(a.terms) == 1)
        return poly_value_from_collected(a);
    a.terms.coeffs = narrowed(&a.terms.ring, a.terms.coeffs, a.terms.length, a.domain);
    Tracer outsiders = tracer_counting_outsiders(scope);
    mpoly_trace(&a.terms, &outsiders);
    if (outsiders.size > 0)
        return poly_value_from_collected(a);
    mpoly_return(scope, a.terms);
    const Value p = freeze((Body){.sparse = {.ring = a.terms.ring}}, a.variables, a.domain, NULL);
    const Parcel adopted = scope_export(scope);
    *(Body *)custom_data(p) = (Body){.sparse = a.terms, .adopted = adopted};
    return p;
}

Value poly_value_from_poly(Poly a, Value variables, Value domain) {
    size_t terms = 0;
    for (size_t i = 0; i < a.length && !is_dense(terms, a.length); i++)
        terms += !ring_is_zero(a.ring, poly_coeff(a, i));
    if (!is_dense(terms, a.length))
        return poly_value_from_collected(
            (Collected){variables, domain, mpoly_from_poly(a, 1, 0), NULL});
    a.coeffs = a.length == 0 ? NULL : a.coeffs;
    a.coeffs = narrowed(&a.ring, a.coeffs, a.length, domain);
    return freeze((Body){.is_dense = true, .dense = a}, variables, domain, NULL);
}

static Body thaw(Value p, const Ring *ring) {
    Body body = *(const Body *)custom_data(p);
    if (poly_value_domain(p) != NULL && poly_value_parameters(p) == NULL)
        body.dense.ring = body.sparse.ring = ring != NULL ? ring : domain_ring(p->items[1]);
    return body;
}

bool poly_value_dense(Poly *out, Value p, const Ring *ring) {
    if (!((const Body *)custom_data(p))->is_dense)
        return false;
    *out = thaw(p, ring).dense;
    return true;
}

Collected poly_value_collected(Value p, const Ring *ring) {
    const Body body = thaw(p, ring);
    return (Collected){p->items[0], poly_value_domain(p),
                       body.is_dense ? mpoly_from_poly(body.dense, 1, 0) : body.sparse,
                       poly_value_parameters(p)};
}

Value poly_value_expression(Value p) {
    const Scope scope = scope_open();
    const Value expression = collected_expression(poly_value_collected(p, NULL));
    scope_sweep(scope);
    return expression;
}

Value poly_value_of(Value f, Value variables, Value domain) {
    Collected a;
    if (is_poly_value(f) && variables == NULL)
        variables = poly_value_variables(f);
    if (is_poly_value(f) && (!value_equal(variables, poly_value_variables(f)) ||
                             (domain == NULL && poly_value_domain(f) != NULL)))
        f = poly_value_expression(f);
    return collected_of(&a, f, variables, domain) ? poly_value_from_collected(a) : NULL;
}

// The factors keep the order of the variables, so the product is for show only.
static Value spell_term(Collected a, size_t term) {
    const Value c = collected_plain_coefficient(a, term), *parts = NULL;
    ValueList factors = {0};
    for (size_t i = 0, n = factors_of(&c, &parts); i < n && c != small(1); i++)
        ARRAY_PUSH(factors, parts[i]);
    for (size_t v = 0; v < a.variables->count; v++) {
        const uint64_t e = mpoly_exponent(a.terms, term, v);
        if (e > 0)
            ARRAY_PUSH(factors, power(a.variables->items[v], small((int64_t)e)));
    }
    const Value product = factors.count == 0   ? c
                          : factors.count == 1 ? factors.at[0]
                                               : compound(KIND_PRODUCT, factors.count, factors.at);
    scratch_free(factors.at);
    return product;
}

static Value spell(Value self) {
    const Scope scope = scope_open();
    const Collected a = poly_value_collected(self, NULL);
    ValueList terms = {0};
    for (size_t i = 0; i < a.terms.length; i++) {
        poll_interrupt();
        const Value term = spell_term(a, i), *parts = NULL;
        for (size_t k = 0, n = terms_of(&term, &parts); k < n; k++)
            ARRAY_PUSH(terms, parts[k]);
    }
    const Value sum = terms.count == 0   ? small(0)
                      : terms.count == 1 ? terms.at[0]
                                         : compound(KIND_SUM, terms.count, terms.at);
    scope_sweep(scope);
    return held_call_of(symbol("poly"), a.domain == NULL ? 2 : 3,
                        (Value[]){sum, a.variables, a.domain});
}

static int compare_terms(MPoly a, MPoly b) {
    if (a.ring->kind != b.ring->kind)
        return mpoly_compare(mpoly_convert(ring_rationals(), a),
                             mpoly_convert(ring_rationals(), b));
    return mpoly_compare(a, b);
}

static int compare(Value a, Value b) {
    for (size_t i = 0; i < a->count; i++) {
        const int order = value_compare(a->items[i], b->items[i]);
        if (order != 0)
            return order;
    }
    const Scope scope = scope_open();
    const MPoly left = poly_value_collected(a, NULL).terms;
    const int order = compare_terms(left, poly_value_collected(b, left.ring).terms);
    scope_sweep(scope);
    return order;
}

static Value operands(Value self) {
    const Value domain = poly_value_domain(self);
    return compound(KIND_LIST, VALUES(poly_value_expression(self), self->items[0],
                                      domain == NULL ? symbol("Expr") : domain));
}

static void destroy(Value self) {
    parcel_discard(&((Body *)custom_data(self))->adopted);
}

// The generator of a field is part of the ring, and so no name of the poly.
static Value contents(Value self) {
    const Value parameters = poly_value_parameters(self);
    return list_of(VALUES(self->items[0], parameters == NULL ? null_value() : parameters));
}

const Class poly_class = {.name = "DOM_POLY",
                          .opaque = true,
                          .spell = spell,
                          .compare = compare,
                          .operands = operands,
                          .contents = contents,
                          .operate = poly_value_operate,
                          .apply = poly_value_apply,
                          .map = poly_value_map,
                          .domain = poly_value_domain,
                          .destroy = destroy};
