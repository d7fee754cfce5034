#include "mpoly/field_map.h"

#include <math.h>

#include "arith/pack.h"
#include "mpoly/packed.h"
#include "poly/modulus.h"
#include "poly/number_field.h"
#include "poly/zgcd.h"
#include "ring/galois.h"

// Ben-Or's test, which is quick to reject a random polynomial.
static bool is_irreducible(Poly f) {
    const PolyModulus m = poly_modulus(f);
    Poly power = poly_x(f.ring);
    for (size_t i = 1; 2 * i < f.length; i++) {
        power = poly_powmod(power, f.ring->order, &m);
        if (poly_gcd(f, poly_sub(power, poly_x(f.ring))).length > 1)
            return false;
    }
    return true;
}

static Poly random_irreducible(const Ring *field, size_t degree, Random *random) {
    const Scope scope = scope_open();
    for (;; scope_sweep(scope)) {
        const Poly f =
            poly_add(poly_monomial(field, field->one, degree), poly_random(field, degree, random));
        if (is_irreducible(f))
            return poly_return(scope, f);
    }
}

// Writes source[z]/(f) as an extension of the prime field, if z generates it. Row i of `down` is
// z^i in the coordinates of the tower.
static bool flatten_tower(FieldMap *map, Poly f) {
    const Ring *source = map->source, *base = galois_base(source);
    const size_t k = galois_degree(source), n = k * (f.length - 1);
    const Matrix wanted = matrix_zero(base, k + 1, n);
    map->down = matrix_zero(base, n, n);
    Poly power = poly_one(source);
    for (size_t i = 0; i <= n; i++, power = poly_rem(poly_shift_left(power, 1), f))
        ring_copy(source, i < n ? matrix_at(map->down, i, 0) : matrix_at(wanted, k, 0),
                  power.coeffs, power.length);
    for (size_t i = 0; i < k; i++)
        element_copy(base, matrix_at(wanted, i, i), base->one);
    Matrix solution;
    if (matrix_echelon(map->down).rank < n ||
        !matrix_solve(&solution, matrix_transpose(map->down), matrix_transpose(wanted)))
        return false;
    map->up = matrix_transpose(solution);
    map->up.rows = k;
    void *modulus = ring_vector(base, n + 1);
    ring_negate(base, modulus, matrix_at(map->up, k, 0), n);
    element_copy(base, ring_at(base, modulus, n), base->one);
    map->field = ring_galois(base, modulus, n);
    return true;
}

static FieldMap extension(const Ring *source, double size, Random *random) {
    FieldMap map = {.source = source, .field = source};
    const double degree = ceil(log2(size) / int_log2(source->order));
    while (degree > 1 && !flatten_tower(&map, random_irreducible(source, (size_t)degree, random)))
        poll_interrupt();
    return map;
}

static const Ring *number_field_image(const Ring *source, Random *random) {
    const Poly m = qpoly_primitive(NULL, number_field_modulus(source));
    for (;;) {
        const uint64_t p = word_next_prime(FIRST_GCD_PRIME + (random_word(random) >> 16));
        const Poly image = poly_convert(ring_residues(int_from_word(p)), m);
        if (image.length == m.length && poly_gcd(image, poly_derivative(image)).length == 1)
            return ring_galois(image.ring, poly_monic(image).coeffs, m.length - 1);
    }
}

FieldSupply field_supply(const Ring *source) {
    return (FieldSupply){source, random_new(0), 0};
}

FieldMap field_map_next(FieldSupply *supply, double size) {
    const Ring *source = supply->source;
    if (ring_is_finite(source))
        return extension(source, size, &supply->random);
    if (source->kind == RING_NUMBER_FIELD)
        return (FieldMap){.source = source, .field = number_field_image(source, &supply->random)};
    supply->prime = supply->prime == 0 ? FIRST_GCD_PRIME : word_next_prime(supply->prime);
    return (FieldMap){.source = source, .field = ring_residues(int_from_word(supply->prime))};
}

