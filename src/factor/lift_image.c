// 1. Each plane through the point and along an axis is factored, which merges the local factors
//    that belong together. At a generic point, loops along the axes permute the roots as all loops
//    do, so the merged factors are the images of the true ones: it serves as a Hilbert point.
// 2. The leading coefficients of the planes' factors tell which factor each irreducible factor of
//    the leading coefficient belongs to (after Wang, 1978).
// 3. The variables come in one by one, by Zippel's interpolation from planes, each of which is
//    lifted from what is known (Chen and Monagan, 2020).
#include "factor/lift_image.h"

#include "factor/bivariate.h"
#include "factor/series.h"
#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "mpoly/text.h"
#include "mpoly/zippel.h"

// Over the finite field, and scaled so that the point is (1, ..., 1).
typedef struct {
    const FieldMap *map;
    const void *point;
    MPoly f;
    PolyList local; // Monic.
    Grouping *axes; // For each variable but the first: the factors of the plane in y + 1.
    MPoly *inputs;  // f, and the leading coefficient of each factor.
    size_t var;     // That is coming in.
} Image;

static MPoly image_of(const Image *image, MPoly a) {
    return mpoly_rescale(field_map_apply(image->map, a), image->point, false);
}

static bool map_local_factors(Image *image, PolyList local) {
    image->local = (PolyList){0};
    for (size_t i = 0; i < local.count; i++) {
        const Poly g = field_map_apply_poly(image->map, local.at[i]);
        if (g.length < local.at[i].length)
            return false;
        ARRAY_PUSH(image->local, poly_monic(g));
    }
    return true;
}

static bool factor_along(Image *image, size_t var, size_t degree, Random *random) {
    STEP(STEPS_FACTOR, "In the plane of $%s$ and $%s$ through the point", steps_variable(0),
         steps_variable(var));
    const Plane f = plane_shift(mpoly_plane(image->f, var), false);
    steps_indent();
    const bool lucky = plane_height(f) == degree && plane_row(f, 0).length == f.columns &&
                       bivariate_recombine(&image->axes[var], f, image->local, random);
    steps_outdent();
    return lucky;
}

// Goes round the axes until none merges any more.
static bool factor_axes(Image *image, LocalFactors *problem, Random *random) {
    const size_t vars = mpoly_vars(image->f);
    const uint64_t *degrees = mpoly_degrees(problem->f);
    image->axes = NEW(Grouping, vars);
    for (size_t v = 1, settled = 0; settled + 1 < vars && image->local.count > 1;
         v = v % (vars - 1) + 1) {
        if (!factor_along(image, v, degrees[v], random))
            return false;
        settled++;
        if (image->axes[v].count < image->local.count) {
            image->local = grouping_products(&image->axes[v], image->local);
            problem->local = grouping_products(&image->axes[v], problem->local);
            settled = 1;
        }
    }
    return true;
}

static uint64_t multiplicity(Poly divisor, Poly a) {
    uint64_t count = 0;
    for (Poly rest;; count++) {
        poly_divrem(&a, &rest, a, divisor);
        if (rest.length > 0)
            return count;
    }
}

static bool distribute(const Image *image, MFactor factor) {
    const MPoly base = image_of(image, factor.base);
    size_t var = 1;
    while (mpoly_degree(factor.base, var) == 0)
        var++;
    const Poly line = plane_column(plane_shift(mpoly_plane(base, var), false), 0);
    if (line.length <= 1)
        return false;
    uint64_t total = 0;
    for (size_t i = 0; i < image->local.count; i++) {
        const Plane g = image->axes[var].factors[i];
        const uint64_t exponent = multiplicity(line, plane_column(g, g.columns - 1));
        if (exponent > 0)
            STEP(STEPS_FACTOR, "Factor %zu takes $%s$ to the power %zu", i + 1,
                 mpoly_text(factor.base), (size_t)exponent);
        image->inputs[1 + i] = mpoly_mul(image->inputs[1 + i], mpoly_pow(base, exponent));
        total += exponent;
    }
    return total == factor.exponent;
}

