// Integer relations among constants. Among floats, a relation is given only if chance can hardly
// explain it; among exact constants, only if it holds to many more digits than it was found with.
#ifndef CINQ_DECIDE_RELATIONS_H
#define CINQ_DECIDE_RELATIONS_H

#include "expr/value.h"
#include "poly/poly.h"

// For a list of two or more real constants, taken to so many digits: integers without a common
// factor, the first that is not zero being positive. NULL if none are found.
const Int *find_relation(Value constants, size_t digits);
// An irreducible polynomial over Z, primitive and positive, of at most that degree, that vanishes
// at a real or complex constant. Zero if none is found.
Poly find_minimal_polynomial(Value constant, size_t degree);

#endif
