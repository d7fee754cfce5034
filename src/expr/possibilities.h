// What a number may be, as a set of bits: its possible signs, and its possible parities. The
// arithmetic on these sets is sound, and the full set says nothing.
#ifndef CINQ_EXPR_POSSIBILITIES_H
#define CINQ_EXPR_POSSIBILITIES_H

#include "expr/value.h"

enum {
    MAY_BE_NEGATIVE = 1 << 0,
    MAY_BE_ZERO = 1 << 1,
    MAY_BE_POSITIVE = 1 << 2,
    MAY_BE_NONREAL = 1 << 3,
    MAY_BE_EVEN = 1 << 4,
    MAY_BE_ODD = 1 << 5,
    MAY_BE_NONINTEGER = 1 << 6,

    REAL_SIGNS = MAY_BE_NEGATIVE | MAY_BE_ZERO | MAY_BE_POSITIVE,
    ANY_SIGN = REAL_SIGNS | MAY_BE_NONREAL,
    INTEGER_PARITIES = MAY_BE_EVEN | MAY_BE_ODD,
    ANY_PARITY = INTEGER_PARITIES | MAY_BE_NONINTEGER,

    ANY_NUMBER = ANY_SIGN | ANY_PARITY,
    ANY_NONZERO = ANY_NUMBER & ~MAY_BE_ZERO,
    ANY_REAL = REAL_SIGNS | ANY_PARITY,
    ANY_POSITIVE = MAY_BE_POSITIVE | ANY_PARITY,
    ANY_NONNEGATIVE = ANY_POSITIVE | MAY_BE_ZERO,
    ANY_NEGATIVE = MAY_BE_NEGATIVE | ANY_PARITY,
    ANY_NONPOSITIVE = ANY_NEGATIVE | MAY_BE_ZERO,
    ANY_INTEGER = REAL_SIGNS | INTEGER_PARITIES,
    ANY_NATURAL = ANY_INTEGER & ANY_NONNEGATIVE,
};

typedef unsigned Possibilities;

static inline bool is_surely(Possibilities p, Possibilities set) {
    return (p & ~set) == 0;
}

Possibilities possibilities_of_sign(int sign);
Possibilities possibilities_of_number(Value number);
Possibilities possibilities_add(Possibilities a, Possibilities b);
Possibilities possibilities_mul(Possibilities a, Possibilities b);
// Of the principal value, where it is defined.
Possibilities possibilities_pow(Possibilities base, Possibilities exponent);

#endif
