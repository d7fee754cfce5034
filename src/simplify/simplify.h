// `simplify`, and the tests for equality that rest on it.
#ifndef CINQ_SIMPLIFY_SIMPLIFY_H
#define CINQ_SIMPLIFY_SIMPLIFY_H

#include "expr/value.h"

// Cancels factorials, gammas, binomials, powers and harmonic numbers, for generic values of names.
Value simplify(Value v);
// Each of these is certain when it gives true. Both may give false.
bool surely_equal(Value a, Value b);
bool surely_different(Value a, Value b);

#endif
