// Proofs by algebra, for what no precision can show. Each gives false where it finds none.
#ifndef CINQ_DECIDE_ZERO_PROOF_H
#define CINQ_DECIDE_ZERO_PROOF_H

#include "expr/value.h"

// zero_proof.c. That an expression is the zero function; that a constant is real.
bool proves_zero(Value v);
bool proves_real(Value v);

// Rewrites what the identities of the gamma function make equal. src/simplify/ installs it.
extern Value (*zero_simplifier)(Value v);

// transcendental_form.c. The same value in few generators, between which few relations remain:
// exponentials of independent monomials, and logarithms of coprime integers or of other things.
Value transcendental_form(Value v);

// algebraic_zero.c. Whether v is made of rationals and I by arithmetic, roots, and numbered roots
// of polynomials over Q.
bool is_algebraic_constant(Value v);
// These two require that it is.
bool proves_algebraic_zero(Value v);
bool proves_algebraic_real(Value v);

#endif
