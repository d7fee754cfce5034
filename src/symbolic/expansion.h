// One attempt to expand an expression, with a given working length.
#ifndef CINQ_SYMBOLIC_EXPANSION_H
#define CINQ_SYMBOLIC_EXPANSION_H

#include "symbolic/puiseux.h"

// t is direction*(variable - point), or 1/(direction*variable) if the point is `infinity`.
typedef struct {
    Value variable, point;
    int direction;
} Vicinity;

typedef enum {
    EXPANDED,
    NEEDS_LENGTH, // All the known terms of the culprit cancel.
    NEEDS_TERMS,  // So do all those that the input has.
    NEEDS_SIDE,   // It has no one formula for both signs of t.
    NO_EXPANSION,
} Outcome;

typedef struct {
    Vicinity place;
    bool one_sided; // It need not hold for negative t.
    int64_t length;
    // The error of a series in the input becomes a term with an unknown coefficient.
    bool names_errors;

    Outcome outcome;
    Value culprit;
    bool has_logs;
    unsigned seen; // Of the subexpression at hand, whether it is complex or branched.
    size_t errors;
} Expansion;

// The result means nothing unless the outcome stays EXPANDED.
Puiseux expand_at(Expansion *e, Value f);
// Drops the leading terms that are zero in disguise. Gives false if one may or may not be.
bool drop_hidden_zeros(Puiseux *a);

#endif
