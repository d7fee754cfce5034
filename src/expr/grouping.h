// Sorting items or terms into classes, in linear time.
#ifndef CINQ_EXPR_GROUPING_H
#define CINQ_EXPR_GROUPING_H

#include "expr/custom.h"

// The list of the pairs [key, list of the items that have it], in the order of first appearance.
Value group_by_key(size_t count, const Value *items, Mapper *key, void *context);

typedef bool FactorTest(Value factor, const void *context);

// The product of the factors of a term that pass the test, or of those that do not.
Value factors_where(Value term, FactorTest *test, const void *context, bool passes);
// A sum as the list of the pairs [monomial, coefficient], where the monomials are made of the
// factors that pass the test. Nothing is multiplied out.
Value group_terms_by(Value sum, FactorTest *test, const void *context);

#endif
