// Drives the scanner and the grammar.
#include "syntax/parse.h"

#include <stdarg.h>
#include <string.h>

#include "base/interrupt.h"
#include "base/text.h"
#include "expr/symbol.h"
#include "parser.tab.h"
#include "scanner.yy.h"

Place syntax_error_place;

void syntax_fail(Parser *parser, size_t offset, const char *format, ...) {
    char message[FAILURE_MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    syntax_error_place = (Place){parser->source, offset};
    fail("%s", message);
}

static Parser *parser_start(Value source, bool in_library, ParserMark mark) {
    Parser *parser = NEW(Parser, 1);
    *parser = (Parser){.source = source,
                       .in_library = in_library,
                       .offset = (uint32_t)mark.offset,
                       .recent = {{mark.token, {(uint32_t)mark.offset, (uint32_t)mark.offset}}},
                       .has_prompts = mark.has_prompts};
    yylex_init_extra(parser, &parser->scanner);
    yy_scan_bytes(source_text(source) + mark.offset, (int)(source_length(source) - mark.offset),
                  parser->scanner);
    return parser;
}

Parser *parser_open(Value source, bool in_library) {
    return parser_start(source, in_library, (ParserMark){0});
}

Parser *parser_resume(Value source, ParserMark mark) {
    return parser_start(source, false, mark);
}

ParserMark parser_mark(const Parser *parser) {
    return (ParserMark){parser->offset, parser->recent[0].kind, parser->has_prompts};
}

static int nesting_change(int kind) {
    switch (kind) {
    case '(':
    case '[':
    case '{':
    case TOKEN_IF:
    case TOKEN_FOR:
    case TOKEN_WHILE:
    case TOKEN_REPEAT:
    case TOKEN_CASE:
    case TOKEN_PROC:
        return 1;
    case ')':
    case ']':
    case '}':
        return -1;
    default:
        return kind >= TOKEN_END && kind <= TOKEN_END_PROC ? -1 : 0;
    }
}

bool token_ends_operand(int kind) {
    return (kind >= TOKEN_NAME && kind <= TOKEN_QUIT) || kind == '!' || nesting_change(kind) < 0;
}

int parser_token(YYSTYPE *value, Span *span, Parser *parser) {
    poll_interrupt();
    const int kind = yylex(value, span, parser->scanner);
    if (kind == TOKEN_YYEOF)
        *span = (Span){parser->recent[0].span.end, parser->offset};
    memmove(parser->recent + 1, parser->recent, sizeof parser->recent - sizeof(Token));
    parser->recent[0] = (Token){kind, *span};
    parser->depth += nesting_change(kind);
    return kind;
}

bool parser_next(Parser *parser, Statement *statement) {
    parser->tree = tree_new(parser->source, parser->in_library);
    parser->statement.node = NULL;
    parser->depth = 0;
    const Scope scope = scope_open();
    yyparse(parser);
    scope_sweep(scope);
    *statement = parser->statement;
    statement->end = parser->offset;
    return statement->node != NULL;
}

static void skip_token(void *context) {
    YYSTYPE value;
    Span span = {0, 0};
    parser_token(&value, &span, context);
}

// A terminator ends the statement once its blocks are closed. A bracket that is never closed would
// swallow the script, so one at the end of a line ends it too if the next line is not indented.
static bool at_statement_end(const Parser *parser) {
    const char *rest = source_text(parser->source) + parser->offset;
    if (parser->recent[0].kind != ';' && parser->recent[0].kind != ':')
        return false;
    static const char *const continuing[] = {"\n ",     "\n\t",    "\nend",   "\nelse",  "\nelif",
                                             "\nbegin", "\nuntil", "\nlocal", "\noption"};
    for (size_t i = 0; i < COUNT_OF(continuing) && parser->depth > 0; i++) {
        if (strncmp(rest, continuing[i], strlen(continuing[i])) == 0)
            return false;
    }
    return parser->depth <= 0 || *rest == '\n';
}

void parser_recover(Parser *parser) {
    while (parser->offset < source_length(parser->source) && !at_statement_end(parser)) {
        if (!attempt(skip_token, parser) && (last_failure()->kind & FAILURES_OF_INPUT) == 0)
            break;
    }
    syntax_error_place = (Place){0};
}

bool parser_is_at_terminator(const Parser *parser) {
    const int kind = parser->recent[0].kind;
    // With brackets open, the next line decides whether the statement has ended.
    const bool is_in_doubt =
        parser->depth > 0 && source_length(parser->source) - parser->offset <= 1;
    return (kind == ';' || kind == ':') && parser->offset > 0 &&
           source_text(parser->source)[parser->offset - 1] == kind && !is_in_doubt;
}

bool parser_wants_more(const Parser *parser) {
    return parser->wants_more;
}

typedef struct {
    const char *text, *name;
    bool holds;
} NameTest;

static void scan_name(void *context) {
    NameTest *test = context;
    Parser *parser = parser_open(source_new("", test->text, strlen(test->text)), false);
    YYSTYPE value;
    Span span = {0, 0};
    test->holds = parser_token(&value, &span, parser) == TOKEN_NAME &&
                  strcmp(symbol_name(value.value), test->name) == 0;
}

static bool reads_as_name(const char *text, const char *name) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    NameTest test = {text, name, false};
    attempt_catching(FAILURES_OF_INPUT, scan_name, &test);
    syntax_error_place = (Place){0};
    pool_drain(mark);
    scope_sweep(scope);
    return test.holds;
}

const char *name_as_token(const char *name) {
    const bool is_letter = strlen(name) == 1 && (*name | 0x20) >= 'a' && (*name | 0x20) <= 'z';
    if (is_letter || reads_as_name(name, name))
        return name;
    Text quoted = text_new();
    text_add_char(&quoted, '`');
    for (const char *c = name; *c != '\0'; c++)
        text_add_bytes(&quoted, *c == '`' ? "``" : c, 1U + (*c == '`'));
    text_add_char(&quoted, '`');
    return reads_as_name(quoted.chars, name) ? quoted.chars : NULL;
}
