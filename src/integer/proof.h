// Proofs of primality.
#ifndef CINQ_INTEGER_PROOF_H
#define CINQ_INTEGER_PROOF_H

#include "integer/certificate.h"

// Both answers are certain. False below 2.
bool int_prove_prime(Int n);
// For a probable prime n >= 2^64. Every step has passed its check.
Certificate prime_certificate(Int n);

#endif
