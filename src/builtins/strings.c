// Strings, and values as text.
#include <string.h>

#include "base/interrupt.h"
#include "base/text.h"
#include "builtins/topics.h"
#include "eval/index.h"
#include "expr/algebra.h"
#include "expr/walk.h"
#include "print/print.h"
#include "syntax/parse.h"

static size_t decimal_digits(Int n) {
    const size_t estimate = mpz_sizeinbase(MPZ(n), 10); // Exact, or one too many.
    return estimate - (int_compare(int_abs(n), int_pow(int_of(10), estimate - 1)) < 0);
}

static size_t size_of(Value v) {
    check_stack();
    poll_interrupt();
    if (kind_of(v) == KIND_STRING)
        return string_character_count(v);
    if (is_integer(v))
        return decimal_digits(int_of_value(v));
    const Value *parts = NULL;
    const size_t count = kind_of(v) == KIND_RATIONAL || kind_of(v) == KIND_COMPLEX
                             ? (parts = v->items, 2)
                             : parts_of(v, &parts);
    size_t size = 1 + is_operation(v);
    for (size_t i = 0; i < count; i++)
        size += size_of(parts[i]);
    return size;
}

static Value length(const Call *call) {
    return small((int64_t)size_of(call->args[0]));
}

static Value substring(const Call *call) {
    arg_string(call, 0);
    if (call->count == 2)
        return entry_of(call->args[0], 1, call->args + 1);
    const int64_t first = arg_small(call, 1, 1, MAX_OPERANDS),
                  count = arg_small(call, 2, 0, MAX_OPERANDS);
    return entry_of(call->args[0],
                    VALUES(call_of(SYM(_range), VALUES(small(first), small(first + count - 1)))));
}

static Value expr2text(const Call *call) {
    return string_of(print_plain(sequence_of(call->count, call->args)));
}

static Value text2expr(const Call *call) {
    const char *text = arg_string(call, 0);
    Parser *parser = parser_open(source_new("text2expr", text, strlen(text)), false);
    ValueList statements = {0};
    for (Statement statement; parser_next(parser, &statement);)
        ARRAY_PUSH(statements, quote(statement.node));
    if (statements.count <= 1)
        return sequence_of(statements.count, statements.at);
    return held_operator(NODE_BLOCK, statements.count, statements.at);
}

static Value tex(const Call *call) {
    return string_of(print_tex(call->args[0]));
}

static const Builtin builtins[] = {
    {"TeX", 1, 1, tex, "TeX(e)", "e as a formula for LaTeX's math mode, in a string.",
     "print(Unquoted, TeX(x^2/(y + 1)))", "\\frac{x^{2}}{y + 1}", .library = "generate",
     .structural = true, .takes_sequence = true},
    {"length", 1, 1, length, "length(e)",
     "The number of characters of a string, or of digits of an integer; for other values, a "
     "measure of their size.",
     "length(\"degré\"), length(2^100)", "5, 31", .takes_sequence = true},
    {"substring", 2, 3, substring, "substring(s, i [, n])",
     "The n characters of s from the i-th on, or one; i may be a range. s[i] does the same.",
     "substring(\"algorithm\", 3, 2), \"algorithm\"[1..4]", "\"go\", \"algo\""},
    {"expr2text", 0, ANY_COUNT, expr2text, "expr2text(e)", "The one-line output of e, as a string.",
     "expr2text(x^2/2)", "\"x^2/2\"", .structural = true},
    {"text2expr", 1, 1, text2expr, "text2expr(s)",
     "Reads a string as cinq input, without evaluating it.",
     "text2expr(\"1 + 2\"), eval(text2expr(\"1 + 2\"))", "1 + 2, 3"},
};

const Topic topic_strings = TOPIC("Strings", builtins);
