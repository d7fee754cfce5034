#include "groebner/system.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/sort.h"
#include "base/text.h"
#include "groebner/parameters.h"
#include "mpoly/text.h"

Sparse sparse_read(const System *system, MPoly a) {
    Monomials *table = system->table;
    const Sparse out = {a.length, NEW(Monomial, a.length), ring_vector(a.ring, a.length)};
    uint64_t *exponents = NEW(uint64_t, table->width);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        mpoly_exponents(exponents, a, i);
        out.terms[i] = monomial_of(table, exponents);
        table->marks[out.terms[i]] = i;
    }
    monomials_sort(table, out.terms, a.length);
    for (size_t i = 0; i < a.length; i++) {
        ring_copy(a.ring, ring_at(a.ring, out.coeffs, i),
                  mpoly_coeff(a, table->marks[out.terms[i]]), 1);
        table->marks[out.terms[i]] = 0;
    }
    return out;
}

MPoly sparse_write(const System *system, Sparse a) {
    const size_t vars = system->table->vars;
    const Scope scope = scope_open();
    uint64_t *exponents = scratch_alloc(a.length * vars + 1, sizeof *exponents);
    for (size_t i = 0; i < a.length; i++) {
        poll_interrupt();
        monomial_exponents(system->table, exponents + i * vars, a.terms[i]);
    }
    return mpoly_return(scope, mpoly_from_terms(system->ring, vars, a.length, a.coeffs, exponents));
}

static const char *term_text(const System *system, Monomial a, void *c) {
    const RatFun f = parameters_spread(sparse_write(system, (Sparse){1, &a, c}));
    MPoly whole;
    return ratfun_to_mpoly(&whole, f)
               ? mpoly_text(whole)
               : formatted("(%s)/(%s)", mpoly_text(f.num), mpoly_text(f.den));
}

const char *sparse_text(const System *system, Sparse a) {
    enum { SHOWN_LENGTH = 60 };
    Text text = text_new();
    size_t i = 0;
    for (; i < a.length && (text.length < SHOWN_LENGTH || i + 1 == a.length); i++) {
        const char *term = term_text(system, a.terms[i], ring_at(system->ring, a.coeffs, i));
        text_format(&text, "%s%s",
                    i == 0         ? ""
                    : *term == '-' ? " - "
                                   : " + ",
                    term + (i > 0 && *term == '-'));
    }
    text_add(&text, i < a.length ? " + ..." : "");
    return text.chars;
}

const char *monomial_text(const System *system, Monomial a) {
    return term_text(system, a, ring_from_int(system->ring, int_of(1)));
}

Sparse sparse_keep(const System *system, Scope scope, Sparse a) {
    Tracer tracer = tracer_keeping(scope);
    scope_keep(scope, a.terms);
    ring_trace_vector(system->ring, a.coeffs, a.length, &tracer);
    return a;
}

uint64_t sparse_degree(const System *system, Sparse a) {
    uint64_t degree = 0;
    for (size_t i = 0; i < a.length; i++)
        degree = size_max(degree, system->table->degrees[a.terms[i]]);
    return degree;
}

Sparse sparse_scale(const System *system, Sparse a, const void *c) {
    void *coeffs = ring_vector(system->ring, a.length);
    system->ring->ops->scale(system->ring, coeffs, a.coeffs, c, a.length);
    return (Sparse){a.length, a.terms, coeffs};
}

Sparse sparse_primitive(const System *system, Sparse a) {
    const Scope scope = scope_open();
    a = sparse_scale(system, a, clearing_factor(system->ring, a.coeffs, a.length));
    sparse_keep(system, scope, a);
    scope_sweep(scope);
    return a;
}

