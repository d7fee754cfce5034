// Names. There is one symbol for each spelling, so symbols compare with ==, and they never die.
#ifndef CINQ_EXPR_SYMBOL_H
#define CINQ_EXPR_SYMBOL_H

#include "expr/value.h"

// The names that C code needs often: `SYM(fact)`. For the others, `symbol("Quo")` is fast enough.
// clang-format off
#define KNOWN_SYMBOLS(X)                                                                           \
    X(TRUE) X(FALSE) X(UNKNOWN) X(NIL) X(FAIL) X(PI) X(I) X(infinity) X(EULER) X(Otherwise)        \
    X(_plus) X(_mult) X(_power) X(_negate) X(_invert) X(_divide) X(_mod) X(_div) X(_range)         \
    X(_equal) X(_unequal) X(_less) X(_leequal) X(_in) X(_not) X(_and) X(_or) X(_xor) X(_index)     \
    X(_fconcat) X(fact) X(gamma) X(binomial) X(pochhammer) X(harmonic) X(psi) X(zeta) X(sqrt)      \
    X(exp) X(ln) X(sin) X(cos) X(abs) X(floor) X(sum) X(product) X(piecewise) X(diff)        \
    X(append) X(RootOf) X(evalAt) X(ceil) X(_kept)
// clang-format on

#define KNOWN_INDEX(name) KNOWN_##name,
enum { KNOWN_SYMBOLS(KNOWN_INDEX) KNOWN_COUNT };
extern Value known_symbols[KNOWN_COUNT];
#define SYM(name) (known_symbols[KNOWN_##name])

typedef struct {
    Value value;                     // The user's, or NULL.
    const struct Builtin *builtin;   // The library's function of this name, or NULL.
    const struct Function *function; // Its record, if that function is a mathematical one.
    const struct Binder *binder;     // How a call of it binds a name, if it does.
    Value procedure;                 // That function, once loaded, if it is written in cinq.
    void (*on_assign)(Value *value); // Checks a setting such as DIGITS, and fills in its default.
    Value next;                      // In the table of symbols.
    bool is_protected;
    bool watched;          // It stands, unassigned, in a value that is marked as settled.
    bool remarked;         // A hint has been given about it.
    uint8_t operator_kind; // The NodeKind that it names, if it names one.
    char name[];
} Symbol;

void symbols_install(void);
Value symbol(const char *name);
Value symbol_of_bytes(const char *name, size_t length);
// All symbols, in no order.
ValueList symbols_all(void);

static inline bool is_symbol(Value v) {
    return kind_of(v) == KIND_SYMBOL;
}

static inline Symbol *symbol_of(Value v) {
    return (void *)v->items;
}

static inline const char *symbol_name(Value v) {
    return symbol_of(v)->name;
}

// A symbol that may stand for an unknown: not PI, TRUE and their like.
static inline bool is_variable(Value v) {
    return is_symbol(v) && !symbol_of(v)->is_protected && v != SYM(EULER);
}

static inline bool is_equation(Value v) {
    return is_call_with(v, SYM(_equal), 2);
}

static inline Value equation_of(Value left, Value right) {
    return call_of(SYM(_equal), VALUES(left, right));
}

static inline Value boolean(bool truth) {
    return truth ? SYM(TRUE) : SYM(FALSE);
}

#endif
