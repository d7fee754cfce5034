// How frames see the leaves of an expression.
#ifndef CINQ_EXPR_GENERATOR_H
#define CINQ_EXPR_GENERATOR_H

#include "expr/frame.h"

typedef struct {
    Value base;
    int64_t exponent;
} GeneratorPower;

// Whether frames look inside v: a sum, a product or a power with an integer exponent.
bool is_arithmetic(const Frame *frame, Value v);
// Any other expression, and any integer power of a name, as a power of its generator: x^(3/2) is
// sqrt(x) cubed. Fails if the exponent is too large.
GeneratorPower generator_power(const Frame *frame, Value v);
bool is_algebraic_generator(Value generator);
// The generator of floats.
Value float_generator(void);
// Whether v is one of the domain's own constants; if so its value is written.
bool frame_constant(const Frame *frame, void *out, Value v);

#endif
