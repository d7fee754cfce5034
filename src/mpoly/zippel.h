// One stage of sparse interpolation over a finite field. Some polynomials are known with the
// variables from `var` on set to 1, and are wanted with `var` too. The assumption is that setting
// it to 1 cancelled no monomial; where that fails, it is mostly noticed.
#ifndef CINQ_MPOLY_ZIPPEL_H
#define CINQ_MPOLY_ZIPPEL_H

#include "mpoly/plane.h"

typedef struct {
    size_t var;
    size_t input_count;
    const MPoly *inputs;
    // At a point for the variables between 0 and `var`: from the planes of the inputs, and the
    // known polynomials there, to the planes of those wanted. The sizes of these never change.
    bool (*planes)(void *context, Plane *out, const Plane *inputs, const Poly *known);
    void *context;
} Stage;

// Replaces the known polynomials. Gives false after an unlucky choice.
bool zippel_extend(MPolyList known, const Stage *stage, Random *random);

#endif
