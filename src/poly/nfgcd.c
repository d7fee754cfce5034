// Gcds over a number field: Euclid's algorithm modulo word primes, Chinese remainders, rational
// reconstruction and trial division (Encarnacion, 1995). A prime is passed over if it meets an
// element without an inverse; for any other, the degree of the image is not too low.
#include "arith/pack.h"
#include "arith/reconstruct.h"
#include "base/interrupt.h"
#include "poly/number_field.h"
#include "poly/text.h"
#include "poly/zgcd.h"

// All the coordinates of a multiple of a, as one integer vector.
static Int *cleared_coordinates(Poly a) {
    const size_t count = a.length * number_field_degree(a.ring);
    Int *coordinates = NEW(Int, count);
    rats_clear(coordinates, a.coeffs, count);
    return coordinates;
}

static Poly image_of(const Ring *ring, const Int *coordinates, size_t length) {
    void *coeffs = ring_vector(ring, length);
    ring_convert(number_field_modulus(ring).ring, coeffs, ring_integers(), coordinates,
                 length * number_field_degree(ring));
    return poly_from_vector(ring, coeffs, length);
}

static bool make_monic(Poly *a) {
    void *inverse = ring_vector(a->ring, 1);
    if (!a->ring->ops->divide(a->ring, inverse, a->ring->one, poly_lead(*a)))
        return false;
    *a = poly_scale(*a, inverse);
    return true;
}

// Gives zero if a leading coefficient has no inverse.
static Poly gcd_or_zero(Poly a, Poly b) {
    const Scope scope = scope_open();
    if (!make_monic(&a))
        return poly_zero(a.ring);
    while (b.length > 0) {
        if (!make_monic(&b))
            return poly_zero(a.ring);
        const Poly r = poly_rem(a, b);
        a = poly_keep(scope, b);
        b = poly_return(scope, r);
    }
    return a;
}

typedef struct {
    Poly residues;
    Int modulus;
} Coordinates;

// From the top, where the fractions of a monic polynomial are smallest.
static Int scaled_coordinate(void *coordinates, size_t i, Int denominator) {
    const Coordinates *c = coordinates;
    return int_mods(int_mul(zpoly_coeff(c->residues, c->residues.length - 1 - i), denominator),
                    c->modulus);
}

bool number_field_reconstruct(Poly *out, const Ring *field, Poly residues, Int modulus) {
    const size_t count = residues.length, d = number_field_degree(field),
                 length = (count + d - 1) / d;
    ResidueVector vector = {.count = count,
                            .modulus = modulus,
                            .scaled_residue = scaled_coordinate,
                            .source = &(Coordinates){residues, modulus}};
    int_root(&vector.bound, int_shift_right(modulus, 16), 2);
    CommonDenominator common = {0, int_of(1)};
    Int *numerators = NEW(Int, count);
    if (!reconstruct_vector(&common, numerators, vector))
        return false;
    Rat *coordinates = ring_vector(field, length);
    for (size_t i = 0; i < count; i++)
        coordinates[count - 1 - i] = rat_of(numerators[i], common.denominator);
    *out = poly_from_vector(field, coordinates, length);
    return true;
}

typedef struct {
    Poly a, b, modulus; // The last is the minimal polynomial, over Z.
    const Int *a_coordinates, *b_coordinates;
} Problem;

// The coordinates of the gcd modulo p, as one polynomial; zero for a bad prime.
static Poly flat_image(const Problem *problem, uint64_t p) {
    const Ring *base = ring_residues(int_from_word(p));
    const Poly m = poly_convert(base, problem->modulus);
    if (m.length < problem->modulus.length || poly_gcd(m, poly_derivative(m)).length > 1)
        return poly_zero(base);
    const Ring *ring = ring_number_field(poly_monic(m));
    const Poly a = image_of(ring, problem->a_coordinates, problem->a.length);
    const Poly b = image_of(ring, problem->b_coordinates, problem->b.length);
    if (a.length < problem->a.length || b.length < problem->b.length)
        return poly_zero(base);
    const Poly gcd = gcd_or_zero(a, b);
    return poly_from_vector(base, gcd.coeffs, gcd.length * (m.length - 1));
}

static Poly modular_gcd(const Problem *problem) {
    const Ring *field = problem->a.ring;
    const Scope scope = scope_open();
    Poly known = poly_zero(ring_integers()), gcd;
    Int modulus = int_of(1);
    size_t primes = 0, next_trial = 1;
    for (uint64_t p = FIRST_GCD_PRIME;; p = word_next_prime(p)) {
        const Poly image = flat_image(problem, p);
        if (image.length == 1)
            return poly_one(field);
        if (image.length > 0 && image.length < known.length) {
            known = poly_zero(known.ring);
            modulus = int_of(1);
        }
        if (image.length > 0 && (known.length == 0 || image.length == known.length)) {
            zpoly_chinese(&known, modulus, image);
            modulus = int_mul(modulus, image.ring->order);
            if (++primes >= next_trial) {
                next_trial += 1 + primes / 4;
                if (number_field_reconstruct(&gcd, field, known, modulus) &&
                    poly_rem(problem->a, gcd).length == 0 && poly_rem(problem->b, gcd).length == 0)
                    return gcd;
            }
        }
        int_keep(scope, modulus);
        poly_return(scope, known);
    }
}

Poly number_field_gcd(Poly a, Poly b) {
    if (a.length == 0 || b.length == 0)
        return poly_monic(a.length == 0 ? b : a);
    const Scope scope = scope_open();
    const Problem problem = {a, b, qpoly_primitive(NULL, number_field_modulus(a.ring)),
                             cleared_coordinates(a), cleared_coordinates(b)};
    const unsigned topics = steps_mute();
    const Poly gcd = modular_gcd(&problem);
    steps_unmute(topics);
    STEP(STEPS_GCD, "Gcds modulo primes and rational reconstruction give $%s$, which divides both",
         poly_text(gcd));
    return poly_return(scope, gcd);
}
