// The number field that I and radicals generate.
#ifndef CINQ_SIMPLIFY_ADJOIN_H
#define CINQ_SIMPLIFY_ADJOIN_H

#include "expr/frame.h"

// Whether v is made of rationals and I by sums, products and roots, with no such denominator.
bool is_algebraic_number(Value v);

// Rewrites polynomials of the default domain over the least field that holds their coefficients and
// the list of algebraic numbers. The frame loses the generators that are such numbers. Unless the
// field is Q, it gains a domain that serves only to write expressions.
void frame_adjoin(Frame *frame, MPoly *polys, size_t count, Value numbers);
// Reads the values. If the frame has the default domain, and I or radicals, they are adjoined as
// above; results are then written as expressions, even if the values are polys.
RatFun *frame_read_adjoining(Frame *frame, size_t count, const Value *values);

#endif
