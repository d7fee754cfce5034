// Antidifferences of a polynomial times a geometric term times a sine or a cosine.
#ifndef CINQ_SUMMATION_TRIGONOMETRIC_SUM_H
#define CINQ_SUMMATION_TRIGONOMETRIC_SUM_H

#include "expr/value.h"

// Takes such terms out of a sum, and gives their antidifference; NULL if there are none. Their
// frequencies and ratios must be free of n, which may be NULL, as a resonance would go unseen.
Value take_trigonometric_terms(Value *term, Value k, Value n);
// Substitutes, and multiplies out the angles.
Value trigonometric_at(Value oscillating, Value k, Value point);

#endif
