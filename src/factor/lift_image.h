// From the factors of a polynomial at one point to its factors, over one finite field.
#ifndef CINQ_FACTOR_LIFT_IMAGE_H
#define CINQ_FACTOR_LIFT_IMAGE_H

#include "factor/multivariate.h"
#include "mpoly/field_map.h"

// Over the source of the maps. Variable 0 is the main one.
typedef struct {
    MPoly f;           // Primitive and separable in it; all of two or more variables occur.
    const void *point; // For each variable; none is zero.
    PolyList local;    // Coprime factors of f at the point. They are merged where they must be.
    bool has_lead;     // Whether the leading coefficient has been factored yet.
    MFactorization lead;
} LocalFactors;

// Gives a monic image for each local factor, unless just one of those is left; or false, if the
// point or the map is unlucky. What it changes in `problem` lives in the scope that is open.
bool lift_image(MPolyList *images, LocalFactors *problem, const FieldMap *map, Random *random);

#endif
