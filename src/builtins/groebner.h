// What `divide` borrows from the functions on Groebner bases.
#ifndef CINQ_BUILTINS_GROEBNER_H
#define CINQ_BUILTINS_GROEBNER_H

#include "eval/builtin.h"

#define ORDER_OPTIONS "LexOrder DegreeOrder DegInvLexOrder"

bool call_names_order(const Call *call);
// divide(f, [g...] [, [vars]] [, order] [, Quo | Rem | Exact]).
Value divide_by_list(const Call *call);

#endif
