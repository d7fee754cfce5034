// The interval is sieved a block at a time, so that it stays in the first-level cache. A prime
// above the block's size seldom hits, so its hits are first sorted into a bucket for each block
// (Aoki and Ueda, "Sieving using bucket sort", 2004).
#include "integer/siqs_sieve.h"

#include <math.h>
#include <string.h>

#include "base/interrupt.h"
#include "integer/word_split.h"

enum {
    MOST_SLICES = 16,
    SPILL = 64, // Bytes after the block, for the hits that miss it.
    VALUE_LIMBS = 4,
    MOST_FACTORS = 64 * VALUE_LIMBS + MOST_FRACTIONS + 4,
    PEAK = 128,
    LOG_ERROR = 2, // What rounding and repeated primes are allowed, in bits.
};

struct Siever {
    const FactorBase *base;
    const ProgressionKernels *kernels;
    SievePolynomial q;
    Progressions in_block; // The medium primes' roots, from the start of the block.
    size_t size, blocks;
    uint8_t *bytes, *logs, start;
    uint16_t *peaks;
    // A slice is a range of primes with the same logarithm, and its part of each bucket.
    size_t slice_count, slice_starts[MOST_SLICES + 1];
    uint32_t *buckets[MOST_SLICES + 1][MOST_BLOCKS];
    double cofactor_bits;
    double rough[3]; // A, B and C, rounded.
    uint64_t low[3]; // And modulo 2^64.
    mpz_t value;
    Relations *found;
};

Siever *siever_new(const FamilySource *source) {
    const FactorBase *base = source->base;
    Siever *s = NEW(Siever, 1);
    s->base = base;
    s->kernels = progression_kernels();
    sieve_polynomial_prepare(&s->q, base, source->count);
    s->in_block = s->q.progressions;
    for (int side = 0; side < 2; side++)
        s->in_block.roots[side] = aligned_array(base->medium_end);
    s->size = size_min(base->length, BLOCK_SIZE);
    s->blocks = base->length / s->size;
    s->bytes = (uint8_t *)aligned_array((s->size + SPILL) / sizeof(uint32_t));
    s->peaks = scratch_alloc(s->size, sizeof *s->peaks);
    s->logs = scratch_copy(base->logs, base->count, sizeof *s->logs);
    for (size_t i = base->medium_end; i < base->count; i += PROGRESSION_GROUP) {
        if (i == base->medium_end || base->logs[i] != base->logs[i - PROGRESSION_GROUP])
            s->slice_starts[s->slice_count++] = i;
    }
    s->slice_starts[s->slice_count] = base->count;
    for (size_t block = 0; block < s->blocks; block++)
        s->buckets[0][block] =
            aligned_array(2 * (base->count - base->medium_end) + PROGRESSION_GROUP);
    s->cofactor_bits = log2((double)base->cofactor_bound) + LOG_ERROR;
    const double greatest_bits = log2(base->length) + (int_log2(base->kn) - 5) / 2;
    s->start = (uint8_t)fmax(0, PEAK - (greatest_bits - s->cofactor_bits - base->tiny_allowance));
    return s;
}

static void fill_buckets(Siever *s) {
    for (size_t slice = 0; slice < s->slice_count; slice++) {
        uint32_t **ends = memcpy(s->buckets[slice + 1], s->buckets[slice], sizeof *s->buckets);
        s->kernels->fill(&s->q.progressions, s->slice_starts[slice], s->slice_starts[slice + 1],
                         ends, s->blocks);
    }
}

// A root hits the block size/p times for certain, and perhaps once more. That count changes slowly
// from prime to prime, and the last hit takes no branch, so the processor guesses every turn.
static void sieve_medium_primes(const Siever *s) {
    const uint32_t *primes = s->base->primes, *first = s->in_block.roots[0];
    const uint32_t *second = s->in_block.roots[1];
    const uint8_t *logs = s->logs;
    const size_t size = s->size, end = s->base->medium_end;
    uint8_t *bytes = s->bytes;
    for (size_t i = s->base->tiny_end; i < end; i++) {
        const size_t p = primes[i], r = first[i], t = second[i], spill = size + i % SPILL;
        const uint8_t log = logs[i];
        size_t at = 0;
        for (; at + p <= size; at += p) {
            bytes[at + r] += log;
            bytes[at + t] += log;
        }
        bytes[size_min(at + r, spill)] += log;
        bytes[size_min(at + t, spill)] += log;
    }
}

static void empty_bucket(const Siever *s, size_t block) {
    uint8_t *bytes = s->bytes;
    for (size_t slice = 0; slice < s->slice_count; slice++) {
        const uint8_t log = s->base->logs[s->slice_starts[slice]];
        const uint32_t *end = s->buckets[slice + 1][block];
#pragma GCC unroll 4
        for (const uint32_t *hit = s->buckets[slice][block]; hit < end; hit++)
            bytes[*hit % BLOCK_SIZE] += log;
    }
}

// Divides from the low end, as for an exact quotient; p divides the value if nothing is left over.
static bool divide_value(uint64_t value[VALUE_LIMBS], uint64_t p, uint64_t inverse) {
    uint64_t quotient[VALUE_LIMBS], borrow = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < VALUE_LIMBS; i++) {
        quotient[i] = (value[i] - borrow) * inverse;
        borrow = (uint64_t)((uint128)quotient[i] * p >> 64) + (value[i] < borrow);
    }
    if (borrow == 0)
        memcpy(value, quotient, sizeof quotient);
    return borrow == 0;
}

