// The recurrences of definite sums, and proofs of identities.
#ifndef CINQ_SUMMATION_SUM_PROOF_H
#define CINQ_SUMMATION_SUM_PROOF_H

#include "summation/summation.h"

// rec(equation, u(n), values), or FAIL. Fails unless the term is hypergeometric in k and n.
Value recurrence_of_sum(Sum sum, Value u);
// TRUE, FALSE or UNKNOWN: whether the sum equals the value at each n where it is defined.
Value prove_sum(Sum sum, Value value);

#endif
