// A value as an expression that gives back just that value, when it is printed by `print_exact`
// and evaluated while no name has a value. It calls the helpers of builtins/files.c.
#ifndef CINQ_EVAL_SAVED_FORM_H
#define CINQ_EVAL_SAVED_FORM_H

#include "expr/value.h"

Value saved_form(Value v);

#endif
