#ifndef CINQ_SERIES_DIFF_H
#define CINQ_SERIES_DIFF_H

#include "expr/value.h"

// The derivative in the variable x. Where no rule applies, it stays a call of `diff`.
Value derivative(Value v, Value x);

#endif
