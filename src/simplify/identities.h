// Identities of special functions, applied in one direction so that what is equal can cancel.
#ifndef CINQ_SIMPLIFY_IDENTITIES_H
#define CINQ_SIMPLIFY_IDENTITIES_H

#include "expr/value.h"

// Takes the integers out of the arguments of psi and harmonic, and reflects psi at fractions.
Value with_aligned_psi(Value v);
// Legendre's duplication formula, on each gamma whose argument has even coefficients.
Value with_halved_gammas(Value v);
// For the head `cos`, writes cos(x)^2 as 1 - sin(x)^2; for `sin`, the other way round.
Value without_squares_of(Value v, Value head);

#endif
