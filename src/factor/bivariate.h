// Factoring a plane over a finite field, from a factorisation at y = 0.
#ifndef CINQ_FACTOR_BIVARIATE_H
#define CINQ_FACTOR_BIVARIATE_H

#include "mpoly/plane.h"

// The finest way to group the given factors into factors of the plane.
typedef struct {
    size_t count;
    size_t *group; // Of each given factor. They are numbered in the order of their first members.
    Plane *factors;
} Grouping;

// The factors are as for `series_lift`, and f has no leading zeros. Gives false unless they are
// coprime and f is primitive in x, or after unlucky choices.
bool bivariate_recombine(Grouping *out, Plane f, PolyList factors, Random *random);

// The product of each group.
PolyList grouping_products(const Grouping *grouping, PolyList factors);

#endif
