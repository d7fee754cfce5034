// Equal-degree splitting, after Cantor and Zassenhaus, "A new algorithm for factoring polynomials
// over finite fields" (1981). The trace of a random polynomial is a random element of F_q modulo
// each factor, and a character of F_q tells the factors apart.
#include "base/interrupt.h"
#include "base/progress.h"
#include "factor/frobenius.h"
#include "ring/galois.h"

enum { PROGRESS_DEGREE = 256 };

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
    return poly_return(scope, poly_gcd(f->poly, test));
}

static Poly proper_factor(Poly f, size_t degree, Poly image, Random *random) {
    const Scope scope = scope_open();
    const PolyModulus m = poly_modulus(f);
    const Scope trial = scope_open();
    for (;; scope_sweep(trial)) {
        poll_interrupt();
        // Roots differ in x itself, whose powers are the cheapest.
        const Poly a = poly_random(f.ring, degree == 1 ? 2 : f.length - 1, random);
        const Poly g = split_by_character(frobenius_trace(a, degree, image, &m), &m);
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
    const Poly g = proper_factor(f, degree, image, random);
    edf_split(factors, g, degree, image, random);
    edf_split(factors, poly_quo(f, g), degree, image, random);
}
