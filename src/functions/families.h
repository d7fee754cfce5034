// The records of the mathematical functions, a file for each family.
#ifndef CINQ_FUNCTIONS_FAMILIES_H
#define CINQ_FUNCTIONS_FAMILIES_H

#include "expr/function.h"

typedef struct {
    const char *title; // Of their section in the reference.
    size_t count;
    const Function *functions;
} FunctionFamily;

#define FAMILY(title, records)                                                                     \
    { title, COUNT_OF(records), records }

// Each is defined in the file of its name, as `const FunctionFamily family_NAME`.
#define FAMILIES(X)                                                                                \
    X(size) X(rounding) X(exponential) X(trigonometric) X(gamma) X(zeta) X(piecewise)

#define DECLARE_FAMILY(name) extern const FunctionFamily family_##name;
FAMILIES(DECLARE_FAMILY)

// The families one by one, and NULL after the last.
const FunctionFamily *family_at(size_t index);
void functions_install(void);

// For the records: a function that is real on the real line.
Possibilities real_if_real(const Possibilities *args, size_t count);
// The number c if a is c*PI; else NULL.
Value multiple_of_pi(Value a);
// Whether a is 0 or a negative integer, as a number of any kind.
bool is_nonpositive_whole(Value a);
// Whether all the balls are real.
bool are_real_balls(const ComplexBall *args, Value call);

#endif
