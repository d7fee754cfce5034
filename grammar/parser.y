/* The grammar of cinq. Each run of the parser reads one statement. */

%require "3.6"
%expect 0
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *parser}

%code requires {
#include "syntax/parser_state.h"
}

%code provides {
#define YYLTYPE Span
int parser_token(YYSTYPE *value, Span *span, Parser *parser);
}

%code {
#include "base/text.h"
#include "expr/symbol.h"

#define yylex parser_token
#define YYMALLOC(size) scratch_alloc(size, 1)
#define YYFREE scratch_free
#define YYMAXDEPTH 50000
#define YYLLOC_DEFAULT(span, parts, count) \
    ((span) = (count) ? (Span){YYRHSLOC(parts, 1).start, YYRHSLOC(parts, count).end} : YYRHSLOC(parts, 0))

#define LEAF(kind, at, datum) node_leaf(parser->tree, NODE_##kind, (at).start, datum)
#define NODE(kind, at, ...) node_new(parser->tree, NODE_##kind, (at).start, NODES(__VA_ARGS__))
#define NODE_OF(kind, span, list) node_of(parser, NODE_##kind, span, list)
#define NONE ((NodeList){0})

static Node *node_of(Parser *parser, NodeKind kind, Span span, NodeList list) {
    Node *node = node_new(parser->tree, kind, span.start, list.count, list.at);
    scratch_free(list.at);
    return node;
}

static NodeList with(NodeList list, Node *node) {
    ARRAY_PUSH(list, node);
    return list;
}

static NodeList joined(NodeList list, NodeList more) {
    for (size_t i = 0; i < more.count; i++)
        ARRAY_PUSH(list, more.at[i]);
    return list;
}

/* A chain of operands, of which there may be just one. */
static Node *chain(Parser *parser, NodeKind kind, Span span, NodeList list) {
    if (list.count != 1)
        return node_of(parser, kind, span, list);
    Node *only = list.at[0];
    scratch_free(list.at);
    return only;
}

/* What stands before an arrow was read as an expression: a name, or names in parentheses. */
static Node *parameters(Parser *parser, Node *left) {
    const bool several = left->kind == NODE_SEQUENCE || (left->kind == NODE_BLOCK && left->count == 0);
    Node *list = node_new(parser->tree, NODE_LIST, left->offset, several ? left->count : 1, several ? left->child : &left);
    for (size_t i = 0; i < list->count; i++) {
        if (list->child[i]->kind != NODE_NAME)
            syntax_fail(parser, list->child[i]->offset, "only names can stand before an arrow");
    }
    return list;
}

/* The datum is the end of the text, for `expose`. */
static Node *procedure(Parser *parser, Span span, Node *names, const NodeList declared[3], Node *body) {
    Node *node = NODE(PROCEDURE, span, names, NODE_OF(LIST, span, declared[0]),
                      NODE_OF(LIST, span, declared[1]), NODE_OF(LIST, span, declared[2]), body);
    node->datum = small(span.end);
    return node;
}

static Node *arrow(Parser *parser, Span span, Node *left, Node *body) {
    const NodeList declared[] = {NONE, NONE, with(NONE, LEAF(NAME, span, symbol("arrow")))};
    return procedure(parser, span, parameters(parser, left), declared, body);
}

static Node *parameter(Parser *parser, Node *name, NodeList initial, NodeList type) {
    const Span span = {name->offset, name->offset};
    if (initial.count + type.count == 0)
        return name;
    return NODE(PARAMETER, span, name, NODE_OF(LIST, span, initial), NODE_OF(LIST, span, type));
}

static void finish(Parser *parser, Node *node, Span span, bool shown) {
    parser->statement = (Statement){.node = node, .shown = shown, .start = span.start};
}

/* Bison reports only the overflow of its stack this way. */
static void yyerror(const Span *span, Parser *parser, const char *message) {
    (void)message;
    syntax_fail(parser, span->start, "nested too deeply");
}
}

%union {
    Value value;
    Node *node;
    NodeList list;
    NodeList *declared; /* Local names, saved names and options. */
}

