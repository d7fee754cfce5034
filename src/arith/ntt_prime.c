#include "arith/ntt_prime.h"

#include <pthread.h>

#include "base/heap.h"
#include "base/interrupt.h"

enum { PRIME_BITS = 49 };

static NttPrime primes[NTT_PRIMES];
static atomic_size_t prepared;

// The sign costs a bit, and the primes' distance from 2^49 one for every 64 of them.
size_t ntt_primes_for(size_t bits) {
    return (bits + 2 + bits / 64 / PRIME_BITS + PRIME_BITS - 1) / PRIME_BITS;
}

// The roots whose number has k bits are those before them times a root of order 2^(k + 1).
static void fill_segment(double *segment, size_t index, bool inverted, unsigned k) {
    const WordModulus m = primes[index].word;
    const NttRoots *roots = inverted ? &primes[index].inverse_roots : &primes[index].roots;
    const uint64_t exponent = (m.n - 1) >> (k + 1);
    const uint64_t step =
        word_pow(primes[index].non_residue, inverted ? m.n - 1 - exponent : exponent, &m);
    for (size_t j = 0; j < (size_t)1 << (k - 1); j++) {
        const int64_t w = (int64_t)*ntt_root(roots, j);
        segment[j] = ntt_symmetric(word_mul((uint64_t)(w + (int64_t)m.n), step, &m), &m);
    }
}

static void prepare_prime(size_t i) {
    NttPrime *prime = &primes[i];
    uint64_t p = i == 0 ? (UINT64_C(1) << PRIME_BITS) + 1 : primes[i - 1].word.n;
    do
        p -= UINT64_C(1) << NTT_MAX_DEPTH;
    while (!word_is_prime(p));
    const WordModulus m = prime->word = word_modulus(p);
    prime->p = (double)p;
    prime->reciprocal = 1 / prime->p;
    for (prime->non_residue = 3; word_pow(prime->non_residue, p / 2, &m) == 1;)
        prime->non_residue += 2;
    uint64_t product = 1;
    for (size_t j = i + 1; i < GARNER_PRIMES && j-- > 0;) {
        product = j == i ? 1 : word_mul(product, primes[j].word.n % p, &m);
        prime->garner[j] = ntt_symmetric(word_invert(product, p), &m);
    }
    prime->roots.first[0] = prime->inverse_roots.first[0] = 1;
    for (unsigned k = 1; k <= NTT_FIRST_DEPTH; k++) {
        fill_segment(prime->roots.first + (1 << (k - 1)), i, false, k);
        fill_segment(prime->inverse_roots.first + (1 << (k - 1)), i, true, k);
    }
}

static void prepare_primes(size_t count) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    for (; prepared < count; prepared++)
        prepare_prime(prepared);
    pthread_mutex_unlock(&lock);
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
    if (prepared < count)
        prepare_primes(count);
    for (size_t i = 0; i < 2 * count && size >> NTT_FIRST_DEPTH > 1; i++)
        grow(i / 2, i % 2, word_bits(size / 2 - 1));
    return primes;
}