static void *apply_to_vector(const FieldMap *map, void *a, size_t count) {
    const Ring *source = map->source, *base = galois_base(map->field);
    if (source == map->field || count == 0)
        return a;
    if (ring_is_finite(source))
        return matrix_mul((Matrix){base, count, map->up.rows, a}, map->up).entries;
    void *image = scratch_alloc(count, map->field->size);
    if (source->kind == RING_NUMBER_FIELD) {
        ring_convert(base, image, ring_rationals(), a, count * number_field_degree(source));
        return image;
    }
    const int64_t p = (int64_t)base->word.n;
    for (size_t i = 0; i < count; i++) {
        poll_at_step(i);
        const Int c = ((const Int *)a)[i];
        const int64_t small = int_small(c);
        ((uint64_t *)image)[i] = int_is_small(c) && small < p && small > -p
                                     ? (uint64_t)(small + (small >> 63 & p))
                                     : int_mod_word(c, base->word.n);
    }
    return image;
}

MPoly field_map_apply(const FieldMap *map, MPoly a) {
    return mpoly_with_coeffs(a, map->field, apply_to_vector(map, a.coeffs, a.length));
}

Poly field_map_apply_poly(const FieldMap *map, Poly a) {
    return poly_from_vector(map->field, apply_to_vector(map, a.coeffs, a.length), a.length);
}

static bool same_monomials(MPoly a, MPoly b) {
    mpoly_align(&a, &b);
    return a.length == b.length &&
           (a.length == 0 ||
            memcmp(a.exps, b.exps, a.length * a.layout.words * sizeof *a.exps) == 0);
}

bool recovery_add(Recovery *recovery, const FieldMap *map, MPoly image) {
    if (int_is_zero(recovery->modulus))
        *recovery = (Recovery){image, poly_zero(ring_integers()), int_of(1)};
    if (!same_monomials(recovery->image, image))
        return false;
    recovery->image = image;
    if (ring_is_finite(map->source))
        return true;
    const Ring *base = galois_base(map->field);
    zpoly_chinese(&recovery->residues, recovery->modulus,
                  poly_from_vector(base, image.coeffs, image.length * galois_degree(map->field)));
    recovery->modulus = int_mul(recovery->modulus, base->order);
    return true;
}

// Gives NULL unless the elements lie in the source.
static void *from_extension(const FieldMap *map, void *a, size_t count) {
    if (map->source == map->field || count == 0)
        return a;
    const Ring *source = map->source;
    const size_t degree = map->field->size / source->size;
    const Matrix tower = matrix_mul((Matrix){map->down.ring, count, map->down.rows, a}, map->down);
    void *elements = ring_vector(source, count);
    for (size_t i = 0; i < count * degree; i++) {
        const void *c = ring_get(source, tower.entries, i);
        if (i % degree == 0)
            element_copy(source, ring_at(source, elements, i / degree), c);
        else if (!ring_is_zero(source, c))
            return NULL;
    }
    return elements;
}

bool recovery_guess(MPoly *out, const Recovery *recovery, const FieldMap *map, size_t slack) {
    Poly coeffs = recovery->residues;
    *out = recovery->image;
    out->ring = map->source;
    if (ring_is_finite(map->source)) {
        out->coeffs = from_extension(map, out->coeffs, out->length);
        return out->coeffs != NULL || out->length == 0;
    }
    const bool found =
        map->source->kind == RING_NUMBER_FIELD
            ? number_field_reconstruct(&coeffs, map->source, coeffs, recovery->modulus)
            : zpoly_bits(coeffs) + slack <= int_bits(recovery->modulus);
    out->coeffs = coeffs.coeffs;
    return found;
}

void recovery_keep(Scope scope, Recovery *recovery) {
    scope_keep(scope, recovery->image.exps);
    recovery->image.ring = NULL, recovery->image.coeffs = NULL;
    if (recovery->residues.length > 0)
        poly_keep(scope, recovery->residues);
    int_keep(scope, recovery->modulus);
}

double recovery_patience(MPoly a) {
    const size_t words = a.ring->size / sizeof(Int);
    double bits = ring_is_finite(a.ring) ? 0 : (double)ints_bits(a.coeffs, a.length * words);
    const uint64_t *degrees = mpoly_degrees(a);
    for (size_t v = 0; v < mpoly_vars(a); v++)
        bits += fmin((double)degrees[v], 64);
    return 2 * (double)words * (bits + 64);
}
