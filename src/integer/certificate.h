// Certificates of primality by elliptic curves, and their check. Nothing here uses the prover.
#ifndef CINQ_INTEGER_CERTIFICATE_H
#define CINQ_INTEGER_CERTIFICATE_H

#include "arith/int.h"

// Says that n is prime if q = (n + 1 - t)/s is: on the curve y^2 = x^3 + a*x + b through the point
// (x, y), s times that point has order q.
typedef struct {
    Int n, t, s, a, x, y;
} CertificateStep;

// Each step's q is the next one's n, and the last q is a prime below 2^64.
typedef ARRAY(CertificateStep) Certificate;

// These take any integers.
bool certificate_step_holds(const CertificateStep *step);
// False if it has no steps.
bool certificate_holds(Certificate certificate);
// Whether q > (n^(1/4) + 1)^2, for positive n and q.
bool exceeds_hasse_bound(Int q, Int n);

#endif
