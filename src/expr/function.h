// What a mathematical function is. Its record, in src/functions/, says all that cinq knows of it:
// generic code asks the record, and never tests the name.
#ifndef CINQ_EXPR_FUNCTION_H
#define CINQ_EXPR_FUNCTION_H

#include "ball/complex.h"
#include "expr/custom.h"
#include "expr/possibilities.h"
#include "expr/symbol.h"

typedef enum { PARITY_NONE, PARITY_ODD, PARITY_EVEN } Parity;

// The ray from `start`, along one axis, towards the infinity that has the sign of `direction`.
typedef struct {
    bool is_imaginary;
    int start, direction;
} BranchCut;

enum { MOST_CUTS = 2, MOST_NUMERIC_ARGUMENTS = 2, ANY_COUNT = -1 };

struct Expansion;
struct Puiseux;

// The methods take an unevaluated call of the function, whose arguments are its items from 1 on.
// All from `tex` on is optional.
typedef struct Function {
    // As in a builtin's record.
    const char *name;
    int least, most;
    const char *signature, *summary, *example, *result;

    const char *tex;
    Parity parity;
    BranchCut cuts[MOST_CUTS];  // In the first argument.
    bool takes_any_value;       // Not only expressions.
    bool has_count;             // An integer as its second argument never becomes a float.
    bool is_costly;             // At thousands of digits.
    bool has_entire_reciprocal; // At a pole, that is taken for 0 when values are put in.

    // Its value or a simpler form; NULL to stay. Fails at a pole, a float's too.
    Value (*exact)(Value call);
    // Its value on balls. Gives false for arguments that it has no method for.
    bool (*enclose)(ComplexBall *out, const ComplexBall *args, Value call);
    // In argument i; NULL if there is no rule.
    Value (*derivative)(Value call, size_t i);
    // By default, that of its definition.
    struct Puiseux (*series)(struct Expansion *e, Value call);
    // The same value in terms of exp, ln, gamma and psi, and as few of them as it can; or NULL.
    Value (*definition)(Value call);
    // By its addition theorem, for `expand`.
    Value (*expand)(Value call);
    // What its value may be, from what the arguments may be.
    Possibilities (*possibilities)(const Possibilities *args, size_t count);
    // It is continuous in the arguments that move (bit i for argument i) unless what this gives is
    // an integer <= 0. NULL where there is no exception.
    Value (*poles)(Value call, unsigned moving);
    // Puts values into the arguments, if not all of them are to be evaluated.
    Value (*replace)(Value call, Mapper *mapper, void *context);
} Function;

// A record leaves out what it does not need.
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

// The record of a call's function; NULL if it has none, or not so many arguments.
const Function *function_of(Value v);
// The value of the function that has this name, which may be the call itself.
Value function_apply(Value name, size_t count, const Value *args);

// The functions that algorithms build their results with.
static inline Value exp_of(Value a) {
    return function_apply(SYM(exp), 1, &a);
}

static inline Value ln_of(Value a) {
    return function_apply(SYM(ln), 1, &a);
}

static inline Value sin_of(Value a) {
    return function_apply(SYM(sin), 1, &a);
}

static inline Value cos_of(Value a) {
    return function_apply(SYM(cos), 1, &a);
}

static inline Value abs_of(Value a) {
    return function_apply(SYM(abs), 1, &a);
}

static inline Value floor_of(Value a) {
    return function_apply(SYM(floor), 1, &a);
}

static inline Value fact_of(Value a) {
    return function_apply(SYM(fact), 1, &a);
}

static inline Value gamma_of(Value a) {
    return function_apply(SYM(gamma), 1, &a);
}

static inline Value zeta_of(Value a) {
    return function_apply(SYM(zeta), 1, &a);
}

static inline Value binomial_of(Value a, Value k) {
    return function_apply(SYM(binomial), VALUES(a, k));
}

static inline Value pochhammer_of(Value a, Value k) {
    return function_apply(SYM(pochhammer), VALUES(a, k));
}

static inline Value harmonic_of(Value a, Value order) {
    return function_apply(SYM(harmonic), VALUES(a, order));
}

static inline Value psi_of(Value a, Value order) {
    return function_apply(SYM(psi), VALUES(a, order));
}

#endif
