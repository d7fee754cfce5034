// Trees of products (von zur Gathen and Gerhard, "Modern Computer Algebra", chapter 10).
#include "poly/points.h"

#include "arith/cutoffs.h"
#include "base/failure.h"
#include "base/interrupt.h"

// The product of x - r over `count` points, and those over its two halves.
typedef struct Tree {
    Poly product;
    size_t count;
    const struct Tree *left, *right;
} Tree;

static const Tree *tree_new(const Ring *ring, const void *points, size_t count) {
    Tree *tree = NEW(Tree, 1);
    tree->count = count;
    if (count == 1) {
        tree->product = poly_x(ring);
        ring->ops->sub(ring, tree->product.coeffs, tree->product.coeffs, points, 1);
        return tree;
    }
    tree->left = tree_new(ring, points, count / 2);
    tree->right = tree_new(ring, ring_get(ring, points, count / 2), count - count / 2);
    tree->product = poly_mul(tree->left->product, tree->right->product);
    return tree;
}

Poly poly_from_roots(const Ring *ring, const void *roots, size_t count) {
    const Scope scope = scope_open();
    return poly_return(scope, count == 0 ? poly_one(ring) : tree_new(ring, roots, count)->product);
}

static void evaluate_each(void *values, Poly a, const void *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        ring_copy(a.ring, ring_at(a.ring, values, i), poly_evaluate(a, ring_get(a.ring, points, i)),
                  1);
    }
}

// Requires a finite ring, whose values point to nothing that the sweep could free.
static void evaluate_down(void *values, Poly a, const void *points, const Tree *tree) {
    const Scope scope = scope_open();
    a = poly_rem(a, tree->product);
    if (tree->count < MULTIPOINT_COUNT) {
        evaluate_each(values, a, points, tree->count);
    } else {
        const size_t half = tree->left->count;
        evaluate_down(values, a, points, tree->left);
        evaluate_down(ring_at(a.ring, values, half), a, ring_get(a.ring, points, half),
                      tree->right);
    }
    scope_sweep(scope);
}

void *poly_evaluate_many(Poly a, const void *points, size_t count) {
    const Ring *ring = a.ring;
    void *values = ring_vector(ring, count);
    const Scope scope = scope_open();
    if (ring_is_finite(ring) && size_min(count, a.length) >= MULTIPOINT_COUNT)
        evaluate_down(values, a, points, tree_new(ring, points, count));
    else
        evaluate_each(values, a, points, count);
    poly_return(scope, (Poly){ring, count, values});
    return values;
}

// The sum of each weight times the product of the other x - r.
static Poly combine_up(const void *weights, const Tree *tree) {
    const Ring *ring = tree->product.ring;
    if (tree->count == 1)
        return poly_monomial(ring, weights, 0);
    const Scope scope = scope_open();
    const Poly left = combine_up(weights, tree->left);
    const Poly right = combine_up(ring_get(ring, weights, tree->left->count), tree->right);
    return poly_return(scope, poly_add(poly_mul(left, tree->right->product),
                                       poly_mul(right, tree->left->product)));
}

Poly poly_interpolate(const Ring *ring, const void *points, const void *values, size_t count) {
    if (count == 0)
        return poly_zero(ring);
    const Scope scope = scope_open();
    const Tree *tree = tree_new(ring, points, count);
    void *weights = ring_vector(ring, count);
    if (ring_is_finite(ring))
        evaluate_down(weights, poly_derivative(tree->product), points, tree);
    else
        evaluate_each(weights, poly_derivative(tree->product), points, count);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        void *weight = ring_at(ring, weights, i);
        if (ring_is_zero(ring, weight))
            fail("the points must be distinct");
        ring_copy(ring, weight, ring_div(ring, ring_get(ring, values, i), weight), 1);
    }
    return poly_return(scope, combine_up(weights, tree));
}

typedef struct {
    Poly residue, modulus;
} Congruence;

// Joins the two halves of the list, giving false if they contradict each other.
static bool join(Congruence *out, const Poly *residues, const Poly *moduli, size_t count) {
    if (count == 1) {
        *out = (Congruence){poly_rem(*residues, *moduli), *moduli};
        return true;
    }
    const Scope scope = scope_open();
    const size_t half = count / 2;
    Congruence a, b;
    if (!join(&a, residues, moduli, half) ||
        !join(&b, residues + half, moduli + half, count - half))
        return false;
    Poly s, t, gap, rest;
    const Poly common = poly_gcdex(&s, &t, a.modulus, b.modulus);
    poly_divrem(&gap, &rest, poly_sub(b.residue, a.residue), common);
    if (rest.length > 0)
        return false;
    const Poly fresh = poly_quo(b.modulus, common), step = poly_rem(poly_mul(gap, s), fresh);
    out->modulus = poly_keep(scope, poly_mul(a.modulus, fresh));
    out->residue = poly_return(scope, poly_add(a.residue, poly_mul(a.modulus, step)));
    return true;
}

bool poly_chinese(Poly *result, const Poly *residues, const Poly *moduli, size_t count) {
    Congruence all;
    if (!join(&all, residues, moduli, count))
        return false;
    *result = all.residue;
    return true;
}

// The polynomial with these derivatives at 0.
static Poly from_derivatives(const Ring *ring, const void *values, size_t count) {
    void *coeffs = ring_vector(ring, count);
    const void *factorial = ring->one;
    for (size_t k = 0; k < count; k++) {
        poll_interrupt();
        if (!ring->ops->divide(ring, ring_at(ring, coeffs, k), ring_get(ring, values, k),
                               factorial))
            fail("a derivative of order %zu is always zero in this characteristic", k);
        factorial = ring_mul(ring, factorial, ring_from_int(ring, int_from_word(k + 1)));
    }
    return poly_from_vector(ring, coeffs, count);
}

// The values at a point give the polynomial modulo a power of x - point.
Poly poly_hermite(const Ring *ring, const void *points, const void *values, const size_t *orders,
                  size_t count) {
    const Scope scope = scope_open();
    const Poly all = poly_from_roots(ring, points, count);
    if (poly_gcd(all, poly_derivative(all)).length > 1)
        fail("the points must be distinct");
    Poly *residues = NEW(Poly, count), *moduli = NEW(Poly, count), result = poly_zero(ring);
    for (size_t i = 0; i < count; values = ring_get(ring, values, orders[i++])) {
        const void *point = ring_get(ring, points, i);
        residues[i] =
            poly_taylor_shift(from_derivatives(ring, values, orders[i]), ring_neg(ring, point));
        moduli[i] = poly_pow(poly_from_roots(ring, point, 1), orders[i]);
    }
    poly_chinese(&result, residues, moduli, count);
    return poly_return(scope, result);
}
