#include "expr/possibilities.h"

#include "expr/number.h"

enum { SIGNS = 4, PARITIES = 3 };

Possibilities possibilities_of_sign(int sign) {
    if (sign == 0)
        return MAY_BE_ZERO | MAY_BE_EVEN;
    return sign > 0 ? ANY_POSITIVE : ANY_NEGATIVE;
}

// A float may stand for an integer.
Possibilities possibilities_of_number(Value number) {
    if (!is_real(number))
        return MAY_BE_NONREAL | MAY_BE_NONINTEGER;
    const Possibilities p = possibilities_of_sign(real_sign(number));
    if (is_integer(number))
        return (p & ANY_SIGN) | (int_is_odd(int_of_value(number)) ? MAY_BE_ODD : MAY_BE_EVEN);
    return is_rational(number) ? (p & ANY_SIGN) | MAY_BE_NONINTEGER : p;
}

// An operation's table, with a row and a column for each bit.
typedef struct {
    uint8_t signs[SIGNS][SIGNS], parities[PARITIES][PARITIES];
} Table;

static Possibilities look_up(const Table *table, Possibilities a, Possibilities b) {
    Possibilities result = 0;
    for (unsigned i = 0; i < SIGNS; i++) {
        for (unsigned j = 0; j < SIGNS; j++) {
            if (a >> i & b >> j & 1)
                result |= table->signs[i][j];
            if (i < PARITIES && j < PARITIES && (a >> (SIGNS + i) & b >> (SIGNS + j) & 1))
                result |= table->parities[i][j];
        }
    }
    return result;
}

enum {
    NEG = MAY_BE_NEGATIVE,
    ZERO = MAY_BE_ZERO,
    POS = MAY_BE_POSITIVE,
    NONREAL = MAY_BE_NONREAL,
    EVEN = MAY_BE_EVEN,
    ODD = MAY_BE_ODD,
    OTHER = MAY_BE_NONINTEGER,
};

Possibilities possibilities_add(Possibilities a, Possibilities b) {
    static const Table sums = {
        {{NEG, NEG, REAL_SIGNS, NONREAL},
         {NEG, ZERO, POS, NONREAL},
         {REAL_SIGNS, POS, POS, NONREAL},
         {NONREAL, NONREAL, NONREAL, ANY_SIGN}},
        {{EVEN, ODD, OTHER}, {ODD, EVEN, OTHER}, {OTHER, OTHER, ANY_PARITY}}};
    return look_up(&sums, a, b);
}

Possibilities possibilities_mul(Possibilities a, Possibilities b) {
    static const Table products = {
        {{POS, ZERO, NEG, NONREAL},
         {ZERO, ZERO, ZERO, ZERO},
         {NEG, ZERO, POS, NONREAL},
         {NONREAL, ZERO, NONREAL, NEG | POS | NONREAL}},
        {{EVEN, EVEN, ANY_PARITY}, {EVEN, ODD, ANY_PARITY}, {ANY_PARITY, ANY_PARITY, ANY_PARITY}}};
    return look_up(&products, a, b);
}

static Possibilities signs_of_power(Possibilities base, Possibilities exponent) {
    const bool may_vanish = (base & ZERO) && (exponent & (POS | NONREAL));
    const Possibilities zero = may_vanish ? ZERO : 0;
    if (!is_surely(base | exponent, ANY_REAL) || ((base & NEG) && (exponent & OTHER)))
        return NEG | POS | NONREAL | zero;
    const bool may_be_positive = (base & POS) || (exponent & ~ODD & ANY_PARITY);
    return zero | ((base & NEG) && (exponent & ODD) ? NEG : 0) | (may_be_positive ? POS : 0);
}

Possibilities possibilities_pow(Possibilities base, Possibilities exponent) {
    const Possibilities signs = signs_of_power(base, exponent);
    if (!is_surely(base, ANY_INTEGER) || !is_surely(exponent, ANY_NATURAL))
        return signs | ANY_PARITY;
    return signs | (base & ANY_PARITY) | (exponent & ZERO ? ODD : 0);
}
