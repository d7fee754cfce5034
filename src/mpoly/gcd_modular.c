// The gcd from its images in one variable, x, over a finite field (Brown, 1971; Zippel, 1979).
//
// 1. At a random point, a gcd in each variable bounds the degree of G in it.
// 2. Monic images times a multiple of the leading coefficient of G are the images of one
//    polynomial, which is interpolated, and recovered from several primes. So is a cofactor, if
//    that is smaller.
// 3. Its primitive part has the degree in x that step 1 allows. If it divides both polynomials, it
//    is therefore G up to a content. If not, all starts again at another point.
#include <math.h>

#include "arith/cutoffs.h"
#include "mpoly/black_box.h"
#include "mpoly/field_map.h"
#include "mpoly/gcd.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "mpoly/support.h"
#include "mpoly/text.h"

enum { GAMMA = 2, INPUTS = 3, BOTH = 2 };

typedef struct {
    MPoly inputs[INPUTS]; // a, b, and the leading coefficient to impose.
    uint64_t *degrees[2], *bounds;
    Density density;
    size_t cofactor; // Which input's cofactor is interpolated, or BOTH for the gcd.
    FieldSupply supply;
    double field_size, patience;
} Problem;

// The inputs over a finite field, scaled so that (1, ..., 1) is a random point.
typedef struct {
    FieldMap map;
    const void *point;
    MPoly inputs[INPUTS];
    MPoly probes[2]; // a and b with the main variable scaled too.
} Image;

static void add_input(Image *image, const Problem *p, size_t i) {
    image->inputs[i] =
        mpoly_rescale(field_map_apply(&image->map, p->inputs[i]), image->point, false);
}

static Image image_next(Problem *p) {
    Image image = {.map = field_map_next(&p->supply, p->field_size)};
    image.point = elements_random(image.map.field, mpoly_vars(p->inputs[0]), &p->supply.random);
    add_input(&image, p, 0), add_input(&image, p, 1);
    return image;
}

// With the other variables at 1; or, for a `var` past the last, with t for all but the first.
static Poly line_along(MPoly a, size_t var, size_t degree) {
    const size_t vars = mpoly_vars(a);
    const Field field = layout_field(a.layout, var % vars);
    void *coeffs = ring_vector(a.ring, degree + 1);
    uint64_t *exponents = NEW(uint64_t, vars);
    for (size_t i = 0; i < a.length; i++) {
        size_t exponent = var < vars ? field_get(field, mpoly_monomial_at(a, i)) : 0;
        if (var == vars)
            monomial_unpack(a.layout, exponents, mpoly_monomial_at(a, i));
        for (size_t v = 1; var == vars && v < vars; v++)
            exponent += exponents[v];
        element_add(a.ring, ring_at(a.ring, coeffs, exponent), mpoly_coeff(a, i));
    }
    return poly_from_vector(a.ring, coeffs, degree + 1);
}

// Where a leading coefficient survives, so does that of the gcd.
static uint64_t degree_bound(const MPoly *inputs, size_t var, uint64_t m, uint64_t n) {
    if (size_max(m, n) > GCD_PROBE_DEGREE + inputs[0].length + inputs[1].length)
        return size_min(m, n);
    const Poly a = line_along(inputs[0], var, m), b = line_along(inputs[1], var, n);
    return a.length > m || b.length > n ? size_min(poly_gcd(a, b).length - 1, size_min(m, n))
                                        : size_min(m, n);
}

static bool univariate_image(const void *context, Poly *out, const Poly *inputs) {
    const Problem *p = context;
    if (inputs[GAMMA].length == 0)
        return false;
    *out = poly_gcd(inputs[0], inputs[1]);
    if (out->length != p->bounds[0] + 1)
        return false;
    *out = p->cofactor == BOTH ? poly_scale(*out, inputs[GAMMA].coeffs)
                               : poly_quo(inputs[p->cofactor], *out);
    return true;
}

static void choose_target(Problem *p) {
    const MPoly leads[] = {mpoly_leading_coefficient(p->inputs[0], 0),
                           mpoly_leading_coefficient(p->inputs[1], 0)};
    double costs[] = {2 * (double)leads[0].length, 2 * (double)leads[1].length, 1};
    for (size_t v = 0; v < mpoly_vars(leads[0]); v++) {
        for (size_t i = 0; i <= BOTH; i++)
            costs[i] *= 1 + (double)(i == BOTH ? p->bounds[v] : p->degrees[i][v] - p->bounds[v]);
    }
    const size_t smaller = costs[1] < costs[0];
    p->cofactor = costs[smaller] < costs[BOTH] ? smaller : BOTH;
    const unsigned topics = steps_mute();
    p->inputs[GAMMA] = p->cofactor == BOTH ? mpoly_gcd(leads[0], leads[1]) : leads[smaller];
    steps_unmute(topics);
}

