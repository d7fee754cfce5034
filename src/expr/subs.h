// Substitution. The result is evaluated: subs(n!, n = 3) is 6.
#ifndef CINQ_EXPR_SUBS_H
#define CINQ_EXPR_SUBS_H

#include "expr/custom.h"

Value substitute(Value v, Value old, Value replacement);
// All at once.
Value substitute_all(Value v, size_t count, const Value *olds, const Value *replacements);

// The stem, or the stem and a number: a name that has no value, is not in force, and does not occur
// in v.
Value fresh_name(const char *stem, Value v);

// For a call such as diff(f(x), x) whose variable these rules would disturb: evalAt(v, x = x),
// which they can enter. Otherwise v.
Value with_variables_bound(Value v, size_t count, const Value *olds, const Value *replacements);

// `map_parts` for a mapper that puts values in the place of names. It leaves the dead branches of
// a piecewise alone, and takes 1/m! and 1/gamma(m + 1) for 0 when m becomes a negative integer.
Value replace_in_parts(Value v, Mapper *mapper, void *context);

#endif
