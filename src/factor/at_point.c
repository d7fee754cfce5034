// Every factor of f gives a product of factors of its square-free image at a point, and the lifting
// merges only those that no factor can part. So if the results multiply to f, they are irreducible.
// If not, the point is replaced: by larger integers, or by one in a larger field.
#include "factor/at_point.h"

#include <math.h>

#include "base/heap.h"
#include "base/progress.h"
#include "factor/factor.h"
#include "factor/lift_image.h"
#include "factor/squarefree.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"
#include "mpoly/text.h"

enum { FIRST_POINT_BITS = 7, MOST_POINT_BITS = 40, POINTS_PER_FIELD = 3, SHOWN_FACTORS = 8 };

static Poly image_at(MPoly a, const void *point) {
    const Scope scope = scope_open();
    if (a.ring->kind == RING_INTEGERS)
        return poly_return(scope, mpoly_integral_image(a, point));
    for (size_t v = mpoly_vars(a); v-- > 1;)
        a = mpoly_return(scope, mpoly_evaluate(a, v, ring_get(a.ring, point, v)));
    return poly_return(scope, mpoly_to_poly(a, 0));
}

static const void *draw_point(MPoly f, size_t bits, Random *random) {
    const Ring *ring = f.ring;
    if (ring_is_finite(ring))
        return elements_random(ring, mpoly_vars(f), random);
    void *point = ring_vector(ring, mpoly_vars(f));
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        const int64_t size =
            (int64_t)((UINT64_C(1) << bits) + random_below(random, UINT64_C(1) << bits));
        ring->ops->from_int(ring, ring_at(ring, point, v),
                            int_of(random_below(random, 2) ? size : -size));
    }
    return point;
}

static const char *point_text(const LocalFactors *p) {
    Text text = text_new();
    for (size_t v = 1; v < mpoly_vars(p->f); v++)
        text_format(&text, "%s$%s = %s$", v > 1 ? ", " : "", steps_variable(v),
                    ring_text(p->f.ring, ring_get(p->f.ring, p->point, v)));
    return text.chars;
}

static const char *numbered_text(PolyList factors) {
    Text text = text_new();
    for (size_t i = 0; i < factors.count && i < SHOWN_FACTORS; i++)
        text_format(&text, "%s(%zu) $%s$", i > 0 ? ", " : "", i + 1, poly_text(factors.at[i]));
    if (factors.count > SHOWN_FACTORS)
        text_format(&text, " and %zu more", factors.count - SHOWN_FACTORS);
    return text.chars;
}

static bool factor_image(LocalFactors *p) {
    const Poly image = image_at(p->f, p->point);
    const unsigned topics = steps_mute();
    bool lucky = poly_degree(image) == mpoly_degree(p->f, 0) &&
                 (!ring_is_finite(image.ring) || poly_is_squarefree(image));
    const Factorization found = lucky ? poly_factor(image, METHOD_DEFAULT) : (Factorization){0};
    steps_unmute(topics);
    p->local = (PolyList){0};
    for (size_t i = 0; i < found.factors.count; i++) {
        lucky &= found.factors.at[i].multiplicity == 1;
        ARRAY_PUSH(p->local, found.factors.at[i].poly);
    }
    if (lucky)
        STEP(STEPS_FACTOR, "At the point %s, the irreducible factors are %s", point_text(p),
             numbered_text(p->local));
    else
        STEP(STEPS_FACTOR, "At the point %s, the degree falls or a root is multiple",
             point_text(p));
    return lucky;
}

static bool multiply_to(MPolyList factors, MPoly f) {
    const Scope scope = scope_open();
    MPoly product = factors.at[0];
    for (size_t i = 1; i < factors.count; i++)
        product = mpoly_return(scope, mpoly_mul(product, factors.at[i]));
    const bool equal = mpoly_equal(product, f);
    scope_sweep(scope);
    return equal;
}

typedef enum { FOUND, UNLUCKY, TOO_FEW_PRIMES } Outcome;

// Over Z, a monic image times the leading coefficient of f is that of an integer polynomial.
static Outcome add_images(MPolyList *factors, Recovery *recoveries, MPoly f, const FieldMap *map) {
    const void *lead = field_map_apply_poly(map, poly_monomial(f.ring, mpoly_lead(f), 0)).coeffs;
    for (size_t i = 0; i < factors->count; i++) {
        if (!recovery_add(&recoveries[i], map, mpoly_scale(factors->at[i], lead)))
            return UNLUCKY;
    }
    for (size_t i = 0; i < factors->count; i++) {
        if (!recovery_guess(&factors->at[i], &recoveries[i], map, GUESS_SLACK))
            return TOO_FEW_PRIMES;
        factors->at[i] = mpoly_normal(NULL, factors->at[i]);
    }
    return multiply_to(*factors, f) ? FOUND : TOO_FEW_PRIMES;
}

