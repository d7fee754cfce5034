// Relations that the form of an expression hides. The algebraic algorithms take each call and each
// radical for an independent unknown, and would divide by ln(4) - 2*ln(2).
#ifndef CINQ_DECIDE_HIDDEN_H
#define CINQ_DECIDE_HIDDEN_H

#include "expr/value.h"

// The same value, in which the parts that are rational numbers in disguise are written as such, and
// constants have no linear relation that can be found. It looks at the parts that are free of the
// variables, a list or a set; if that is NULL, at constants alone.
Value with_relations_shown(Value v, Value variables);

#endif
