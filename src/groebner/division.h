// Division by several polynomials: algorithm 17 of "Algebre et calcul formel" (2010).
#ifndef CINQ_GROEBNER_DIVISION_H
#define CINQ_GROEBNER_DIVISION_H

#include "groebner/system.h"

// The polynomial being divided. Its terms are in no order: the mark of a monomial is its place,
// from 1. So only one dividend of a table may be in use at a time.
typedef struct {
    const System *divisors;
    Scope scope;
    MonomialList terms;
    void *coeffs;
    MonomialList unseen;    // A heap of the terms still to be divided, the greatest first.
    MonomialList remainder; // Those that no divisor divides, falling.
    MonomialList products;
    void *scale; // What the dividend has been multiplied by, to keep fractions out of it.
    size_t work; // In operations on coefficients, of which long ones count for more.
} Dividend;

// Starts at zero.
Dividend dividend_new(const System *divisors);
// Adds c*factor*a.
void dividend_add(Dividend *f, const void *c, Monomial factor, Sparse a);
// Adds a multiple of the S-polynomial of a and b, which is free of fractions if they are.
void dividend_add_pair(Dividend *f, Sparse a, Sparse b);
// Each term is divided by the first divisor that can. Stops with false once the work passes the
// limit. With `quotients`, a list for each divisor, their terms are listed and the scale stays 1.
bool dividend_reduce(Dividend *f, size_t limit, MPolyList *quotients);
// Gives what is left, times the scale, and ends the use of f.
Sparse dividend_finish(Dividend *f);

// The remainder of a, times `*scale`, which is not zero. `scale` may be NULL.
Sparse sparse_remainder(void **scale, const System *divisors, Sparse a);
// The remainder of f(a), up to a factor that is not zero.
Sparse sparse_compose(const System *divisors, Poly f, Sparse a);

#endif
