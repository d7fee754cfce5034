// Balls around constants, at a precision that is raised until they show what is wanted.
#ifndef CINQ_DECIDE_ENCLOSURE_H
#define CINQ_DECIDE_ENCLOSURE_H

#include "ball/complex.h"
#include "expr/value.h"

// Whether v is made of numbers, PI, EULER, numbered roots and the functions that have balls.
bool is_constant(Value v);

typedef struct {
    size_t bits; // The precision starts a little above.
    bool (*is_reached)(ComplexBall z, size_t bits);
    // It uses a few hundred more bits at most, and does not try to prove that a part is zero.
    bool is_quick;
} Goal;

typedef enum { GOAL_REACHED, GOAL_MISSED, NO_METHOD } Refinement;

// Requires a constant. Unless there is no method, the last ball is written. Fails at a pole.
Refinement enclose(ComplexBall *out, Value v, Goal goal);
// One ball, at that precision. Gives false if there is no method.
bool enclose_once(ComplexBall *out, Value v, size_t bits);
// How many bits beyond the goal's are used before it is missed.
size_t most_extra_bits(Value v);

#endif
