// Each sum becomes a column, a few bits at a time, with a reduction after each helping (Hart, van
// Hoeij and Novocin, "Practical polynomial factoring in polynomial time", 2011). The basis is
// exact, though held in doubles. A last row whose Gram-Schmidt length exceeds the bound, rounding
// errors allowed for, has no part in any wanted vector and is dropped.
#include "factor/knapsack.h"

#include <math.h>
#include <string.h>

#include "arith/cutoffs.h"
#include "arith/doubles.h"
#include "base/failure.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "linalg/lll.h"
#include "poly/text.h"

enum { EXACT_BITS = 50, LEAST_HELPING_BITS = 8, MOST_RETRIES = 3 };

static noreturn void fail_too_large(void) {
    fail_unable("too many factors modulo a prime: the lattice is too large");
}

static void reserve(Knapsack *k, size_t capacity) {
    const RealRows larger = real_rows(capacity, capacity);
    for (size_t i = 0; i < k->basis.count; i++)
        memcpy(larger.at[i], k->basis.at[i], k->basis.width * sizeof(double));
    k->basis.at = larger.at;
    k->capacity = capacity;
}

Knapsack knapsack_new(size_t count, const size_t *leaders, const size_t *weights) {
    Knapsack k = {.count = count, .unit_bits = word_bits(count) + 2};
    const double unit = ldexp(1, (int)k.unit_bits);
    reserve(&k, count + count / 4 + 8);
    k.basis.width = count;
    for (size_t i = 0; i < count; i++) {
        if (leaders != NULL && leaders[i] == i)
            continue;
        double *row = k.basis.at[k.basis.count++];
        row[i] = unit;
        if (leaders != NULL)
            row[leaders[i]] = -unit * (double)weights[i];
    }
    for (size_t i = 0; leaders != NULL && i < count; i++)
        k.basis.at[k.basis.count][leaders[i]] = unit;
    k.basis.count += leaders != NULL;
    k.bound = (double)count / 2 * unit * unit;
    return k;
}

const char *knapsack_text(const Knapsack *k) {
    const Matrix vectors = matrix_zero(ring_integers(), k->basis.count, k->count);
    for (size_t i = 0; i < vectors.rows; i++) {
        for (size_t j = 0; j < vectors.columns; j++)
            lattice_row(vectors, i)[j] =
                int_of((int64_t)ldexp(k->basis.at[i][j], -(int)k->unit_bits));
    }
    return matrix_text(vectors);
}

static void drop_last_row(Knapsack *k) {
    memset(k->basis.at[--k->basis.count], 0, k->basis.width * sizeof(double));
}

void knapsack_reduce_exactly(Knapsack *k) {
    const Scope scope = scope_open();
    Matrix basis = matrix_zero(ring_integers(), k->basis.count, k->basis.width);
    for (size_t i = 0; i < basis.rows; i++) {
        for (size_t j = 0; j < basis.columns; j++)
            lattice_row(basis, i)[j] = int_of((int64_t)k->basis.at[i][j]);
    }
    basis = lll_reduce(basis);
    const Int *d = lll_exact(basis), bound = int_of((int64_t)ceil(k->bound));
    while (k->basis.count > 0 &&
           int_compare(d[k->basis.count], int_mul(bound, d[k->basis.count - 1])) > 0)
        drop_last_row(k);
    for (size_t i = 0; i < k->basis.count; i++) {
        for (size_t j = 0; j < basis.columns; j++) {
            if (int_bits(lattice_row(basis, i)[j]) > EXACT_BITS)
                fail_too_large();
            k->basis.at[i][j] = (double)int_small(lattice_row(basis, i)[j]);
        }
    }
    scope_sweep(scope);
}

static double last_length(const Knapsack *k, RealRows triangle) {
    return k->basis.count == 0 ? 0 : fabs(triangle.at[k->basis.count - 1][k->basis.count - 1]);
}

// A row that may be long enough stays for now, unless it is so long that it would grow inexact.
static void drop_long_rows(Knapsack *k) {
    const RealRows triangle = real_rows_triangle(k->basis);
    const double error = triangle_error(triangle, k->basis);
    if (error < 0.5) {
        while (last_length(k, triangle) * (1 - error) > 1.001 * sqrt(k->bound))
            drop_last_row(k);
    } else if (!(last_length(k, triangle) < 64 * sqrt(k->bound))) {
        knapsack_reduce_exactly(k);
    }
}

static void reduce(Knapsack *k) {
    const Scope scope = scope_open();
    for (size_t retries = 0; retries < MOST_RETRIES; retries++) {
        const RealRows triangle = real_rows_triangle(k->basis);
        if (triangle_reduce(triangle, k->basis, KNAPSACK_DELTA) != ROWS_TOO_LARGE) {
            if (last_length(k, triangle) > 1.01 * sqrt(k->bound))
                drop_long_rows(k);
            scope_sweep(scope);
            return;
        }
        scope_sweep(scope);
    }
    knapsack_reduce_exactly(k);
}

static double row_square(const Knapsack *k, size_t row) {
    return double_kernels()->dot(k->basis.at[row], k->basis.at[row],
                                 doubles_padded(k->basis.width));
}

// The length in bits of the longest row. Some room must be left to feed it.
static size_t row_bits(const Knapsack *k) {
    double most = 1;
    for (size_t i = 0; i < k->basis.count; i++)
        most = fmax(most, row_square(k, i));
    const size_t bits = (size_t)ceil(log2(most) / 2);
    if (bits + LEAST_HELPING_BITS > EXACT_BITS)
        fail_too_large();
    return bits;
}

