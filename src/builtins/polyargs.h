// The arguments of a builtin as polynomials, whether they are expressions or `poly` values. Results
// go back through `frame_wrap`, `frame_wrap_poly` and `frame_wrap_element`.
#ifndef CINQ_BUILTINS_POLYARGS_H
#define CINQ_BUILTINS_POLYARGS_H

#include "eval/builtin.h"
#include "expr/frame.h"

// Argument i, which must be a domain such as IntMod(7). NULL if the call has no such argument, or
// if it names the default domain.
Value arg_domain(const Call *call, size_t i);

// These read `count` values (such as `call->args`) into `out`, all over one ring: the domain's, or
// by default Z if every coefficient is an integer and otherwise Q. `variables` and `domain` are as
// for `frame_of`. They fail, in the call's name, unless the values are polynomials with exact
// coefficients in that ring: floats, I and radicals are refused.
Frame read_mpolys(const Call *call, MPoly *out, size_t count, const Value *values, Value variables,
                  Value domain);
// The same in at most one variable.
Frame read_polys(const Call *call, Poly *out, size_t count, const Value *values, Value variable,
                 Value domain);

// For the frame before `frame_read_adjoining`: the result as a poly again, if the arguments were.
Value wrap_like(const Frame *given, Value result);

// The result of exact work on floats: a polynomial is made monic, and gets floats again.
Value monic_with_floats(Value result);

// Argument i, which must be an expression or a poly.
Value arg_polynomial(const Call *call, size_t i);
// Fails if there are floats, I or radicals among the frame's generators.
void require_exact(const Call *call, const Frame *frame);
bool frame_has_zero_divisors(const Frame *frame);
// Fails unless the frame's coefficients are Z, Q or a field: a modulus must be prime.
void require_field(const Call *call, const Frame *frame);

#endif
