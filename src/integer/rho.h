// Pollard's rho method.
#ifndef CINQ_INTEGER_RHO_H
#define CINQ_INTEGER_RHO_H

#include "arith/int.h"

// Looks for a proper factor of an odd composite, in about so many steps.
bool rho_split(Int *factor, Int n, uint64_t steps);

#endif
