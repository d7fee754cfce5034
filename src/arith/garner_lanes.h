// From residues modulo the transform's primes back to coefficients, by Garner's mixed radix with
// digits of either sign.
#ifndef CINQ_ARITH_GARNER_LANES_H
#define CINQ_ARITH_GARNER_LANES_H

#include "arith/ntt_lanes.h"

typedef struct {
    const NttPrime *primes;
    Reals scales[GARNER_PRIMES]; // They take out the transform's size too.
} Garner;

LANE Garner garner_new(NttResidues r) {
    Garner g = {.primes = ntt_primes(0, 0)};
    for (size_t i = 0; i < r.primes; i++)
        g.scales[i] = over_size(&g.primes[i], g.primes[i].garner[0], r.size);
    return g;
}

LANE void find_digits(Reals *digits, const Garner *g, NttResidues r, size_t primes, size_t at) {
    UNROLLED for (size_t i = 0; i < primes; i++) {
        const Field f = field_of(&g->primes[i]);
        Reals digit = mul_mod(load(r.rows + i * r.stride + at), g->scales[i], f);
        UNROLLED for (size_t j = 0; j < i; j++) {
            digit -= mul_mod(digits[j], spread(g->primes[i].garner[j]), f);
        }
        digits[i] = reduce(digit, f);
    }
}

LANE void to_digits_of(NttResidues r, size_t primes) {
    const Garner g = garner_new(r);
    for (size_t at = 0; at < r.count; at += LANES) {
        Reals digits[GARNER_PRIMES];
        find_digits(digits, &g, r, primes, at);
        UNROLLED for (size_t i = 0; i < primes; i++) {
            store(r.rows + i * r.stride + at, digits[i]);
        }
    }
}

LANE void to_words_of(uint64_t *out, NttResidues r, const WordModulus *m, size_t primes) {
    const Garner g = garner_new(r);
    const uint64_t n = m->n;
    uint64_t weights[GARNER_PRIMES], weight = 1;
    double shares[GARNER_PRIMES];
    for (size_t i = 0; i < primes; i++) {
        weights[i] = weight > n / 2 ? weight - n : weight;
        shares[i] = (double)(int64_t)weights[i] / (double)n;
        weight = word_mul(weight, g.primes[i].word.n, m);
    }
    for (size_t at = 0; at < r.count; at += LANES) {
        Reals digits[GARNER_PRIMES];
        find_digits(digits, &g, r, primes, at);
        Words low = round_to_words(digits[0]);
        Reals quotient = digits[0] * shares[0];
        UNROLLED for (size_t i = 1; i < primes; i++) {
            low += round_to_words(digits[i]) * weights[i];
            quotient = mul_add(digits[i], spread(shares[i]), quotient);
        }
        uint64_t last[LANES];
        const bool whole = at + LANES <= r.count;
        store_words(whole ? out + at : last, residue_of(low, quotient, n));
        if (!whole)
            memcpy(out + at, last, (r.count - at) * sizeof *out);
    }
}

// Each number of primes gets a loop of its own.
KERNEL static void to_digits(NttResidues r) {
    UNROLLED for (size_t primes = 1; primes <= GARNER_PRIMES; primes++) {
        if (r.primes == primes)
            to_digits_of(r, primes);
    }
}

KERNEL static void to_words(uint64_t *out, NttResidues r, const WordModulus *m) {
    UNROLLED for (size_t primes = 1; primes <= GARNER_PRIMES; primes++) {
        if (r.primes == primes)
            to_words_of(out, r, m, primes);
    }
}

#endif
