// Arguments as dense polynomials in one variable, with their other generators as parameters.
#ifndef CINQ_BUILTINS_UNIVARIATE_H
#define CINQ_BUILTINS_UNIVARIATE_H

#include "builtins/polyargs.h"

typedef struct {
    Frame frame;
    size_t var;
    const Ring *ring; // The domain's or Q; with parameters, the fractions over it.
} Univariate;

// Fails unless the values are expressions, polys or elements.
Frame checked_frame(const Call *call, size_t count, const Value *values, Value variable,
                    Value domain);
// The variable is that generator of the frame, if it has any.
Univariate univariate_of(Frame frame, size_t var);
// Fails, in the call's name, unless v is a polynomial in the variable.
Poly univariate_read(const Call *call, const Univariate *u, Value v);
Poly univariate_from_ratfun(const Call *call, const Univariate *u, RatFun f);
// In the kind of what was read.
Value univariate_wrap(const Univariate *u, Poly a);

#endif
