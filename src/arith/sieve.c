// A segment holds a byte for each odd number, and fits the first-level cache. A short range of
// large numbers is sieved only in part, and the survivors are tested.
#include "arith/sieve.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "arith/word.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/scratch.h"

enum { SEGMENT = 1 << 15, SMALL_LIMIT = 1 << 16, DEEPEST = 1 << 22 };

typedef struct {
    uint32_t prime;
    uint64_t next; // Half of the next multiple to strike.
} Striker;

struct Sieve {
    uint64_t start, end; // Halves of the segment's first number, and of the one after the range.
    uint64_t certain;    // Survivors up to here are prime.
    bool owes_two;
    size_t striker_count;
    Striker *strikers;
    size_t given, found;
    uint64_t base; // Half of the first number of the segment that `offsets` describes.
    uint16_t offsets[SEGMENT];
    uint8_t alive[SEGMENT];
};

static uint16_t table[SMALL_PRIME_COUNT];

static void fill_table(void) {
    bool struck[SMALL_LIMIT / 2] = {false};
    size_t count = 0;
    table[count++] = 2;
    for (uint32_t p = 3; p < SMALL_LIMIT; p += 2) {
        if (struck[p / 2])
            continue;
        table[count++] = (uint16_t)p;
        for (uint32_t half = p * p / 2; half < SMALL_LIMIT / 2; half += p)
            struck[half] = true;
    }
}

const uint16_t *small_primes(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_table);
    return table;
}

uint64_t word_sqrt(uint64_t a) {
    uint64_t root = (uint64_t)sqrt((double)a);
    while ((uint128)root * root > a)
        root--;
    while ((uint128)(root + 1) * (root + 1) <= a)
        root++;
    return root;
}

static Striker striker_of(uint64_t p, uint64_t first) {
    const uint64_t cofactor = size_max(p, (first + p - 1) / p) | 1;
    return (Striker){(uint32_t)p, p * cofactor / 2};
}

Sieve *sieve_new(uint64_t first, uint64_t last) {
    const uint64_t width = last > first ? last - first : 0;
    const uint64_t depth = size_min(word_sqrt(last), size_min(16 * width + 64, DEEPEST));
    ARRAY(Striker) strikers = {0};
    const uint16_t *small = small_primes();
    for (size_t i = 1; i < SMALL_PRIME_COUNT && small[i] <= depth; i++)
        ARRAY_PUSH(strikers, striker_of(small[i], first));
    if (depth > SMALL_LIMIT) {
        Sieve *inner = sieve_new(SMALL_LIMIT, depth);
        for (uint64_t p = sieve_next(inner); p != 0; p = sieve_next(inner))
            ARRAY_PUSH(strikers, striker_of(p, first));
    }
    Sieve *sieve = scratch_alloc(1, sizeof *sieve);
    sieve->start = size_max(first, 3) / 2;
    sieve->end = (last + 1) / 2;
    sieve->certain = depth * (depth + 2);
    sieve->owes_two = first <= 2 && last >= 2;
    sieve->striker_count = strikers.count;
    sieve->strikers = strikers.at;
    sieve->given = sieve->found = sieve->base = 0;
    return sieve;
}

static void sieve_segment(Sieve *sieve) {
    poll_interrupt();
    const uint64_t start = sieve->start, length = size_min(SEGMENT, sieve->end - start);
    uint8_t *restrict alive = sieve->alive;
    memset(alive, 1, length);
    for (size_t i = 0; i < sieve->striker_count; i++) {
        const uint64_t p = sieve->strikers[i].prime;
        uint64_t at = sieve->strikers[i].next - start;
        for (; at < length; at += p)
            alive[at] = 0;
        sieve->strikers[i].next = start + at;
    }
    size_t found = 0;
    for (size_t i = 0; i < length; i++) {
        sieve->offsets[found] = (uint16_t)i;
        found += alive[i];
    }
    sieve->given = 0;
    sieve->found = found;
    sieve->base = start;
    sieve->start += length;
}

uint64_t sieve_next(Sieve *sieve) {
    if (sieve->owes_two) {
        sieve->owes_two = false;
        return 2;
    }
    for (;;) {
        while (sieve->given < sieve->found) {
            const uint64_t n = 2 * (sieve->base + sieve->offsets[sieve->given++]) + 1;
            if (n <= sieve->certain || word_is_prime(n))
                return n;
        }
        if (sieve->start >= sieve->end)
            return 0;
        sieve_segment(sieve);
    }
}

// Legendre's recurrence on the counts of survivors up to each x/i, in about x^(3/4) steps.
uint64_t prime_count(uint64_t x) {
    if (x < 2)
        return 0;
    const uint64_t root = word_sqrt(x);
    heap_require(16.0 * (double)root);
    const Scope scope = scope_open();
    uint64_t *low = NEW(uint64_t, root + 1), *high = NEW(uint64_t, root + 1);
    for (uint64_t i = 1; i <= root; i++)
        low[i] = i - 1, high[i] = x / i - 1;
    for (uint64_t p = 2; p <= root; p++) {
        const uint64_t before = low[p - 1], reach = size_min(root, x / (p * p));
        if (low[p] == before)
            continue;
        poll_interrupt();
        for (uint64_t i = 1; i <= reach; i++)
            high[i] -= (i * p <= root ? high[i * p] : low[x / (i * p)]) - before;
        for (uint64_t i = root; i >= p * p; i--)
            low[i] -= low[(uint32_t)i / (uint32_t)p] - before;
    }
    const uint64_t count = high[1];
    scope_sweep(scope);
    return count;
}

uint64_t nth_prime(uint64_t i) {
    if (i <= SMALL_PRIME_COUNT)
        return small_primes()[i - 1];
    // Dusart's lower bound; then steps that stay short, as the primes only thin out.
    const double logarithm = log((double)i);
    uint64_t x = (uint64_t)((double)i * (logarithm + log(logarithm) - 1));
    uint64_t count = prime_count(x);
    while (i - count > word_sqrt(x) * 4) {
        const uint64_t further = x + (uint64_t)(0.98 * (double)(i - count) * log((double)x));
        const uint64_t reached = prime_count(further);
        if (reached >= i)
            break;
        x = further, count = reached;
    }
    Sieve *sieve = sieve_new(x + 1, 2 * x);
    for (; count < i; count++)
        x = sieve_next(sieve);
    return x;
}