/* `token_ends_operand` and its neighbours rely on the order of the first three groups. */
%token <value> NAME "a name" INTEGER FLOAT STRING RAISED LAST
%token DOUBLE_BANG BREAK NEXT QUIT
%token END "'end'" END_IF "'end_if'" END_FOR "'end_for'" END_WHILE "'end_while'"
%token END_REPEAT "'end_repeat'" END_CASE "'end_case'" END_PROC "'end_proc'"
%token IF THEN "'then'" ELIF ELSE FOR FROM "'from'" TO "'to'" DOWNTO DO "'do'" WHILE REPEAT
%token UNTIL "'until'" CASE OF "'of'" OTHERWISE PROC LOCAL SAVE OPTION BEGIN "'begin'" DELETE
%token ASSIGN ITERATE FOREIGN

%right ARROW LONG_ARROW
%left OR
%left XOR
%left AND
%precedence NOT
%left '$'
%precedence STEP
%left '=' UNEQUAL '<' LEEQUAL '>' GEEQUAL IN
%left RANGE
%left UNION
%left MINUS
%left INTERSECT
%left MOD DIV

%type <node> statement block sequence expression unary signed power exponent factorial composition
%type <node> iteration concatenation postfix callable primary name step parameter
%type <list> statements terminated expressions arguments terms factors branches cases otherwise
%type <list> names parameter_list parameters initial type
%type <declared> declarations

/* Bison counts errors, which nothing reads. */
%initial-action { (void)yynerrs; }

%%

input
    : stray                                 { finish(parser, NULL, @1, false); }
    | stray statement                       { finish(parser, $2, @2, true); }
    | stray statement ';'                   { finish(parser, $2, @2, true); YYACCEPT; }
    | stray statement ':'                   { finish(parser, $2, @2, false); YYACCEPT; }
    ;

stray: %empty | stray terminator ;

terminator: ';' | ':' ;

statement
    : sequence
    | sequence ASSIGN statement             { $$ = NODE(ASSIGN, @1, $1, $3); }
    | DELETE expressions                    { $$ = NODE_OF(DELETE, @1, $2); }
    ;

block: statements                           { $$ = chain(parser, NODE_BLOCK, @1, $1); } ;

statements
    : terminated
    | terminated statement                  { $$ = with($1, $2); }
    ;

terminated
    : %empty                                { $$ = NONE; }
    | terminated terminator
    | terminated statement terminator       { $$ = with($1, $2); }
    ;

sequence: expressions                       { $$ = chain(parser, NODE_SEQUENCE, @1, $1); } ;

expressions
    : expression                            { $$ = with(NONE, $1); }
    | expressions ',' expression            { $$ = with($1, $3); }
    ;

arguments
    : %empty                                { $$ = NONE; }
    | expressions
    ;

expression
    : expression ARROW expression           { $$ = arrow(parser, @$, $1, $3); }
    | expression LONG_ARROW expression      { $$ = NODE(UNAPPLY, @2, parameters(parser, $1), $3); }
    | expression OR expression              { $$ = NODE(OR, @2, $1, $3); }
    | expression XOR expression             { $$ = NODE(XOR, @2, $1, $3); }
    | expression AND expression             { $$ = NODE(AND, @2, $1, $3); }
    | NOT expression                        { $$ = NODE(NOT, @1, $2); }
    | '$' expression                        { $$ = NODE(GENERATE, @1, $2); }
    | '$' expression STEP expression        { $$ = NODE(GENERATE_STEP, @1, $2, $4); }
    | expression '$' expression             { $$ = NODE(GENERATE, @2, $1, $3); }
    | expression '$' expression STEP expression { $$ = NODE(GENERATE_STEP, @2, $1, $3, $5); }
    | expression '=' expression             { $$ = NODE(EQUAL, @2, $1, $3); }
    | expression UNEQUAL expression         { $$ = NODE(UNEQUAL, @2, $1, $3); }
    | expression '<' expression             { $$ = NODE(LESS, @2, $1, $3); }
    | expression LEEQUAL expression         { $$ = NODE(LEEQUAL, @2, $1, $3); }
    | expression '>' expression             { $$ = NODE(GREATER, @2, $1, $3); }
    | expression GEEQUAL expression         { $$ = NODE(GEEQUAL, @2, $1, $3); }
    | expression IN expression              { $$ = NODE(IN, @2, $1, $3); }
    | expression RANGE expression           { $$ = NODE(RANGE, @2, $1, $3); }
    | expression UNION expression           { $$ = NODE(UNION, @2, $1, $3); }
    | expression MINUS expression           { $$ = NODE(MINUS, @2, $1, $3); }
    | expression INTERSECT expression       { $$ = NODE(INTERSECT, @2, $1, $3); }
    | expression MOD expression             { $$ = NODE(MOD, @2, $1, $3); }
    | expression DIV expression             { $$ = NODE(DIV, @2, $1, $3); }
    | terms                                 { $$ = chain(parser, NODE_PLUS, @1, $1); }
    ;

