// Montgomery, "A block Lanczos algorithm for finding dependencies over GF(2)" (1995). With the
// vectors as the columns of B and A = B'*B, it solves A*X = A*Y for a random Y, through blocks V
// that are orthogonal for A. A block has 64 columns, and is held as a word for each row.
#include <string.h>

#include "base/interrupt.h"
#include "base/progress.h"
#include "integer/dependencies.h"

typedef struct {
    uint64_t rows[64];
} Square;

// For each byte of a word, the sums of the eight rows that it may select.
typedef struct {
    uint64_t sums[8][256];
} Table;

// out += v*m.
static void add_product(uint64_t *out, const uint64_t *v, size_t count, const Square *m) {
    Table table;
    for (size_t byte = 0; byte < 8; byte++) {
        uint64_t *sums = table.sums[byte];
        sums[0] = 0;
        for (unsigned i = 1; i < 256; i++)
            sums[i] = sums[i & (i - 1)] ^ m->rows[8 * byte + (size_t)__builtin_ctz(i)];
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t sum = out[i];
#pragma GCC unroll 8
        for (size_t byte = 0; byte < 8; byte++)
            sum ^= table.sums[byte][v[i] >> 8 * byte & 255];
        out[i] = sum;
    }
}

// u'*v.
static Square inner_product(const uint64_t *u, const uint64_t *v, size_t count) {
    Table table = {0};
    for (size_t i = 0; i < count; i++) {
        const uint64_t left = u[i], right = v[i];
#pragma GCC unroll 8
        for (size_t byte = 0; byte < 8; byte++)
            table.sums[byte][left >> 8 * byte & 255] ^= right;
    }
    Square m = {0};
    for (size_t row = 64; row-- > 0;) {
        uint64_t *sums = table.sums[row / 8];
        for (size_t half = (size_t)1 << row % 8, i = 0; i < half; i++)
            m.rows[row] ^= sums[half + i], sums[i] ^= sums[half + i];
    }
    return m;
}

static Square times(Square a, Square b) {
    Square product = {0};
    add_product(product.rows, a.rows, 64, &b);
    return product;
}

// Some columns of a, plus b.
static Square masked_sum(Square a, uint64_t columns, Square b) {
    for (size_t i = 0; i < 64; i++)
        b.rows[i] ^= a.rows[i] & columns;
    return b;
}

static Square plus_one(Square a) {
    for (size_t i = 0; i < 64; i++)
        a.rows[i] ^= UINT64_C(1) << i;
    return a;
}

// Makes row order[j] the only one with that bit in one half, if a row from there on has it.
static bool pivot(Square halves[2], size_t half, const uint8_t *order, size_t j) {
    const size_t own = order[j];
    while (j < 64 && (halves[half].rows[order[j]] >> own & 1) == 0)
        j++;
    if (j == 64)
        return false;
    const uint64_t row[2] = {halves[0].rows[order[j]], halves[1].rows[order[j]]};
    for (size_t h = 0; h < 2; h++)
        halves[h].rows[order[j]] = halves[h].rows[own];
    for (size_t i = 0; i < 64; i++) {
        const uint64_t has_bit = -(halves[half].rows[i] >> own & 1);
        for (size_t h = 0; h < 2; h++)
            halves[h].rows[i] = i == own ? row[h] : halves[h].rows[i] ^ (row[h] & has_bit);
    }
    return true;
}

// Chooses as many columns as keep m invertible, first those that were not chosen last time.
static uint64_t choose_columns(Square *inverse, Square m, uint64_t last) {
    uint8_t order[64];
    for (size_t i = 0, front = 0, back = 64; i < 64; i++)
        order[last >> i & 1 ? --back : front++] = (uint8_t)i;
    Square halves[2] = {m, plus_one((Square){.rows = {0}})};
    uint64_t chosen = 0;
    for (size_t j = 0; j < 64; j++) {
        if (pivot(halves, 0, order, j)) {
            chosen |= UINT64_C(1) << order[j];
        } else {
            pivot(halves, 1, order, j);
            halves[0].rows[order[j]] = halves[1].rows[order[j]] = 0;
        }
    }
    *inverse = halves[1];
    return chosen;
}

