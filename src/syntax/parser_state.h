// What the scanner, the grammar and their driver share.
#ifndef CINQ_SYNTAX_PARSER_STATE_H
#define CINQ_SYNTAX_PARSER_STATE_H

#include "base/failure.h"
#include "syntax/parse.h"

typedef struct {
    uint32_t start, end;
} Span;

typedef struct {
    int kind;
    Span span;
} Token;

struct Parser {
    Value source, tree;
    bool in_library;
    void *scanner;
    uint32_t offset; // How far the scanner has read.
    Token recent[3]; // The last tokens, newest first.
    int depth;       // Of brackets and blocks.
    int comment_depth;
    uint32_t comment_start;
    bool has_prompts; // A pasted ">> " was seen, so ".. " is a prompt too.
    bool wants_more;
    Statement statement;
};

noreturn void syntax_fail(Parser *parser, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
// Reports the newest token, with a hint if it shows a habit from another language. `expected`
// names the tokens that could have come instead, and may be empty.
noreturn void syntax_fail_unexpected(Parser *parser, const char *expected);

// Whether the token can be the last of an expression.
bool token_ends_operand(int kind);

// The values of tokens.
Value literal_integer(const char *digits);
Value literal_superscript(const char *text);
Value literal_string(Parser *parser, const char *text, size_t length);
Value literal_name(const char *text, size_t length);
// A back quote inside is doubled.
Value literal_quoted_name(const char *text, size_t length);

#endif
