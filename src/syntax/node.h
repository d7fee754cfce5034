// Syntax trees. Every operator and statement is a node with children, and has a function name, so
// that a tree and a held expression can be turned into one another.
#ifndef CINQ_SYNTAX_NODE_H
#define CINQ_SYNTAX_NODE_H

#include "syntax/source.h"

// Loosest first.
typedef enum {
    BINDS_STATEMENT,
    BINDS_ASSIGN,
    BINDS_COMMA,
    BINDS_ARROW,
    BINDS_OR,
    BINDS_XOR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_DOLLAR,
    BINDS_RELATION,
    BINDS_RANGE,
    BINDS_UNION,
    BINDS_MINUS,
    BINDS_INTERSECT,
    BINDS_MOD,
    BINDS_SUM,
    BINDS_NEGATION,
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_FACTORIAL,
    BINDS_COMPOSE,
    BINDS_ITERATE,
    BINDS_DOT,
    BINDS_CALL,
} Precedence;

typedef enum { INFIX, PREFIX, POSTFIX, OWN_SYNTAX } Fixity;

enum { MANY = 255 };

// Kind, function name, sign, precedence, fixity, least and most children.
// clang-format off
#define OPERATORS(X)                                                                               \
    X(PLUS, "_plus", " + ", SUM, INFIX, 2, MANY)                                                   \
    X(NEGATE, "_negate", "-", NEGATION, PREFIX, 1, 1)                                              \
    X(MULT, "_mult", "*", PRODUCT, INFIX, 2, MANY)                                                 \
    X(INVERT, "_invert", "1/", PRODUCT, PREFIX, 1, 1)                                              \
    X(DIVIDE, "_divide", "/", PRODUCT, INFIX, 2, 2)                                                \
    X(POWER, "_power", "^", POWER, INFIX, 2, 2)                                                    \
    X(FACT, "fact", "!", FACTORIAL, POSTFIX, 1, 1)                                                 \
    X(FACT2, "fact2", "!!", FACTORIAL, POSTFIX, 1, 1)                                              \
    X(MOD, "_mod", " mod ", MOD, INFIX, 2, 2)                                                      \
    X(DIV, "_div", " div ", MOD, INFIX, 2, 2)                                                      \
    X(CONCAT, "_concat", ".", DOT, INFIX, 2, MANY)                                                 \
    X(COMPOSE, "_fconcat", "@", COMPOSE, INFIX, 2, MANY)                                           \
    X(ITERATE, "_fnest", "@@", ITERATE, INFIX, 2, 2)                                               \
    X(INTERSECT, "_intersect", " intersect ", INTERSECT, INFIX, 2, MANY)                           \
    X(MINUS, "_minus", " minus ", MINUS, INFIX, 2, 2)                                              \
    X(UNION, "_union", " union ", UNION, INFIX, 2, MANY)                                           \
    X(RANGE, "_range", "..", RANGE, INFIX, 2, 2)                                                   \
    X(EQUAL, "_equal", " = ", RELATION, INFIX, 2, 2)                                               \
    X(UNEQUAL, "_unequal", " <> ", RELATION, INFIX, 2, 2)                                          \
    X(LESS, "_less", " < ", RELATION, INFIX, 2, 2)                                                 \
    X(LEEQUAL, "_leequal", " <= ", RELATION, INFIX, 2, 2)                                          \
    X(GREATER, "_greater", " > ", RELATION, INFIX, 2, 2)                                           \
    X(GEEQUAL, "_geequal", " >= ", RELATION, INFIX, 2, 2)                                          \
    X(IN, "_in", " in ", RELATION, INFIX, 2, 2)                                                    \
    X(NOT, "_not", "not ", NOT, PREFIX, 1, 1)                                                      \
    X(AND, "_and", " and ", AND, INFIX, 2, MANY)                                                   \
    X(XOR, "_xor", " xor ", XOR, INFIX, 2, MANY)                                                   \
    X(OR, "_or", " or ", OR, INFIX, 2, MANY)                                                       \
    X(SEQUENCE, "_exprseq", ", ", COMMA, INFIX, 2, MANY)                                           \
    X(ASSIGN, "_assign", " := ", ASSIGN, INFIX, 2, 2)                                              \
    X(INDEX, "_index", "", CALL, OWN_SYNTAX, 1, MANY)         /* base, indices... */               \
    X(GENERATE, "_seqgen", "", DOLLAR, OWN_SYNTAX, 1, 2)      /* [f,] what follows $ */            \
    X(GENERATE_STEP, "_seqstep", "", DOLLAR, OWN_SYNTAX, 2, 3) /* the same, then the step */       \
    X(BLOCK, "_stmtseq", "", STATEMENT, OWN_SYNTAX, 0, MANY)                                       \
    X(IF, "_if", "", CALL, OWN_SYNTAX, 2, MANY)               /* condition, block... [else] */     \
    X(FOR, "_for", "", CALL, OWN_SYNTAX, 5, 5)                /* name, from, to, step, block */    \
    X(FOR_DOWN, "_for_down", "", CALL, OWN_SYNTAX, 5, 5)                                           \
    X(FOR_IN, "_for_in", "", CALL, OWN_SYNTAX, 3, 3)                                               \
    X(WHILE, "_while", "", CALL, OWN_SYNTAX, 2, 2)                                                 \
    X(REPEAT, "_repeat", "", CALL, OWN_SYNTAX, 2, 2)          /* block, condition */               \
    X(CASE, "_case", "", CALL, OWN_SYNTAX, 1, MANY)           /* e, value, block... [otherwise] */ \
    X(BREAK, "_break", "break", CALL, OWN_SYNTAX, 0, 0)                                            \
    X(NEXT, "_next", "next", CALL, OWN_SYNTAX, 0, 0)                                               \
    X(QUIT, "_quit", "quit", CALL, OWN_SYNTAX, 0, 0)                                               \
    X(DELETE, "_delete", "", ASSIGN, OWN_SYNTAX, 1, MANY)                                          \
    X(PROCEDURE, "_procdef", "", CALL, OWN_SYNTAX, 5, 5)      /* see ProcedurePart */              \
    X(PARAMETER, "_parameter", "", CALL, OWN_SYNTAX, 3, 3)    /* name, [default], [type] */        \
    X(UNAPPLY, "_unapply", "", ARROW, OWN_SYNTAX, 2, 2)       /* [names], e */
