// Euclid's algorithm, and the half-gcd as in Thull and Yap, "A unified approach to HGCD algorithms
// for polynomials and integers" (1990): the first half of the quotients depends only on the top
// halves of the polynomials, so two recursive calls find them.
#include "poly/remainders.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "poly/spectrum.h"
#include "poly/text.h"

static const StepTopic STEPS_EUCLID = STEPS_GCD | STEPS_RESULTANT;

static Remainders remainders_start(Poly a, Poly b, Cofactors wanted) {
    const Poly zero = poly_zero(a.ring), one = wanted == COFACTORS_NONE ? zero : poly_one(a.ring);
    return (Remainders){{a, b}, {one, zero}, {zero, wanted == COFACTORS_BOTH ? one : zero}};
}

static Remainders remainders_return(Scope scope, Remainders s) {
    for (size_t i = 0; i < 2; i++)
        poly_keep(scope, s.r[i]), poly_keep(scope, s.u[i]), poly_keep(scope, s.v[i]);
    scope_sweep(scope);
    return s;
}

static Remainders divide_once(Remainders s, Divisions *divisions) {
    Poly q, r;
    poly_divrem(&q, &r, s.r[0], s.r[1]);
    divisions_add(divisions, s.r[0], s.r[1], false);
    STEP(STEPS_EUCLID, "Divide by $%s$: the quotient is $%s$ and the remainder $%s$",
         poly_text(s.r[1]), poly_text(q), poly_text(r));
    return (Remainders){{s.r[1], r},
                        {s.u[1], poly_sub(s.u[0], poly_mul(q, s.u[1]))},
                        {s.v[1], poly_sub(s.v[0], poly_mul(q, s.v[1]))}};
}

// One whole division at a time. Over an infinite field, monic remainders keep coefficients small.
static Remainders euclid_plain(Remainders s, Divisions *divisions) {
    const Ring *ring = s.r[0].ring;
    const Scope scope = scope_open();
    while (s.r[1].length > 0) {
        s = divide_once(s, divisions);
        if (divisions == NULL && s.r[1].length > 0 && !ring_is_finite(ring)) {
            const void *c = ring_div(ring, ring->one, poly_lead(s.r[1]));
            s.r[1] = poly_scale(s.r[1], c);
            s.u[1] = poly_scale(s.u[1], c), s.v[1] = poly_scale(s.v[1], c);
        }
        if (divisions != NULL) {
            Tracer tracer = tracer_keeping(scope);
            ring_trace_vector(ring, divisions->leads, divisions->count, &tracer);
        }
        s = remainders_return(scope, s);
    }
    return s;
}

// Multiplies each of `count` columns (x[0], x[1]) by the matrix of the cofactors of m. No result
// has more than `length` coefficients, though the products that it sums may.
static void apply(const Remainders *m, Poly *const *columns, size_t count, size_t length) {
    const Ring *ring = m->u[0].ring;
    if (!transform_pays(ring, 2 * m->v[1].length)) {
        for (size_t j = 0; j < count; j++) {
            const Poly x = columns[j][0], y = columns[j][1];
            for (size_t i = 0; i < 2; i++)
                columns[j][i] =
                    poly_add(poly_mul_low(m->u[i], x, length), poly_mul_low(m->v[i], y, length));
        }
        return;
    }
    const Transform t = transform_new(ring, length, 2 * m->v[1].length, false);
    const void *u[] = {poly_spectrum(&t, m->u[0]), poly_spectrum(&t, m->u[1])};
    const void *v[] = {poly_spectrum(&t, m->v[0]), poly_spectrum(&t, m->v[1])};
    void *sum = transform_spectrum(&t);
    for (size_t j = 0; j < count; j++) {
        void *x = poly_spectrum(&t, columns[j][0]), *y = poly_spectrum(&t, columns[j][1]);
        for (size_t i = 0; i < 2; i++) {
            transform_multiply(&t, sum, u[i], x);
            transform_addmul(&t, sum, v[i], y);
            columns[j][i] = poly_from_spectrum(&t, sum, 0, length);
        }
        scratch_free(y), scratch_free(x);
    }
}

