// Factored: a product that stays factored for show. Other functions see the plain product.
#ifndef CINQ_EXPR_FACTORED_H
#define CINQ_EXPR_FACTORED_H

#include "expr/custom.h"

// Its items are unit, f1, e1, f2, e2...
extern const Class factored_class;

// From those items, in the order in which they are to print. Exponents are non-zero integers.
Value factored_of(size_t count, const Value *items);

static inline size_t factored_length(Value factored) {
    return factored->count / 2;
}

#endif
