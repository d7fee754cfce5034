// An expression at a point, as a witness that it is not zero.
#ifndef CINQ_DECIDE_SAMPLE_H
#define CINQ_DECIDE_SAMPLE_H

#include "expr/value.h"

// A constant that is a value of v, for some values of its names and some functions in the place of
// its unknown ones; NULL if none is found this way. Odd numbers give negative names. With a RootOf
// that has no number, it is the product over all the roots.
Value sample_of(Value v, size_t number);

#endif
