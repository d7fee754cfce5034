// The self-initialising quadratic sieve.
#ifndef CINQ_INTEGER_SIQS_H
#define CINQ_INTEGER_SIQS_H

#include "arith/int.h"

enum { SIQS_LEAST_BITS = 40, SIQS_MOST_BITS = 366 };

// A proper factor of an odd composite that is no perfect power, and has at least SIQS_LEAST_BITS.
// Which factor may depend on the number of threads. Fails for more than SIQS_MOST_BITS.
Int siqs_split(Int n);

#endif
