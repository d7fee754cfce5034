// Yun, "On square-free decomposition algorithms" (1976), and Lecerf, "Fast separable factorization
// and applications" (2008). In characteristic p, Yun's loop finds the multiplicities modulo p. What
// it leaves is a p-th power, whose root is decomposed in turn, and the two results are merged.
#include "factor/squarefree.h"

#include "base/interrupt.h"
#include "base/sort.h"
#include "poly/text.h"

bool poly_is_squarefree(Poly f) {
    const Scope scope = scope_open();
    const bool squarefree = poly_gcd(f, poly_derivative(f)).length == 1;
    scope_sweep(scope);
    return squarefree;
}

static const char *ambiguity_text(Poly f) {
    const Int p = f.ring->characteristic;
    const bool wraps = !int_is_zero(p) && int_compare(p, int_from_word(f.length)) < 0;
    return wraps ? formatted(" modulo %s", int_text(p)) : "";
}

// Requires f monic.
static Factorization yun(Poly f) {
    Factorization parts = factorization_new(f.ring, f.ring->one);
    const Poly derivative = poly_derivative(f), repeated = poly_gcd(f, derivative);
    if (repeated.length == 1) {
        STEP(STEPS_FACTOR, "gcd(f, f') = 1, so f is square-free");
        factorization_add(&parts, f, 1);
        return parts;
    }
    STEP(STEPS_FACTOR, "gcd(f, f') = $%s$", poly_text(repeated));
    Poly v = poly_quo(f, repeated), w = poly_quo(derivative, repeated);
    const Scope scope = scope_open();
    for (size_t multiplicity = 1; v.length > 1; multiplicity++) {
        poll_interrupt();
        const Poly difference = poly_sub(w, poly_derivative(v)), part = poly_gcd(v, difference);
        factorization_add(&parts, part, multiplicity);
        if (part.length > 1)
            STEP(STEPS_FACTOR, "Yun's loop: the factors of multiplicity %zu%s multiply to $%s$",
                 multiplicity, ambiguity_text(f), poly_text(part));
        v = poly_keep(scope, poly_quo(v, part));
        w = poly_keep(scope, poly_quo(difference, part));
        factorization_return(scope, parts);
    }
    return parts;
}

// Raises each coefficient to a power of the characteristic, which changes nothing in a prime field.
static Poly conjugate(Poly f, Int exponent) {
    if (f.ring->kind == RING_GALOIS)
        f.coeffs = ring_pow_each(f.ring, f.coeffs, f.length, exponent);
    return f;
}

// The parts of the product of `low` and the p-th power of `high`. Both are used up.
static Factorization merge(Factorization low, Factorization high, size_t p) {
    Factorization parts = factorization_new(low.ring, low.unit);
    for (size_t j = 0; j < high.factors.count; j++) {
        Factor h = high.factors.at[j];
        for (size_t i = 0; i < low.factors.count && h.poly.length > 1; i++) {
            Factor *l = &low.factors.at[i];
            const Poly common = poly_gcd(l->poly, h.poly);
            factorization_add(&parts, common, l->multiplicity + p * h.multiplicity);
            l->poly = poly_quo(l->poly, common), h.poly = poly_quo(h.poly, common);
        }
        factorization_add(&parts, h.poly, p * h.multiplicity);
    }
    for (size_t i = 0; i < low.factors.count; i++)
        factorization_add(&parts, low.factors.at[i].poly, low.factors.at[i].multiplicity);
    return parts;
}

static Factorization decompose(Poly f) {
    const Ring *ring = f.ring;
    const Factorization low = yun(f);
    size_t degree = 0;
    for (size_t i = 0; i < low.factors.count; i++)
        degree += (low.factors.at[i].poly.length - 1) * low.factors.at[i].multiplicity;
    if (degree + 1 == f.length)
        return low;
    const size_t p = int_word(ring->characteristic);
    const Poly power = poly_deflate(poly_quo(f, factorization_expand(low)), p);
    const Poly root = conjugate(power, int_divexact(ring->order, ring->characteristic));
    STEP(STEPS_FACTOR, "What is left has derivative 0: it is $(%s)^%zu$. Go on with its root as f",
         poly_text(root), p);
    steps_indent();
    const Factorization high = decompose(root);
    steps_outdent();
    return merge(low, high, p);
}

static int compare_multiplicities(const void *a, const void *b, void *context) {
    (void)context;
    const Factor *x = a, *y = b;
    return (x->multiplicity > y->multiplicity) - (x->multiplicity < y->multiplicity);
}

Factorization poly_squarefree(Poly f) {
    const Scope scope = scope_open();
    const Poly monic = poly_monic(f);
    STEP(STEPS_FACTOR, "1. [SQF] Square-free decomposition of $f = %s$", poly_text(monic));
    steps_indent();
    Factorization parts = decompose(monic);
    steps_outdent();
    ring_copy(f.ring, parts.unit, poly_lead(f), 1);
    sort_items(parts.factors.at, parts.factors.count, sizeof(Factor), compare_multiplicities, NULL);
    return factorization_return(scope, parts);
}

static int compare_inflations(const void *a, const void *b, void *context) {
    (void)context;
    const SeparablePart *x = a, *y = b;
    return (x->inflation > y->inflation) - (x->inflation < y->inflation);
}

// These fields are perfect, so g^q is a conjugate of g in x^q.
SeparableParts poly_separable(Poly f) {
    const Factorization squarefree = poly_squarefree(f);
    const size_t p = int_fits_word(f.ring->characteristic) ? int_word(f.ring->characteristic) : 0;
    SeparableParts parts = {0};
    for (size_t i = 0; i < squarefree.factors.count; i++) {
        const Factor g = squarefree.factors.at[i];
        size_t q = 1;
        while (p != 0 && g.multiplicity / q % p == 0)
            q *= p;
        ARRAY_PUSH(parts,
                   (SeparablePart){conjugate(g.poly, int_from_word(q)), q, g.multiplicity / q});
    }
    sort_items(parts.at, parts.count, sizeof *parts.at, compare_inflations, NULL);
    return parts;
}
