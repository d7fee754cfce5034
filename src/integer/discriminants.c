#include "integer/discriminants.h"

#include <stdlib.h>

#include "arith/cutoffs.h"
#include "arith/reconstruct.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "integer/word_split.h"

// Counts the reduced forms (a, b, c) of every discriminant at once.
static const uint16_t *class_numbers(uint32_t limit) {
    uint16_t *counts = NEW(uint16_t, (size_t)limit + 1);
    for (uint64_t a = 1; 3 * a * a <= limit; a++) {
        poll_interrupt();
        for (uint64_t b = 0; b <= a; b++) {
            const unsigned signs = b == 0 || b == a ? 1 : 2;
            for (uint64_t first = 4 * a * a - b * b, d = first; d <= limit; d += 4 * a)
                counts[d] += d == first ? 1 : signs;
        }
    }
    return counts;
}

static int compare_sizes(const void *a, const void *b, void *unused) {
    (void)unused;
    return abs(*(const int32_t *)a) - abs(*(const int32_t *)b);
}

// Gives false unless the discriminant is fundamental.
static bool find_factors(Discriminant *d) {
    uint64_t primes[64];
    const uint32_t size = (uint32_t)-d->value;
    const size_t count = word_factor(primes, size >> __builtin_ctz(size));
    int32_t rest = d->value;
    for (size_t i = 0; i < count; i++) {
        const int32_t factor = (int32_t)primes[i] * (primes[i] % 4 == 1 ? 1 : -1);
        rest /= factor;
        if (rest % factor == 0)
            return false;
        d->factors[d->count++] = factor;
    }
    if (rest == -4 || abs(rest) == 8)
        d->factors[d->count++] = rest;
    else if (rest != 1)
        return false;
    sort_items(d->factors, d->count, sizeof *d->factors, compare_sizes, NULL);
    return true;
}

// Each new prime costs a square root, and a degree costs the finding of a root.
static int64_t cost_of(const Discriminant *d) {
    return abs(d->factors[d->count - 1]) + (int64_t)ECPP_DEGREE_COST * d->degree * d->degree;
}

static int compare_costs(const void *a, const void *b, void *unused) {
    (void)unused;
    poll_interrupt();
    return (cost_of(a) > cost_of(b)) - (cost_of(a) < cost_of(b));
}

Discriminants discriminants_new(uint32_t limit, uint32_t greatest_degree, uint32_t greatest_prime) {
    const uint16_t *counts = class_numbers(limit);
    Discriminants table = {0};
    for (uint32_t size = 3; size <= limit; size++) {
        poll_interrupt();
        Discriminant d = {.value = -(int32_t)size};
        const uint32_t h = counts[size];
        if (h == 0 || h >> __builtin_ctz(h) > greatest_degree || !find_factors(&d))
            continue;
        d.degree = h >> (d.count - 1);
        if (d.degree <= greatest_degree && (uint32_t)abs(d.factors[d.count - 1]) <= greatest_prime)
            ARRAY_PUSH(table, d);
    }
    sort_items(table.at, table.count, sizeof *table.at, compare_costs, NULL);
    return table;
}

// u is the first remainder below 2*sqrt(n), in Euclid's algorithm on 2*n and the root.
bool cornacchia(Int *u, Int *v, int32_t d, Int root, Int n) {
    const Int four_n = int_shift_left(n, 2);
    Int bound;
    int_root(&bound, four_n, 2);
    root = int_is_odd(root) == (d % 2 != 0) ? root : int_sub(n, root);
    *u = int_remainder_within(NULL, int_add(n, n), root, bound);
    return int_divide(v, int_sub(int_mul(*u, *u), four_n), int_of(d)) && int_root(v, *v, 2);
}