// clang-format on

#define OPERATOR_KIND(kind, ...) NODE_##kind,

typedef enum {
    NODE_CONSTANT, // The datum, as it is.
    NODE_VALUE,    // The datum, with the names in it replaced.
    NODE_FLOAT,    // The datum is its text, since its precision depends on DIGITS.
    NODE_NAME,
    NODE_LOCAL, // A name, once resolved to a slot.
    NODE_CALL,  // Function, then arguments.
    NODE_LIST,
    NODE_SET,
    OPERATORS(OPERATOR_KIND) NODE_KINDS
} NodeKind;

// The first four are lists. An arrow is a procedure with the option `arrow`.
typedef enum { PART_PARAMETERS, PART_LOCALS, PART_SAVED, PART_OPTIONS, PART_BODY } ProcedurePart;

typedef struct {
    const char *name, *sign;
    Precedence precedence;
    Fixity fixity;
    uint8_t least, most;
} Operator;

extern const Operator operators[NODE_KINDS];

void operators_install(void);
Value operator_symbol(NodeKind kind);
Value held_operator(NodeKind kind, size_t count, const Value *operands);
// The operator that a call stands for, if its number of arguments suits one; else NODE_CALL.
NodeKind operator_of_call(Value call);

typedef struct Node Node;
typedef struct Activation Activation;
typedef Value Runner(const Node *node, Activation *activation);

struct Node {
    Value tree;
    Value datum;
    uint32_t offset; // In the source: of the operator, or else of the first token.
    uint32_t count;
    uint8_t kind;
    // The evaluator fills these in when it resolves the tree.
    uint8_t traits;
    uint16_t hops;
    uint32_t slot;
    Runner *run;
    Node *child[];
};

typedef ARRAY(Node *) NodeList;

// A tree is a value that owns nodes and their data. The source may be NULL.
Value tree_new(Value source, bool in_library);
Value tree_source(Value tree);
bool tree_in_library(Value tree);

Node *node_new(Value tree, NodeKind kind, size_t offset, size_t count, Node *const *children);
Node *node_leaf(Value tree, NodeKind kind, size_t offset, Value datum);
// Whether nothing has been said of this place in the user's text yet. From now on, something has.
bool is_first_remark(const Node *node);
// No place, for a node of the library or one that was made from a value.
Place node_place(const Node *node);

#define NODES(...) COUNT_OF(((Node *[]){__VA_ARGS__})), ((Node *[]){__VA_ARGS__})

// The tree as a held expression, and back.
Value quote(const Node *node);
Node *unquote(Value tree, Value v);

#endif
