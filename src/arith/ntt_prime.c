#include "arith/ntt_prime.h"

#include <pthread.h>

#include "base/heap.h"
#include "base/interrupt.h"

static const struct {
    uint64_t p, generator;
} constants[NTT_PRIMES] = {
    {UINT64_C(0x1fffe00000001), 13},
    {UINT64_C(0x1fffc00000001), 3},
    {UINT64_C(0x1ffe700000001), 3},
    {UINT64_C(0x1ffe100000001), 3},
};

static NttPrime primes[NTT_PRIMES];

static double symmetric(uint64_t a, const WordModulus *m) {
    return (double)((int64_t)a - (int64_t)(a > m->n / 2 ? m->n : 0));
}

// The roots whose number has k bits are those before them times a root of order 2^(k + 1).
static void fill_segment(double *segment, size_t index, bool inverted, unsigned k) {
    const WordModulus m = primes[index].word;
    const NttRoots *roots = inverted ? &primes[index].inverse_roots : &primes[index].roots;
    const uint64_t exponent = (m.n - 1) >> (k + 1);
    const uint64_t step =
        word_pow(constants[index].generator, inverted ? m.n - 1 - exponent : exponent, &m);
    for (size_t j = 0; j < (size_t)1 << (k - 1); j++) {
        const int64_t w = (int64_t)*ntt_root(roots, j);
        segment[j] = symmetric(word_mul((uint64_t)(w + (int64_t)m.n), step, &m), &m);
    }
}

static void prepare_primes(void) {
    for (size_t i = 0; i < NTT_PRIMES; i++) {
        NttPrime *prime = &primes[i];
        const WordModulus m = prime->word = word_modulus(constants[i].p);
        prime->p = (double)m.n;
        prime->reciprocal = 1 / prime->p;
        uint64_t product = 1;
        for (size_t j = i + 1; j-- > 0;) {
            product = j == i ? 1 : word_mul(product, constants[j].p % m.n, &m);
            prime->garner[j] = symmetric(word_invert(product, m.n), &m);
        }
        prime->roots.first[0] = prime->inverse_roots.first[0] = 1;
        for (unsigned k = 1; k <= NTT_FIRST_DEPTH; k++) {
            fill_segment(prime->roots.first + (1 << (k - 1)), i, false, k);
            fill_segment(prime->inverse_roots.first + (1 << (k - 1)), i, true, k);
        }
    }
}

// Of two threads that make the same segment, the second throws its own away.
static void grow(size_t index, bool inverted, unsigned depth) {
    NttRoots *roots = inverted ? &primes[index].inverse_roots : &primes[index].roots;
    if (depth <= NTT_FIRST_DEPTH || roots->segments[depth] != NULL)
        return;
    grow(index, inverted, depth - 1);
    poll_interrupt();
    const size_t bytes = sizeof(double) << (depth - 1);
    double *segment = heap_alloc(bytes), *absent = NULL;
    fill_segment(segment, index, inverted, depth);
    if (!atomic_compare_exchange_strong(&roots->segments[depth], &absent, segment))
        heap_free(segment, bytes);
}

const NttPrime *ntt_primes(size_t count, size_t size) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_primes);
    for (size_t i = 0; i < 2 * count && size >> NTT_FIRST_DEPTH > 1; i++)
        grow(i / 2, i % 2, word_bits(size / 2 - 1));
    return primes;
}
