// A number is the sum of (residue*weight mod p)*(modulus/p), which is gathered up a tree of
// products.
#include "arith/remainders.h"

#include <string.h>

#include "base/interrupt.h"

enum { LEAF_PRIMES = 48 };

struct PrimeTree {
    size_t first, count;
    Int product;
    PrimeTree *left, *right;
    size_t limbs;         // In a leaf: the length of
    mp_limb_t *cofactors; // each quotient of the product by a prime.
};

static PrimeTree *tree_new(const uint64_t *primes, size_t first, size_t count) {
    PrimeTree *tree = NEW(PrimeTree, 1);
    *tree = (PrimeTree){.first = first, .count = count, .product = int_of(1)};
    poll_interrupt();
    if (count > LEAF_PRIMES) {
        tree->left = tree_new(primes, first, count / 2);
        tree->right = tree_new(primes, first + count / 2, count - count / 2);
        tree->product = int_mul(tree->left->product, tree->right->product);
        return tree;
    }
    for (size_t i = 0; i < count; i++)
        tree->product = int_mul(tree->product, int_from_word(primes[first + i]));
    tree->limbs = mpz_size(MPZ(tree->product));
    tree->cofactors = NEW(mp_limb_t, count * tree->limbs);
    for (size_t i = 0; i < count; i++)
        mpn_divrem_1(tree->cofactors + i * tree->limbs, 0, mpz_limbs_read(MPZ(tree->product)),
                     tree->limbs, primes[first + i]);
    return tree;
}

// `others` is the product of the primes outside the tree, modulo that of those inside.
static void find_weights(const Remainders *r, const PrimeTree *tree, Int others) {
    if (tree->left != NULL) {
        const Int left = tree->left->product, right = tree->right->product;
        find_weights(r, tree->left, int_mod(int_mul(others, right), left));
        find_weights(r, tree->right, int_mod(int_mul(others, left), right));
        return;
    }
    for (size_t i = 0; i < tree->count; i++) {
        const WordModulus *p = &r->primes[tree->first + i];
        const uint64_t inside = mpn_mod_1(tree->cofactors + i * tree->limbs, tree->limbs, p->n);
        r->weights[tree->first + i] =
            word_invert(word_mul(inside, int_mod_word(others, p->n), p), p->n);
    }
}

Remainders remainders_new(const uint64_t *primes, size_t count) {
    Remainders r = {count, .primes = NEW(WordModulus, count), .weights = NEW(uint64_t, count),
                    .tree = tree_new(primes, 0, count)};
    r.modulus = r.tree->product;
    for (size_t i = 0; i < count; i++)
        r.primes[i] = word_modulus(primes[i]);
    find_weights(&r, r.tree, int_of(1));
    return r;
}

void remainders_scale(Remainders *r, Int c) {
    uint64_t *weights = NEW(uint64_t, r->count);
    for (size_t i = 0; i < r->count; i++) {
        poll_interrupt();
        weights[i] = word_mul(r->weights[i], int_mod_word(c, r->primes[i].n), &r->primes[i]);
    }
    r->weights = weights;
}

static Int gather(const Remainders *r, const PrimeTree *tree, const uint64_t *const *images,
                  size_t place) {
    if (tree->left != NULL)
        return int_add(int_mul(gather(r, tree->left, images, place), tree->right->product),
                       int_mul(gather(r, tree->right, images, place), tree->left->product));
    mp_limb_t sum[LEAF_PRIMES + 1];
    memset(sum, 0, (tree->limbs + 1) * sizeof *sum);
    for (size_t k = 0, i = tree->first; k < tree->count; k++, i++)
        sum[tree->limbs] += mpn_addmul_1(sum, tree->cofactors + k * tree->limbs, tree->limbs,
                                         word_mul(images[i][place], r->weights[i], &r->primes[i]));
    return int_from_limbs(sum, tree->limbs + 1, false);
}

Int remainders_combine(const Remainders *r, const uint64_t *const *images, size_t place) {
    poll_interrupt();
    const Scope scope = scope_open();
    return int_return(scope, int_mods(gather(r, r->tree, images, place), r->modulus));
}

// Two remainders of Euclid's algorithm on n and a, each being its multiplier times a modulo n.
typedef struct {
    Int remainders[2], multipliers[2];
} Euclid;

static void transform(Int *x, const int64_t *m) {
    const Int first = int_add(int_mul(x[0], int_of(m[0])), int_mul(x[1], int_of(m[1])));
    x[1] = int_add(int_mul(x[0], int_of(m[2])), int_mul(x[1], int_of(m[3])));
    x[0] = first;
}

// Lehmer's shortcut: the steps that the leading bits decide. Gives false if there are none.
static bool leap(Euclid *e) {
    enum { LEADING_BITS = 61 };
    const size_t shift = size_max(int_bits(e->remainders[0]), LEADING_BITS) - LEADING_BITS;
    int64_t x = int_small(int_shift_right(e->remainders[0], shift));
    int64_t y = int_small(int_shift_right(e->remainders[1], shift));
    int64_t m[] = {1, 0, 0, 1};
    while (y + m[2] > 0 && y + m[3] > 0) {
        const int64_t q = (x + m[0]) / (y + m[2]),
                      next[] = {m[2], m[3], m[0] - q * m[2], m[1] - q * m[3]};
        if (q != (x + m[1]) / (y + m[3]) || q >> (RECONSTRUCTION_MARGIN - 2) != 0)
            break;
        memcpy(m, next, sizeof m);
        const int64_t rest = x - q * y;
        x = y, y = rest;
    }
    if (m[1] != 0)
        transform(e->remainders, m), transform(e->multipliers, m);
    return m[1] != 0;
}

static void divide_once(Euclid *e) {
    const Int q = int_div(e->remainders[0], e->remainders[1]);
    *e = (Euclid){{e->remainders[1], int_sub(e->remainders[0], int_mul(q, e->remainders[1]))},
                  {e->multipliers[1], int_sub(e->multipliers[0], int_mul(q, e->multipliers[1]))}};
}

// A small fraction shows as a large quotient: Monagan, "Maximal quotient rational reconstruction"
// (2004).
bool rat_reconstruct(Rat *out, Int a, Int n) {
    const Scope scope = scope_open();
    Euclid e = {{n, int_abs(a)}, {int_of(0), int_of(int_sign(a) < 0 ? -1 : 1)}};
    while (int_bits(e.remainders[0]) <= int_bits(e.remainders[1]) + RECONSTRUCTION_MARGIN) {
        poll_interrupt();
        if (int_is_zero(e.remainders[1]))
            return false;
        if (!leap(&e))
            divide_once(&e);
        for (size_t i = 0; i < 2; i++)
            int_keep(scope, e.remainders[i]), int_keep(scope, e.multipliers[i]);
        scope_sweep(scope);
    }
    *out = rat_of(e.remainders[1], e.multipliers[1]);
    return true;
}