static void apply_a(uint64_t *out, const SparseVectors *b, const uint64_t *v, uint64_t *sums) {
    sparse_combine(sums, b, v);
    const uint32_t *places = b->places.at;
    for (size_t i = 0, j = 0; i < b->count; i++) {
        uint64_t sum = 0;
#pragma GCC unroll 4
        for (const size_t end = b->starts.at[i + 1]; j < end; j++)
            sum ^= sums[places[j]];
        out[i] = sum;
    }
}

typedef struct {
    uint64_t *v, columns;
    Square inverse; // Of V'*A*V on those columns.
    Square vav, mixed;
} Step;

// Adds the solution to x, which holds Y. Gives the last block.
static const uint64_t *iterate(uint64_t *x, const SparseVectors *b) {
    const size_t n = b->count;
    uint64_t *sums = NEW(uint64_t, b->length), *next = NEW(uint64_t, n);
    Step now = {.v = NEW(uint64_t, n)}, older = {.v = NEW(uint64_t, n)};
    Step old = {.v = NEW(uint64_t, n), .columns = UINT64_MAX};
    apply_a(now.v, b, x, sums);
    const uint64_t *first = scratch_copy(now.v, n, sizeof *first);
    for (size_t rank = 0; rank <= n; rank += (size_t)__builtin_popcountll(old.columns)) {
        poll_interrupt();
        progress("SIQS: linear algebra, %zu%%", 100 * rank / (n + 1));
        apply_a(next, b, now.v, sums);
        now.vav = inner_product(now.v, next, n);
        now.columns = choose_columns(&now.inverse, now.vav, old.columns);
        if (now.columns == 0 || (now.columns | old.columns) != UINT64_MAX)
            break;
        now.mixed = masked_sum(inner_product(next, next, n), now.columns, now.vav);
        const Square share = times(now.inverse, inner_product(now.v, first, n));
        const Square d = plus_one(times(now.inverse, now.mixed)), e = times(old.inverse, now.vav);
        const Square f =
            times(older.inverse, times(plus_one(times(old.vav, old.inverse)), old.mixed));
        add_product(x, now.v, n, &share);
        add_product(next, old.v, n, &e);
        add_product(next, older.v, n, &f);
        for (size_t i = 0; i < n; i++)
            next[i] &= now.columns;
        add_product(next, now.v, n, &d);
        uint64_t *spare = older.v;
        older = old, old = now, now.v = next, next = spare;
    }
    return now.v;
}

// B is nearly 0 on the last block and on X + Y. Elimination combines their 128 columns so that it
// is.
const uint64_t *dependencies_by_lanczos(const SparseVectors *vectors, Random *random) {
    uint64_t *x = NEW(uint64_t, vectors->count), *sums = NEW(uint64_t, vectors->length);
    for (size_t i = 0; i < vectors->count; i++)
        x[i] = random_word(random);
    const uint64_t *blocks[2] = {iterate(x, vectors), x};
    SparseVectors images = sparse_vectors_new(vectors->length);
    for (size_t column = 0; column < 128; column++) {
        if (column % 64 == 0)
            sparse_combine(sums, vectors, blocks[column / 64]);
        for (uint32_t place = 0; place < vectors->length; place++) {
            if (sums[place] >> column % 64 & 1)
                ARRAY_PUSH(images.places, place);
        }
        sparse_vectors_close(&images);
    }
    Square mixes[2];
    memcpy(mixes, dependencies_by_elimination(&images), sizeof mixes);
    uint64_t *sets = NEW(uint64_t, vectors->count);
    for (size_t i = 0; i < 2; i++)
        add_product(sets, blocks[i], vectors->count, &mixes[i]);
    return sets;
}
