// Faugere's F4, modulo a word-size prime.
#ifndef CINQ_GROEBNER_F4_H
#define CINQ_GROEBNER_F4_H

#include "groebner/trace.h"

// The reduced basis, monic and by falling leading term. The generators may have coefficients that
// are zero. In an order that is not graded they are homogenised, and had best be a basis in one
// that is. `trace` is empty, or NULL if none is wanted.
System f4(const System *generators, Trace *trace);

#endif