static bool lift_factors(MPolyList *factors, LocalFactors *p, FieldSupply *supply,
                         double patience) {
    Recovery *recoveries = NEW(Recovery, p->local.count);
    Scope scope = scope_open();
    for (size_t primes = 1; p->local.count > 1; primes++) {
        const FieldMap map = field_map_next(supply, 2);
        const size_t count = p->local.count;
        if (!ring_is_finite(map.source))
            STEP(STEPS_FACTOR, "They are lifted modulo the prime $%s$",
                 int_text(map.field->characteristic));
        progress("factoring in several variables: image %zu", primes);
        if (!lift_image(factors, p, &map, &supply->random) ||
            (primes > 1 && p->local.count < count))
            return false;
        if (p->local.count == 1)
            break;
        const Outcome outcome = add_images(factors, recoveries, p->f, &map);
        if (outcome != TOO_FEW_PRIMES || ring_is_finite(map.source) ||
            (double)int_bits(recoveries->modulus) > patience)
            return outcome == FOUND;
        if (primes == 1) // The first image leaves the merged factors and the lead behind.
            scope = scope_open();
        for (size_t i = 0; i < factors->count; i++)
            recovery_keep(scope, &recoveries[i]);
        scope_sweep(scope);
    }
    *factors = (MPolyList){0};
    ARRAY_PUSH(*factors, p->f);
    return true;
}

static bool try_point(MPolyList *factors, MPoly f, FieldSupply *supply, size_t tries) {
    const size_t bits =
        size_min((mpoly_vars(f) > 2 ? FIRST_POINT_BITS : 1) + tries, MOST_POINT_BITS);
    LocalFactors p = {.f = f, .point = draw_point(f, bits, &supply->random)};
    if (!factor_image(&p))
        return false;
    steps_indent();
    const bool lucky =
        lift_factors(factors, &p, supply, recovery_patience(f) * (double)(1 + tries * tries));
    steps_outdent();
    if (!lucky)
        STEP(STEPS_FACTOR, "The point was unlucky");
    return lucky;
}

static MPoly conjugate(MPoly a, Int order) {
    return mpoly_with_coeffs(a, a.ring, ring_pow_each(a.ring, a.coeffs, a.length, order));
}

// The product of each class of conjugates is irreducible over the small field.
static MPolyList norms(MPolyList factors, const FieldMap *map) {
    MPolyList found = {0};
    for (size_t i = 0; i < factors.count; i++) {
        const MPoly first = factors.at[i];
        MPoly norm = first;
        if (first.length == 0)
            continue;
        for (MPoly g = conjugate(first, map->source->order); !mpoly_equal(g, first);
             g = conjugate(g, map->source->order)) {
            norm = mpoly_mul(norm, g);
            for (size_t j = i + 1; j < factors.count; j++)
                factors.at[j].length *= !mpoly_equal(factors.at[j], g);
        }
        const Recovery recovery = {.image = norm};
        recovery_guess(&norm, &recovery, map, 0);
        ARRAY_PUSH(found, norm);
    }
    return found;
}

static bool try_field(MPolyList *factors, MPoly f, FieldSupply *supply, double size) {
    const FieldMap map = field_map_next(supply, size);
    if (map.field != f.ring)
        STEP(STEPS_FACTOR,
             "The field has too few points, so it is extended to $%s$ elements, with the generator "
             "$a$",
             int_text(map.field->order));
    const MPoly image = field_map_apply(&map, f);
    FieldSupply own = {map.field, {random_word(&supply->random)}, 0};
    const Scope scope = scope_open();
    for (size_t tries = 0;
         tries < POINTS_PER_FIELD && !int_is(map.field->order, (int64_t)tries + 1);
         tries++, scope_sweep(scope)) {
        if (!try_point(factors, image, &own, 0))
            continue;
        if (map.field != f.ring) {
            STEP(STEPS_FACTOR,
                 "The conjugate factors are multiplied, to come back to the small field");
            *factors = norms(*factors, &map);
        }
        return true;
    }
    return false;
}

MPolyList factor_at_point(MPoly f) {
    const uint64_t *degrees = mpoly_degrees(f);
    double size = 0, cells = 0;
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        size += mpoly_vars(f) > 2 ? 8 * ((double)degrees[v] + 1) : 1;
        cells = fmax(cells, v == 0 ? 0 : ((double)degrees[v] + 1) * ((double)degrees[0] + 1));
        if (!ring_is_finite(f.ring)) // The powers of a coordinate.
            heap_require((double)degrees[v] * (double)degrees[v] / 8);
    }
    heap_require(8 * cells * (double)f.ring->size);
    FieldSupply supply = field_supply(f.ring);
    MPolyList factors;
    const Scope scope = scope_open();
    for (size_t tries = 0;; tries++, scope_sweep(scope)) {
        if (ring_is_finite(f.ring) ? try_field(&factors, f, &supply, size)
                                   : try_point(&factors, f, &supply, tries))
            break;
        size *= mpoly_vars(f) > 2 ? 8 : 3;
    }
    for (size_t i = 0; i < factors.count; i++)
        mpoly_keep(scope, factors.at[i]);
    scope_keep(scope, factors.at);
    scope_sweep(scope);
    return factors;
}
