/* The tokens of cinq. The input is UTF-8; typeset signs mean what they look like. */

%top{
#include "parser.tab.h"
}

%{
#include <string.h>

#include "expr/symbol.h"

#define YY_USER_ACTION                                                                             \
    *yylloc = (Span){yyextra->offset, yyextra->offset + (uint32_t)yyleng};                         \
    yyextra->offset = yylloc->end;
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, fail("%s", message))

/* The text of the token without so many bytes at each end, as two arguments. */
#define INSIDE(before, after) yytext + (before), (size_t)yyleng - (before) - (after)

static noreturn void unfinished(Parser *parser, size_t start, const char *what) {
    parser->wants_more = true;
    syntax_fail(parser, start, "this %s is never closed", what);
}

/* A pasted prompt ends the statement before it, if that is complete. */
static bool prompt_ends_statement(Parser *parser) {
    parser->has_prompts = true;
    return parser->depth == 0 && token_ends_operand(parser->recent[0].kind);
}

/* In a MuPAD transcript, a result follows its input after an empty line, and is indented. */
static bool output_may_follow(const Parser *parser) {
    const int last = parser->recent[0].kind;
    return parser->has_prompts && parser->depth == 0 && (last == ';' || token_ends_operand(last));
}
%}

%option reentrant bison-bridge bison-locations extra-type="Parser *"
%option 8bit never-interactive nodefault noinput nounput noyywrap warn
%option noyyalloc noyyrealloc noyyfree

%x COMMENT OUTPUT

