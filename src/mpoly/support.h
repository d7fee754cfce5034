// Changes of monomials that keep gcds and factors: powers of the variables, and their order.
#ifndef CINQ_MPOLY_SUPPORT_H
#define CINQ_MPOLY_SUPPORT_H

#include "mpoly/mpoly.h"

// By the monomial with these exponents, which must divide a in the second.
MPoly mpoly_mul_monomial(MPoly a, const uint64_t *exponents);
MPoly mpoly_div_monomial(MPoly a, const uint64_t *exponents);

// The gcd of `start` and the exponents of var.
uint64_t mpoly_stride(MPoly a, size_t var, uint64_t start);
// With var^n for var; and back, where n divides the stride.
MPoly mpoly_inflate(MPoly a, size_t var, uint64_t n);
MPoly mpoly_deflate(MPoly a, size_t var, uint64_t n);

// The greatest degree of a term without variable 0.
uint64_t mpoly_tail_degree(MPoly a);

// Numbers the variables that occur from 0, with one of them first.
typedef struct {
    size_t vars, used;
    size_t *forward, *backward;
    const char **names; // What `explain` called them before.
} Renaming;

// Those of positive degree occur. Until `renaming_close`, the steps speak of the new numbers.
Renaming renaming_open(const uint64_t *degrees, size_t vars, size_t first);
void renaming_close(const Renaming *renaming);
MPoly renaming_apply(const Renaming *renaming, MPoly a);
MPoly renaming_undo(const Renaming *renaming, MPoly a);

// Over a finite field: with c[v]*x_v for each variable but the first, or with x_v/c[v].
MPoly mpoly_rescale(MPoly a, const void *c, bool inverse);

#endif
