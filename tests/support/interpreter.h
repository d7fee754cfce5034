// For tests that run cinq text in their own process.
#ifndef CINQ_TESTS_INTERPRETER_H
#define CINQ_TESTS_INTERPRETER_H

#include "support/check.h"

#include <string.h>

#include "builtins/topics.h"
#include "eval/eval.h"
#include "print/print.h"
#include "syntax/parse.h"

static inline void need_interpreter(void) {
    if (SYM(TRUE) == NULL)
        interpreter_install();
}

// The value of the last statement.
static inline Value run_text(const char *text) {
    need_interpreter();
    Parser *parser = parser_open(source_new("test", text, strlen(text)), false);
    Value last = null_value();
    for (Statement statement; parser_next(parser, &statement);)
        last = eval_statement(statement.node);
    return last;
}

// The same for a string, as a mapper for `value_or_null`.
static inline Value evaluate_text(Value text, void *unused) {
    (void)unused;
    return run_text(string_chars(text));
}

#endif
