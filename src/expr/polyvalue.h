// The `poly` value. Make one from a Poly or an MPoly with `frame_wrap`, and read it with
// `frame_of`.
#ifndef CINQ_EXPR_POLYVALUE_H
#define CINQ_EXPR_POLYVALUE_H

#include "expr/collected.h"

extern const Class poly_class;

static inline bool is_poly_value(Value v) {
    return class_of(v) == &poly_class;
}

// `poly(f, variables, domain)`, for an expression or a poly f and a list; the domain may be NULL.
// Gives NULL if f is no polynomial in them.
Value poly_value_of(Value f, Value variables, Value domain);
Value poly_value_from_collected(Collected a);
// The same, for terms that may be taken out of the scope, which is then swept. It must not hold the
// ring.
Value poly_value_taking(Collected a, Scope scope);
// For a over the domain's ring, or by default over Z or Q.
Value poly_value_from_poly(Poly a, Value variables, Value domain);
// Views, valid while p lives; `ring` is its domain's, or NULL to have it built. The second gives
// false unless p is held as a Poly.
Collected poly_value_collected(Value p, const Ring *ring);
bool poly_value_dense(Poly *out, Value p, const Ring *ring);
// The list of its coefficients if some are not in its ring, and otherwise NULL.
Value poly_value_parameters(Value p);

// The list of its variables; its domain, or NULL; and `expr` of it.
Value poly_value_variables(Value p);
Value poly_value_domain(Value p);
Value poly_value_expression(Value p);
// With `mapper` applied to each coefficient.
Value poly_value_map_coefficients(Value p, Mapper *mapper, void *context);
// With values[i] for variable i, unless it is NULL: a poly in the others, or else a coefficient.
Value poly_value_evaluate(Value p, const Value *values);
// The derivative with respect to one of its variables, or NULL if x is not one: then map the
// derivative over its coefficients.
Value poly_value_derivative(Value p, Value x);

#endif
