// Vectors and matrices modulo a word. A sum of products is taken twice: modulo 2^64, and divided
// by the modulus in floating point. The two give its residue, with no double-length product.
#ifndef CINQ_ARITH_WORDS_LANES_H
#define CINQ_ARITH_WORDS_LANES_H

#include "arith/kernels.h"
#include "arith/lanes.h"
#include "base/interrupt.h"
#include "base/scratch.h"

// Over RUN terms, an estimated quotient stays within 1/8, and a sum of products of residues below
// EXACT_LIMIT stays below 2^51.
enum { RUN = 256, EXACT_LIMIT = 2965820, TILE_ROWS = 4, LOCAL_FACTORS = 128 };

// How products are summed: in doubles alone, or with one factor in one or two halves of a word.
typedef enum { SUM_EXACT, SUM_ONE_HALF, SUM_TWO_HALVES } SumKind;

// A factor c, and c*2^32, each with its ratio to the modulus. Exact sums have c itself as a ratio.
typedef struct {
    uint64_t words[2];
    double ratios[2];
} Factor;

typedef struct {
    Words low;
    Reals quotient;
} Sum;

LANE SumKind sum_kind(uint64_t n) {
    return n <= EXACT_LIMIT ? SUM_EXACT : n >> 32 == 0 ? SUM_ONE_HALF : SUM_TWO_HALVES;
}

LANE Factor factor_of(uint64_t c, const WordModulus *m, double reciprocal, SumKind kind) {
    if (kind == SUM_EXACT)
        return (Factor){.ratios = {(double)(int64_t)c}};
    const uint64_t high = kind == SUM_TWO_HALVES ? word_reduce((uint128)c << 32, m) : 0;
    return (Factor){{c, high}, {(double)c * reciprocal, (double)high * reciprocal}};
}

LANE void sum_add(Sum *sum, const Factor *c, Words x, SumKind kind) {
    size_t halves = kind == SUM_TWO_HALVES ? 2 : 1;
    UNROLLED for (size_t i = 0; i < halves; i++) {
        const Words half = kind != SUM_TWO_HALVES ? x : i == 0 ? x & UINT32_MAX : x >> 32;
        sum->quotient = mul_add(to_reals(half), spread(c->ratios[i]), sum->quotient);
        if (kind != SUM_EXACT)
            sum->low += mul_by_half(spread_word(c->words[i]), half);
    }
}

LANE Words sum_residue(Sum sum, uint64_t n, double reciprocal, SumKind kind) {
    if (kind != SUM_EXACT)
        return residue_of(sum.low, sum.quotient, n);
    const Reals q = mul_add(sum.quotient, spread(reciprocal), spread(ROUNDER)) - ROUNDER;
    const Words r = round_to_words(mul_add(q, spread(-(double)(int64_t)n), sum.quotient));
    return r + ((Words)((SignedWords)r < 0) & n);
}

LANE Words sub_lanes(Words x, Words y, uint64_t n) {
    return x - y + ((Words)(x < y) & n);
}

KERNEL static void add_words(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n,
                             uint64_t modulus) {
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        store_words(z + i, sub_lanes(load_words(x + i), modulus - load_words(y + i), modulus));
    for (; i < n; i++)
        z[i] = word_add(x[i], y[i], &(WordModulus){.n = modulus});
}

KERNEL static void sub_words(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n,
                             uint64_t modulus) {
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        store_words(z + i, sub_lanes(load_words(x + i), load_words(y + i), modulus));
    for (; i < n; i++)
        z[i] = word_sub(x[i], y[i], &(WordModulus){.n = modulus});
}

// The last vector overlaps the one before it, so it is computed before anything is stored.
LANE void scale_as(uint64_t *z, const uint64_t *x, uint64_t c, size_t count, bool accumulate,
                   const WordModulus *m, SumKind kind) {
    const uint64_t n = m->n;
    const double reciprocal = 1 / (double)n;
    const Factor factor = factor_of(c, m, reciprocal, kind);
    const size_t end = count - LANES;
    Words last = {0};
    for (size_t step = 0; step < count; step += LANES) {
        const size_t i = step == 0 ? end : step - LANES;
        Sum sum = {{0}, {0}};
        sum_add(&sum, &factor, load_words(x + i), kind);
        Words r = sum_residue(sum, n, reciprocal, kind);
        if (accumulate)
            r = sub_lanes(r, n - load_words(z + i), n);
        if (step == 0)
            last = r;
        else
            store_words(z + i, r);
    }
    store_words(z + end, last);
}

// Requires n >= LANES.
KERNEL static void scale_words(uint64_t *z, const uint64_t *x, uint64_t c, size_t n,
                               bool accumulate, const WordModulus *m) {
    UNROLLED for (int kind = SUM_EXACT; kind <= SUM_TWO_HALVES; kind++) {
        if (sum_kind(m->n) == (SumKind)kind)
            scale_as(z, x, c, n, accumulate, m, kind);
    }
}

