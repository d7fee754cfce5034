// Z/n for n of two words or more. An element has as many limbs as n.
#include <string.h>

#include "ring/residues.h"

static mp_size_t limb_count(const Ring *ring) {
    return int_big(ring->characteristic)->size;
}

static const mp_limb_t *modulus(const Ring *ring) {
    return int_big(ring->characteristic)->limbs;
}

static void from_int(const Ring *ring, void *out, Int a) {
    mpz_srcptr residue = MPZ(int_mod(a, ring->characteristic));
    memset(out, 0, ring->size);
    memcpy(out, mpz_limbs_read(residue), mpz_size(residue) * sizeof(mp_limb_t));
}

static Rat to_rat(const Ring *ring, const void *a) {
    return rat_from_int(int_from_limbs(a, (size_t)limb_count(ring), false));
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const mp_size_t k = limb_count(ring);
    for (size_t i = 0; i < n; i++) {
        mp_limb_t *z = ring_at(ring, out, i);
        if (mpn_add_n(z, ring_get(ring, a, i), ring_get(ring, b, i), k) ||
            mpn_cmp(z, modulus(ring), k) >= 0)
            mpn_sub_n(z, z, modulus(ring), k);
    }
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const mp_size_t k = limb_count(ring);
    for (size_t i = 0; i < n; i++) {
        mp_limb_t *z = ring_at(ring, out, i);
        if (mpn_sub_n(z, ring_get(ring, a, i), ring_get(ring, b, i), k))
            mpn_add_n(z, z, modulus(ring), k);
    }
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const mp_size_t k = limb_count(ring);
    mp_limb_t *sum = NEW(mp_limb_t, 4 * (size_t)k + 1), *product = sum + 2 * k + 1;
    for (size_t i = 0; i < n; i++) {
        mpn_mul_n(product, ring_get(ring, a, i), (const mp_limb_t *)b + (ptrdiff_t)i * step * k, k);
        sum[2 * k] += mpn_add_n(sum, sum, product, 2 * k);
    }
    mpn_tdiv_qr(product, out, 0, sum, 2 * k + 1, modulus(ring), k);
    scratch_free(sum);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    for (size_t i = 0; i < n; i++)
        dot(ring, ring_at(ring, out, i), ring_get(ring, a, i), c, 0, 1);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    void *products = ring_vector(ring, n);
    scale(ring, products, a, c, n);
    add(ring, out, out, products, n);
    scratch_free(products);
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    Int inverse;
    if (!int_invert(&inverse, to_rat(ring, b).num, ring->characteristic))
        return false;
    scale(ring, out, a, ring_from_int(ring, inverse), 1);
    return true;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    return mpn_cmp(a, b, limb_count(ring));
}

static void draw(const Ring *ring, void *out, Random *random) {
    from_int(ring, out, int_random_below(random, ring->characteristic));
}

const Ring *ring_big_residues(Int n) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, NULL,  NULL};
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_BIG_RESIDUE, .characteristic = n, .order = n};
    ring->size = (size_t)limb_count(ring) * sizeof(mp_limb_t);
    ring->one = ring_from_int(ring, int_of(1));
    return ring;
}