static bool distribute_lead(Image *image, LocalFactors *problem) {
    if (!problem->has_lead) {
        const unsigned topics = steps_mute();
        problem->lead = mpoly_factor(mpoly_leading_coefficient(problem->f, 0));
        problem->has_lead = true;
        steps_unmute(topics);
    }
    image->inputs = NEW(MPoly, 1 + image->local.count);
    image->inputs[0] = image->f;
    for (size_t i = 0; i < image->local.count; i++)
        image->inputs[1 + i] = mpoly_one(image->f.ring, mpoly_vars(image->f));
    if (problem->lead.factors.count > 0)
        STEP(STEPS_FACTOR, "The planes show how the leading coefficient in $%s$ is shared",
             steps_variable(0));
    steps_indent();
    bool lucky = true;
    for (size_t k = 0; lucky && k < problem->lead.factors.count; k++)
        lucky = distribute(image, problem->lead.factors.at[k]);
    steps_outdent();
    return lucky;
}

static bool lift_planes(void *context, Plane *out, const Plane *inputs, const Poly *known) {
    const Image *image = context;
    const Plane *shapes = image->axes[image->var].factors;
    PolyList local = {0};
    size_t rows = 0;
    for (size_t i = 0; i < image->local.count; i++) {
        if (known[i].length != shapes[i].columns)
            return false;
        ARRAY_PUSH(local, poly_monic(known[i]));
        rows = size_max(rows, shapes[i].rows);
    }
    const Plane f = plane_shift(inputs[0], false);
    if (plane_row(f, 0).length != (size_t)mpoly_degree(image->f, 0) + 1)
        return false;
    const Plane *lifted = series_lift(f, local, rows, LIFT_BY_SIZE);
    for (size_t i = 0; lifted != NULL && i < local.count; i++) {
        const Poly lead = plane_column(plane_shift(inputs[1 + i], false), 0);
        out[i] = plane_shift(plane_scale(lifted[i], lead, shapes[i].rows), true);
    }
    return lifted != NULL;
}

// The factors of the first plane, which get their leading coefficients if those are known.
static bool first_plane(MPolyList *known, const Image *image) {
    for (size_t i = 0; i < image->local.count; i++) {
        Plane g = plane_shift(image->axes[1].factors[i], true);
        if (image->inputs != NULL) {
            const Poly own = plane_column(g, g.columns - 1);
            const Poly lead = plane_column(mpoly_plane(image->inputs[1 + i], 1), 0);
            if (lead.length != own.length)
                return false;
            g = plane_scale(g, poly_quo(lead, own), g.rows);
        }
        ARRAY_PUSH(*known, mpoly_from_plane(g, mpoly_vars(image->f), 1));
    }
    return true;
}

static bool bring_in_variables(MPolyList known, Image *image, Random *random) {
    if (mpoly_vars(image->f) == 2)
        return true;
    Zippel zippel = zippel_new(image->inputs, 1 + known.count, lift_planes, image, random);
    for (image->var = 2; image->var < mpoly_vars(image->f); image->var++) {
        if (!zippel_extend(&zippel, known, image->var))
            return false;
        size_t terms = 0;
        for (size_t i = 0; i < known.count; i++)
            terms += known.at[i].length;
        STEP(STEPS_FACTOR,
             "Lifting in $%s$, by sparse interpolation: the factors now have %zu terms",
             steps_variable(image->var), terms);
    }
    return true;
}

bool lift_image(MPolyList *images, LocalFactors *problem, const FieldMap *map, Random *random) {
    const size_t vars = mpoly_vars(problem->f);
    const Poly point = {map->source, vars, scratch_copy(problem->point, vars, map->source->size)};
    Image image = {.map = map, .point = field_map_apply_poly(map, point).coeffs};
    image.f = image_of(&image, problem->f);
    *images = (MPolyList){0};
    if (image.f.length < problem->f.length || !map_local_factors(&image, problem->local) ||
        !factor_axes(&image, problem, random))
        return false;
    if (image.local.count == 1)
        return true;
    if ((vars > 2 && !distribute_lead(&image, problem)) || !first_plane(images, &image) ||
        !bring_in_variables(*images, &image, random))
        return false;
    for (size_t i = 0; i < images->count; i++)
        images->at[i] = mpoly_normal(NULL, mpoly_rescale(images->at[i], image.point, true));
    return true;
}
