// Finding a polynomial over a finite field from its images in variable 0, which are computed from
// those of some inputs. All gives false, or a wrong polynomial, after an unlucky choice of points;
// so callers check the result, and try again in a larger field.
#ifndef CINQ_MPOLY_BLACK_BOX_H
#define CINQ_MPOLY_BLACK_BOX_H

#include "mpoly/grid.h"

typedef struct {
    size_t count;
    const MPoly *inputs; // Not zero, and in at least two variables.
    // Bounds on the degrees of the result, and on its total degree without variable 0.
    uint64_t *degrees, total_degree;
    // Gives false at a bad point.
    bool (*image)(const void *context, Poly *out, const Poly *inputs);
    const void *context;
} BlackBox;

// A grid that suits the box in one of the variables.
Grid box_grid(const BlackBox *box, size_t var, Random *random);
// The images at the first points of the grid, as rows, from one plane for each input.
bool box_sample(Matrix *values, const BlackBox *box, const Plane *inputs, const Grid *grid,
                size_t count);
// The plane that they determine.
bool box_plane(Plane *out, const BlackBox *box, const Plane *inputs, Grid *grid);
// The plane in one variable, with the others at 1; and lowering the bounds to the degrees of these.
bool box_plane_along(Plane *out, const BlackBox *box, size_t var, Random *random);
bool box_tighten(const BlackBox *box, Random *random);

// Brown's way: from as many images as there are monomials within the bounds.
bool box_interpolate_dense(MPoly *out, const BlackBox *box, Random *random);
// About how many those are.
double box_dense_points(const uint64_t *degrees, size_t vars, uint64_t total_degree);
// Zippel's way, for which (1, ..., 1) must be as good as a random point.
bool box_interpolate_sparse(MPoly *out, const BlackBox *box, Random *random);

#endif
