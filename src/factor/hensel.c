// The factors are the leaves of a tree of products, and each step doubles the precision of all its
// nodes (von zur Gathen and Gerhard, "Modern computer algebra", section 15.5). Corrections are
// found at half the new precision, and inverses are lifted only when the next step needs them.
#include "factor/hensel.h"

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "poly/modulus.h"
#include "poly/text.h"
#include "poly/zpoly.h"

// The leaves come first, and a node after its children. Polynomials are over Z.
typedef struct LiftingNode {
    Poly product;
    size_t low, high; // The children, of the lower and of the higher degree.
    Poly inverse;     // Of high modulo low.
} Node;

// With coefficients from 0.
static Poly to_integers(Poly a) {
    Int *coeffs = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++)
        coeffs[i] = a.ring->ops->to_rat(a.ring, poly_coeff(a, i)).num;
    return zpoly_from_ints(coeffs, a.length);
}

static size_t take_lowest(const Poly *images, bool *taken, size_t count) {
    size_t best = count;
    for (size_t i = 0; i < count; i++) {
        if (!taken[i] && (best == count || images[i].length < images[best].length))
            best = i;
    }
    taken[best] = true;
    return best;
}

Lifting lifting_new(Poly f, PolyList factors) {
    const size_t total = 2 * factors.count - 1;
    const Int p = factors.at[0].ring->characteristic;
    Node *nodes = NEW(Node, total);
    Poly *images = NEW(Poly, total);
    bool *taken = NEW(bool, total);
    for (size_t i = 0; i < total; i++) {
        poll_interrupt();
        if (i < factors.count) {
            images[i] = factors.at[i];
        } else {
            const Poly low = images[nodes[i].low = take_lowest(images, taken, i)];
            const Poly high = images[nodes[i].high = take_lowest(images, taken, i)];
            Poly inverse = poly_zero(low.ring);
            if (low.length > 1 && !poly_invert(&inverse, high, low))
                fail("the factors are not coprime modulo %.60s", int_to_decimal(p));
            nodes[i].inverse = to_integers(inverse);
            images[i] = poly_mul(low, high);
        }
        nodes[i].product = to_integers(images[i]);
    }
    return (Lifting){f, p, p, 1, factors.count, 1, nodes};
}

// From the modulus m to m times the order of the ring.
typedef struct {
    Int modulus;
    const Ring *ring;
    size_t newton_steps; // That bring the inverses to the precision of the ring.
} Step;

static Poly corrected(Poly a, Poly correction, Int modulus) {
    return poly_add(a, zpoly_scale(to_integers(correction), modulus));
}

// With product = g*h + m*e, solves a*g + b*h = e; then h + m*a and g + m*b are the new factors.
static void lift_children(Node *nodes, Node *node, const Step *step) {
    const Scope scope = scope_open();
    Poly *low = &nodes[node->low].product, *high = &nodes[node->high].product;
    const Poly error = poly_sub(node->product, poly_mul(*low, *high));
    const Poly e = poly_convert(step->ring, zpoly_unscale(error, step->modulus));
    const Poly h = poly_convert(step->ring, *low), g = poly_convert(step->ring, *high);
    const PolyModulus m = poly_modulus(h);
    Poly s = poly_convert(step->ring, node->inverse);
    for (size_t i = 0; i < step->newton_steps; i++) {
        const Poly excess = poly_sub(poly_mulmod(s, poly_reduce(g, &m), &m), poly_one(step->ring));
        s = poly_sub(s, poly_mulmod(s, poly_reduce(excess, &m), &m));
    }
    if (step->newton_steps > 0)
        node->inverse = poly_keep(scope, to_integers(s));
    const Poly a = poly_mulmod(poly_reduce(e, &m), s, &m);
    const Poly b = poly_quo(poly_sub(e, poly_mul(a, g)), h);
    *low = poly_keep(scope, corrected(*low, a, step->modulus));
    *high = poly_return(scope, corrected(*high, b, step->modulus));
}

static Poly monic_modulo(Poly f, Int modulus) {
    const Scope scope = scope_open();
    return poly_return(scope, to_integers(poly_monic(poly_convert(ring_residues(modulus), f))));
}

// Requires an exponent of at most twice the present one.
static void lift_once(Lifting *l, size_t exponent) {
    const size_t gain = exponent - l->exponent, total = 2 * l->count - 1;
    Step step = {l->modulus, ring_residues(int_pow(l->prime, gain)), 0};
    for (; l->inverse_exponent < gain; step.newton_steps++)
        l->inverse_exponent = size_min(2 * l->inverse_exponent, gain);
    l->modulus = int_mul(l->modulus, step.ring->order);
    l->exponent = exponent;
    l->nodes[total - 1].product = monic_modulo(l->f, l->modulus);
    for (size_t i = total; i-- > l->count;)
        lift_children(l->nodes, &l->nodes[i], &step);
}

static PolyList symmetric_factors(const Lifting *lifting) {
    PolyList factors = {0};
    for (size_t i = 0; i < lifting->count; i++)
        ARRAY_PUSH(factors, zpoly_mods(lifting_factor(lifting, i), lifting->modulus));
    return factors;
}

void lifting_raise(Lifting *lifting, size_t exponent) {
    const double bits = int_log2(lifting->prime) * (double)exponent;
    int_require_bits(bits);
    heap_require(bits / 2 * (double)lifting->f.length);
    const Scope scope = scope_open();
    while (lifting->exponent < exponent) {
        size_t next = exponent;
        while (next > 2 * lifting->exponent)
            next = (next + 1) / 2;
        progress("Hensel lifting: exponent %zu of %zu", next, exponent);
        lift_once(lifting, next);
        STEP(STEPS_FACTOR, "Hensel lifting to modulo $%s^%zu$: $%s$", int_text(lifting->prime),
             next, polys_text(symmetric_factors(lifting).at, lifting->count));
        for (size_t i = 0; i < 2 * lifting->count - 1; i++) {
            poly_keep(scope, lifting->nodes[i].product);
            if (i >= lifting->count)
                poly_keep(scope, lifting->nodes[i].inverse);
        }
        int_return(scope, lifting->modulus);
    }
}

void lifting_raise_to_bits(Lifting *lifting, double bits) {
    lifting_raise(lifting, (size_t)((bits + 0.01) / int_log2(lifting->prime)) + 1);
}

Poly lifting_factor(const Lifting *lifting, size_t index) {
    return lifting->nodes[index].product;
}

PolyList hensel_lift(Poly f, PolyList factors, size_t exponent) {
    Lifting lifting = lifting_new(f, factors);
    lifting_raise(&lifting, exponent);
    return symmetric_factors(&lifting);
}
