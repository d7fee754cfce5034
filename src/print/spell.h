// What the printers share: how a value is written, as operators and operands.
#ifndef CINQ_PRINT_SPELL_H
#define CINQ_PRINT_SPELL_H

#include "syntax/node.h"

// A value seen from the top: -3*x/y is the negation of a division.
typedef struct {
    // NODE_CONSTANT for a name, a string or a number without sign or bar. Never NODE_INVERT.
    NodeKind kind;
    Value whole;
    size_t count; // For NODE_CALL, the function is the first part.
    const Value *parts;
} Spelling;

Spelling spell(Value v);
Precedence spelling_precedence(Spelling s);
// Whether a NODE_PROCEDURE is written with an arrow.
bool is_arrow(Spelling procedure);
// The least precedence at which the i-th operand of an operator needs no parentheses.
Precedence operand_precedence(NodeKind kind, size_t i);

// The calls that have a notation of their own in two dimensions and in TeX.
typedef enum {
    NOTATION_CALL,
    NOTATION_ROOT,
    NOTATION_ABS,
    NOTATION_BINOMIAL,
    NOTATION_BIG_OPERATOR, // sum and product.
    NOTATION_MATRIX,       // matrix of a list of rows.
    NOTATION_CASES,
} Notation;

Notation notation_of(Spelling s);
// Whether a big operator has bounds, and not just an index.
bool has_range(Spelling big_operator);
// The precedence in those notations, in which a sum reaches as far right as it can.
Precedence displayed_precedence(Spelling s);

#endif
