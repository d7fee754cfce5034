// Greatest common divisors in Z[x]. Both algorithms guess, and trial division proves the guess:
// - one integer gcd of the values at a power of 2 (Char, Geddes and Gonnet, 1989);
// - gcds modulo word primes, joined by Chinese remainders (Brown, 1971).
#include "poly/zgcd.h"

#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "base/interrupt.h"
#include "poly/text.h"

static bool try_divisor(CommonFactor *out, Poly candidate, Poly a, Poly b) {
    out->gcd = zpoly_primitive(candidate);
    const bool divides =
        zpoly_divide(&out->b_rest, b, out->gcd) && zpoly_divide(&out->a_rest, a, out->gcd);
    STEP(STEPS_GCD, "The primitive candidate $%s$ %s", poly_text(out->gcd),
         divides ? "divides both, so it is their gcd" : "does not divide both");
    return divides;
}

static Poly gcd_modulo(const Ring *field, Poly a, Poly b) {
    const unsigned topics = steps_mute();
    const Poly image = poly_gcd(poly_convert(field, a), poly_convert(field, b));
    steps_unmute(topics);
    STEP(STEPS_GCD, "Modulo %s the gcd is $%s$", int_text(field->order), poly_text(image));
    return image;
}

// The point is over twice the size of any root, so a common divisor found this way is the greatest.
bool zpoly_gcd_heuristic(CommonFactor *out, Poly a, Poly b) {
    const size_t width = size_max(zpoly_bits(a), zpoly_bits(b)) + 16;
    const Int value =
        int_gcd(ints_pack(a.coeffs, a.length, width), ints_pack(b.coeffs, b.length, width));
    const size_t length = int_bits(value) / width + 2;
    Int *digits = NEW(Int, length);
    ints_unpack(digits, length, value, width);
    STEP(STEPS_GCD, "Heuristic gcd: at a point far above the coefficients, the gcd of two values "
                    "spells out the gcd of the polynomials");
    STEP(STEPS_GCD, "The values of $%s$ and $%s$ at $2^%zu$ have the gcd $%s$", poly_text(a),
         poly_text(b), width, int_text(value));
    STEP(STEPS_GCD, "Its digits in that base are the coefficients of $%s$",
         poly_text(zpoly_from_ints(digits, length)));
    return try_divisor(out, zpoly_from_ints(digits, length), a, b);
}

bool zpoly_chinese(Poly *known, Int modulus, Poly image) {
    const WordModulus *m = &image.ring->word;
    const uint64_t inverse = word_invert(int_mod_word(modulus, m->n), m->n);
    const size_t length = size_max(known->length, image.length);
    const uint64_t *residues = image.coeffs;
    Int *coeffs = NEW(Int, length);
    bool same = true;
    for (size_t i = 0; i < length; i++) {
        poll_interrupt();
        const Int c = zpoly_coeff(*known, i);
        const uint64_t gap = word_sub(i < image.length ? residues[i] : 0, int_mod_word(c, m->n), m);
        const uint64_t digit = word_mul(gap, inverse, m);
        const int128 balanced = digit > m->n / 2 ? (int128)digit - m->n : digit;
        coeffs[i] = int_add(c, int_mul(modulus, int_from_wide(balanced)));
        same = same && digit == 0;
    }
    *known = zpoly_from_ints(coeffs, length);
    return same;
}

