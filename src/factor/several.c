// Refuses several variables. These are weak symbols, which real algorithms replace.
#include "base/failure.h"
#include "factor/multivariate.h"

#define WEAK __attribute__((weak))

WEAK MFactorization mpoly_factor(MPoly a) {
    fail("cannot factor in %zu variables", mpoly_vars(a));
}

WEAK MFactorization mpoly_squarefree(MPoly a) {
    return mpoly_factor(a);
}

WEAK bool mpoly_is_irreducible(MPoly a) {
    return mpoly_factor(a).factors.count == 1;
}
