// A formula that has been derived for large n, and its completion by the values at small n.
#ifndef CINQ_SUMMATION_CLAIM_H
#define CINQ_SUMMATION_CLAIM_H

#include "simplify/term_frame.h"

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
Claim claim_of_form(const TermFrame *frame, Form form);
Claim claim_add(Claim a, Claim b);
Claim claim_map(Claim claim, Value (*map)(Value));
// Whether no branch divides by a zero in disguise.
bool claim_is_sound(Claim claim);
// The branches as one expression, after some [condition, value] lists that take precedence.
Value claim_value(Claim claim, Value n, ValueList exceptions);

// The sequence that a claim is about. `at` gives NULL where it is undefined, and fails where it
// is too large.
typedef struct DirectValues {
    Value (*at)(const struct DirectValues *self, Int n);
    const void *data;
    Value n;
    Int first;
} DirectValues;

// A formula that is right from the first n on, or NULL if there are too many exceptions. The first
// values beyond the onset are compared too, as a safety net.
Value claim_settle(Claim claim, const DirectValues *direct);

#endif
