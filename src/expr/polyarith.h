// The methods of `poly_class` that compute.
#ifndef CINQ_EXPR_POLYARITH_H
#define CINQ_EXPR_POLYARITH_H

#include "expr/custom.h"

Value poly_value_operate(Operation operation, Value a, Value b);
Value poly_value_apply(Value p, size_t count, const Value *args);
// Maps coefficients and variables. Variables that become anything but variables are evaluated.
Value poly_value_map(Value p, Mapper *mapper, void *context);

#endif
