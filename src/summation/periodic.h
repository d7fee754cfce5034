// Expressions that are hypergeometric only on each class of an integer modulo some period, or only
// from some point on: piecewise, floor(k/2), k mod 3, cos(PI*k/2), (k/2)!.
#ifndef CINQ_SUMMATION_PERIODIC_H
#define CINQ_SUMMATION_PERIODIC_H

#include "arith/rat.h"
#include "expr/value.h"

// Whether v is slope*x + offset for a rational slope. x may be NULL.
bool linear_parts(Rat *slope, Value *offset, Value v, Value x);

// Whether v is a sine or a cosine.
bool is_circular(Value v);

typedef struct {
    bool found; // There is something for `on_class` to rewrite.
    int64_t period;
    bool has_exceptions;
    Int last; // The last point at which a condition that is not periodic may change.
} Pattern;

// Gives false if v has a condition on x that is not understood, or a period that is too long.
bool find_pattern(Pattern *out, Value v, Value x);
// v at period*x + residue, for an integer x that puts this beyond the exceptions. The period is a
// multiple of v's own.
Value on_class(Value v, Value x, Pattern pattern, int64_t residue);

#endif
