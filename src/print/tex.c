// Output for LaTeX's math mode. It needs no package.
#include <string.h>

#include "base/text.h"
#include "expr/float.h"
#include "expr/number.h"
#include "expr/symbol.h"
#include "print/print.h"
#include "print/spell.h"
#include "print/tex_names.h"

static void write_value(Text *out, Value v, Precedence least);

// Writes the pattern, in which @ stands for the next part.
static void write_pattern(Text *out, const char *pattern, const Value *parts) {
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '@')
            write_value(out, *parts++, BINDS_ARROW);
        else
            text_add_char(out, *pattern);
    }
}

static bool has_power_of_ten(Value v) {
    return is_float(v) && strchr(print_plain(v), 'e') != NULL;
}

static void write_atom(Text *out, Value v) {
    const char *text = print_plain(v);
    if (is_symbol(v))
        tex_write_name(out, v, false);
    else if (kind_of(v) == KIND_STRING)
        tex_write_text(out, "texttt", text);
    else if (has_power_of_ten(v))
        text_format(out, "%.*s \\cdot 10^{%s}", (int)strcspn(text, "e"), text,
                    strchr(text, 'e') + 1);
    else
        text_add(out, text);
}

static void write_items(Text *out, const char *open, size_t count, const Value *parts,
                        const char *separator, const char *close) {
    text_add(out, open);
    for (size_t i = 0; i < count; i++) {
        text_add(out, i > 0 ? separator : "");
        write_value(out, parts[i], BINDS_ARROW);
    }
    text_add(out, close);
}

static bool starts_with_number(Value v) {
    const Spelling s = spell(v);
    return s.kind == NODE_CONSTANT                       ? is_number(s.whole)
           : s.kind == NODE_POWER || s.kind == NODE_FACT ? is_number(s.parts[0])
                                                         : s.kind == NODE_DIVIDE;
}

static const char *sign_before(NodeKind kind, Value next) {
    static const char *const signs[NODE_KINDS] = {[NODE_MOD] = " \\bmod ",
                                                  [NODE_DIV] = " \\mathbin{\\mathrm{div}} ",
                                                  [NODE_COMPOSE] = " \\circ ",
                                                  [NODE_INTERSECT] = " \\cap ",
                                                  [NODE_MINUS] = " \\setminus ",
                                                  [NODE_UNION] = " \\cup ",
                                                  [NODE_RANGE] = " \\mathbin{..} ",
                                                  [NODE_UNEQUAL] = " \\neq ",
                                                  [NODE_LEEQUAL] = " \\leq ",
                                                  [NODE_GEEQUAL] = " \\geq ",
                                                  [NODE_IN] = " \\in ",
                                                  [NODE_NOT] = "\\neg ",
                                                  [NODE_AND] = " \\wedge ",
                                                  [NODE_XOR] = " \\oplus ",
                                                  [NODE_OR] = " \\vee "};
    if (kind == NODE_MULT)
        return starts_with_number(next) ? " \\cdot " : " \\, ";
    return signs[kind] != NULL ? signs[kind] : operators[kind].sign;
}

static void write_operation(Text *out, Spelling s) {
    for (size_t i = 0; i < s.count; i++) {
        const Spelling term =
            s.kind == NODE_PLUS && i > 0 ? spell(s.parts[i]) : (Spelling){.whole = s.parts[i]};
        if (i > 0 || operators[s.kind].fixity == PREFIX)
            text_add(out, term.kind == NODE_NEGATE ? " - " : sign_before(s.kind, s.parts[i]));
        write_value(out, term.kind == NODE_NEGATE ? term.parts[0] : term.whole,
                    term.kind == NODE_NEGATE ? BINDS_PRODUCT : operand_precedence(s.kind, i));
    }
    text_add(out, operators[s.kind].fixity == POSTFIX ? operators[s.kind].sign : "");
}