// Whether what is left is 1, a large prime or a product of two.
static bool split_cofactor(uint32_t large[2], uint64_t cofactor, const FactorBase *base) {
    const uint64_t greatest = base->primes[base->count - 1];
    uint64_t factor = 1;
    if (cofactor > base->large_bound) {
        if (cofactor > base->cofactor_bound || cofactor < greatest * greatest ||
            word_passes_fermat(cofactor))
            return false;
        factor = word_split(cofactor);
        cofactor /= factor;
    }
    large[0] = (uint32_t)factor, large[1] = (uint32_t)cofactor;
    return size_max(factor, cofactor) <= base->large_bound;
}

static void copy_limbs(uint64_t *out, size_t count, mpz_srcptr z) {
    for (size_t i = 0; i < count; i++)
        out[i] = mpz_getlimbn(z, (mp_size_t)i);
}

// Factors 4*A*Q(x), given the primes that may divide Q(x).
static void try_relation(Siever *s, long x, const uint32_t *suspects, size_t suspect_count) {
    const FactorBase *base = s->base;
    mpz_mul_si(s->value, s->q.a, x);
    mpz_add(s->value, s->value, s->q.b);
    mpz_mul_si(s->value, s->value, x);
    mpz_add(s->value, s->value, s->q.c);
    if (mpz_sgn(s->value) == 0)
        return;
    uint32_t factors[MOST_FACTORS];
    size_t count = 0;
    if (mpz_sgn(s->value) < 0)
        factors[count++] = FACTOR_MINUS_1;
    const size_t twos = mpz_scan1(s->value, 0);
    mpz_tdiv_q_2exp(s->value, s->value, twos);
    for (size_t i = 0; i < twos + 2; i++)
        factors[count++] = FACTOR_2;
    uint64_t rest[VALUE_LIMBS];
    copy_limbs(rest, VALUE_LIMBS, s->value);
    for (const uint32_t *i = suspects; i < suspects + suspect_count; i++) {
        while (divide_value(rest, base->primes[*i], base->word_inverses[*i]))
            factors[count++] = FIRST_ODD_FACTOR + *i;
    }
    Relation relation;
    if ((rest[1] | rest[2] | rest[3]) != 0 || !split_cofactor(relation.large, rest[0], base))
        return;
    for (size_t l = 0; l < s->q.family.count; l++)
        factors[count++] = FIRST_ODD_FACTOR + s->q.family.indices[l];
    mpz_mul_si(s->value, s->q.a, 2 * x);
    mpz_add(s->value, s->value, s->q.b);
    copy_limbs(relation.root, COUNT_OF(relation.root), s->value);
    relations_add(s->found, relation, factors, count);
}

// Most peaks are dropped here, once the true size of Q(x) and its tiny primes are known.
static void examine_peak(Siever *s, size_t block, uint32_t offset) {
    const FactorBase *base = s->base;
    const uint32_t place = (uint32_t)(block * s->size) + offset;
    const long x = (long)place - (long)base->length / 2;
    uint32_t suspects[MOST_FACTORS + PROGRESSION_GROUP];
    size_t count = s->kernels->divisors(suspects, &s->q.progressions, 0, base->tiny_end, place);
    const uint64_t low = (s->low[0] * x + s->low[1]) * x + s->low[2];
    int bits = s->bytes[offset] - s->start + __builtin_ctzll(low | UINT64_C(1) << 63);
    for (size_t i = 0; i < count; i++)
        bits += base->logs[suspects[i]];
    const double value = (s->rough[0] * (double)x + s->rough[1]) * (double)x + s->rough[2];
    if (logb(value) > s->cofactor_bits + bits)
        return;
    count += s->kernels->divisors(suspects + count, &s->q.progressions, base->tiny_end,
                                  base->medium_end, place);
    const uint32_t *bucket = s->buckets[0][block];
    count += s->kernels->bucket_divisors(
        suspects + count, bucket, (size_t)(s->buckets[s->slice_count][block] - bucket), offset);
    memcpy(suspects + count, s->q.family.indices, sizeof s->q.family.indices);
    try_relation(s, x, suspects, count + s->q.family.count);
}

static uint64_t low_word(mpz_srcptr z) {
    return mpz_sgn(z) < 0 ? -mpz_getlimbn(z, 0) : mpz_getlimbn(z, 0);
}

static void sieve_polynomial(Siever *s) {
    const FactorBase *base = s->base;
    const mpz_srcptr coefficients[] = {s->q.a, s->q.b, s->q.c};
    for (size_t i = 0; i < 3; i++)
        s->rough[i] = mpz_get_d(coefficients[i]), s->low[i] = low_word(coefficients[i]);
    fill_buckets(s);
    for (int side = 0; side < 2; side++)
        memcpy(s->in_block.roots[side], s->q.progressions.roots[side],
               base->medium_end * sizeof(uint32_t));
    for (size_t block = 0; block < s->blocks; block++) {
        poll_interrupt();
        if (block > 0)
            s->kernels->shift(&s->in_block, 0, base->medium_end, base->block_steps, true);
        memset(s->bytes, s->start, s->size);
        sieve_medium_primes(s);
        empty_bucket(s, block);
        const size_t count = s->kernels->peaks(s->peaks, s->bytes, s->size);
        for (size_t i = 0; i < count; i++)
            examine_peak(s, block, s->peaks[i]);
    }
}

void sieve_family(Siever *siever, Family family, Relations *found) {
    const Scope scope = scope_open();
    siever->found = found;
    mpz_init(siever->value);
    sieve_polynomial_start(&siever->q, siever->base, family);
    for (size_t l = 0; l < family.count; l++)
        siever->logs[family.indices[l]] = 0;
    do
        sieve_polynomial(siever);
    while (sieve_polynomial_advance(&siever->q, siever->base));
    for (size_t l = 0; l < family.count; l++)
        siever->logs[family.indices[l]] = siever->base->logs[family.indices[l]];
    scope_sweep(scope);
}
