#include "eval/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/failure.h"
#include "base/progress.h"
#include "expr/symbol.h"
#include "print/print.h"

// In characters of one-line output.
enum { LONGEST_RESULT = 5000, SHORTENED_RESULT = 600 };

OutputStyle output_style = {.columns = 80};

void output_text(const char *text) {
    progress_erase();
    if (fputs(text, stdout) == EOF || fflush(stdout) == EOF) {
        const int reason = errno;
        clearerr(stdout);
        fail("cannot write to standard output: %s", strerror(reason));
    }
}

void output_value(Value v) {
    if (!output_style.tex && symbol_of(symbol("PRETTYPRINT"))->value == SYM(TRUE)) {
        output_text(print_pretty(v, output_style.columns, output_style.unicode));
    } else {
        output_text(output_style.tex ? print_tex(v) : print_plain(v));
        output_text("\n");
    }
}

void output_result(Value v) {
    if (kind_of(v) == KIND_SEQUENCE && v->count == 0)
        return;
    if (!output_style.shortens || fits_in(v, LONGEST_RESULT)) {
        output_value(v);
        return;
    }
    output_text(print_cut(v, SHORTENED_RESULT));
    output_text("\nThe result is shortened here; print(%) shows all of it.\n");
}
