// Sparse interpolation of a black box, whose planes are interpolated densely.
#include "mpoly/black_box.h"
#include "mpoly/zippel.h"

typedef struct {
    const BlackBox *box;
    Grid grid;
} BoxStage;

static bool planes_of_box(void *context, Plane *out, const Plane *inputs, const Poly *known) {
    (void)known;
    const BoxStage *stage = context;
    Grid grid = stage->grid; // What a copy computes does not outlive this image.
    return box_plane(out, stage->box, inputs, &grid);
}

bool box_interpolate_sparse(MPoly *out, const BlackBox *box, Random *random) {
    const size_t vars = mpoly_vars(box->inputs[0]);
    Plane first;
    if (!box_plane_along(&first, box, 1, random))
        return false;
    *out = mpoly_from_plane(first, vars, 1);
    BoxStage context = {.box = box};
    Zippel zippel = zippel_new(box->inputs, box->count, planes_of_box, &context, random);
    bool lucky = out->length > 0;
    for (size_t v = 2; lucky && v < vars; v++) {
        if (box->degrees[v] == 0)
            continue;
        context.grid = box_grid(box, v, random);
        grid_prepare_if_small(&context.grid);
        lucky = zippel_extend(&zippel, (MPolyList){out, 1, 1}, v);
    }
    return lucky;
}
