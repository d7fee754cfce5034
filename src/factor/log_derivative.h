// The coefficients of f*g'/g for each lifted factor g. They add up over a product of factors, and
// are small integers for a true one. The ends of the polynomial have the least bounds, so the
// coefficients are handed out from both ends inwards.
#ifndef CINQ_FACTOR_LOG_DERIVATIVE_H
#define CINQ_FACTOR_LOG_DERIVATIVE_H

#include "factor/hensel.h"

typedef struct CoefficientBounds CoefficientBounds;
typedef struct LogDerivatives LogDerivatives;

// Requires f(0) not 0, and a degree of at least 2.
CoefficientBounds *coefficient_bounds(Poly f);
// The precision in bits at which at most so many coefficients have `spare_bits` to spare in all.
double precision_to_spare(CoefficientBounds *bounds, size_t coefficients, double spare_bits);

// Requires that the prime not divide f(0). They are valid until the lifting goes on.
LogDerivatives *log_derivatives(const Lifting *lifting, CoefficientBounds *bounds);

typedef struct {
    size_t index;      // The power of x.
    size_t spare_bits; // How many the modulus has beyond the bound.
    Int *values;       // The caller's room for one residue for each factor, from 0.
} Coefficient;

// Gives false if no coefficient with `least_bits` to spare is left.
bool log_derivatives_next(LogDerivatives *d, Coefficient *c, size_t least_bits);

#endif
