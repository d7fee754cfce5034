// Resultants by evaluation and interpolation.
#include <math.h>

#include "arith/cutoffs.h"
#include "base/progress.h"
#include "mpoly/black_box.h"
#include "mpoly/field_map.h"
#include "mpoly/gcd.h"
#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "mpoly/text.h"

// Sylvester's determinant for the degrees that the polynomials had before their evaluation.
static bool resultant_image(const void *context, Poly *out, const Poly *inputs) {
    const uint64_t *degrees = context;
    const Poly a = inputs[0], b = inputs[1];
    const Ring *ring = a.ring;
    const uint64_t a_lost = degrees[0] + 1 - a.length, b_lost = degrees[1] + 1 - b.length;
    *out = poly_zero(ring);
    if (a.length == 0 || b.length == 0 || (a_lost > 0 && b_lost > 0))
        return true;
    const void *value = poly_resultant(a, b);
    if (a_lost + b_lost > 0)
        value =
            ring_mul(ring, value,
                     ring_pow(ring, poly_lead(a_lost > 0 ? b : a), int_from_word(a_lost + b_lost)));
    *out = poly_monomial(ring, a_lost & degrees[1] & 1 ? ring_neg(ring, value) : value, 0);
    return true;
}

static uint64_t exponent_or_limit(double degree) {
    return degree < 0x1p52 ? (uint64_t)degree : MPOLY_MAX_EXPONENT;
}

// The main variable is the first. Each term of the determinant takes n entries from a and m from b,
// and Bezout's bound holds as well.
static void bound_degrees(BlackBox *box, MPoly a, MPoly b) {
    const uint64_t *left = mpoly_degrees(a), *right = mpoly_degrees(b);
    const double m = (double)left[0], n = (double)right[0];
    const double bezout = n * (double)mpoly_total_degree(a) + m * (double)mpoly_total_degree(b);
    box->total_degree = exponent_or_limit(
        bezout >= 0x1p52 ? bezout
                         : fmin(bezout - m * n, n * (double)mpoly_tail_degree(a) +
                                                    m * (double)mpoly_tail_degree(b)));
    box->degrees = NEW(uint64_t, mpoly_vars(a));
    for (size_t v = 1; v < mpoly_vars(a); v++)
        box->degrees[v] = size_min(box->total_degree,
                                   exponent_or_limit(n * (double)left[v] + m * (double)right[v]));
}

// Over Z: the bits of the length of a row of Sylvester's matrix, where the parameters have size 1.
static double row_bits(MPoly a) {
    const Scope scope = scope_open();
    const MPolyPowers powers = mpoly_powers(a, 0);
    Int squares = int_of(0);
    for (size_t k = 0; k < powers.count; k++) {
        Int norm = int_of(0);
        for (size_t i = 0; i < powers.at[k].coefficient.length; i++)
            norm = int_add(norm, int_abs(*(const Int *)mpoly_coeff(powers.at[k].coefficient, i)));
        squares = int_add(squares, int_mul(norm, norm));
    }
    const double bits = int_log2(squares) / 2;
    scope_sweep(scope);
    return bits;
}

// Collins (1971). Hadamard's bound, as in Goldstein and Graham (1974), says how many primes it
// takes.
static MPoly interpolate_resultant(MPoly a, MPoly b) {
    const uint64_t degrees[] = {(uint64_t)mpoly_degree(a, 0), (uint64_t)mpoly_degree(b, 0)};
    MPoly images[2], resultant;
    BlackBox box = {2, images, .image = resultant_image, .context = degrees};
    bound_degrees(&box, a, b);
    const double bits = ring_is_finite(a.ring) ? -1
                                               : (double)degrees[1] * row_bits(a) +
                                                     (double)degrees[0] * row_bits(b) + 3;
    STEP(STEPS_RESULTANT,
         "The resultant has a total degree of at most %zu, and is interpolated from its values",
         (size_t)box.total_degree);
    if (bits > 0)
        STEP(STEPS_RESULTANT,
             "By Hadamard's bound its coefficients have under %.0f bits: as many are found by "
             "Chinese remainders",
             bits);
    const unsigned topics = steps_mute();
    FieldSupply supply = field_supply(a.ring);
    Recovery recovery = {0};
    for (const Scope scope = scope_open();; scope_sweep(scope)) {
        const FieldMap map = field_map_next(&supply, (double)box.total_degree + 2);
        images[0] = field_map_apply(&map, a), images[1] = field_map_apply(&map, b);
        resultant = mpoly_zero(map.field, mpoly_vars(a));
        if (images[0].length > 0 && images[1].length > 0)
            box_interpolate_dense(&resultant, &box, &supply.random);
        // A coefficient that one of the primes divides changes the monomials: those are dropped.
        if (!recovery_add(&recovery, &map, resultant)) {
            recovery = (Recovery){0};
            continue;
        }
        if ((double)int_bits(recovery.modulus) > bits) {
            recovery_guess(&resultant, &recovery, &map, 0);
            steps_unmute(topics);
            return resultant;
        }
        progress("resultant: %zu of %.0f bits", int_bits(recovery.modulus), bits);
        recovery_keep(scope, &recovery);
    }
}

static Renaming main_variable_first(MPoly *a, MPoly *b, size_t var) {
    uint64_t *degrees = mpoly_degrees(*a);
    const uint64_t *others = mpoly_degrees(*b);
    for (size_t v = 0; v < mpoly_vars(*a); v++)
        degrees[v] |= others[v];
    const Renaming renaming = renaming_open(degrees, mpoly_vars(*a), var);
    *a = renaming_apply(&renaming, *a), *b = renaming_apply(&renaming, *b);
    renaming_close(&renaming);
    return renaming;
}

MPoly mpoly_resultant_modular(MPoly a, MPoly b, size_t var) {
    const Renaming renaming = main_variable_first(&a, &b, var);
    return renaming_undo(&renaming, interpolate_resultant(a, b));
}

// Interpolation pays if the determinant has enough products of terms to fill its bounds.
bool mpoly_resultant_is_dense(MPoly a, MPoly b, size_t var) {
    main_variable_first(&a, &b, var);
    BlackBox box = {0};
    bound_degrees(&box, a, b);
    const double m = (double)mpoly_degree(a, 0), n = (double)mpoly_degree(b, 0);
    const double points = box_dense_points(box.degrees, mpoly_vars(a), box.total_degree);
    const double s = (double)a.length, t = (double)b.length;
    // Multisets of n terms of a and m of b, of which those of the right weight count.
    const double products = lgamma(s + n) - lgamma(s) - lgamma(n + 1) + lgamma(t + m) - lgamma(t) -
                            lgamma(m + 1) - log(m * n + 1);
    return n >= RESULTANT_MODULAR_DEGREE && log(points * RESULTANT_CROWDING) <= products &&
           points <= RESULTANT_MOST_POINTS;
}
