// Names and strings for LaTeX. Whatever they hold comes out as text, and never as a command.
#ifndef CINQ_PRINT_TEX_NAMES_H
#define CINQ_PRINT_TEX_NAMES_H

#include "base/text.h"
#include "expr/value.h"

void tex_write_characters(Text *out, const char *text);
// In a box, with a font such as "texttt".
void tex_write_text(Text *out, const char *font, const char *text);
void tex_write_name(Text *out, Value v, bool is_function);

#endif
