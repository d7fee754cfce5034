// The number-theoretic transform on vectors of doubles, after van der Hoeven, Lecerf and Quintin,
// "Modular SIMD arithmetic in Mathemagix" (2016), truncated as in van der Hoeven, "The truncated
// Fourier transform and applications" (2004).
//
// Reduction is lazy. In units of p, a product of a (below 8) by a root (at most 1/2) is below
// 1/2 + a/10. So entries stay below 2 between passes, and values below 4.2.
#ifndef CINQ_ARITH_NTT_LANES_H
#define CINQ_ARITH_NTT_LANES_H

#include "arith/kernels.h"
#include "arith/lanes.h"
#include "base/interrupt.h"

// Blocks up to this size are transformed pass by pass, within the first cache.
enum { LEAF_SIZE = 2 << NTT_FIRST_DEPTH, PAIRS = 4 };

typedef struct {
    Reals p, reciprocal;
} Field;

LANE Field field_of(const NttPrime *prime) {
    return (Field){spread(prime->p), spread(prime->reciprocal)};
}

LANE Reals nearest_quotient(Reals a, Field f) {
    return mul_add(a, f.reciprocal, spread(ROUNDER)) - ROUNDER;
}

LANE Reals reduce(Reals a, Field f) {
    return mul_add(-nearest_quotient(a, f), f.p, a);
}

LANE Reals mul_mod(Reals a, Reals b, Field f) {
    return product_less(a, b, nearest_quotient(a * b, f), f.p);
}

// c/size, for the size of a transform.
LANE Reals over_size(const NttPrime *prime, double c, size_t size) {
    const Field f = field_of(prime);
    return reduce(mul_mod(spread((1 - prime->p) / (double)size), spread(c), f), f);
}

LANE void split(Reals *x, Reals *y, Reals w, Field f) {
    const Reals t = mul_mod(*y, w, f);
    *y = *x - t;
    *x += t;
}

LANE void join(Reals *x, Reals *y, Reals w, Field f) {
    const Reals t = *x - *y;
    *x += *y;
    *y = mul_mod(t, w, f);
}

// One level, on the block numbered j.
LANE void pass_2(const NttPrime *prime, double *x, size_t size, size_t j, bool back) {
    const Field f = field_of(prime);
    const Reals w = spread(*ntt_root(back ? &prime->inverse_roots : &prime->roots, j));
    for (double *y = x + size / 2, *end = y; x < end; x += LANES, y += LANES) {
        Reals a = load(x), b = load(y);
        if (back) {
            join(&a, &b, w, f);
            a = reduce(a, f);
        } else {
            a = reduce(a, f);
            split(&a, &b, w, f);
        }
        store(x, a), store(y, b);
    }
}

// Two levels, on `count` blocks of this size numbered from j.
LANE void pass_4(const NttPrime *prime, double *x, size_t size, size_t j, size_t count, bool back) {
    const Field f = field_of(prime);
    const NttRoots *roots = back ? &prime->inverse_roots : &prime->roots;
    const double *outer = ntt_root(roots, j), *inner = ntt_root(roots, 2 * j);
    const size_t q = size / 4;
    for (size_t k = 0; k < count; k++, x += 3 * q) {
        const Reals w = spread(outer[k]), u = spread(inner[2 * k]), v = spread(inner[2 * k + 1]);
        for (const double *end = x + q; x < end; x += LANES) {
            Reals a = load(x), b = load(x + q), c = load(x + 2 * q), d = load(x + 3 * q);
            if (back) {
                join(&a, &b, u, f), join(&c, &d, v, f);
                join(&a, &c, w, f), join(&b, &d, w, f);
                a = reduce(a, f);
            } else {
                a = reduce(a, f);
                split(&a, &c, w, f), split(&b, &d, w, f);
                split(&a, &b, u, f), split(&c, &d, v, f);
            }
            store(x, a), store(x + q, b), store(x + 2 * q, c), store(x + 3 * q, d);
        }
    }
}

// The levels within vectors, numbered from j. Zipping two vectors lines up the halves of their
// blocks, in an order in which the roots repeat as they lie in the table.
LANE void pass_lanes(const NttPrime *prime, double *x, size_t size, size_t j, bool back) {
    enum { LEVELS = LANES == 8 ? 3 : LANES / 2 };
    const Field f = field_of(prime);
    const double *roots[LEVELS];
    UNROLLED for (size_t level = 0; level < LEVELS; level++) {
        roots[level] = ntt_root(back ? &prime->inverse_roots : &prime->roots, j << level);
    }
    for (size_t k = 0; k < size / LANES; k += 2 * PAIRS) {
        Reals v[2 * PAIRS];
        UNROLLED for (size_t i = 0; i < 2 * PAIRS; i++) {
            v[i] = load(x + (k + i) * LANES);
        }
        UNROLLED for (size_t step = 0; step < LEVELS * PAIRS; step++) {
            const size_t level = back ? LEVELS - 1 - step / PAIRS : step / PAIRS;
            const size_t i = step % PAIRS * 2;
            const Reals w = load_repeated(roots[level] + ((k + i) << level), 2 << level);
            if (back) {
                join(&v[i], &v[i + 1], w, f);
                v[i] = level == 0 ? reduce(v[i], f) : v[i];
                unzip(&v[i], &v[i + 1]);
            } else {
                zip(&v[i], &v[i + 1]);
                split(&v[i], &v[i + 1], w, f);
            }
        }
        UNROLLED for (size_t i = 0; i < 2 * PAIRS; i++) {
            store(x + (k + i) * LANES, v[i]);
        }
    }
}