static Sparse homogenised(const System *system, Sparse a) {
    Monomials *table = system->table;
    const uint64_t degree = sparse_degree(system, a);
    const Sparse out = {a.length, NEW(Monomial, a.length), a.coeffs};
    for (size_t i = 0; i < a.length; i++) {
        const Monomial filler =
            monomial_power(table, table->vars, degree - table->degrees[a.terms[i]]);
        out.terms[i] = monomial_product(table, a.terms[i], filler);
    }
    return out;
}

System system_copy(const System *system, bool homogenise) {
    System copy = system_like(system);
    for (size_t i = 0; i < system->polys.count; i++)
        ARRAY_PUSH(copy.polys,
                   homogenise ? homogenised(system, system->polys.at[i]) : system->polys.at[i]);
    return copy;
}

void system_dehomogenise(System *system, Indices members) {
    for (size_t i = 0; i < members.count; i++) {
        poll_interrupt();
        Sparse *g = &system->polys.at[members.at[i]];
        Monomial *terms = NEW(Monomial, g->length);
        for (size_t k = 0; k < g->length; k++)
            terms[k] = monomial_import(system->table, system->table, g->terms[k]);
        g->terms = terms;
    }
}

System system_read(MPolyList polys, Ordering order) {
    System system = {.ring = polys.at[0].ring,
                     .table = monomials_new(mpoly_vars(polys.at[0]), order)};
    for (size_t i = 0; i < polys.count; i++) {
        if (!mpoly_is_zero(polys.at[i]))
            ARRAY_PUSH(system.polys, sparse_primitive(&system, sparse_read(&system, polys.at[i])));
    }
    return system;
}

MPolyList system_write(const System *system) {
    MPolyList out = {0};
    for (size_t i = 0; i < system->polys.count; i++)
        ARRAY_PUSH(out, sparse_write(system, system->polys.at[i]));
    return out;
}

System system_return(Scope scope, System system) {
    scope_keep(scope, system.polys.at);
    for (size_t i = 0; i < system.polys.count; i++)
        sparse_keep(&system, scope, system.polys.at[i]);
    scope_sweep(scope);
    return system;
}

size_t system_terms(const System *system) {
    size_t count = 0;
    for (size_t i = 0; i < system->polys.count; i++)
        count += system->polys.at[i].length;
    return count;
}

ptrdiff_t system_find_divisor(const System *system, Monomial a) {
    for (size_t i = 0; i < system->polys.count; i++) {
        const Sparse *g = &system->polys.at[i];
        if (g->length > 0 && monomial_is_factor(system->table, g->terms[0], a))
            return (ptrdiff_t)i;
    }
    return -1;
}

static int compare_leads(const void *a, const void *b, void *context) {
    const System *system = context;
    return monomial_order(system->table, system->polys.at[*(const size_t *)b].terms[0],
                          system->polys.at[*(const size_t *)a].terms[0]);
}

static int compare_lengths(const void *a, const void *b, void *context) {
    const System *system = context;
    const size_t x = system->polys.at[*(const size_t *)a].length,
                 y = system->polys.at[*(const size_t *)b].length;
    return (x > y) - (x < y);
}

static Indices sorted_by(Comparison *compare, System system, Indices members) {
    const Indices sorted = {scratch_copy(members.at, members.count, sizeof(size_t)), members.count,
                            members.count};
    sort_items(sorted.at, sorted.count, sizeof(size_t), compare, &system);
    return sorted;
}

Indices system_by_length(const System *system, Indices members) {
    return sorted_by(compare_lengths, *system, members);
}

Indices system_minimal(const System *system, Indices candidates) {
    const size_t *sorted = sorted_by(compare_leads, *system, candidates).at;
    Indices minimal = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        poll_interrupt();
        const Monomial lead = system->polys.at[sorted[i]].terms[0];
        size_t k = i + 1;
        while (k < candidates.count &&
               !monomial_is_factor(system->table, system->polys.at[sorted[k]].terms[0], lead))
            k++;
        if (k == candidates.count)
            ARRAY_PUSH(minimal, sorted[i]);
    }
    return minimal;
}
