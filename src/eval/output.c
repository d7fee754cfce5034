#include "eval/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/failure.h"
#include "base/progress.h"
#include "print/print.h"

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
    output_text(print_plain(v));
    output_text("\n");
}

void output_result(Value v) {
    if (kind_of(v) != KIND_SEQUENCE || v->count > 0)
        output_value(v);
}
