// Bounds that follow from the ranges of the names in force.
#ifndef CINQ_DECIDE_INEQUALITIES_H
#define CINQ_DECIDE_INEQUALITIES_H

#include "expr/possibilities.h"

// The signs that v may have, as a linear function of its monomials. An integer, if it is known to
// be one, gets sharper bounds.
Possibilities signs_by_inequalities(Value v, bool is_integer_valued);

#endif
