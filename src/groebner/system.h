// Polynomials as the algorithms of this folder hold them: over a field, with their terms falling in
// the order of a table of monomials that they share.
#ifndef CINQ_GROEBNER_SYSTEM_H
#define CINQ_GROEBNER_SYSTEM_H

#include "groebner/monomials.h"
#include "mpoly/mpoly.h"

typedef struct {
    size_t length;
    Monomial *terms;
    void *coeffs;
} Sparse;

typedef struct {
    const Ring *ring;
    Monomials *table;
    ARRAY(Sparse) polys;
} System;

// With no polynomials yet.
static inline System system_like(const System *model) {
    return (System){.ring = model->ring, .table = model->table};
}

Sparse sparse_read(const System *system, MPoly a);
MPoly sparse_write(const System *system, Sparse a);
// For the steps of `explain`: the first terms of a, which is not zero, in the table's order.
const char *sparse_text(const System *system, Sparse a);
const char *monomial_text(const System *system, Monomial a);
// Keeps a for the scope's next sweep.
Sparse sparse_keep(const System *system, Scope scope, Sparse a);
uint64_t sparse_degree(const System *system, Sparse a);
Sparse sparse_scale(const System *system, Sparse a, const void *c);
// For a not zero: over Q or parameters, without denominators and content; otherwise monic.
Sparse sparse_primitive(const System *system, Sparse a);

// Leaves out zeros and makes the others primitive. Requires a list that is not empty.
System system_read(MPolyList polys, Ordering order);
MPolyList system_write(const System *system);
// Keeps the polynomials for the scope's next sweep, and does the sweep.
System system_return(Scope scope, System system);
size_t system_terms(const System *system);
// A copy that may grow, with the homogenising variable put in if so asked. It shares coefficients.
System system_copy(const System *system, bool homogenise);
// The first polynomial whose leading monomial divides a, or -1.
ptrdiff_t system_find_divisor(const System *system, Monomial a);
// The numbers of those among the candidates whose leading monomial no other's divides, by falling
// leading monomial. Of equals, one stays.
typedef ARRAY(size_t) Indices;
Indices system_minimal(const System *system, Indices candidates);
// The same numbers in a new array, the shortest polynomial first: the order in which to try
// divisors.
Indices system_by_length(const System *system, Indices members);
// Takes the homogenising variable out of these members.
void system_dehomogenise(System *system, Indices members);

#endif
