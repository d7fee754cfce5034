// Hand-outs: scripts run into one whole document, on standard output.
#ifndef CINQ_CLI_HANDOUT_H
#define CINQ_CLI_HANDOUT_H

#include "cli/outline.h"
#include "plot/figure.h"
#include "print/markup.h"

// How a kind of document is written. Each pair goes around text or a formula.
typedef struct {
    const Markup *markup;
    Delimiters
        head; // Around the name of the document; NULL for `close` if it has no place for one.
    const char *foot;
    Delimiters title, heading, paragraph, label, exercise, input, printed, result, figure;
    const char *(*open_step)(size_t depth);
    const char *close_step;
    // Keeps spaces and line feeds, in an input or in printed text.
    void (*write_verbatim)(Text *out, const char *text);
    const char *(*draw)(const Figure *figure);
} HandoutFormat;

extern const HandoutFormat handout_latex, handout_html;

// The last outline gives the title. After an error, the document ends there, but is still whole.
void handout_write(Session *session, const HandoutFormat *wanted, size_t count,
                   const Outline *outlines);

#endif
