// Z/n for n below 2^64.
#include "arith/bits.h"
#include "arith/cutoffs.h"
#include "ring/residues.h"
#include "ring/transform.h"

static void from_int(const Ring *ring, void *out, Int a) {
    *(uint64_t *)out = int_mod_word(a, ring->word.n);
}

static Rat to_rat(const Ring *ring, const void *a) {
    (void)ring;
    return rat_from_int(int_from_word(*(const uint64_t *)a));
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    words_add(out, a, b, n, &ring->word);
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    words_sub(out, a, b, n, &ring->word);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    words_scale(out, a, *(const uint64_t *)c, n, &ring->word);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    words_addmul(out, a, *(const uint64_t *)c, n, &ring->word);
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    *(uint64_t *)out = words_dot(a, b, step, n, &ring->word);
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    const uint64_t inverse = word_invert(*(const uint64_t *)b, ring->word.n);
    if (inverse != 0)
        scale(ring, out, a, &inverse, 1);
    return inverse != 0;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    (void)ring;
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void draw(const Ring *ring, void *out, Random *random) {
    *(uint64_t *)out = random_below(random, ring->word.n);
}

static bool matrix_mul(const Ring *ring, void *out, const void *a, const void *b,
                       ProductShape shape) {
    words_matrix_mul(out, a, b, shape, &ring->word);
    return true;
}

static Transform plan(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    const uint128 square = (uint128)(ring->word.n - 1) * (ring->word.n - 1);
    const NttPlan ntt = ntt_plan(length, wide_bits(square) + word_bits(terms), cyclic);
    return (Transform){.ring = ring, .length = ntt.points, .plan = ntt};
}

static void *forward(const Transform *t, const void *a, size_t n) {
    return ntt_forward(&t->plan, a, n);
}

static void inverse(const Transform *t, void *out, void *spectrum, size_t first, size_t count) {
    ntt_to_words(&t->plan, out, spectrum, first, count, &t->ring->word);
}

static Transform plan_packed(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    if (length > BITS_LONGEST_PRODUCT)
        return plan(ring, length, terms, cyclic);
    const size_t size = 64 * bits_words(length);
    return (Transform){.ring = ring, .length = size, .plan = {.size = size}};
}

static void *pack(const Transform *t, const void *a, size_t n) {
    if (t->plan.primes > 0)
        return forward(t, a, n);
    uint64_t *bits = NEW(uint64_t, t->plan.size / 64);
    bits_pack(bits, a, n);
    return bits;
}

static void unpack(const Transform *t, void *out, void *spectrum, size_t first, size_t count) {
    if (t->plan.primes > 0)
        inverse(t, out, spectrum, first, count);
    else
        bits_unpack(out, spectrum, first, count);
}

const Ring *ring_word_residues(uint64_t n) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, NULL,  NULL};
    static const struct RingKernels transformed = {plan, forward, inverse, matrix_mul};
    static const struct RingKernels packed = {plan_packed, pack, unpack, matrix_mul};
    static const uint64_t one = 1;
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_WORD_RESIDUE, .size = sizeof one, .one = &one};
    ring->characteristic = ring->order = int_from_word(n);
    ring->word = word_modulus(n);
    ring->kernels = n == 2 ? &packed : &transformed;
    ring->transform_length = n == 2 ? BINARY_TRANSFORM_LENGTH : WORD_TRANSFORM_LENGTH;
    return ring;
}