static bool fills_its_bounds(MPoly a, const uint64_t *degrees, uint64_t tail_degree) {
    const double points = box_dense_points(degrees, mpoly_vars(a), tail_degree);
    return points <= (double)a.length * GCD_DENSE_SPARSENESS || points <= GCD_DENSE_POINTS;
}

// Sets the bounds of the box, and says whether to interpolate densely.
static bool plan_box(BlackBox *box, const Problem *p, const Image *image) {
    const size_t vars = mpoly_vars(p->inputs[0]), own = p->cofactor % BOTH;
    const uint64_t *extra = mpoly_degrees(p->inputs[GAMMA]);
    for (size_t v = 0; v < vars; v++) {
        const uint64_t degree =
            p->cofactor == BOTH ? p->bounds[v] : p->degrees[own][v] - p->bounds[v];
        box->degrees[v] = size_min(degree + extra[v], p->degrees[own][v]);
    }
    box->total_degree = MPOLY_MAX_EXPONENT;
    if (vars == 2 || p->density == AS_SPARSE)
        return vars == 2;
    const uint64_t tails[] = {mpoly_tail_degree(p->inputs[0]), mpoly_tail_degree(p->inputs[1])};
    if (p->density == BY_DENSITY && !fills_its_bounds(p->inputs[0], p->degrees[0], tails[0]) &&
        !fills_its_bounds(p->inputs[1], p->degrees[1], tails[1]))
        return false;
    const unsigned topics = steps_mute();
    const uint64_t total = degree_bound(image->probes, vars, tails[0], tails[1]);
    steps_unmute(topics);
    box->total_degree =
        size_min(tails[own], mpoly_tail_degree(p->inputs[GAMMA]) +
                                 (p->cofactor == BOTH ? total : tails[own] - total));
    return true;
}

static bool check_candidate(MPoly *gcd, const Problem *p, MPoly interpolated) {
    MPoly g = mpoly_normal(NULL, mpoly_primitive(interpolated, 0)), rests[2];
    if (p->cofactor != BOTH) {
        if (!mpoly_divide(&g, p->inputs[p->cofactor], g))
            return false;
        g = mpoly_normal(NULL, mpoly_primitive(g, 0));
    }
    if (mpoly_degree(g, 0) != (int64_t)p->bounds[0] || !mpoly_divide(&rests[0], p->inputs[0], g) ||
        !mpoly_divide(&rests[1], p->inputs[1], g))
        return false;
    const bool is_whole =
        memcmp(mpoly_degrees(g), p->bounds, mpoly_vars(g) * sizeof *p->bounds) == 0;
    *gcd = is_whole ? g : mpoly_mul(g, mpoly_common_content(rests[0], rests[1], 0));
    return true;
}

static void tell_plan(const Problem *p, bool dense) {
    const char *x = steps_variable(0);
    STEP(STEPS_GCD, "Gcds in $%s$, at many points for the other variables, give %s by %s", x,
         p->cofactor == BOTH ? "the gcd" : "the smaller cofactor",
         dense ? "dense interpolation (Brown)" : "sparse interpolation (Zippel)");
    STEP(STEPS_GCD, "Each image is given the leading coefficient $%s$",
         mpoly_text(p->inputs[GAMMA]));
}

// The box reads the image's inputs. An imposed leading coefficient makes its first bounds loose.
static bool interpolate_image(MPoly *out, Problem *p, Image *image, const BlackBox *box, bool dense,
                              bool first) {
    Random *random = &p->supply.random;
    add_input(image, p, GAMMA);
    for (size_t i = 0; i < INPUTS; i++) {
        if (mpoly_is_zero(image->inputs[i]))
            return false;
    }
    const bool is_loose =
        first && mpoly_vars(p->inputs[0]) > 2 && !mpoly_is_constant(p->inputs[GAMMA]);
    if (is_loose && !box_tighten(box, random))
        return false;
    if (!(dense ? box_interpolate_dense : box_interpolate_sparse)(out, box, random))
        return false;
    *out = mpoly_rescale(*out, image->point, true);
    return !mpoly_is_zero(*out);
}