TAIL        [\x80-\xBF]
/* Latin with accents (but not the signs for times and divided by), Greek, Cyrillic, and CJK. */
LETTER      [A-Za-z_]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xC9\xCE-\xD4]{TAIL}|\xC2\xB5|\xE1[\xB8-\xBF]{TAIL}|[\xE4-\xE9]{TAIL}{TAIL}
WORD        {LETTER}({LETTER}|[0-9]|\xCC{TAIL})*
/* Also no-break, thin and zero-width spaces. */
BLANK       [ \t\f\v]|\xC2\xA0|\xE2\x80[\x80-\x8B\xAF]|\xE2\x81[\x9F\xA0]|\xE3\x80\x80|\xEF\xBB\xBF
RAISED      "⁰"|"¹"|"²"|"³"|"⁴"|"⁵"|"⁶"|"⁷"|"⁸"|"⁹"
EXPONENT    [eE][-+]?[0-9]+
QUOTED      [^"\\]|\\(.|\n)
/* Anything but a closing quote, curly (E2 80 9D) or straight. */
CURLY       [^"\\\xE2]|\\(.|\n)|\xE2[^\x80]|\xE2\x80[^\x9C\x9D]

%%

^{BLANK}*">>"           if (prompt_ends_statement(yyextra)) return ';';
^".. "                  if (!yyextra->has_prompts) return TOKEN_RANGE;
\n{BLANK}*\n            {
                            if (output_may_follow(yyextra)) {
                                BEGIN(OUTPUT);
                                return ';';
                            }
                        }
<OUTPUT>\n|" "+([^ >\n].*)?\n ;
<OUTPUT>" "+[^ >\n].*   ;
<OUTPUT>.               { yyextra->offset--; yyless(0); yy_set_bol(1); BEGIN(INITIAL); }

{BLANK}+|\n|\\\n        ;
"//".*|^"#!".*          ;
"#"[^#\n]*"#"?          ;

"/*"                    {
                            yyextra->comment_start = yylloc->start;
                            yyextra->comment_depth = 1;
                            BEGIN(COMMENT);
                        }
<COMMENT>"/*"           yyextra->comment_depth++;
<COMMENT>"*/"           if (--yyextra->comment_depth == 0) BEGIN(INITIAL);
<COMMENT>[^*/]+|.       ;
<COMMENT><<EOF>>        { BEGIN(INITIAL); unfinished(yyextra, yyextra->comment_start, "comment"); }

and                     return TOKEN_AND;
begin                   return TOKEN_BEGIN;
break                   return TOKEN_BREAK;
case                    return TOKEN_CASE;
delete                  return TOKEN_DELETE;
div                     return TOKEN_DIV;
do                      return TOKEN_DO;
downto                  return TOKEN_DOWNTO;
elif                    return TOKEN_ELIF;
else                    return TOKEN_ELSE;
end                     return TOKEN_END;
end_case                return TOKEN_END_CASE;
end_for                 return TOKEN_END_FOR;
end_if                  return TOKEN_END_IF;
end_proc                return TOKEN_END_PROC;
end_repeat              return TOKEN_END_REPEAT;
end_while               return TOKEN_END_WHILE;
for                     return TOKEN_FOR;
from                    return TOKEN_FROM;
if                      return TOKEN_IF;
in|"∈"                  return TOKEN_IN;
intersect|"∩"           return TOKEN_INTERSECT;
local                   return TOKEN_LOCAL;
minus                   return TOKEN_MINUS;
mod                     return TOKEN_MOD;
next                    return TOKEN_NEXT;
not                     return TOKEN_NOT;
of                      return TOKEN_OF;
option                  return TOKEN_OPTION;
or                      return TOKEN_OR;
otherwise               return TOKEN_OTHERWISE;
proc                    return TOKEN_PROC;
quit                    return TOKEN_QUIT;
repeat                  return TOKEN_REPEAT;
save                    return TOKEN_SAVE;
step                    return TOKEN_STEP;
then                    return TOKEN_THEN;
to                      return TOKEN_TO;
union|"∪"               return TOKEN_UNION;
until                   return TOKEN_UNTIL;
while                   return TOKEN_WHILE;
xor                     return TOKEN_XOR;

"π"                     { yylval->value = SYM(PI); return TOKEN_NAME; }
"∞"                     { yylval->value = SYM(infinity); return TOKEN_NAME; }
{WORD}("::"{WORD})*     { yylval->value = literal_name(INSIDE(0, 0)); return TOKEN_NAME; }
`([^`\n\0]|``)+`        { yylval->value = literal_quoted_name(INSIDE(1, 1)); return TOKEN_NAME; }

[0-9]+(\\\n[0-9]+)*     { yylval->value = literal_integer(yytext); return TOKEN_INTEGER; }
[0-9]+("."[0-9]+{EXPONENT}?|"."?{EXPONENT}) { yylval->value = string_of(yytext); return TOKEN_FLOAT; }
[0-9]+"."/[-+*/^,;:)\]}<>= \n] { yylval->value = string_of(yytext); return TOKEN_FLOAT; }
"⁻"?{RAISED}+           { yylval->value = literal_superscript(yytext); return TOKEN_RAISED; }
"%"[0-9]*               { yylval->value = yyleng > 1 ? literal_integer(yytext + 1) : small(1); return TOKEN_LAST; }

\"{QUOTED}*\"           { yylval->value = literal_string(yyextra, INSIDE(1, 1)); return TOKEN_STRING; }
("“"|"„"|"”"){CURLY}*("”"|"“") { yylval->value = literal_string(yyextra, INSIDE(3, 3)); return TOKEN_STRING; }
("“"|"„"|"”"){CURLY}*\" { yylval->value = literal_string(yyextra, INSIDE(3, 1)); return TOKEN_STRING; }
\"{QUOTED}*|"“"{CURLY}* unfinished(yyextra, yylloc->start, "string");

":="|"≔"                return TOKEN_ASSIGN;
"->"|"→"|"↦"|("−"|"–")">" return TOKEN_ARROW;
"-->"                   return TOKEN_LONG_ARROW;
".."                    return TOKEN_RANGE;
"<>"|"≠"                return TOKEN_UNEQUAL;
"<="|"≤"|"⩽"            return TOKEN_LEEQUAL;
">="|"≥"|"⩾"            return TOKEN_GEEQUAL;
"@@"                    return TOKEN_ITERATE;
"!!"                    return TOKEN_DOUBLE_BANG;
"**"                    return '^';
"−"|"–"|"‐"|"‑"|"‒"     return '-';
"×"|"·"|"⋅"|"∗"         return '*';
"÷"|"⁄"|"∕"             return '/';
[-+*/^!.@$=<>,;:()[\]{}] return yytext[0];

    /* `n!= 6` is about a factorial, as in MuPAD; `a != b` is a habit from elsewhere. */
[ \t]+"!="              { yylloc->start = yylloc->end - 2; return TOKEN_FOREIGN; }
"=="|"=>"|"=<"|"&&"|"||"|[-+*]"=" return TOKEN_FOREIGN;
[\xC2-\xF4]{TAIL}+|.    return TOKEN_FOREIGN;

%%

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return scratch_alloc(size, 1);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return scratch_resize(block, size, 1);
}

void yyfree(void *block, yyscan_t scanner) {
    (void)scanner;
    scratch_free(block);
}
