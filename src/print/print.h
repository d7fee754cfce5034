// Values as text, in scratch memory.
#ifndef CINQ_PRINT_PRINT_H
#define CINQ_PRINT_PRINT_H

#include "expr/value.h"

// On one line, in a form that reads back as the same value.
const char *print_plain(Value v);
// The same, but strings are written bare.
const char *print_unquoted(Value v);
// The same as `print_plain`, but floats keep all the digits that they need, and strings all their
// bytes.
const char *print_exact(Value v);
// Cut to about so many characters, in little time however large the value is.
const char *print_cut(Value v, size_t characters);
bool fits_in(Value v, size_t characters);
// Cut for use in a message.
const char *print_brief(Value v);

// In two dimensions, broken to the width; each line ends in a line feed.
const char *print_pretty(Value v, size_t columns, bool unicode);
// A formula for LaTeX's math mode.
const char *print_tex(Value v);

#endif