static bool interpolate_gcd(MPoly *gcd, Problem *p, Image image) {
    const size_t vars = mpoly_vars(p->inputs[0]);
    choose_target(p);
    BlackBox box = {INPUTS, image.inputs, NEW(uint64_t, vars), 0, univariate_image, p};
    const bool dense = plan_box(&box, p, &image);
    tell_plan(p, dense);
    Recovery recovery = {0};
    const Scope scope = scope_open();
    for (bool first = true;; first = false, image = image_next(p)) {
        MPoly h;
        const unsigned topics = steps_mute();
        const bool lucky = interpolate_image(&h, p, &image, &box, dense, first) &&
                           recovery_add(&recovery, &image.map, h);
        const bool found = lucky && recovery_guess(&h, &recovery, &image.map, GUESS_SLACK) &&
                           check_candidate(gcd, p, h);
        steps_unmute(topics);
        if (found)
            STEP(STEPS_GCD, "This gives $%s$, and the gcd $%s$, which divides both", mpoly_text(h),
                 mpoly_text(*gcd));
        if (found || !lucky || ring_is_finite(image.map.source) ||
            (double)int_bits(recovery.modulus) > p->patience)
            return found;
        STEP(STEPS_GCD, "The modulus $%s$ is too small: one more prime",
             int_text(recovery.modulus));
        recovery_keep(scope, &recovery);
        scope_sweep(scope);
    }
}

static void find_bounds(Problem *p, Image *image) {
    const size_t vars = mpoly_vars(p->inputs[0]);
    const unsigned topics = steps_mute();
    for (size_t i = 0; i < 2; i++) {
        MPoly *a = &image->probes[i];
        *a = image->inputs[i];
        a->coeffs = scratch_copy(a->coeffs, a->length, a->ring->size);
        mpoly_scale_by_monomials(a->coeffs, *a, p->degrees[i], image->point, 0, 1);
    }
    for (size_t v = 0; v < vars; v++)
        p->bounds[v] = degree_bound(image->probes, v, p->degrees[0][v], p->degrees[1][v]);
    steps_unmute(topics);
    STEP(STEPS_GCD,
         "Gcds in one variable, at a random point over a field of $%s$ elements, bound the degrees",
         int_text(image->map.field->order));
    steps_indent();
    for (size_t v = 0; v < vars; v++)
        STEP(STEPS_GCD, "At most %zu in $%s$", (size_t)p->bounds[v], steps_variable(v));
    steps_outdent();
}

static bool try_once(MPoly *gcd, Problem *p) {
    const size_t vars = mpoly_vars(p->inputs[0]);
    Image image = image_next(p);
    find_bounds(p, &image);
    size_t absent = 0, absent_count = 0;
    for (size_t v = 0; v < vars; v++) {
        if (p->bounds[v] == 0)
            absent = v, absent_count++;
    }
    if (absent_count == vars)
        STEP(STEPS_GCD, "So the polynomials have no common factor");
    else if (absent_count > 0)
        STEP(STEPS_GCD, "So the gcd is free of $%s$: it is that of all the coefficients in $%s$",
             steps_variable(absent), steps_variable(absent));
    if (absent_count > 0) {
        *gcd = absent_count == vars ? mpoly_one(p->inputs[0].ring, vars)
                                    : mpoly_common_content(p->inputs[0], p->inputs[1], absent);
        return true;
    }
    for (size_t i = 0; i < 2; i++) {
        MPoly quotient;
        *gcd = p->inputs[i];
        if (memcmp(p->bounds, p->degrees[i], vars * sizeof *p->bounds) == 0 &&
            mpoly_divide(&quotient, p->inputs[1 - i], *gcd)) {
            STEP(STEPS_GCD, "These are the degrees of $%s$, which does divide the other",
                 mpoly_text(*gcd));
            return true;
        }
    }
    return interpolate_gcd(gcd, p, image);
}

MPoly mpoly_gcd_modular(MPoly a, MPoly b, Density density) {
    const size_t vars = mpoly_vars(a);
    Problem p = {
        .inputs = {a, b}, .degrees = {mpoly_degrees(a), mpoly_degrees(b)}, .density = density};
    p.bounds = NEW(uint64_t, vars);
    p.supply = field_supply(a.ring);
    p.patience = recovery_patience(a.length < b.length ? a : b);
    for (size_t v = 0; v < vars; v++)
        p.field_size += 8 * ((double)size_max(p.degrees[0][v], p.degrees[1][v]) + 1);
    const Scope scope = scope_open();
    MPoly gcd;
    while (!try_once(&gcd, &p)) {
        STEP(STEPS_GCD, "A point was unlucky: starting again");
        p.field_size *= 6, p.patience *= 2;
        scope_sweep(scope);
    }
    return mpoly_return(scope, gcd);
}
