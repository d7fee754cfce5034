// Contents and normal forms.
#include "arith/pack.h"
#include "base/sort.h"
#include "mpoly/packed.h"
#include "mpoly/text.h"

enum { SHOWN_COEFFICIENTS = 8 };

static Int integer_content(MPoly a) {
    const Int *coeffs = a.coeffs;
    Int content = int_of(0);
    for (size_t i = 0; i < a.length && !int_is(content, 1); i++) {
        poll_at_step(i);
        content = int_gcd(content, coeffs[i % 2 ? a.length - 1 - i / 2 : i / 2]);
    }
    return content;
}

static MPoly clear_denominators(Int *denominator, MPoly a) {
    Int *coeffs = NEW(Int, a.length);
    *denominator = rats_clear(coeffs, a.coeffs, a.length);
    return (MPoly){ring_integers(), a.layout, a.length, a.exps, coeffs};
}

MPoly mpoly_primitive_integral(Rat *unit, MPoly a) {
    Int denominator = int_of(1);
    if (a.ring->kind == RING_RATIONALS)
        a = clear_denominators(&denominator, a);
    Int content = integer_content(a);
    if (a.length > 0 && int_sign(*(const Int *)mpoly_lead(a)) < 0)
        content = int_neg(content);
    if (unit != NULL)
        *unit = rat_from_coprime(content, denominator);
    return mpoly_unscale(a, &content);
}

MPoly mpoly_normal(void *unit, MPoly a) {
    const Ring *ring = a.ring;
    if (ring->kind == RING_INTEGERS || ring->kind == RING_RATIONALS) {
        Rat content;
        const MPoly primitive = mpoly_primitive_integral(&content, a);
        if (unit != NULL)
            element_copy(ring, unit, ring_from_rat(ring, content));
        return mpoly_convert(ring, primitive);
    }
    if (unit != NULL)
        element_copy(ring, unit, a.length == 0 ? ring_vector(ring, 1) : mpoly_lead(a));
    return a.length == 0 ? a : mpoly_unscale(a, mpoly_lead(a));
}

static int by_length(const void *left, const void *right, void *unused) {
    (void)unused;
    const size_t a = ((const MPolyPower *)left)->coefficient.length;
    const size_t b = ((const MPolyPower *)right)->coefficient.length;
    return (a > b) - (a < b);
}

// The short ones come first, and the gcd soon divides the others.
static MPoly gcd_of_coefficients(MPoly zero, MPolyPowers powers) {
    sort_items(powers.at, powers.count, sizeof *powers.at, by_length, NULL);
    const bool is_rational = zero.ring->kind == RING_RATIONALS;
    const unsigned topics = steps_mute();
    MPoly gcd = zero, quotient;
    for (size_t i = 0; i < powers.count && (is_rational || !mpoly_is_one(gcd)); i++) {
        const MPoly c = powers.at[i].coefficient;
        if (i < 2 || is_rational || gcd.length == 1 || !mpoly_divide(&quotient, c, gcd))
            gcd = mpoly_gcd(gcd, c);
    }
    steps_unmute(topics);
    return gcd;
}

static const char *coefficients_text(MPolyPowers powers) {
    Text text = text_new();
    for (size_t i = 0; i < powers.count && i <= SHOWN_COEFFICIENTS; i++)
        text_format(&text, i == 0 ? "%s" : ", %s",
                    i == SHOWN_COEFFICIENTS ? "..." : mpoly_text(powers.at[i].coefficient));
    return text.chars;
}

MPoly mpoly_common_content(MPoly a, MPoly b, size_t var) {
    const Scope scope = scope_open();
    MPolyPowers powers = mpoly_powers(a, var);
    const MPolyPowers others = mpoly_powers(b, var);
    for (size_t i = 0; i < others.count; i++)
        ARRAY_PUSH(powers, others.at[i]);
    const MPoly gcd = gcd_of_coefficients(mpoly_zero(a.ring, mpoly_vars(a)), powers);
    STEP(STEPS_GCD, "The coefficients are $%s$, and their gcd is $%s$", coefficients_text(powers),
         mpoly_text(gcd));
    return mpoly_return(scope, gcd);
}

MPoly mpoly_content(MPoly a, size_t var) {
    return mpoly_common_content(a, mpoly_zero(a.ring, mpoly_vars(a)), var);
}

MPoly mpoly_primitive(MPoly a, size_t var) {
    return a.length == 0 ? a : mpoly_divexact(a, mpoly_content(a, var));
}
