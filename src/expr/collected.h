// A polynomial in some variables whose coefficients may be any expressions free of them: what a
// `poly` holds, and what `coeff` and `degree` see of an expression.
#ifndef CINQ_EXPR_COLLECTED_H
#define CINQ_EXPR_COLLECTED_H

#include "expr/frame.h"

typedef struct {
    Value variables; // A list.
    Value domain;    // Or NULL.
    MPoly terms;
    // NULL if the coefficients are those of `terms`. Otherwise the list of them, none zero and not
    // all in the ring, and those of `terms` are ones.
    Value parameters;
} Collected;

// In the frame's declared generators. Gives false if one of them occurs in the denominator.
bool collected_from_ratfun(Collected *out, const Frame *frame, RatFun a);
// Gives false unless the expression f is a polynomial in the variables. If those are NULL, they are
// all its generators that are not constants. `domain` may be NULL.
bool collected_of(Collected *out, Value f, Value variables, Value domain);
// The sum of coeffs[i] times the monomials of `exponents`. Gives false if a coefficient is not free
// of the variables.
bool collected_from_terms(Collected *out, Value variables, Value domain, size_t count,
                          const Value *coeffs, const uint64_t *exponents);

// Declares the generators that are not constants. Gives false if one of them is a radical.
bool frame_declare_unknowns(Frame *frame);
// Whether a declared generator occurs inside another, as x does in sin(x).
bool frame_hides_a_variable(const Frame *frame);
// Drops the terms of a polynomial in the declared generators whose coefficients simplify to zero,
// as sqrt(2)^2 - 2 does.
RatFun frame_drop_hidden_zeros(const Frame *frame, RatFun a);

// As `coeff` gives it; and as an expression.
Value collected_coefficient(Collected a, size_t term);
Value collected_plain_coefficient(Collected a, size_t term);
// The product of the powers of a term, with these values for the variables.
Value collected_monomial(Collected a, size_t term, const Value *values);
Value collected_expression(Collected a);

#endif