// Doubles stay accurate while no row is too much longer than the shortest Gram-Schmidt vector,
// which is about a unit.
static size_t helping_bits(const Knapsack *k, size_t longest) {
    const size_t most = k->unit_bits + KNAPSACK_FEED_BITS;
    return most < longest + LEAST_HELPING_BITS ? LEAST_HELPING_BITS : most - longest;
}

typedef struct {
    Int *fractions; // The values over the modulus, to the full depth.
    size_t unread;  // Their low bits that the lattice has yet to see.
    uint64_t *digits;
    double *entries;
} Column;

static void read_digits(const Knapsack *k, Column *c, size_t bits) {
    c->unread -= bits;
    for (size_t i = 0; i < k->count; i++)
        c->digits[i] = int_bit_field(c->fractions[i], c->unread, bits);
}

// What the digits add to a row, modulo 2^64.
static uint64_t digit_sum(const Knapsack *k, const Column *c, size_t row) {
    const double scale = ldexp(1, -(int)k->unit_bits), *vector = k->basis.at[row];
    uint64_t sum = 0;
    for (size_t j = 0; j < k->count; j++)
        sum += (uint64_t)(int64_t)(vector[j] * scale) * c->digits[j];
    return sum;
}

// Whether the entries would hardly lengthen the rows.
static bool is_quiet(const Knapsack *k, const Column *c) {
    for (size_t i = 0; i < k->basis.count; i++) {
        if (c->entries[i] * c->entries[i] > row_square(k, i))
            return false;
    }
    return true;
}

// The modulus enters as a new first row.
static void open_column(Knapsack *k, const Column *c, double modulus) {
    RealRows *b = &k->basis;
    double *first = b->at[b->count];
    for (size_t i = b->count; i-- > 0;) {
        b->at[i][b->width] = c->entries[i];
        b->at[i + 1] = b->at[i];
    }
    first[b->width] = modulus;
    b->at[0] = first;
    b->count++;
    b->width++;
    // A wanted row's entry is at most half a unit, and 1 for each fraction that was rounded down.
    const double entry = ldexp(0.5, (int)k->unit_bits) + (double)k->count;
    k->bound += entry * entry;
}

// Gives false, and changes nothing, if the next bits tell nothing new.
static bool deepen_column(Knapsack *k, Column *c) {
    const size_t bits = size_min(helping_bits(k, row_bits(k)), c->unread),
                 last = k->basis.width - 1;
    read_digits(k, c, bits);
    for (size_t i = 0; i < k->basis.count; i++)
        c->entries[i] =
            ldexp(k->basis.at[i][last], (int)bits) + (double)(int64_t)digit_sum(k, c, i);
    if (is_quiet(k, c))
        return false;
    for (size_t i = 0; i < k->basis.count; i++)
        k->basis.at[i][last] = c->entries[i];
    return true;
}

static bool feed_column(Knapsack *k, Column *c) {
    const size_t longest = row_bits(k);
    const size_t bits = size_min(longest + helping_bits(k, longest), c->unread);
    read_digits(k, c, bits);
    for (size_t i = 0; i < k->basis.count; i++)
        c->entries[i] = (double)((int64_t)(digit_sum(k, c, i) << (64 - bits)) >> (64 - bits));
    if (is_quiet(k, c))
        return true;
    open_column(k, c, ldexp(1, (int)bits));
    do {
        progress("van Hoeij: %zu factors, lattice of rank %zu", k->count, k->basis.count);
        reduce(k);
    } while (k->basis.count > 0 && c->unread > 0 && deepen_column(k, c));
    return false;
}

bool knapsack_learn(Knapsack *k, const Int *values, Int modulus, size_t spare_bits) {
    if (k->basis.width == k->capacity)
        reserve(k, 2 * k->capacity - k->count);
    const Scope scope = scope_open();
    Column c = {NEW(Int, k->count), spare_bits - 1 + k->unit_bits, NEW(uint64_t, k->count),
                NEW(double, k->capacity)};
    for (size_t i = 0; i < k->count; i++) {
        poll_interrupt();
        c.fractions[i] = int_div(int_shift_left(values[i], c.unread), modulus);
    }
    const bool quiet = feed_column(k, &c);
    scope_sweep(scope);
    return quiet;
}

static bool columns_agree(RealRows rows, size_t a, size_t b) {
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.at[i][a] != rows.at[i][b])
            return false;
    }
    return true;
}

// Columns that agree have the same mark.
static uint64_t *column_marks(const Knapsack *k) {
    uint64_t *marks = NEW(uint64_t, k->count);
    for (size_t i = 0; i < k->basis.count; i++) {
        poll_interrupt();
        for (size_t j = 0; j < k->count; j++)
            marks[j] = 1000003 * marks[j] + (uint64_t)(int64_t)k->basis.at[i][j];
    }
    return marks;
}

size_t knapsack_classes(const Knapsack *k, size_t *classes) {
    const uint64_t *marks = column_marks(k);
    size_t count = 0;
    for (size_t j = 0; j < k->count && count <= k->basis.count + 1; j++) {
        poll_interrupt();
        size_t twin = 0;
        while (twin < j && (marks[twin] != marks[j] || !columns_agree(k->basis, twin, j)))
            twin++;
        classes[j] = twin < j ? classes[twin] : count++;
    }
    return count <= k->basis.count + 1 ? count : 0;
}