static void write_big_operator(Text *out, Spelling s) {
    const Value index = s.parts[2];
    text_add(out, s.parts[0] == SYM(sum) ? "\\sum" : "\\prod");
    if (has_range(s))
        write_pattern(
            out, "_{@ = @}^{@} ",
            (Value[]){index->items[1], index->items[2]->items[1], index->items[2]->items[2]});
    else
        write_pattern(out, "_{@} ", &index);
    write_value(out, s.parts[1], BINDS_NEGATION);
}

// Rows start with a group, since \\ would take a following [ for its option.
static void write_matrix(Text *out, Value rows) {
    text_add(out, "\\left(\\begin{array}{");
    text_add_repeated(out, "c", rows->items[0]->count);
    for (size_t i = 0; i < rows->count; i++)
        write_items(out, i == 0 ? "} " : " \\\\{} ", rows->items[i]->count, rows->items[i]->items,
                    " & ", "");
    text_add(out, " \\end{array}\\right)");
}

static void write_cases(Text *out, Spelling s) {
    text_add(out, "\\left\\{\\begin{array}{ll} ");
    for (size_t i = 1; i < s.count; i++) {
        const Value condition = s.parts[i]->items[0];
        write_pattern(out,
                      condition == SYM(Otherwise) ? "@ & \\mbox{otherwise}" : "@ & \\mbox{if } @",
                      (Value[]){s.parts[i]->items[1], condition});
        text_add(out, i + 1 < s.count ? " \\\\{} " : " \\end{array}\\right.");
    }
}

static void write_call(Text *out, Spelling s) {
    static const char *const patterns[] = {[NOTATION_ROOT] = "\\sqrt{@}",
                                           [NOTATION_ABS] = "\\left|@\\right|",
                                           [NOTATION_BINOMIAL] = "{@ \\choose @}"};
    const Notation notation = notation_of(s);
    if (notation == NOTATION_BIG_OPERATOR) {
        write_big_operator(out, s);
    } else if (notation == NOTATION_MATRIX) {
        write_matrix(out, s.parts[1]);
    } else if (notation == NOTATION_CASES) {
        write_cases(out, s);
    } else if (notation != NOTATION_CALL) {
        write_pattern(out, patterns[notation], s.parts + 1);
    } else {
        if (is_symbol(s.parts[0]))
            tex_write_name(out, s.parts[0], true);
        else
            write_value(out, s.parts[0], BINDS_CALL);
        write_items(out, "\\left(", s.count - 1, s.parts + 1, ", ", "\\right)");
    }
}

static void write_spelling(Text *out, Spelling s) {
    switch (s.kind) {
    case NODE_CONSTANT:
        write_atom(out, s.whole);
        break;
    case NODE_CALL:
        write_call(out, s);
        break;
    case NODE_INDEX:
        text_add(out, "{");
        write_value(out, s.parts[0], BINDS_CALL);
        write_items(out, "}_{", s.count - 1, s.parts + 1, ", ", "}");
        break;
    case NODE_LIST:
        write_items(out, "\\left[", s.count, s.parts, ", ", "\\right]");
        break;
    case NODE_SET:
        write_items(out, "\\left\\{", s.count, s.parts, ", ", "\\right\\}");
        break;
    case NODE_DIVIDE:
        write_pattern(out, "\\frac{@}{@}", s.parts);
        break;
    case NODE_POWER:
        write_value(out, s.parts[0], has_power_of_ten(s.parts[0]) ? BINDS_CALL : BINDS_FACTORIAL);
        write_pattern(out, "^{@}", s.parts + 1);
        break;
    default:
        if (operators[s.kind].fixity == OWN_SYNTAX)
            tex_write_text(out, "texttt", print_plain(s.whole));
        else
            write_operation(out, s);
    }
}

static void write_value(Text *out, Value v, Precedence least) {
    const Spelling s = spell(v);
    const bool wrapped = displayed_precedence(s) < least;
    text_add(out, wrapped ? "\\left(" : "");
    write_spelling(out, s);
    text_add(out, wrapped ? "\\right)" : "");
}

const char *print_tex(Value v) {
    Text out = text_new();
    write_value(&out, v, BINDS_COMMA);
    return out.chars;
}
