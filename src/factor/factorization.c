#include "factor/factorization.h"

#include "base/sort.h"

Factorization factorization_new(const Ring *ring, const void *unit) {
    return (Factorization){.ring = ring, .unit = scratch_copy(unit, 1, ring->size)};
}

void factorization_add(Factorization *f, Poly poly, size_t multiplicity) {
    if (poly.length > 1)
        ARRAY_PUSH(f->factors, (Factor){poly, multiplicity});
}

// Serves Factors too, which start with their Poly.
static int compare_polys(const void *a, const void *b, void *context) {
    (void)context;
    return poly_compare(*(const Poly *)a, *(const Poly *)b);
}

void factorization_sort(Factorization *f) {
    sort_items(f->factors.at, f->factors.count, sizeof(Factor), compare_polys, NULL);
}

Poly factorization_expand(Factorization f) {
    const Scope scope = scope_open();
    Poly *powers = NEW(Poly, f.factors.count);
    for (size_t i = 0; i < f.factors.count; i++)
        powers[i] = poly_pow(f.factors.at[i].poly, f.factors.at[i].multiplicity);
    return poly_return(scope, poly_scale(poly_product(f.ring, powers, f.factors.count), f.unit));
}

Factorization factorization_keep(Scope scope, Factorization f) {
    Tracer tracer = tracer_keeping(scope);
    ring_trace_vector(f.ring, f.unit, 1, &tracer);
    scope_keep(scope, f.factors.at);
    for (size_t i = 0; i < f.factors.count; i++)
        poly_keep(scope, f.factors.at[i].poly);
    return f;
}

Factorization factorization_return(Scope scope, Factorization f) {
    factorization_keep(scope, f);
    scope_sweep(scope);
    return f;
}

void poly_list_sort(PolyList list) {
    sort_items(list.at, list.count, sizeof(Poly), compare_polys, NULL);
}

PolyList poly_list_keep(Scope scope, PolyList list) {
    scope_keep(scope, list.at);
    for (size_t i = 0; i < list.count; i++)
        poly_keep(scope, list.at[i]);
    return list;
}
