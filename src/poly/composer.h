// Modular composition over a finite ring: a(h) modulo f, for one h and many a.
#ifndef CINQ_POLY_COMPOSER_H
#define CINQ_POLY_COMPOSER_H

#include "poly/modulus.h"

typedef struct Composer Composer;

// Takes h reduced, and about how many times it will serve. The composer lives in the scope that is
// open; the modulus must outlast it, and not be constant.
const Composer *composer_new(Poly h, size_t uses, const PolyModulus *m);
// Requires a reduced.
Poly composer_apply(const Composer *c, Poly a);
// About how many modular products one use costs at this degree, its share of the set-up included.
double composer_cost(const Ring *ring, size_t degree, size_t uses);

#endif
