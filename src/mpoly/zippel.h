// Sparse interpolation over a finite field. Some polynomials are known with the variables from
// `var` on set to 1, and are wanted with `var` too. The assumption is that setting it to 1
// cancelled no monomial; where that fails, it is mostly noticed.
#ifndef CINQ_MPOLY_ZIPPEL_H
#define CINQ_MPOLY_ZIPPEL_H

#include "mpoly/plane.h"

// At a point for the variables between 0 and `var`: from the planes of the inputs, and the known
// polynomials there, to the planes of those wanted. The sizes of these never change.
typedef bool PlaneImage(void *context, Plane *out, const Plane *inputs, const Poly *known);

typedef struct {
    size_t input_count;
    const MPoly *inputs;
    uint64_t **degrees;
    PlaneImage *image;
    void *context;
    Random *random;
    void *point;
    void **ratios; // The monomials of each input at the point, in the variables from 1 to before
                   // `reach`.
    size_t reach;
} Zippel;

Zippel zippel_new(const MPoly *inputs, size_t count, PlaneImage *image, void *context,
                  Random *random);
// Replaces the known polynomials; `var` rises from call to call. Gives false after an unlucky
// choice.
bool zippel_extend(Zippel *z, MPolyList known, size_t var);

#endif
