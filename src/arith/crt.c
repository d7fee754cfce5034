// A number is the sum of (residue*weight mod p)*(modulus/p), which is gathered up a tree of
// products.
#include "arith/crt.h"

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
static void find_weights(const Crt *r, const PrimeTree *tree, Int others) {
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

Crt crt_new(const uint64_t *primes, size_t count) {
    Crt r = {count, .primes = NEW(WordModulus, count), .weights = NEW(uint64_t, count),
             .tree = tree_new(primes, 0, count)};
    r.modulus = r.tree->product;
    for (size_t i = 0; i < count; i++)
        r.primes[i] = word_modulus(primes[i]);
    find_weights(&r, r.tree, int_of(1));
    return r;
}

void crt_scale(Crt *r, Int c) {
    uint64_t *weights = NEW(uint64_t, r->count);
    for (size_t i = 0; i < r->count; i++) {
        poll_interrupt();
        weights[i] = word_mul(r->weights[i], int_mod_word(c, r->primes[i].n), &r->primes[i]);
    }
    r->weights = weights;
}

static Int gather(const Crt *r, const PrimeTree *tree, const uint64_t *const *images,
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

Int crt_combine(const Crt *r, const uint64_t *const *images, size_t place) {
    poll_interrupt();
    const Scope scope = scope_open();
    return int_return(scope, int_mods(gather(r, r->tree, images, place), r->modulus));
}