static Remainders halve(Poly a, Poly b, Cofactors wanted, Divisions *divisions);

// Halves the parts of the remainders from x^shift up, and brings the rest along.
static Remainders advance(Remainders s, size_t shift, bool first, Divisions *divisions) {
    const Scope scope = scope_open();
    const Remainders m = halve(poly_shift_right(s.r[0], shift), poly_shift_right(s.r[1], shift),
                               COFACTORS_BOTH, divisions);
    s.r[0] = poly_truncate(s.r[0], shift), s.r[1] = poly_truncate(s.r[1], shift);
    Poly *columns[3] = {s.r};
    size_t count = 1, longest = shift;
    for (size_t j = 0; j < 2; j++) {
        Poly *column = j == 0 ? s.u : s.v;
        const size_t length = size_max(column[0].length, column[1].length);
        if (length > 0 && first)
            column[0] = (j == 0 ? m.u : m.v)[0], column[1] = (j == 0 ? m.u : m.v)[1];
        else if (length > 0)
            columns[count++] = column, longest = size_max(longest, length);
    }
    if (longest > 0)
        apply(&m, columns, count, longest + size_max(m.v[1].length, 1) - 1);
    for (size_t i = 0; i < 2; i++)
        s.r[i] = poly_add(poly_shift_left(m.r[i], shift), s.r[i]);
    return remainders_return(scope, s);
}

static size_t shortest_to_halve(const Ring *ring) {
    if (ring_is_binary(ring))
        return HALF_GCD_BINARY_LENGTH;
    return ring->kind == RING_WORD_RESIDUE ? HALF_GCD_WORD_LENGTH : HALF_GCD_LENGTH;
}

// The first remainders on either side of half the degree of a. Requires deg a > deg b.
static Remainders halve(Poly a, Poly b, Cofactors wanted, Divisions *divisions) {
    const size_t half = a.length / 2;
    const Scope scope = scope_open();
    Remainders s = remainders_start(a, b, wanted);
    if (b.length <= half)
        return s;
    if (a.length < shortest_to_halve(a.ring))
        return remainders_return(scope, euclid_in_place(s, half, divisions));
    s = advance(s, half, true, divisions);
    if (s.r[1].length > half)
        s = divide_once(s, divisions);
    if (s.r[1].length > half)
        s = advance(s, 2 * half + 1 - s.r[0].length, false, divisions);
    return remainders_return(scope, s);
}

static Remainders euclid_fast(Remainders s, Cofactors wanted, Divisions *divisions) {
    const Scope scope = scope_open();
    const size_t shortest = 2 * shortest_to_halve(s.r[0].ring);
    while (s.r[1].length >= shortest || (s.r[1].length > 0 && s.r[0].length >= 2 * shortest)) {
        s = divide_once(s, divisions);
        if (s.r[1].length >= shortest)
            s = wanted == COFACTORS_NONE ? halve(s.r[0], s.r[1], wanted, divisions)
                                         : advance(s, 0, false, divisions);
        s = remainders_return(scope, s);
    }
    return remainders_return(scope, euclid_in_place(s, 0, divisions));
}

Remainders poly_last_remainder(Poly a, Poly b, Cofactors wanted, Divisions *divisions) {
    Remainders s = remainders_start(a, b, wanted);
    const bool halves = ring_is_finite(a.ring) && b.length >= 2 * shortest_to_halve(a.ring);
    STEP(STEPS_EUCLID, "Euclid's algorithm on $%s$ and $%s$%s", poly_text(a), poly_text(b),
         halves ? ", by half-gcds" : "");
    if (!ring_is_finite(a.ring) || (steps_wanted(STEPS_EUCLID) && !halves)) {
        steps_indent();
        s = euclid_plain(s, divisions);
        steps_outdent();
    } else {
        const unsigned topics = steps_mute();
        s = euclid_fast(s, wanted, divisions);
        steps_unmute(topics);
    }
    STEP(STEPS_EUCLID, "The last remainder that is not zero is $%s$", poly_text(s.r[0]));
    return s;
}
