// Roots of positive rationals. In canonical form the bases are coprime integers, free of the powers
// that trial division finds, and the exponents are distinct and between 0 and 1. So sqrt(12) is
// 2*sqrt(3), and sqrt(2)*sqrt(3) is sqrt(6).
#ifndef CINQ_EXPR_RADICAL_H
#define CINQ_EXPR_RADICAL_H

#include "expr/value.h"

// Whether v is a positive rational to a fractional power.
bool is_radical(Value v);
// Puts a product of radicals in canonical form, and gives the rational factor that comes out.
Value radicals_reduce(ValueList *radicals);

#endif