/* From here down each level has its own rule, since a minus sign binds loosely in -a*b and
   tightly in a^-b*c. Sums and products are flat, however long. */
terms
    : unary                                 { $$ = with(NONE, $1); }
    | terms '+' unary                       { $$ = with($1, $3); }
    | terms '-' unary                       { $$ = with($1, NODE(NEGATE, @2, $3)); }
    ;

unary
    : factors                               { $$ = chain(parser, NODE_MULT, @1, $1); }
    | '-' unary                             { $$ = NODE(NEGATE, @1, $2); }
    | '+' unary                             { $$ = $2; }
    ;

factors
    : power                                 { $$ = with(NONE, $1); }
    | factors '*' signed                    { $$ = with($1, $3); }
    | factors '/' signed                    { $$ = with($1, NODE(INVERT, @2, $3)); }
    ;

signed
    : power
    | '-' signed                            { $$ = NODE(NEGATE, @1, $2); }
    | '+' signed                            { $$ = $2; }
    ;

power
    : factorial
    | factorial RAISED                      { $$ = NODE(POWER, @2, $1, LEAF(CONSTANT, @2, $2)); }
    | factorial '^' exponent                { $$ = NODE(POWER, @2, $1, $3); }
    | factorial '^' exponent raise          { syntax_fail(parser, @4.start, "a^b^c is ambiguous: write (a^b)^c or a^(b^c)"); }
    ;

raise: '^' | RAISED ;

exponent
    : factorial
    | '-' exponent                          { $$ = NODE(NEGATE, @1, $2); }
    | '+' exponent                          { $$ = $2; }
    ;

factorial
    : composition
    | factorial '!'                         { $$ = NODE(FACT, @2, $1); }
    | factorial DOUBLE_BANG                 { $$ = NODE(FACT2, @2, $1); }
    ;

composition
    : iteration
    | composition '@' iteration             { $$ = NODE(COMPOSE, @2, $1, $3); }
    ;

iteration
    : concatenation
    | iteration ITERATE concatenation       { $$ = NODE(ITERATE, @2, $1, $3); }
    ;

concatenation
    : postfix
    | concatenation '.' postfix             { $$ = NODE(CONCAT, @2, $1, $3); }
    ;

/* A number cannot be called, so 2(x + 1) is an error and not 2. */
postfix
    : callable
    | INTEGER                               { $$ = LEAF(CONSTANT, @1, $1); }
    | FLOAT                                 { $$ = LEAF(FLOAT, @1, $1); }
    ;

callable
    : primary
    | callable '(' arguments ')'            { $$ = NODE_OF(CALL, @1, joined(with(NONE, $1), $3)); }
    | callable '[' arguments ']'            { $$ = NODE_OF(INDEX, @2, joined(with(NONE, $1), $3)); }
    ;

name: NAME                                  { $$ = LEAF(NAME, @1, $1); } ;

