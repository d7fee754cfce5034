#include "eval/output.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "expr/symbol.h"
#include "print/print.h"

// In characters of one-line output.
enum { LONGEST_RESULT = 5000, SHORTENED_RESULT = 600 };

OutputStyle output_style = {.columns = 80};
const Document *output_document;

static void drop_step(size_t depth, const char *step) {
    (void)depth, (void)step;
}

static void drop_figure(const Figure *figure) {
    (void)figure;
}

static void drop_value(Value v) {
    (void)v;
}

static void drop_text(const char *text) {
    (void)text;
}

const Document output_nowhere = {drop_step, drop_figure, drop_value, drop_text, drop_text};

static void write_both(const char *text, const char *end) {
    progress_erase();
    if (fputs(text, stdout) == EOF || fputs(end, stdout) == EOF || fflush(stdout) == EOF) {
        const int reason = errno;
        clearerr(stdout);
        poll_interrupt(); // It may be Ctrl-C that ended the write.
        fail("cannot write to standard output: %s", strerror(reason));
    }
}

void output_directly(const char *text) {
    write_both(text, "");
}

void output_text(const char *text) {
    (output_document != NULL ? output_document->add_text : output_directly)(text);
}

void output_line(const char *text) {
    if (output_document != NULL)
        output_document->add_text(formatted("%s\n", text));
    else
        write_both(text, "\n");
}

void output_input(const char *lines) {
    (output_document != NULL ? output_document->add_input : output_directly)(lines);
}

// Loading the locale takes a good part of the start-up time, so it waits until it is needed.
bool output_takes_unicode(void) {
    return setlocale(LC_CTYPE, "") != NULL && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

void output_value(Value v) {
    if (output_document != NULL)
        output_document->add_value(v);
    else if (!output_style.tex && symbol_of(symbol("PRETTYPRINT"))->value == SYM(TRUE))
        output_text(print_pretty(v, output_style.columns, output_takes_unicode()));
    else
        output_line(output_style.tex ? print_tex(v) : print_plain(v));
}

void output_result(Value v) {
    if (kind_of(v) == KIND_SEQUENCE && v->count == 0)
        return;
    if (!output_style.shortens || fits_in(v, LONGEST_RESULT)) {
        output_value(v);
        return;
    }
    output_line(print_cut(v, SHORTENED_RESULT));
    output_line("The result is shortened here; print(%) shows all of it.");
}
