// Polynomial and rational equations over the complex numbers. Parameters are generic.
#ifndef CINQ_SOLVE_SOLVE_H
#define CINQ_SOLVE_SOLVE_H

#include "expr/frame.h"

// Expressions that are to vanish, and others that are not to, among which are all denominators.
typedef struct {
    ValueList zeros, nonzeros;
} Equations;

// Takes the list of the unknowns. Gives the list of the solutions, each the list of the values of
// the unknowns, or NULL if they cannot be listed. In a linear system a free unknown is its own
// value. Fails unless the expressions are rational in the unknowns.
Value solve_system(Equations system, Value unknowns);

// solutions.c. Adds the zeros of a component (see groebner/components.h) in the frame's declared
// generators, over the field of the others. `z` is the name for RootOf to use.
void add_conjugates(Builder solutions, const Frame *frame, MPolyList component, Value z);

#endif
