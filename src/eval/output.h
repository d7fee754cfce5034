// Showing results on standard output.
#ifndef CINQ_EVAL_OUTPUT_H
#define CINQ_EVAL_OUTPUT_H

#include "expr/value.h"
#include "plot/figure.h"

typedef struct {
    bool tex;
    bool shortens;  // A huge result is cut, as at the prompt.
    size_t columns; // Of two-dimensional output.
} OutputStyle;

extern OutputStyle output_style;

// While a whole document is being written, all output goes to it.
typedef struct {
    void (*add_step)(size_t depth, const char *step);
    void (*add_figure)(const Figure *figure);
    void (*add_value)(Value v);
    void (*add_text)(const char *text);
    void (*add_input)(const char *lines);
} Document;

extern const Document *output_document;
// The document that drops everything.
extern const Document output_nowhere;

// Whether the locale is UTF-8.
bool output_takes_unicode(void);
// Writes and flushes. A failed write is an error.
void output_text(const char *text);
void output_line(const char *text);
// The same for the echo of an input.
void output_input(const char *lines);
// The same, past the document: this is how a document writes itself.
void output_directly(const char *text);
// Shows a value in TeX, in two dimensions or on one line, as the style and PRETTYPRINT say.
void output_value(Value v);
// The same for the result of a statement, which may be shortened. null() shows nothing.
void output_result(Value v);

#endif
