// A formula that has been derived for large n, and its completion by the values at small n.
#ifndef CINQ_SYMBOLIC_CLAIM_H
#define CINQ_SYMBOLIC_CLAIM_H

#include "symbolic/alphabet.h"

// From the onset on, the value at n is branches[n mod period], which is NULL if there is none.
typedef struct {
    int64_t period;
    Value *branches;
    Onset onset;
    Value condition; // Of convergence: TRUE if there is none to state, FALSE if it diverges.
} Claim;

// With no branches yet.
Claim claim_new(int64_t period);
Claim claim_of_value(Value v);
Claim claim_of_form(const Alphabet *alphabet, Form form);
Claim claim_add(Claim a, Claim b);
Claim claim_map(Claim claim, Value (*map)(Value));
// The branches as one expression, after some [condition, value] lists that take precedence.
Value claim_value(Claim claim, Value n, ValueList exceptions);

// The sequence that a claim is about. `at` gives NULL where it is undefined.
typedef struct Truth {
    Value (*at)(const struct Truth *self, Int n);
    const void *data;
    Value n;
    Int first;
} Truth;

// A formula that is right from the first n on, or NULL if there are too many exceptions. The first
// values beyond the onset are compared too, as a safety net.
Value claim_settle(Claim claim, const Truth *truth);

#endif
