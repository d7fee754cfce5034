// In two variables, narrowing is Gauss's reduction for the norm "width of the polygon", which
// leaves a box of the order of its area, as in Berthomieu and Lecerf, "Reduction of bivariate
// polynomials from convex-dense to dense" (2012). More variables are reduced pair by pair.
#include "factor/polytope.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "mpoly/packed.h"

static bool turns_left(Vertex a, Vertex b, Vertex c) {
    return (int128)(b.x - a.x) * (c.y - a.y) > (int128)(b.y - a.y) * (c.x - a.x);
}

// Andrew's monotone chain: the terms are sorted already.
Polygon newton_polygon(MPoly f) {
    Polygon hull = {0};
    for (size_t pass = 0; pass < 2; pass++) {
        const size_t start = hull.count;
        for (size_t k = 0; k < f.length; k++) {
            const size_t i = pass == 0 ? f.length - 1 - k : k;
            const Vertex v = {(int64_t)mpoly_exponent(f, i, 0), (int64_t)mpoly_exponent(f, i, 1)};
            if (hull.count > start && hull.at[hull.count - 1].x == v.x &&
                hull.at[hull.count - 1].y == v.y)
                continue;
            while (hull.count >= start + 2 &&
                   !turns_left(hull.at[hull.count - 2], hull.at[hull.count - 1], v))
                hull.count--;
            ARRAY_PUSH(hull, v);
        }
        if (hull.count <= 1)
            break;
        hull.count--;
    }
    return hull;
}

// The exponents of each variable, as a column.
typedef struct {
    size_t count, vars;
    int128 *entries;
} Points;

static int128 *column_of(Points p, size_t var) {
    return p.entries + var * p.count;
}

static Points points_of(MPoly f) {
    const Points p = {f.length, mpoly_vars(f), NEW(int128, f.length * mpoly_vars(f))};
    for (size_t v = 0; v < p.vars; v++) {
        const Field field = layout_field(f.layout, v);
        for (size_t i = 0; i < p.count; i++)
            column_of(p, v)[i] = field_get(field, mpoly_monomial_at(f, i));
    }
    return p;
}

typedef struct {
    int128 least, width;
} Extent;

// Of the target after the shear.
static Extent extent(Points p, Shear s) {
    const int128 *target = column_of(p, s.target), *source = column_of(p, s.source);
    int128 least = target[0] - s.times * source[0], most = least;
    poll_interrupt();
    for (size_t i = 1; i < p.count; i++) {
        const int128 e = target[i] - s.times * source[i];
        least = e < least ? e : least, most = e > most ? e : most;
    }
    return (Extent){least, most - least};
}

static int128 width_of(Points p, size_t var) {
    return extent(p, (Shear){var, var, 0}).width;
}

// Leaves the least exponent at 0.
static void shear(Points p, Shear s) {
    const Extent after = extent(p, s);
    if (after.width > MPOLY_MAX_EXPONENT)
        fail_exponent();
    for (size_t i = 0; i < p.count; i++)
        column_of(p, s.target)[i] -= s.times * column_of(p, s.source)[i] + after.least;
}

// The width is convex in the multiple, so a bisection finds where it stops falling.
static Shear best_shear(Points p, size_t target, size_t source, const int128 *widths) {
    const int64_t sign = extent(p, (Shear){target, source, 1}).width < widths[target]    ? 1
                         : extent(p, (Shear){target, source, -1}).width < widths[target] ? -1
                                                                                         : 0;
    int64_t low = 1, high = sign == 0 ? 1 : (int64_t)(2 * widths[target] / widths[source]);
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (extent(p, (Shear){target, source, sign * (middle + 1)}).width <
            extent(p, (Shear){target, source, sign * middle}).width)
            low = middle + 1;
        else
            high = middle;
    }
    return (Shear){target, source, sign * low};
}

static bool narrow_once(Shears *shears, Points p, int128 *widths) {
    const size_t before = shears->count;
    for (size_t target = 0; target < p.vars; target++) {
        for (size_t source = 0; source < p.vars; source++) {
            if (source == target || widths[source] == 0 || widths[source] >= 2 * widths[target])
                continue;
            const Shear s = best_shear(p, target, source, widths);
            if (s.times == 0)
                continue;
            shear(p, s);
            widths[target] = width_of(p, target);
            ARRAY_PUSH(*shears, s);
        }
    }
    return shears->count > before;
}

static bool is_homogeneous(MPoly f) {
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(f));
    uint128 first = 0;
    for (size_t i = 0; i < f.length; i++) {
        uint128 degree = 0;
        mpoly_exponents(exponents, f, i);
        for (size_t v = 0; v < mpoly_vars(f); v++)
            degree += exponents[v];
        if ((i > 0 && degree != first) || degree > MPOLY_MAX_EXPONENT)
            return false;
        first = degree;
    }
    return true;
}

// The variable of the highest degree takes the total degree, which is constant.
static Shears dehomogenising(const uint64_t *degrees, size_t vars) {
    Shears shears = {0};
    size_t widest = 0;
    for (size_t v = 0; v < vars; v++)
        widest = degrees[v] >= degrees[widest] ? v : widest;
    for (size_t v = 0; v < vars; v++) {
        if (v != widest && degrees[v] > 0)
            ARRAY_PUSH(shears, (Shear){widest, v, -1});
    }
    return shears;
}

static Points corners_of(MPoly f) {
    const Polygon hull = newton_polygon(f);
    const Points p = {hull.count, 2, NEW(int128, 2 * hull.count)};
    for (size_t i = 0; i < hull.count; i++)
        column_of(p, 0)[i] = hull.at[i].x, column_of(p, 1)[i] = hull.at[i].y;
    return p;
}

Shears polytope_narrowing(MPoly f) {
    const size_t vars = mpoly_vars(f);
    const uint64_t *degrees = mpoly_degrees(f);
    if (is_homogeneous(f))
        return dehomogenising(degrees, vars);
    Shears shears = {0};
    int128 *widths = NEW(int128, vars);
    double gain = 0, most = 0;
    for (size_t v = 0; v < vars; v++) {
        widths[v] = degrees[v];
        most = fmax(most, (double)degrees[v]);
    }
    // The search must cost less than a plane does.
    if (most < NARROWING_DEGREE || (vars > 2 && (double)f.length * (double)vars > 8 * most * most))
        return shears;
    const Points p = vars == 2 ? corners_of(f) : points_of(f);
    while (narrow_once(&shears, p, widths))
        continue;
    for (size_t v = 0; v < vars; v++)
        gain += log2((double)degrees[v] + 1) - log2((double)widths[v] + 1);
    return gain >= 1 ? shears : (Shears){0};
}

MPoly shears_apply(Shears shears, MPoly f, bool backwards) {
    const Scope scope = scope_open();
    const Points p = points_of(f);
    for (size_t k = 0; k < shears.count; k++) {
        Shear s = shears.at[backwards ? shears.count - 1 - k : k];
        s.times = backwards ? -s.times : s.times;
        shear(p, s);
    }
    uint64_t *exponents = NEW(uint64_t, p.count * p.vars);
    for (size_t v = 0; v < p.vars; v++) {
        for (size_t i = 0; i < p.count; i++)
            exponents[i * p.vars + v] = (uint64_t)column_of(p, v)[i];
    }
    return mpoly_return(scope, mpoly_from_terms(f.ring, p.vars, p.count, f.coeffs, exponents));
}
