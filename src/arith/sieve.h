// The primes of a range, by a segmented sieve of Eratosthenes:
//
//     Sieve *sieve = sieve_new(2, 1000);
//     for (uint64_t p = sieve_next(sieve); p != 0; p = sieve_next(sieve))
#ifndef CINQ_ARITH_SIEVE_H
#define CINQ_ARITH_SIEVE_H

#include <stddef.h>
#include <stdint.h>

typedef struct Sieve Sieve;

// Both ends are included. Requires last <= SIEVE_MAX.
#define SIEVE_MAX (UINT64_C(1) << 63)
Sieve *sieve_new(uint64_t first, uint64_t last);
// The next prime, or 0 when there is none left. It polls, and does not allocate.
uint64_t sieve_next(Sieve *sieve);

// The primes below 2^16, rising.
enum { SMALL_PRIME_COUNT = 6542 };
const uint16_t *small_primes(void);

// The number of primes up to x; and prime number i, where prime 1 is 2.
uint64_t prime_count(uint64_t x);
uint64_t nth_prime(uint64_t i);

// The square root, rounded down.
uint64_t word_sqrt(uint64_t a);

#endif
