// Syntax errors, with cinq's spelling of what the user probably meant.
#include <string.h>

#include "base/text.h"
#include "parser.tab.h"

enum { QUOTED_CHARACTERS = 30 };

static const char *token_text(const Parser *parser, size_t age) {
    const Span span = parser->recent[age].span;
    const char *start = source_text(parser->source) + span.start;
    Text text = text_new();
    text_add_bytes(&text, start, utf8_offset(start, span.end - span.start, QUOTED_CHARACTERS));
    text.chars[strcspn(text.chars, "\n")] = '\0';
    return text.chars;
}

// Words and signs of Maple, Mathematica, Python and GP.
static const char *foreign_habit(const char *word) {
    static const char *const habits[][2] = {
        {"od", "a loop ends with end_for, end_while or end"},
        {"fi", "an if ends with end_if or end"},
        {"endif", "an if ends with end_if or end"},
        {"by", "write for i from 1 to 9 step 2 do ... end_for"},
        {"elseif", "write elif"},
        {"def", "write f := proc(x) begin ... end_proc, or f := x -> ..."},
        {"function", "write f := proc(x) begin ... end_proc, or f := x -> ..."},
        {"lambda", "write x -> ..."},
        {"return", "write return(value)"},
        {"global", "names are global unless declared local"},
        {"import", "all functions are there already; read(\"file\") runs a file"},
        {"print", "write print(value)"},
        {"==", "write = to compare, and := to assign"},
        {"!=", "write <> for \"differs from\""},
        {"=>", "write >= to compare, or -> for a function"},
        {"=<", "write <="},
        {"&&", "write and"},
        {"||", "write or"},
        {"!", "write not"},
        {"+=", "write x := x + 1"},
        {"-=", "write x := x - 1"},
        {"*=", "write x := x*2"},
        {"%", "write mod for a remainder; % is the last result"},
        {"\\", "write div for a quotient, and // for a comment"},
        {"'", "write strings in double quotes, and diff(f, x) for a derivative"},
        {"?", "help is for the prompt; in a script write help(\"name\")"},
        {".", "write 0.5, with a digit before the point"},
    };
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (strcmp(word, habits[i][0]) == 0)
            return habits[i][1];
    }
    return NULL;
}

static bool starts_operand(int kind) {
    return (kind >= TOKEN_NAME && kind <= TOKEN_FLOAT) || kind == '(';
}

static const char *missing_sign(const Parser *parser) {
    const Token *now = &parser->recent[0], *before = &parser->recent[1];
    const char *gap = source_text(parser->source) + before->span.end;
    if (!token_ends_operand(before->kind))
        return NULL;
    if (memchr(gap, '\n', now->span.start - before->span.end) != NULL)
        return "is a ; missing at the end of the line before?";
    if (!starts_operand(now->kind) || !(starts_operand(before->kind) || before->kind == ')'))
        return NULL;
    Text hint = text_new();
    text_format(&hint, "a product needs its sign: %s*%s",
                before->kind == ')' ? "(...)" : token_text(parser, 1),
                now->kind == '(' ? "(...)" : token_text(parser, 0));
    return hint.chars;
}

static const char *hint_for(const Parser *parser, const char *expected) {
    const int now = parser->recent[0].kind, before = parser->recent[1].kind;
    const char *hint =
        now == TOKEN_LAST ? foreign_habit("%") : foreign_habit(token_text(parser, 0));
    if (hint == NULL && before == TOKEN_NAME && now != TOKEN_YYEOF)
        hint = foreign_habit(token_text(parser, 1));
    if (hint == NULL && (before == TOKEN_FOR || parser->recent[2].kind == TOKEN_FOR))
        hint = "write for i from 1 to 10 do ... end_for, or for x in L do ... end_for";
    if (hint == NULL && strstr(expected, "begin") != NULL)
        hint = "write proc(x) local y; begin ... end_proc";
    if (hint == NULL && now == ':' && parser->depth > 0)
        hint = "write if ... then ... end_if, and while ... do ... end_while";
    return hint != NULL ? hint : missing_sign(parser);
}

// Whether the last word is `od` or the like, which no further line can mend.
static const char *foreign_ending(const Parser *parser) {
    for (size_t age = 1; age <= 2; age++) {
        const char *word = token_text(parser, age);
        if (strcmp(word, "od") == 0 || strcmp(word, "fi") == 0)
            return foreign_habit(word);
    }
    return NULL;
}

void syntax_fail_unexpected(Parser *parser, const char *expected) {
    const Token token = parser->recent[0];
    const unsigned char first = (unsigned char)source_text(parser->source)[token.span.start];
    const char *hint =
        token.kind == TOKEN_YYEOF ? foreign_ending(parser) : hint_for(parser, expected);
    parser->wants_more = token.kind == TOKEN_YYEOF && hint == NULL;
    Text message = text_new();
    if (token.kind == TOKEN_YYEOF)
        text_add(&message, "unexpected end of input");
    else if (first < ' ' || first == 0x7F)
        text_format(&message, "unexpected control character 0x%02X; is this a text file?", first);
    else
        text_format(&message, "unexpected '%s'", token_text(parser, 0));
    if (hint != NULL)
        text_format(&message, "; %s", hint);
    else if (*expected != '\0')
        text_format(&message, "; expected %s", expected);
    syntax_fail(parser, token.span.start, "%s", message.chars);
}
