// Typesetting. One walk over a value's spelling serves LaTeX and MathML; a Markup says how each of
// them writes the pieces.
#ifndef CINQ_PRINT_MARKUP_H
#define CINQ_PRINT_MARKUP_H

#include "base/text.h"
#include "syntax/node.h"

typedef struct {
    const char *open, *close;
} Delimiters;

typedef struct {
    Delimiters round, square, curly;
} Brackets;

// In a pattern, each @ stands for the next part.
typedef struct {
    // Whatever these three are given comes out as text. Only prose stands outside a formula.
    void (*write_prose)(Text *out, const char *text);
    void (*write_code)(Text *out, const char *text);
    void (*write_name)(Text *out, Value name, bool is_function);
    void (*write_sign)(Text *out, NodeKind kind);
    void (*open_matrix)(Text *out, size_t columns);

    Delimiters in_line, displayed;               // Around a whole formula.
    const char *break_in_line, *break_displayed; // Where a line may end.
    Delimiters group, number, subscript;
    Delimiters words;       // Around prose inside a formula.
    Brackets tall;          // They grow with what they hold, which cannot then be broken.
    Brackets plain;         // They do not.
    const char *wide_comma; // Between the members of a displayed sequence.
    const char *comma, *minus, *dot, *slash;
    const char *fraction, *power, *raised, *indexed, *root, *abs, *binomial; // Patterns.
    const char *sum, *product;
    Delimiters with_range, with_index; // Patterns, before and after one of those two signs.
    const char *next_cell, *next_row, *close_matrix;
    Delimiters cases;
    const char *case_if, *case_otherwise, *next_case; // The first two are patterns.
} Markup;

extern const Markup tex_markup, mathml_markup;

typedef enum { LAYOUT_UNBROKEN, LAYOUT_IN_LINE, LAYOUT_DISPLAYED } FormulaLayout;

// Writes the inside of a formula. In the last two layouts, a long one can be broken across lines.
void markup_write(Text *out, const Markup *markup, Value v, FormulaLayout layout);
// A whole formula, in one of those two.
const char *markup_formula(const Markup *markup, Value v, FormulaLayout layout);

#endif
