// A value may hold one subexpression many times: n levels of f(e, e) have 2^n paths. A walk that
// goes through a memo visits each once. It costs nothing until the walk has grown long.
#ifndef CINQ_EXPR_MEMO_H
#define CINQ_EXPR_MEMO_H

#include "expr/custom.h"

// All zero, it will do for a walk that never drains the pool.
typedef struct {
    Value box; // Owns a table from addresses to results.
    size_t visits;
} Memo;

Memo memo_new(void);
// mapper(v, context), which must depend on v alone and not be NULL.
Value memo_apply(Memo *memo, Mapper *mapper, Value v, void *context);

#endif
