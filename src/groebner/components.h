// A finite set of zeros in characteristic 0, split into sets of conjugates.
#ifndef CINQ_GROEBNER_COMPONENTS_H
#define CINQ_GROEBNER_COMPONENTS_H

#include "mpoly/mpoly.h"

// Polynomial i of a component is in the variables from i on. As one in variable i, it is
// irreducible over the field that the later ones define, and its leading coefficient is not 0
// there. If its degree exceeds 2, it has no other variable; to make that so, there may be one
// variable more than in the equations, a primitive element.
typedef ARRAY(MPolyList) Components;

// For the common zeros of at least one equation, at which no guard vanishes. Each lies in just one
// component. Gives false if there are infinitely many.
bool find_components(Components *out, MPolyList equations, MPolyList guards);

// With one more variable, the first, in which the last equation says that no guard vanishes.
MPolyList equations_with_guards(MPolyList equations, MPolyList guards);

#endif
