// The first phase of ECPP: from a probable prime n down to a smaller one, q, such that some curve
// modulo n has s*q points.
#ifndef CINQ_INTEGER_DESCENT_H
#define CINQ_INTEGER_DESCENT_H

#include "base/failure.h"
#include "integer/discriminants.h"
#include "integer/modular.h"

typedef struct {
    Int n, t, s, q; // s*q = n + 1 - t.
    Discriminant d;
    Int roots[MOST_GENUS_FACTORS]; // Of its factors, modulo n.
} Descent;

typedef ARRAY(Descent) Descents;

// From a probable prime n >= 2^64 all the way to a word.
Descents descend(Int n);
// For what can only happen if n is composite, though it passed the Baillie-PSW test.
noreturn void fail_on_pseudoprime(Int n);

#endif
