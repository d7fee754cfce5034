// Equal-degree splitting, after Cantor and Zassenhaus, "A new algorithm for factoring polynomials
// over finite fields" (1981). The trace of a random polynomial is a random element of F_q modulo
// each factor, and a character of F_q tells the factors apart.
#include "base/interrupt.h"
#include "base/progress.h"
#include "factor/frobenius.h"
#include "poly/text.h"
#include "ring/galois.h"

static const char *character_text(const Ring *ring) {
    if (int_is_odd(ring->order))
        return formatted("t^%s - 1", int_text(int_shift_right(ring->order, 1)));
    const size_t k = galois_degree(ring);
    return k == 1 ? "t" : formatted("sum(t^(2^i), i = 0..%zu)", k - 1);
}

// The quadratic character; in characteristic 2, where all is a square, the trace down to F_2.
Poly split_by_character(Poly a, const PolyModulus *f) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    Poly test = a;
    if (int_is_odd(ring->order)) {
        test = poly_sub(poly_powmod(a, int_shift_right(ring->order, 1), f), poly_one(ring));
    } else {
        for (size_t i = 1; i < galois_degree(ring); i++)
            test = poly_return(scope, poly_add(a, poly_mulmod(test, test, f)));
    }
    const Poly g = poly_gcd(f->poly, test);
    STEP(STEPS_FACTOR, "$gcd(%s, f) = %s$%s", character_text(ring), poly_text(g),
         g.length > 1 && g.length < f->poly.length ? ", a proper factor" : ": no luck");
    return poly_return(scope, g);
}

static Poly proper_factor(Poly f, size_t degree, Poly image, Random *random) {
    const Scope scope = scope_open();
    const PolyModulus m = poly_modulus(f);
    const Scope trial = scope_open();
    for (;; scope_sweep(trial)) {
        poll_interrupt();
        // Roots differ in x itself, whose powers are the cheapest.
        const Poly a = poly_random(f.ring, degree == 1 ? 2 : f.length - 1, random);
        const Poly trace = frobenius_trace(a, degree, image, &m);
        if (degree == 1)
            STEP(STEPS_FACTOR, "Draw $t = %s$", poly_text(a));
        else
            STEP(STEPS_FACTOR,
                 "Draw $r = %s$; the sum of its %zu conjugates $r^(%s^i)$, reduced by f, is $t = "
                 "%s$",
                 poly_text(a), degree, int_text(f.ring->order), poly_text(trace));
        steps_indent();
        const Poly g = split_by_character(trace, &m);
        steps_outdent();
        if (g.length > 1 && g.length < f.length)
            return poly_return(scope, g);
    }
}

void edf_split(PolyList *factors, Poly f, size_t degree, Poly image, Random *random) {
    if (f.length - 1 == degree) {
        ARRAY_PUSH(*factors, f);
        return;
    }
    if (f.length > PROGRESS_DEGREE)
        progress("splitting %zu factors of degree %zu", (f.length - 1) / degree, degree);
    image = degree == 1 ? image : poly_rem(image, f);
    STEP(STEPS_FACTOR,
         "3. [EDF] Cantor and Zassenhaus split $f = %s$, which has %zu factors of degree %zu",
         poly_text(f), (f.length - 1) / degree, degree);
    steps_indent();
    const Poly g = proper_factor(f, degree, image, random);
    steps_outdent();
    edf_split(factors, g, degree, image, random);
    edf_split(factors, poly_quo(f, g), degree, image, random);
}
