// What the functions on integers share.
#ifndef CINQ_BUILTINS_INTEGER_ARGS_H
#define CINQ_BUILTINS_INTEGER_ARGS_H

#include "eval/builtin.h"
#include "integer/modular.h"

// Defines a builtin that stays a call while an argument holds unknowns.
#define NUMERIC(name)                                                                              \
    static Value name##_of_numbers(const Call *call);                                              \
    static Value name(const Call *call) {                                                          \
        return call_is_symbolic(call) ? call_unevaluated(call) : name##_of_numbers(call);          \
    }                                                                                              \
    static Value name##_of_numbers(const Call *call)

Int arg_positive(const Call *call, size_t i);
// Whether v is a list of so many integers, which are then stored.
bool ints_of_list(Int *items, size_t count, Value v);
Value list_of_ints(size_t count, const Int *items);

#endif
