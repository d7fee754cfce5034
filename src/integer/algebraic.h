// The factors that b^k - 1 and b^k + 1 have by algebra.
#ifndef CINQ_INTEGER_ALGEBRAIC_H
#define CINQ_INTEGER_ALGEBRAIC_H

#include "integer/modular.h"

// If a small multiple of n is b^k +- 1, splits `part`, which divides n, along the cyclotomic and
// Aurifeuillian factors of that. Gives numbers above 1 whose product is `part`.
IntArray algebraic_parts(Int n, Int part);

#endif
