// One-line output.
#include <string.h>

#include "base/text.h"
#include "expr/float.h"
#include "expr/number.h"
#include "expr/symbol.h"
#include "expr/walk.h"
#include "print/print.h"
#include "print/spell.h"
#include "syntax/parse.h"

typedef struct {
    Text text;
    size_t limit;
    bool unquoted, exact;
    bool abridged; // A number has lost digits to the limit.
} Printer;

static void print_value(Printer *p, Value v, Precedence least);

static void put(Printer *p, const char *chars) {
    text_add(&p->text, chars);
}

static void print_string(Printer *p, const char *chars) {
    static const char special[] = "\n\t\r\b\"\\", letters[] = "ntrb\"\\";
    put(p, "\"");
    for (; *chars != '\0' && p->text.length <= p->limit; chars++) {
        const char *found = strchr(special, *chars);
        if (found != NULL)
            text_format(&p->text, "\\%c", letters[found - special]);
        else
            text_add_char(&p->text, *chars);
    }
    put(p, "\"");
}

// Source text is UTF-8, so a string that is not is given by its bytes.
static void print_any_string(Printer *p, const char *chars) {
    if (!p->exact || utf8_is_valid(chars, strlen(chars))) {
        print_string(p, chars);
        return;
    }
    for (const char *c = chars; *c != '\0'; c++)
        text_format(&p->text, "%s%d", c == chars ? "_bytes(" : ", ", (unsigned char)*c);
    put(p, ")");
}

static void print_name(Printer *p, const char *name) {
    const char *token = p->unquoted ? name : name_as_token(name);
    put(p, token != NULL ? token : "_name(");
    if (token == NULL) {
        print_any_string(p, name);
        put(p, ")");
    }
}

// An integer beyond the limit shows its two ends and its length.
static void print_integer(Printer *p, Int n) {
    enum { ENDS = 20, MOST_DIGITS_COUNTED = 2000000 };
    const double digits = int_is_small(n) ? 0 : int_log2(n) * 0.30102999566398120;
    p->abridged |= digits > (double)p->limit;
    if (digits <= (double)p->limit) {
        put(p, int_to_decimal(n));
    } else if (digits > MOST_DIGITS_COUNTED) {
        text_format(&p->text, "<an integer of about %.0f digits>", digits + 0.5);
    } else {
        const size_t dropped = (size_t)digits - ENDS;
        const char *head = int_to_decimal(int_div(n, int_pow(int_of(10), dropped)));
        const Int scale = int_pow(int_of(10), ENDS);
        text_format(&p->text, "%s...%s (%zu digits)", head,
                    int_to_decimal(int_add(scale, int_mod(n, scale))) + 1, dropped + strlen(head));
    }
}

static void print_atom(Printer *p, Value v) {
    if (is_integer(v))
        print_integer(p, int_of_value(v));
    else if (is_float(v))
        put(p,
            p->exact ? float_to_literal(v) : float_to_decimal(v, size_min(float_digits, p->limit)));
    else if (is_symbol(v))
        print_name(p, symbol_name(v));
    else if (p->unquoted)
        put(p, string_chars(v));
    else
        print_any_string(p, string_chars(v));
}

static void print_items(Printer *p, const char *open, size_t count, const Value *items,
                        const char *close) {
    put(p, open);
    for (size_t i = 0; i < count && p->text.length <= p->limit; i++) {
        put(p, i > 0 ? ", " : "");
        print_value(p, items[i], BINDS_ARROW);
    }
    put(p, close);
}

static void print_operator(Printer *p, Spelling s) {
    const Operator *op = &operators[s.kind];
    for (size_t i = 0; i < s.count && p->text.length <= p->limit; i++) {
        const size_t mark = pool_mark();
        const Spelling term =
            s.kind == NODE_PLUS && i > 0 ? spell(s.parts[i]) : (Spelling){.whole = s.parts[i]};
        if (term.kind == NODE_NEGATE) {
            put(p, " - ");
            print_value(p, term.parts[0], BINDS_PRODUCT);
        } else {
            put(p, i > 0 || op->fixity == PREFIX ? op->sign : "");
            print_value(p, term.whole, operand_precedence(s.kind, i));
        }
        pool_drain(mark);
    }
    put(p, op->fixity == POSTFIX ? op->sign : "");
}

// Writes the pattern, in which the next part stands at ? as an expression, at @ as an operand of $,
// and at # as a block.
static const Value *print_pattern(Printer *p, const char *pattern, const Value *parts) {
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '@' || *pattern == '#')
            print_value(p, *parts++, *pattern == '@' ? BINDS_RELATION : BINDS_STATEMENT);
        else if (*pattern == '?')
            print_value(p, *parts++, BINDS_ARROW);
        else
            text_add_char(&p->text, *pattern);
    }
    return parts;
}

static void print_branches(Printer *p, Spelling s) {
    const bool is_if = s.kind == NODE_IF;
    const Value *end = s.parts + s.count,
                *next = print_pattern(p, is_if ? "if ? then #" : "case ?", s.parts);
    while (end - next >= 2)
        next = print_pattern(p, is_if ? " elif ? then #" : " of ? do #", next);
    if (next < end)
        print_pattern(p, is_if ? " else #" : " otherwise #", next);
    put(p, is_if ? " end_if" : " end_case");
}

static void print_for(Printer *p, Spelling s) {
    print_pattern(p, s.kind == NODE_FOR ? "for @ from @ to @" : "for @ from @ downto @", s.parts);
    if (s.parts[3] != small(1))
        print_pattern(p, " step @", s.parts + 3);
    print_pattern(p, " do # end_for", s.parts + 4);
}

