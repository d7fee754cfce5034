// What is known. Every question is answered from the facts in force (expr/binder.h), by arithmetic
// on signs, by linear inequalities, by balls and by algebra. Yes and no are both proved; the
// default is unknown, and a name of which nothing is known is any complex number.
#ifndef CINQ_DECIDE_DECIDE_H
#define CINQ_DECIDE_DECIDE_H

#include "expr/function.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_YES, VERDICT_NO } Verdict;

// sign.c. What v may be, wherever it is defined.
Possibilities possibilities_of(Value v);
// Whether v always lies in the set, such as ANY_REAL or ANY_NATURAL; no means never.
Verdict decide_in(Value v, Possibilities set);
// The one sign that v has, if it is real or a real infinity. Gives false if it is not known.
bool find_sign(int *sign, Value v);
// The floor of a real constant, or NULL if it is not known.
Value find_floor(Value v);
// Whether the first argument of a call lies on a branch cut of its function.
Verdict decide_on_cut(const Function *f, Value argument);

// zero.c. Whether v is the zero function of the names in it, whatever the facts; no means that it
// is generically not zero. Floats are read as the decimals that they stand for.
Verdict decide_zero(Value v);
// Fails if that is unknown.
bool is_identically_zero(Value v);
// The half of it that is numerical, and quick: whether a point is found at which v is not zero.
bool is_somewhere_nonzero(Value v);

// regular.c. Whether v is finite and continuous in the names that move, a list, at all the values
// that the facts allow them. Other names are generic.
bool is_regular(Value v, Value moving);
// The same wherever v is defined.
bool is_continuous(Value v, Value moving);
// Adds what v divides by, even if that would cancel.
void add_denominators(ValueList *found, Value v);
// Whether none of that is, or may be, a zero in disguise.
bool has_sound_denominators(Value v);

#endif
