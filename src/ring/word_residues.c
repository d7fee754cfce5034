// Z/n for n below 2^64.
#include "ring/residues.h"

static void from_int(const Ring *ring, void *out, Int a) {
    *(uint64_t *)out = int_mod_word(a, ring->word.n);
}

static Rat to_rat(const Ring *ring, const void *a) {
    (void)ring;
    return rat_from_int(int_from_word(*(const uint64_t *)a));
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const WordModulus m = ring->word;
    uint64_t *z = out;
    const uint64_t *x = a, *y = b;
    for (size_t i = 0; i < n; i++)
        z[i] = word_add(x[i], y[i], &m);
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const WordModulus m = ring->word;
    uint64_t *z = out;
    const uint64_t *x = a, *y = b;
    for (size_t i = 0; i < n; i++)
        z[i] = word_sub(x[i], y[i], &m);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    const WordModulus m = ring->word;
    uint64_t *z = out;
    const uint64_t *x = a, factor = *(const uint64_t *)c;
    for (size_t i = 0; i < n; i++)
        z[i] = word_mul(x[i], factor, &m);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    const WordModulus m = ring->word;
    uint64_t *z = out;
    const uint64_t *x = a, factor = *(const uint64_t *)c;
    for (size_t i = 0; i < n; i++)
        z[i] = word_reduce((uint128)x[i] * factor + z[i], &m);
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const uint64_t *x = a, *y = b;
    uint128 low = 0;
    uint64_t carries = 0;
    for (size_t i = 0; i < n; i++)
        carries += __builtin_add_overflow(low, (uint128)x[i] * y[(ptrdiff_t)i * step], &low);
    const uint64_t high = word_reduce((uint128)carries << 64 | low >> 64, &ring->word);
    *(uint64_t *)out = word_reduce((uint128)high << 64 | (uint64_t)low, &ring->word);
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

const Ring *ring_word_residues(uint64_t n) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, NULL,  NULL};
    static const uint64_t one = 1;
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_WORD_RESIDUE, .size = sizeof one, .one = &one};
    ring->characteristic = ring->order = int_from_word(n);
    ring->word = word_modulus(n);
    return ring;
}

const Ring *ring_residues(Int n) {
    return int_fits_word(n) ? ring_word_residues(int_word(n)) : ring_big_residues(n);
}
