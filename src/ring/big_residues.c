// Z/n for n of two words or more. An element has as many limbs as n.
#include <string.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "ring/residues.h"
#include "ring/transform.h"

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

// Room for a sum of products, of 2k + 1 limbs, and as much again to work in.
static mp_limb_t *wide_new(const Ring *ring) {
    return scratch_alloc(4 * (size_t)limb_count(ring) + 2, sizeof(mp_limb_t));
}

static void reduce(const Ring *ring, void *out, const mp_limb_t *sum, mp_limb_t *room) {
    const mp_size_t k = limb_count(ring);
    mpn_tdiv_qr(room, out, 0, sum, 2 * k + (sum[2 * k] != 0), modulus(ring), k);
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const mp_size_t k = limb_count(ring);
    mp_limb_t *sum = wide_new(ring), *product = sum + 2 * k + 1;
    mpn_zero(sum, 2 * k + 1);
    for (size_t i = 0; i < n; i++) {
        mpn_mul_n(product, ring_get(ring, a, i), (const mp_limb_t *)b + (ptrdiff_t)i * step * k, k);
        sum[2 * k] += mpn_add_n(sum, sum, product, 2 * k);
    }
    reduce(ring, out, sum, product);
    scratch_free(sum);
}

static void multiply(const Ring *ring, void *out, const void *a, const void *c, size_t n,
                     bool accumulate) {
    const mp_size_t k = limb_count(ring);
    mp_limb_t *sum = wide_new(ring);
    for (size_t i = 0; i < n; i++) {
        poll_interrupt();
        mpn_mul_n(sum, ring_get(ring, a, i), c, k);
        sum[2 * k] = accumulate ? mpn_add(sum, sum, 2 * k, ring_at(ring, out, i), k) : 0;
        reduce(ring, ring_at(ring, out, i), sum, sum + 2 * k + 1);
    }
    scratch_free(sum);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    multiply(ring, out, a, c, n, false);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    multiply(ring, out, a, c, n, true);
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    const Scope scope = scope_open();
    Int inverse;
    const bool unit = int_invert(&inverse, to_rat(ring, b).num, ring->characteristic);
    if (unit)
        scale(ring, out, a, ring_from_int(ring, inverse), 1);
    scope_sweep(scope);
    return unit;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    return mpn_cmp(a, b, limb_count(ring));
}

static void draw(const Ring *ring, void *out, Random *random) {
    from_int(ring, out, int_random_below(random, ring->characteristic));
}

// NULL if the modulus is too large for one.
static Rns *system_of(const Ring *ring) {
    return *(Rns *const *)ring->data;
}

// Converting an entry of b costs as much as a product, so it must serve several rows.
static bool matrix_mul(const Ring *ring, void *out, const void *a, const void *b,
                       ProductShape shape) {
    if (system_of(ring) == NULL || shape.rows < RNS_ROWS || shape.inner < RNS_ROWS ||
        shape.columns < RNS_BLOCK)
        return false;
    rns_matrix_mul(rns_ready(system_of(ring)), out, a, b, shape);
    return true;
}

// Kronecker's substitution: a coefficient is cut into digits, with as many slots again left empty
// for the product. A cyclic transform needs a power of two of them.
static Transform plan_kronecker(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    const size_t k = (size_t)limb_count(ring), digits = cyclic ? (size_t)1 << word_bits(k - 1) : k;
    const NttLayout layout = {2 * k + 1, 2 * digits - !cyclic,
                              (int_bits(ring->characteristic) - 1) / digits + 1};
    const NttPlan ntt =
        ntt_plan(length * layout.slots, 2 * layout.digit_bits + word_bits(terms * digits), cyclic);
    return (Transform){
        .ring = ring, .length = ntt.points / layout.slots, .plan = ntt, .layout = layout};
}

static void cut_into_digits(uint64_t *digits, const mp_limb_t *limbs, size_t k, NttLayout layout) {
    const size_t bits = layout.digit_bits;
    for (size_t at = 0, i = 0; at < 64 * k && 2 * i < layout.slots; at += bits, i++) {
        const uint128 above = at / 64 + 1 < k ? limbs[at / 64 + 1] : 0;
        digits[i] =
            (uint64_t)((above << 64 | limbs[at / 64]) >> at % 64) & UINT64_MAX >> (64 - bits);
    }
}

static void *forward_kronecker(const Transform *t, const void *a, size_t n) {
    uint64_t *digits = NEW(uint64_t, n * t->layout.slots);
    for (size_t i = 0; i < n; i++)
        cut_into_digits(digits + i * t->layout.slots, ring_get(t->ring, a, i),
                        (size_t)limb_count(t->ring), t->layout);
    void *spectrum = ntt_forward(&t->plan, digits, n * t->layout.slots);
    scratch_free(digits);
    return spectrum;
}

static void inverse_kronecker(const Transform *t, void *out, void *spectrum, size_t first,
                              size_t count) {
    const size_t limbs = t->layout.limbs;
    mp_limb_t *sums = scratch_alloc(count + 1, limbs * sizeof *sums);
    ntt_to_integers(&t->plan, sums, spectrum, first, count, t->layout);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        reduce(t->ring, ring_at(t->ring, out, i), sums + i * limbs, sums + count * limbs);
    }
    scratch_free(sums);
}

// A transform without slots goes through the residue number system.
static Transform plan(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    if (system_of(ring) == NULL || terms >> RNS_TERM_BITS != 0)
        return plan_kronecker(ring, length, terms, cyclic);
    NttPlan ntt = ntt_plan(length, 1, cyclic);
    ntt.primes = rns_ready(system_of(ring))->primes;
    return (Transform){.ring = ring, .length = ntt.points, .plan = ntt};
}

static void *forward(const Transform *t, const void *a, size_t n) {
    return t->layout.slots == 0 ? ntt_forward_big(&t->plan, a, n, system_of(t->ring))
                                : forward_kronecker(t, a, n);
}

static void inverse(const Transform *t, void *out, void *spectrum, size_t first, size_t count) {
    if (t->layout.slots == 0)
        ntt_to_big(&t->plan, out, spectrum, first, count, system_of(t->ring));
    else
        inverse_kronecker(t, out, spectrum, first, count);
}

const Ring *ring_big_residues(Int n) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, NULL,  NULL};
    static const struct RingKernels kernels = {plan, forward, inverse, matrix_mul};
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_BIG_RESIDUE, .characteristic = n, .order = n};
    ring->size = (size_t)limb_count(ring) * sizeof(mp_limb_t);
    ring->one = ring_from_int(ring, int_of(1));
    Rns *const system = rns_new(n);
    ring->data = scratch_copy(&system, 1, sizeof(Rns *));
    ring->kernels = &kernels;
    ring->transform_length = BIG_TRANSFORM_LENGTH;
    return ring;
}
