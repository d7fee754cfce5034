// Expanding an expression in many generators. A frame gives each term an exponent for each of them,
// so n names cost n^2; these work on the terms as they stand.
#ifndef CINQ_EXPR_SPARSE_H
#define CINQ_EXPR_SPARSE_H

#include "expr/value.h"

// Multiplies out products and positive powers of sums, and nothing else.
Value multiply_out(Value v);

#endif
