// Probable primes. The Baillie-PSW test is exact below 2^64, and no composite is known to pass it.
#ifndef CINQ_INTEGER_PRIME_H
#define CINQ_INTEGER_PRIME_H

#include "arith/int.h"

// False below 2.
bool int_is_prime(Int n);
// The least prime above n; the greatest prime below n, which requires n > 2.
Int int_next_prime(Int n);
Int int_previous_prime(Int n);
// Both ends included.
IntArray int_primes_between(Int first, Int last);

// The two halves of the test, for an odd n > 3.
bool int_is_strong_probable_prime(Int n, Int base);
bool int_is_lucas_probable_prime(Int n);

#endif
