// Between values and polynomials. A frame says what the variables of an MPoly stand for: names,
// and whatever else is not a sum, a product or an integer power, such as sin(x), PI or x^(1/2).
#ifndef CINQ_EXPR_FRAME_H
#define CINQ_EXPR_FRAME_H

#include "expr/domain.h"
#include "mpoly/ratfun.h"

// Each term has an exponent for each generator, which makes a frame slow from about so many on.
enum { MANY_GENERATORS = 64 };

typedef struct {
    Value domain;     // NULL for the default: Q and parameters.
    const Ring *ring; // The domain's. By default Z, though polynomials that need it are over Q.
    size_t count;
    const Value *generators; // Those asked for, or a poly's own; then the others, alphabetically.
    size_t declared;         // How many were asked for, or are a poly's own.
    bool is_poly;            // Results are to be `poly` values in the declared generators.
    // Some generators are I or radicals. They are taken for unknowns, so that an identity between
    // polynomials holds of the values, but "not zero", "coprime" and "irreducible" may not.
    bool algebraic;
    bool inexact;  // There are floats, each read as a rational times the generator 1.0.
    bool inverses; // A negative power is a power of the generator 1/base.
} Frame;

// The frame of some expressions, or of `poly` values (which must agree in variables and domain)
// and expressions. `variables` (a list, or one generator) come first; it and `domain` may be NULL.
// Fails if a value is not arithmetical.
Frame frame_of(size_t count, const Value *values, Value variables, Value domain);
// For expressions over a domain whose ring is at hand.
Frame frame_over(size_t count, const Value *values, Value domain, const Ring *ring);
// One in which the expression v is a polynomial, whatever its denominators.
Frame frame_with_inverses(Value v, Value variables);
// Has `explain` call the variables after these generators, as a new frame does.
void frame_name_in_steps(const Frame *frame);
// The number of a generator, or -1.
ptrdiff_t frame_find(const Frame *frame, Value generator);

// These read a value whose generators are in the frame, and fail on a division by zero.
RatFun frame_ratfun(const Frame *frame, Value v);
// These two give false if v has a denominator that is not constant. By default the result is over
// Z if its coefficients are integers, and otherwise over Q.
bool frame_mpoly(MPoly *out, const Frame *frame, Value v);
// Requires at most one generator. A dense `poly` value is read in place, at no cost.
bool frame_poly(Poly *out, const Frame *frame, Value v);

// The expanded expression, and the quotient of two such.
Value frame_expression(const Frame *frame, MPoly a);
Value frame_quotient(const Frame *frame, RatFun a);
// The expression v as one such quotient. Its generators are left as they are.
Value quotient_form(Value v);
// In the same kind as what was read: a `poly` value or an expression.
Value frame_wrap(const Frame *frame, MPoly a);
// For a poly, the denominator must be free of the declared generators.
Value frame_wrap_ratfun(const Frame *frame, RatFun a);
// The same, but an expression is a sum of powers of the declared generators, if it can be.
Value frame_wrap_collected(const Frame *frame, RatFun a);
Value frame_wrap_poly(const Frame *frame, Poly a);
// An element of `ring`, which is the frame's or Q: as `coeff` gives it for what was read.
Value frame_wrap_element(const Frame *frame, const Ring *ring, const void *a);

#endif
