// The kernels of progressions.h, for any width. The file that includes this defines TARGET, LANES,
// the types Vector (of uint32_t) and Mask, and these operations:
//
//     below(a, b)             the lanes where a < b, for numbers below 2^31
//     at_most(a, b)           the lanes where a <= b, for any numbers
//     add_where(mask, a, b)   a + b in those lanes, and a elsewhere
//     append(out, mask, a)    stores those lanes, and perhaps others after them; gives their number
//     is_empty(mask)
//     top_bits(a)             a bit for each byte: its top one
#ifndef CINQ_ARITH_PROGRESSIONS_LANES_H
#define CINQ_ARITH_PROGRESSIONS_LANES_H

#include <string.h>

TARGET static inline Vector load(const void *from) {
    Vector a;
    memcpy(&a, from, sizeof a);
    return a;
}

TARGET static inline Vector all(uint32_t a) {
    return (Vector){0} + a;
}

TARGET static inline Vector counting_from(size_t first) {
    static const uint32_t counts[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load(counts) + (uint32_t)first;
}

// Residues modulo a group of primes, as doubles of either sign, in which a product is exact. The
// compiler turns the loops over a group into vector code.
typedef struct {
    double at[PROGRESSION_GROUP];
} Group;

typedef struct {
    Group p, reciprocal;
} Moduli;

#define EACH(j) for (size_t j = 0; (j) < PROGRESSION_GROUP; (j)++)

TARGET static inline double reduced(const Moduli *m, size_t j, double a) {
    const double rounder = 0x1.8p52;
    return a - (a * m->reciprocal.at[j] + rounder - rounder) * m->p.at[j];
}

TARGET static inline int32_t from_zero(const Moduli *m, size_t j, double a) {
    const int32_t residue = (int32_t)reduced(m, j, a);
    return residue + ((int32_t)m->p.at[j] & -(residue < 0));
}

// By Fermat's theorem. The greatest prime is the last.
TARGET static inline Group inverse_of(const Moduli *m, const uint32_t *primes, Group a) {
    Group x;
    EACH(j) x.at[j] = 1;
    for (int bit = 32 - __builtin_clz(primes[PROGRESSION_GROUP - 1]); bit-- > 0;) {
        EACH(j) {
            const double factor = 1 + (int32_t)((primes[j] - 2) >> bit & 1) * (a.at[j] - 1);
            x.at[j] = reduced(m, j, reduced(m, j, x.at[j] * x.at[j]) * factor);
        }
    }
    return x;
}

// One inversion serves all the fractions.
TARGET static void solve_group(const Progressions *p, size_t i, const RootFormula *formula) {
    Moduli m;
    Group products[MOST_FRACTIONS + 1], t, sum = {0};
    int32_t out[PROGRESSION_GROUP];
    EACH(j) {
        m.p.at[j] = (int32_t)p->primes[i + j];
        m.reciprocal.at[j] = 1 / m.p.at[j];
        products[0].at[j] = 1;
    }
    for (size_t l = 0; l < formula->count; l++)
        EACH(j) products[l + 1].at[j] = reduced(&m, j, products[l].at[j] * formula->q[l]);
    Group inverse = inverse_of(&m, p->primes + i, products[formula->count]);
    EACH(j) t.at[j] = reduced(&m, j, inverse.at[j] * (int32_t)formula->t[i + j]);
    for (size_t l = formula->count; l-- > 0;) {
        const double g = formula->g[l], q = formula->q[l];
        EACH(j) {
            out[j] = from_zero(&m, j, reduced(&m, j, inverse.at[j] * products[l].at[j]) * g);
            inverse.at[j] = reduced(&m, j, inverse.at[j] * q);
            sum.at[j] += out[j];
        }
        memcpy(formula->fractions[l] + i, out, sizeof out);
    }
    for (int side = 0; side < 2; side++) {
        const double sign = 1 - 2 * side, offset = formula->offset;
        EACH(j)
        out[j] = from_zero(&m, j, (sign * t.at[j] - sum.at[j]) * (m.p.at[j] + 1) / 2 + offset);
        memcpy(p->roots[side] + i, out, sizeof out);
    }
}

TARGET static void solve(const Progressions *p, size_t count, const RootFormula *formula) {
    for (size_t i = 0; i < count; i += PROGRESSION_GROUP)
        solve_group(p, i, formula);
}

TARGET static void shift(const Progressions *progressions, size_t first, size_t end,
                         const uint32_t *steps, bool back) {
    const Progressions own = *progressions;
    for (size_t i = first; i < end; i += LANES) {
        const Vector p = load(own.primes + i), less = back ? load(steps + i) : p - load(steps + i);
#pragma GCC unroll 2
        for (int side = 0; side < 2; side++) {
            Vector root = load(own.roots[side] + i);
            root = add_where(below(root, less), root - less, p);
            memcpy(own.roots[side] + i, &root, sizeof root);
        }
    }
}

TARGET static void fill(const Progressions *progressions, size_t first, size_t end, uint32_t **ends,
                        size_t blocks) {
    const Progressions own = *progressions;
    for (size_t i = first; i < end; i += LANES) {
        const Vector p = load(own.primes + i), tag = counting_from(i) << BLOCK_BITS;
        Vector r = load(own.roots[0] + i), s = load(own.roots[1] + i);
        for (size_t block = 0; block < blocks; block++) {
            const Mask r_hits = below(r, all(BLOCK_SIZE)), s_hits = below(s, all(BLOCK_SIZE));
            uint32_t *out = ends[block];
            out += append(out, r_hits, r | tag);
            ends[block] = out + append(out, s_hits, s | tag);
            r = add_where(r_hits, r - BLOCK_SIZE, p);
            s = add_where(s_hits, s - BLOCK_SIZE, p);
        }
    }
}

TARGET static size_t divisors(uint32_t *out, const Progressions *progressions, size_t first,
                              size_t end, uint32_t place) {
    const Progressions own = *progressions;
    size_t count = 0;
    for (size_t i = first; i < end; i += LANES) {
        const Vector ahead = load(own.primes + i) + place, inverse = load(own.inverses + i);
        const Mask hits =
            at_most((ahead - load(own.roots[0] + i)) * inverse, load(own.limits + i)) |
            at_most((ahead - load(own.roots[1] + i)) * inverse, load(own.limits + i));
        count += append(out + count, hits, counting_from(i));
    }
    return count;
}

TARGET static size_t bucket_divisors(uint32_t *out, const uint32_t *hits, size_t count,
                                     uint32_t place) {
    size_t found = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const Vector some = load(hits + i);
        const Mask here = below((some ^ place) % BLOCK_SIZE, all(1));
        if (!is_empty(here))
            found += append(out + found, here & below(counting_from(i), all((uint32_t)count)),
                            some >> BLOCK_BITS);
    }
    return found;
}

TARGET static size_t peaks(uint16_t *out, const uint8_t *bytes, size_t size) {
    const size_t width = sizeof(Vector);
    size_t count = 0;
    for (size_t i = 0; i < size; i += 4 * width) {
        const uint8_t *at = bytes + i;
        if (top_bits(load(at) | load(at + width) | load(at + 2 * width) | load(at + 3 * width)) ==
            0)
            continue;
        for (size_t j = i; j < i + 4 * width; j += width) {
            for (uint64_t bits = top_bits(load(bytes + j)); bits != 0; bits &= bits - 1)
                out[count++] = (uint16_t)(j + (size_t)__builtin_ctzll(bits));
        }
    }
    return count;
}

#define KERNELS                                                                                    \
    { solve, shift, fill, divisors, bucket_divisors, peaks }

#endif