// An unlucky prime shows by a degree that is too high.
CommonFactor zpoly_gcd_modular(Poly a, Poly b) {
    const Int lead = int_gcd(zpoly_lead(a), zpoly_lead(b));
    const Scope scope = scope_open();
    Poly known = poly_zero(a.ring);
    Int modulus = int_of(1);
    STEP(STEPS_GCD, "Modular gcd: Chinese remainders join the gcds modulo primes into a candidate");
    for (uint64_t p = FIRST_GCD_PRIME;; p = word_next_prime(p)) {
        if (int_mod_word(lead, p) == 0)
            continue;
        const Ring *field = ring_residues(int_from_word(p));
        const Poly image = gcd_modulo(field, a, b);
        if (image.length == 1)
            return (CommonFactor){poly_one(a.ring), a, b};
        if (image.length < known.length) {
            known = poly_zero(a.ring);
            modulus = int_of(1);
        }
        if (known.length == 0 || image.length == known.length) {
            const bool same =
                zpoly_chinese(&known, modulus, poly_scale(image, ring_from_int(field, lead)));
            modulus = int_mul(modulus, field->order);
            CommonFactor found;
            if ((same || zpoly_bits(known) + 12 < int_bits(modulus)) &&
                try_divisor(&found, known, a, b))
                return found;
        }
        int_keep(scope, modulus);
        poly_return(scope, known);
    }
}

static bool are_coprime_modulo_a_prime(Poly a, Poly b) {
    return int_mod_word(zpoly_lead(a), FIRST_GCD_PRIME) != 0 &&
           gcd_modulo(ring_residues(int_of(FIRST_GCD_PRIME)), a, b).length == 1;
}

// Packing pays while the integers are short, or when many primes would be needed.
static CommonFactor primitive_gcd(Poly a, Poly b) {
    if (a.length == 1 || b.length == 1)
        return (CommonFactor){poly_one(a.ring), a, b};
    const size_t length = size_max(a.length, b.length);
    const size_t bits = size_max(zpoly_bits(a), zpoly_bits(b));
    const bool is_short = length * (bits + 16) <= ZGCD_HEURISTIC_BITS;
    if (!is_short && bits < ZGCD_HEURISTIC_RATIO * length)
        return zpoly_gcd_modular(a, b);
    if (!is_short && are_coprime_modulo_a_prime(a, b))
        return (CommonFactor){poly_one(a.ring), a, b};
    CommonFactor found;
    return zpoly_gcd_heuristic(&found, a, b) ? found : zpoly_gcd_modular(a, b);
}

static CommonFactor common_factor(Poly a, Poly b) {
    if (a.length == 0 || b.length == 0) {
        const Poly other = a.length == 0 ? b : a;
        return (CommonFactor){int_sign(zpoly_lead(other)) < 0 ? poly_neg(other) : other,
                              zpoly_constant(int_of(int_sign(zpoly_lead(a)))),
                              zpoly_constant(int_of(int_sign(zpoly_lead(b))))};
    }
    const Int a_content = zpoly_content(a), b_content = zpoly_content(b);
    const Int content = int_gcd(a_content, b_content);
    if (!int_is(content, 1))
        STEP(STEPS_GCD, "The contents have the gcd $%s$", int_text(content));
    const CommonFactor c = primitive_gcd(zpoly_unscale(a, a_content), zpoly_unscale(b, b_content));
    return (CommonFactor){zpoly_scale(c.gcd, content),
                          zpoly_scale(c.a_rest, int_divexact(a_content, content)),
                          zpoly_scale(c.b_rest, int_divexact(b_content, content))};
}

Poly zpoly_gcd_cofactors(Poly *a_rest, Poly *b_rest, Poly a, Poly b) {
    const Scope scope = scope_open();
    const CommonFactor c = common_factor(a, b);
    *a_rest = poly_keep(scope, c.a_rest);
    *b_rest = poly_keep(scope, c.b_rest);
    return poly_return(scope, c.gcd);
}

Poly zpoly_gcd(Poly a, Poly b) {
    const Scope scope = scope_open();
    return poly_return(scope, common_factor(a, b).gcd);
}

Poly qpoly_gcd(Poly a, Poly b) {
    const Scope scope = scope_open();
    const Poly gcd = zpoly_gcd(qpoly_primitive(NULL, a), qpoly_primitive(NULL, b));
    return poly_return(scope, poly_monic(poly_convert(ring_rationals(), gcd)));
}
