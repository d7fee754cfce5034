// Reading a source one statement at a time, so that what precedes a syntax error can run.
#ifndef CINQ_SYNTAX_PARSE_H
#define CINQ_SYNTAX_PARSE_H

#include <stdnoreturn.h>

#include "syntax/node.h"

typedef struct Parser Parser;

typedef struct {
    Node *node;
    bool shown;        // It does not end in a colon.
    size_t start, end; // Its offsets, terminator included.
} Statement;

// The parser lives in scratch memory, and needs no closing.
Parser *parser_open(Value source, bool in_library);
// Gives false at the end of the source. Each statement has a tree of its own.
bool parser_next(Parser *parser, Statement *statement);
// After a syntax error, skips the rest of the faulty statement.
void parser_recover(Parser *parser);
// Whether the syntax error was that the source ended too soon.
bool parser_wants_more(const Parser *parser);

// A point between statements, from which a longer text can be read on.
typedef struct {
    size_t offset;
    int token;
    bool has_prompts;
} ParserMark;

ParserMark parser_mark(const Parser *parser);
Parser *parser_resume(Value source, ParserMark mark);
// Whether it has just read a semicolon or a colon, so that no later text belongs to the statement.
bool parser_is_at_terminator(const Parser *parser);

// The place of the failure under way, if it is a syntax error. Whoever handles it clears this.
extern Place syntax_error_place;

// The name itself, or in back quotes if it needs them; NULL if even they cannot hold it.
const char *name_as_token(const char *name);

#endif
