// The `poly` value. Make one from a Poly or an MPoly with `frame_wrap`, and read it with
// `frame_of`.
#ifndef CINQ_EXPR_POLYVALUE_H
#define CINQ_EXPR_POLYVALUE_H

#include "expr/custom.h"

extern const Class poly_class;

static inline bool is_poly_value(Value v) {
    return class_of(v) == &poly_class;
}

// `poly(f, variables, domain)`, for an expression or a poly f and a list; the domain may be NULL.
// Gives NULL if f is no polynomial in them.
Value poly_value_of(Value f, Value variables, Value domain);
// The list of its variables; its domain, or NULL; and `expr` of it.
Value poly_value_variables(Value p);
Value poly_value_domain(Value p);
Value poly_value_expression(Value p);
// The derivative with respect to one of its variables, or NULL if x is not one: then `map` the
// derivative over it.
Value poly_value_derivative(Value p, Value x);

#endif
