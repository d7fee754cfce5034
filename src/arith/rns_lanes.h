// The conversions of rns.h, with one number in each lane.
#ifndef CINQ_ARITH_RNS_LANES_H
#define CINQ_ARITH_RNS_LANES_H

#include "arith/ntt_lanes.h"

enum { RNS_LIMBS = RNS_MOST_BITS / 64 + 2, RNS_WIDTH = 2 * NTT_PRIMES + RNS_BLOCK };
#define RNS_HALF ((double)(1 << RNS_HALF_BITS))

LANE Reals nearest(Reals a) {
    return (a + ROUNDER) - ROUNDER;
}

// A row of `count` vectors times a matrix of numbers.
LANE void weigh(Reals *out, const Reals *row, size_t count, const double *matrix, size_t width) {
    for (size_t column = 0; column < width; column += RNS_BLOCK) {
        Reals sums[RNS_BLOCK];
        UNROLLED for (size_t t = 0; t < RNS_BLOCK; t++) {
            sums[t] = spread(0);
        }
        const double *weights = matrix + column;
        for (size_t i = 0; i < count; i++, weights += width) {
            UNROLLED for (size_t t = 0; t < RNS_BLOCK; t++) {
                sums[t] = mul_add(row[i], spread(weights[t]), sums[t]);
            }
        }
        UNROLLED for (size_t t = 0; t < RNS_BLOCK; t++) {
            out[column + t] = sums[t];
        }
    }
}

// Lanes from `count` on get zeros.
LANE void load_digits(Reals *digits, const mp_limb_t *a, size_t count, const Rns *rns) {
    const size_t k = rns->limbs, bits = rns->digit_bits;
    uint64_t limbs[RNS_LIMBS * LANES];
    for (size_t i = 0; i < k + 2; i++)
        store_words(limbs + i * LANES, spread_word(0));
    for (size_t lane = 0; lane < count; lane++) {
        for (size_t i = 0; i < k; i++)
            limbs[i * LANES + lane] = *a++;
    }
    for (size_t j = 0, at = 0; j < rns->digits; j++, at += bits) {
        const uint64_t *limb = limbs + at / 64 * LANES;
        const Words window = load_words(limb) >> at % 64 | load_words(limb + LANES)
                                                               << 1 << (63 - at % 64);
        digits[j] = to_reals(window & ((UINT64_C(1) << bits) - 1));
    }
}

KERNEL static void from_big(NttResidues r, const mp_limb_t *a, const Rns *rns) {
    const NttPrime *primes = ntt_primes(0, 0);
    Reals digits[RNS_WIDTH], halves[RNS_WIDTH];
    for (size_t at = 0; at < r.count; at += LANES) {
        poll_interrupt();
        load_digits(digits, a + at * rns->limbs, size_min(LANES, r.count - at), rns);
        weigh(halves, digits, rns->digits, rns->to_residues, rns->residues_width);
        for (size_t i = 0; i < rns->primes; i++) {
            const Field f = field_of(&primes[i]);
            // Scaling by a power of two is exact.
            const Reals high = halves[2 * i + 1] * RNS_HALF;
            const Reals q = nearest_quotient(high + halves[2 * i], f);
            store(r.rows + i * r.stride + at,
                  product_less(halves[2 * i + 1], spread(RNS_HALF), q, f.p) + halves[2 * i]);
        }
    }
}

// From sums of digits, and their ratio to the modulus, to `count` residues.
LANE void store_digits(mp_limb_t *out, size_t count, const Reals *sums, const Rns *rns) {
    const size_t k = rns->limbs, bits = rns->digit_bits;
    const double *modulus = rns->to_digits + (2 * rns->primes + 1) * rns->digits_width;
    // A little too small, so that what is left is positive, and seldom needs a subtraction.
    const Reals quotient = nearest(sums[rns->digits] - (0.5 + 0x1p-8));
    Words limbs[RNS_LIMBS], pending = {0};
    SignedWords carry = {0};
    size_t filled = 0, limb = 0;
    limbs[k] = pending;
    for (size_t j = 0; j < rns->digits; j++, carry >>= bits) {
        carry += (SignedWords)round_to_words(mul_add(-quotient, spread(modulus[j]), sums[j]));
        const Words digit = (Words)carry & ((UINT64_C(1) << bits) - 1);
        pending |= digit << filled;
        filled += bits;
        if (filled >= 64) {
            filled -= 64;
            limbs[limb++] = pending;
            pending = digit >> (bits - filled);
        }
    }
    limbs[limb] = pending;
    const mp_limb_t *n = int_big(rns->modulus)->limbs;
    for (size_t lane = 0; lane < count; lane++, out += k) {
        for (size_t i = 0; i < k; i++)
            out[i] = limbs[i][lane];
        if (limbs[k][lane] != 0 || mpn_cmp(out, n, (mp_size_t)k) >= 0)
            mpn_sub_n(out, out, n, (mp_size_t)k);
    }
}

KERNEL static void to_big(mp_limb_t *out, NttResidues r, const Rns *rns) {
    const NttPrime *primes = ntt_primes(0, 0);
    double scales[NTT_PRIMES];
    for (size_t i = 0; i < rns->primes; i++)
        scales[i] = over_size(&primes[i], rns->scales[i], r.size)[0];
    Reals halves[RNS_WIDTH], sums[RNS_WIDTH];
    for (size_t at = 0; at < r.count; at += LANES) {
        poll_interrupt();
        Reals turns = spread(0);
        for (size_t i = 0; i < rns->primes; i++) {
            const Field f = field_of(&primes[i]);
            const Reals y =
                reduce(mul_mod(load(r.rows + i * r.stride + at), spread(scales[i]), f), f);
            turns = mul_add(y, f.reciprocal, turns);
            halves[2 * i + 1] = nearest(y * (1 / RNS_HALF));
            halves[2 * i] = mul_add(halves[2 * i + 1], spread(-RNS_HALF), y);
        }
        halves[2 * rns->primes] = nearest(turns);
        weigh(sums, halves, 2 * rns->primes + 1, rns->to_digits, rns->digits_width);
        store_digits(out + at * rns->limbs, size_min(LANES, r.count - at), sums, rns);
    }
}

// The entries are at most p/2, so a run of 8 products stays below 8p.
KERNEL static void matrix_mul_values(const NttPrime *prime, double *out, const double *a,
                                     const double *b, ProductShape shape) {
    const Field f = field_of(prime);
    for (size_t row = 0; row < shape.rows; row++, a += shape.inner) {
        for (size_t column = 0; column < shape.columns; column += 2 * LANES, out += 2 * LANES) {
            Reals x = spread(0), y = x;
            const double *entry = b + column;
            for (size_t k = 0; k < shape.inner; k++, entry += shape.step) {
                x += mul_mod(load(entry), spread(a[k]), f);
                y += mul_mod(load(entry + LANES), spread(a[k]), f);
                if (k % 8 == 7)
                    x = reduce(x, f), y = reduce(y, f);
            }
            store(out, x), store(out + LANES, y);
        }
    }
}

#endif