LANE void combine_as(uint64_t *const *z, uint64_t *const *x, const size_t *lengths, size_t count,
                     const uint64_t c[3], const WordModulus *m, SumKind kind) {
    const uint64_t n = m->n;
    const double reciprocal = 1 / (double)n;
    const Factor factors[] = {factor_of(c[0], m, reciprocal, kind),
                              factor_of(c[1], m, reciprocal, kind),
                              factor_of(c[2], m, reciprocal, kind)};
    for (size_t j = 0; j < count; j++) {
        uint64_t *to = z[j];
        for (const uint64_t *from = x[j], *end = from + lengths[j]; from < end;
             from += LANES, to += LANES) {
            Sum sum = {{0}, {0}};
            sum_add(&sum, &factors[0], load_words(to), kind);
            sum_add(&sum, &factors[1], load_words(from), kind);
            sum_add(&sum, &factors[2], load_words(from - 1), kind);
            store_words(to, sum_residue(sum, n, reciprocal, kind));
        }
    }
}

KERNEL static void combine_words(uint64_t *const *z, uint64_t *const *x, const size_t *lengths,
                                 size_t count, const uint64_t c[3], const WordModulus *m) {
    UNROLLED for (int kind = SUM_EXACT; kind <= SUM_TWO_HALVES; kind++) {
        if (sum_kind(m->n) == (SumKind)kind)
            combine_as(z, x, lengths, count, c, m, kind);
    }
}

typedef struct {
    uint64_t *out;
    const Factor *a;
    const uint64_t *b;
    ProductShape shape;
    uint64_t n;
    double reciprocal;
} Product;

// A block of the product, `rows` by `vectors`, which is summed in registers.
LANE void tile(const Product *p, size_t row, size_t column, size_t rows, size_t vectors,
               SumKind kind) {
    const size_t inner = p->shape.inner;
    for (size_t first = 0; first < inner; first += RUN) {
        Sum sums[TILE_ROWS * TILE_VECTORS];
        UNROLLED for (size_t t = 0; t < rows * vectors; t++) {
            sums[t] = (Sum){{0}, {0}};
        }
        for (size_t k = first; k < size_min(inner, first + RUN); k++) {
            const uint64_t *b = p->b + (ptrdiff_t)k * p->shape.step + column;
            UNROLLED for (size_t t = 0; t < rows * vectors; t++) {
                sum_add(&sums[t], &p->a[(row + t % rows) * inner + k],
                        load_words(b + t / rows * LANES), kind);
            }
        }
        UNROLLED for (size_t t = 0; t < rows * vectors; t++) {
            uint64_t *z = p->out + (row + t % rows) * p->shape.columns + column + t / rows * LANES;
            const Words r = sum_residue(sums[t], p->n, p->reciprocal, kind);
            store_words(z, first == 0 ? r : sub_lanes(r, p->n - load_words(z), p->n));
        }
    }
}

LANE void strip(const Product *p, size_t column, size_t vectors, SumKind kind) {
    size_t row = 0;
    for (; row + TILE_ROWS <= p->shape.rows; row += TILE_ROWS)
        tile(p, row, column, TILE_ROWS, vectors, kind);
    for (; row < p->shape.rows; row++)
        tile(p, row, column, 1, vectors, kind);
}

LANE void matrix_mul_as(Product p, const uint64_t *a, const WordModulus *m, SumKind kind) {
    const size_t count = p.shape.rows * p.shape.inner, columns = p.shape.columns;
    Factor local[LOCAL_FACTORS];
    Factor *factors = count <= LOCAL_FACTORS ? local : scratch_alloc(count, sizeof *factors);
    for (size_t i = 0; i < count; i++)
        factors[i] = factor_of(a[i], m, p.reciprocal, kind);
    p.a = factors;
    const size_t vectors = kind == SUM_EXACT ? TILE_VECTORS : TILE_VECTORS / 2;
    size_t column = 0;
    for (; column + vectors * LANES <= columns; column += vectors * LANES) {
        poll_interrupt();
        strip(&p, column, vectors, kind);
    }
    for (; column < columns; column += LANES)
        strip(&p, size_min(column, columns - LANES), 1, kind);
    if (factors != local)
        scratch_free(factors);
}

KERNEL static void matrix_mul_words(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                    ProductShape shape, const WordModulus *m) {
    const Product p = {out, NULL, b, shape, m->n, 1 / (double)m->n};
    UNROLLED for (int kind = SUM_EXACT; kind <= SUM_TWO_HALVES; kind++) {
        if (sum_kind(m->n) == (SumKind)kind)
            matrix_mul_as(p, a, m, kind);
    }
}

KERNEL static void add_bits(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n) {
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        store_words(z + i, load_words(x + i) ^ load_words(y + i));
    for (; i < n; i++)
        z[i] = x[i] ^ y[i];
}

KERNEL static void pack_bits(uint64_t *bits, const uint64_t *words, size_t n) {
    for (size_t i = 0; i < n; i++) {
        uint64_t packed = 0;
        UNROLLED for (size_t j = 0; j < 64; j += LANES) {
            packed |= low_bits(load_words(words + 64 * i + j)) << j;
        }
        bits[i] = packed;
    }
}

KERNEL static void unpack_bits(uint64_t *words, const uint64_t *bits, size_t n) {
    static const uint64_t places[] = {0, 1, 2, 3, 4, 5, 6, 7};
    for (size_t i = 0; i < n; i++) {
        const Words packed = spread_word(bits[i]) >> load_words(places);
        UNROLLED for (size_t j = 0; j < 64; j += LANES) {
            store_words(words + 64 * i + j, packed >> j & 1);
        }
    }
}

#endif
