// Buchberger's algorithm, over any field.
#ifndef CINQ_GROEBNER_BUCHBERGER_H
#define CINQ_GROEBNER_BUCHBERGER_H

#include "groebner/system.h"

// The reduced basis, primitive and by falling leading term, of generators that are not zero. Gives
// false if that takes more than about `limit` operations on coefficients. In an order that is not
// graded, homogenising helps when the generators are a basis in one that is.
bool buchberger(System *basis, const System *generators, size_t limit, bool homogenise);

#endif