static void print_arrow(Printer *p, Value names, const char *arrow, Value body) {
    const bool bare = names->count == 1;
    print_items(p, bare ? "" : "(", names->count, names->items, bare ? "" : ")");
    print_pattern(p, arrow, &body);
}

static void print_parameter(Printer *p, Value parameter) {
    if (!is_call_with(parameter, operator_symbol(NODE_PARAMETER), 3)) {
        print_value(p, parameter, BINDS_ARROW);
        return;
    }
    print_value(p, parameter->items[1], BINDS_ARROW);
    for (size_t i = 2; i <= 3; i++) {
        const Value part = parameter->items[i];
        if (kind_of(part) == KIND_LIST && part->count > 0)
            print_pattern(p, i == 2 ? " = ?" : " : ?", part->items);
    }
}

static void print_procedure(Printer *p, Spelling s) {
    static const char *const words[] = {[PART_LOCALS] = " local ", " save ", " option "};
    const Value names = s.parts[PART_PARAMETERS];
    if (is_arrow(s)) {
        print_arrow(p, names, " -> ?", s.parts[PART_BODY]);
        return;
    }
    put(p, "proc(");
    for (size_t i = 0; i < names->count; i++) {
        put(p, i > 0 ? ", " : "");
        print_parameter(p, names->items[i]);
    }
    put(p, ")");
    for (size_t i = PART_LOCALS; i < PART_BODY; i++) {
        if (s.parts[i]->count > 0)
            print_items(p, words[i], s.parts[i]->count, s.parts[i]->items, ";");
    }
    print_pattern(p, " begin # end_proc", s.parts + PART_BODY);
}

static void print_block(Printer *p, Spelling s) {
    for (size_t i = 0; i < s.count; i++) {
        put(p, i > 0 ? "; " : "");
        print_value(p, s.parts[i], BINDS_ASSIGN);
    }
}

// The statements whose syntax is one fixed pattern; NULL for the others.
static const char *pattern_of(Spelling s) {
    switch (s.kind) {
    case NODE_GENERATE:
        return s.count == 1 ? "$ @" : "@ $ @";
    case NODE_GENERATE_STEP:
        return s.count == 2 ? "$ @ step @" : "@ $ @ step @";
    case NODE_FOR_IN:
        return "for @ in ? do # end_for";
    case NODE_WHILE:
        return "while ? do # end_while";
    case NODE_REPEAT:
        return "repeat # until ? end_repeat";
    case NODE_BREAK:
    case NODE_NEXT:
    case NODE_QUIT:
        return operators[s.kind].sign;
    default:
        return NULL;
    }
}

static void print_spelling(Printer *p, Spelling s) {
    const bool is_call = s.kind == NODE_CALL;
    switch (s.kind) {
    case NODE_CONSTANT:
        print_atom(p, s.whole);
        break;
    case NODE_CALL:
    case NODE_INDEX:
        print_value(p, s.parts[0], BINDS_CALL);
        print_items(p, is_call ? "(" : "[", s.count - 1, s.parts + 1, is_call ? ")" : "]");
        break;
    case NODE_LIST:
        print_items(p, "[", s.count, s.parts, "]");
        break;
    case NODE_SET:
        print_items(p, "{", s.count, s.parts, "}");
        break;
    case NODE_DELETE:
        print_items(p, "delete ", s.count, s.parts, "");
        break;
    case NODE_BLOCK:
        print_block(p, s);
        break;
    case NODE_IF:
    case NODE_CASE:
        print_branches(p, s);
        break;
    case NODE_FOR:
    case NODE_FOR_DOWN:
        print_for(p, s);
        break;
    case NODE_PROCEDURE:
        print_procedure(p, s);
        break;
    case NODE_UNAPPLY:
        print_arrow(p, s.parts[0], " --> ?", s.parts[1]);
        break;
    default:
        if (pattern_of(s) != NULL)
            print_pattern(p, pattern_of(s), s.parts);
        else
            print_operator(p, s);
    }
}

static void print_value(Printer *p, Value v, Precedence least) {
    if (p->text.length > p->limit)
        return;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Spelling s = spell(v);
    const bool wrapped = spelling_precedence(s) < least;
    put(p, wrapped ? "(" : "");
    print_spelling(p, s);
    put(p, wrapped ? ")" : "");
    pool_drain(mark);
    scope_sweep(scope);
}

static Printer print_with(Printer printer, Value v) {
    printer.text = text_new();
    print_value(&printer, v, BINDS_COMMA);
    return printer;
}

const char *print_plain(Value v) {
    return print_with((Printer){.limit = SIZE_MAX}, v).text.chars;
}

const char *print_unquoted(Value v) {
    return print_with((Printer){.limit = SIZE_MAX, .unquoted = true}, v).text.chars;
}

const char *print_exact(Value v) {
    return print_with((Printer){.limit = SIZE_MAX, .exact = true}, v).text.chars;
}

const char *print_cut(Value v, size_t characters) {
    Text text = print_with((Printer){.limit = characters}, v).text;
    if (text.length > characters) {
        text.length = utf8_offset(text.chars, text.length, utf8_count(text.chars, characters));
        text_add(&text, "...");
    }
    return text.chars;
}

bool fits_in(Value v, size_t characters) {
    const Printer printer = print_with((Printer){.limit = characters}, v);
    return printer.text.length <= characters && !printer.abridged;
}

const char *print_brief(Value v) {
    return print_cut(v, 100);
}