primary
    : name
    | STRING                                { $$ = LEAF(CONSTANT, @1, $1); }
    | LAST                                  { $$ = NODE(CALL, @1, LEAF(CONSTANT, @1, symbol("last")), LEAF(CONSTANT, @1, $1)); }
    | '(' block ')'                         { $$ = $2; }
    | '[' arguments ']'                     { $$ = NODE_OF(LIST, @1, $2); }
    | '{' arguments '}'                     { $$ = NODE_OF(SET, @1, $2); }
    | BREAK                                 { $$ = NODE_OF(BREAK, @1, NONE); }
    | NEXT                                  { $$ = NODE_OF(NEXT, @1, NONE); }
    | QUIT                                  { $$ = NODE_OF(QUIT, @1, NONE); }
    | IF branches end_if                    { $$ = NODE_OF(IF, @1, $2); }
    | IF branches ELSE block end_if         { $$ = NODE_OF(IF, @1, with($2, $4)); }
    | FOR name FROM expression TO expression step DO block end_for
                                            { $$ = NODE(FOR, @1, $2, $4, $6, $7, $9); }
    | FOR name FROM expression DOWNTO expression step DO block end_for
                                            { $$ = NODE(FOR_DOWN, @1, $2, $4, $6, $7, $9); }
    | FOR name IN sequence DO block end_for { $$ = NODE(FOR_IN, @1, $2, $4, $6); }
    | WHILE expression DO block end_while   { $$ = NODE(WHILE, @1, $2, $4); }
    | REPEAT block UNTIL expression stray end_repeat { $$ = NODE(REPEAT, @1, $2, $4); }
    | CASE cases otherwise end_case         { $$ = NODE_OF(CASE, @1, joined($2, $3)); }
    | PROC '(' parameters ')' type declarations BEGIN block end_proc
                                            { $$ = procedure(parser, @$, NODE_OF(LIST, @2, $3), $6, $8); }
    ;

branches
    : expression THEN block                 { $$ = with(with(NONE, $1), $3); }
    | branches ELIF expression THEN block   { $$ = with(with($1, $3), $5); }
    ;

step
    : %empty                                { $$ = LEAF(CONSTANT, @$, small(1)); }
    | STEP expression                       { $$ = $2; }
    ;

cases
    : expression                            { $$ = with(NONE, $1); }
    | cases OF expression DO block          { $$ = with(with($1, $3), $5); }
    ;

otherwise
    : %empty                                { $$ = NONE; }
    | OTHERWISE block                       { $$ = with(NONE, $2); }
    ;

parameters
    : %empty                                { $$ = NONE; }
    | parameter_list
    ;

parameter_list
    : parameter                             { $$ = with(NONE, $1); }
    | parameter_list ',' parameter          { $$ = with($1, $3); }
    ;

parameter: name initial type                { $$ = parameter(parser, $1, $2, $3); } ;

initial
    : %empty                                { $$ = NONE; }
    | '=' expression                        { $$ = with(NONE, $2); }
    ;

/* The declared type of a result is read and not checked. */
type
    : %empty                                { $$ = NONE; }
    | ':' postfix                           { $$ = with(NONE, $2); }
    ;

declarations
    : %empty                                { $$ = NEW(NodeList, 3); }
    | declarations LOCAL names terminator   { $$ = $1; $$[0] = joined($1[0], $3); }
    | declarations SAVE names terminator    { $$ = $1; $$[1] = joined($1[1], $3); }
    | declarations OPTION names terminator  { $$ = $1; $$[2] = joined($1[2], $3); }
    ;

names
    : name                                  { $$ = with(NONE, $1); }
    | names ',' name                        { $$ = with($1, $3); }
    ;

end_if: END_IF | END ;
end_for: END_FOR | END ;
end_while: END_WHILE | END ;
end_repeat: END_REPEAT | END ;
end_case: END_CASE | END ;
end_proc: END_PROC | END ;

%%

/* Operators may follow almost anything, so only closing words and brackets are worth naming. */
static bool is_worth_naming(yysymbol_kind_t kind) {
    const char *name = yysymbol_name(kind);
    return kind != YYSYMBOL_END && name[0] == '\'' && (name[2] != '\'' || name[1] == ')' || name[1] == ']' || name[1] == '}');
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t kinds[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    Text expected = text_new();
    for (int i = 0; i < count; i++) {
        if (count == 1 || is_worth_naming(kinds[i]))
            text_format(&expected, "%s%s", expected.length > 0 ? " or " : "", yysymbol_name(kinds[i]));
    }
    syntax_fail_unexpected(parser, expected.chars);
}
