// The methods between which `mpoly_mul` chooses. The factors are not zero, and have one layout,
// which holds the product; `degrees` are the product's.
#ifndef CINQ_MPOLY_MUL_H
#define CINQ_MPOLY_MUL_H

#include "mpoly/mpoly.h"

MPoly mpoly_mul_heap(MPoly a, MPoly b);
// Through one dense product in one variable.
MPoly mpoly_mul_kronecker(MPoly a, MPoly b, const uint64_t *degrees);
// Slice by slice, in an array of accumulators. Gives false unless the coefficients are words and
// enough terms share their slices.
bool mpoly_mul_array(MPoly *product, MPoly a, MPoly b, const uint64_t *degrees);

// Widens a and b for their product, and gives its degrees.
uint64_t *mpoly_prepare_product(MPoly *a, MPoly *b);

#endif