LANE bool has_odd_levels(size_t size) {
    return __builtin_ctzll(size / LANES) % 2 != 0;
}

KERNEL static void forward_block(const NttPrime *prime, double *x, size_t size, size_t j) {
    if (size > LEAF_SIZE) {
        poll_interrupt();
        pass_4(prime, x, size, j, 1, false);
        for (size_t i = 0; i < 4; i++)
            forward_block(prime, x + i * size / 4, size / 4, 4 * j + i);
        return;
    }
    size_t count = 1;
    if (has_odd_levels(size))
        pass_2(prime, x, size, j, false), count = 2;
    for (size_t block = size / count; block > LANES; block /= 4, count *= 4)
        pass_4(prime, x, block, j * count, count, false);
    pass_lanes(prime, x, size, j * count, false);
}

KERNEL static void inverse_block(const NttPrime *prime, double *x, size_t size, size_t j) {
    if (size > LEAF_SIZE) {
        for (size_t i = 0; i < 4; i++)
            inverse_block(prime, x + i * size / 4, size / 4, 4 * j + i);
        poll_interrupt();
        pass_4(prime, x, size, j, 1, true);
        return;
    }
    pass_lanes(prime, x, size, j * (size / LANES), true);
    for (size_t block = 4 * LANES, count = size / block; count > 0; block *= 4, count /= 4)
        pass_4(prime, x, block, j * count, count, true);
    if (has_odd_levels(size))
        pass_2(prime, x, size, j, true);
}

KERNEL static void forward_part(const NttPrime *prime, double *x, size_t size, size_t j,
                                size_t filled, size_t points) {
    const size_t half = size / 2;
    if (filled > half) {
        memset(x + filled, 0, (size - filled) * sizeof *x);
        if (points >= size) {
            forward_block(prime, x, size, j);
            return;
        }
        pass_2(prime, x, size, j, false);
        filled = half;
    } else if (points > half) {
        memcpy(x + half, x, filled * sizeof *x);
    }
    forward_part(prime, x, half, 2 * j, filled, points);
    if (points > half)
        forward_part(prime, x + half, half, 2 * j + 1, filled, points - half);
}

// z = c*x + d*y.
KERNEL static void blend(const NttPrime *prime, double *z, double c, const double *x, double d,
                         const double *y, size_t n) {
    const Field f = field_of(prime);
    for (size_t i = 0; i < n; i += LANES)
        store(z + i, reduce(load(x + i) * c + mul_mod(load(y + i), spread(d), f), f));
}

// Takes `points` values followed by the other coefficients, and gives all the coefficients. Those
// of a block are always multiplied by its size.
KERNEL static void inverse_part(const NttPrime *prime, double *x, size_t size, size_t j,
                                size_t points) {
    const size_t half = size / 2;
    const double w = *ntt_root(&prime->roots, j);
    double *y = x + half;
    if (points == size) {
        inverse_block(prime, x, size, j);
    } else if (points >= half) {
        const size_t rest = points - half;
        inverse_block(prime, x, half, 2 * j);
        blend(prime, y + rest, 1, x + rest, -w, y + rest, half - rest);
        if (rest > 0)
            inverse_part(prime, y, half, 2 * j + 1, rest);
        pass_2(prime, x, size, j, true);
    } else {
        blend(prime, x + points, 1, x + points, w, y + points, half - points);
        blend(prime, x + points, 0, x + points, (1 - prime->p) / 2, x + points, half - points);
        inverse_part(prime, x, half, 2 * j, points);
        blend(prime, x, 2, x, -w, y, half);
    }
}

KERNEL static void forward(const NttPrime *prime, double *x, size_t size, size_t filled,
                           size_t points) {
    forward_part(prime, x, size, 0, filled, points);
}

KERNEL static void inverse(const NttPrime *prime, double *x, size_t size, size_t points) {
    memset(x + points, 0, (size - points) * sizeof *x);
    inverse_part(prime, x, size, 0, points);
}

LANE Reals residues_of_words(const uint64_t *a, Field f) {
    const Words w = load_words(a);
    const Reals high = to_reals(w >> 32), base = spread(0x1p32);
    return mul_mod(high, base, f) + to_reals(w & UINT32_MAX);
}

KERNEL static void load_coefficients(const NttPrime *prime, double *x, const uint64_t *a,
                                     size_t n) {
    const Field f = field_of(prime);
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        store(x + i, residues_of_words(a + i, f));
    for (; i < n; i++)
        x[i] = (double)(int64_t)word_reduce(a[i], &prime->word);
}

KERNEL static void add_values(const NttPrime *prime, double *z, const double *x, const double *y,
                              size_t n) {
    const Field f = field_of(prime);
    for (size_t i = 0; i < n; i += LANES)
        store(z + i, reduce(load(x + i) + load(y + i), f));
}

KERNEL static void multiply_values(const NttPrime *prime, double *z, const double *x,
                                   const double *y, size_t n, bool accumulate) {
    const Field f = field_of(prime);
    for (size_t i = 0; i < n; i += LANES) {
        const Reals product = mul_mod(reduce(load(x + i), f), load(y + i), f);
        store(z + i, accumulate ? reduce(product + load(z + i), f) : product);
    }
}

#endif
