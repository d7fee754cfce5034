// The first n coefficients of power series, as vectors of values in scratch memory. Coefficients
// are numbers, or expressions in normal form. All results have n coefficients.
#ifndef CINQ_SERIES_JET_H
#define CINQ_SERIES_JET_H

#include "expr/value.h"

// The coefficients from `count` on are zero.
typedef struct {
    Value *at;
    size_t count;
} Jet;

// Zeros. Fails at once if they cannot be held.
Jet jet_new(size_t n);
Jet jet_mul(Jet a, Jet b, size_t n);

// These take the constant term of a for 1,
Jet jet_power(Jet a, Value exponent, size_t n);
Jet jet_log(Jet a, size_t n);
// and these for 0.
Jet jet_exp(Jet a, size_t n);
void jet_sin_cos(Jet *sine, Jet *cosine, Jet a, size_t n);

#endif
