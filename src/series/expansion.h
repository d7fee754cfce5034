// One attempt to expand an expression, with a given working length.
#ifndef CINQ_SERIES_EXPANSION_H
#define CINQ_SERIES_EXPANSION_H

#include "series/puiseux.h"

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

typedef struct Expansion {
    Vicinity place;
    bool one_sided; // It need not hold for negative t.
    int64_t length;
    // The error of a series in the input becomes a term with an unknown coefficient.
    bool names_errors;

    Outcome outcome;
    Value culprit;
    bool has_logs;
    bool needs_real_parameters; // For it to hold at negative t.
    unsigned seen;              // Of the subexpression at hand, whether it is complex or branched.
    size_t errors;
} Expansion;

// The result means nothing unless the outcome stays EXPANDED.
Puiseux expand_at(Expansion *e, Value f);
// Drops the leading terms that are zero in disguise. Gives false if one may or may not be.
bool drop_hidden_zeros(Puiseux *a);

// The rest is for the records of functions.

// These three are methods as they stand. The last integrates the series of the derivative, which
// must not lead back to the function.
Puiseux series_of_exp(Expansion *e, Value call);
Puiseux series_of_ln(Expansion *e, Value call);
Puiseux series_by_derivative(Expansion *e, Value call);
// That of the sign of the call's argument.
Puiseux series_of_sign(Expansion *e, Value call);

// The argument of a function, as c + rest or as c*t^exponent*(1 + rest).
typedef struct {
    Value whole, c, exponent;
    Puiseux rest; // Its terms start at step 0, with a constant that is to be ignored.
    size_t count; // How many terms a function of it is to have.
    unsigned seen;
} LocalArgument;

// Expands f as c + rest. Gives false, with the reason in e, unless it has a finite limit.
bool split_at_limit(LocalArgument *u, Expansion *e, Value f);
// The series that has these terms, in the steps and to the order of the rest.
Puiseux local_series(const LocalArgument *u, Jet terms);

Puiseux expansion_add(const Expansion *e, Puiseux a, Puiseux b);
Puiseux expansion_scale(const Expansion *e, Value c, Puiseux a);
// Keeps the first reason, and gives a series that means nothing.
Puiseux expansion_give_up(Expansion *e, Outcome outcome, Value culprit);

#endif
