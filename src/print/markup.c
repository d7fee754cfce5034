// Neither TeX nor a browser breaks a fraction, a root or what tall brackets hold. So a part that is
// too wide "flows": it is written with plain brackets and slashes, and with places to break.
#include "print/markup.h"

#include <stdlib.h>
#include <string.h>

#include "expr/float.h"
#include "expr/number.h"
#include "expr/symbol.h"
#include "print/print.h"
#include "print/spell.h"

// In characters of one-line output, but for the rows.
enum { WIDEST_UNBROKEN = 40, WIDEST_LINE = 76, MOST_ROWS = 36, CHUNK = 10 };

typedef struct {
    Text *out;
    const Markup *markup;
    const char *line_break; // NULL inside what cannot be broken.
} Writer;

static void write_value(Writer w, Value v, Precedence least);

static bool flows(Writer w) {
    return w.line_break != NULL;
}

static Writer unbroken(Writer w) {
    return (Writer){w.out, w.markup, NULL};
}

static void allow_break(Writer w) {
    text_add(w.out, flows(w) ? w.line_break : "");
}

static const Brackets *brackets(Writer w) {
    return flows(w) ? &w.markup->plain : &w.markup->tall;
}

static void write_pattern_from(Writer w, const char *pattern, const Value *parts,
                               Precedence first) {
    for (Precedence least = first; *pattern != '\0'; pattern++) {
        if (*pattern == '@') {
            write_value(unbroken(w), *parts++, least);
            least = BINDS_ARROW;
        } else {
            text_add_char(w.out, *pattern);
        }
    }
}

static void write_pattern(Writer w, const char *pattern, const Value *parts) {
    write_pattern_from(w, pattern, parts, BINDS_ARROW);
}

// Digits or code, in chunks if it flows.
static void write_run(Writer w, const char *text, bool is_code) {
    for (size_t left = strlen(text); left > 0;) {
        const size_t size = flows(w) ? utf8_offset(text, left, CHUNK) : left;
        const char *chunk = formatted("%.*s", (int)size, text);
        if (is_code)
            w.markup->write_code(w.out, chunk);
        else
            text_format(w.out, "%s%s%s", w.markup->number.open, chunk, w.markup->number.close);
        text += size, left -= size;
        allow_break(w);
    }
}

static bool has_power_of_ten(Value v) {
    return is_float(v) && strchr(print_plain(v), 'e') != NULL;
}

static void write_scientific(Writer w, const char *text) {
    const char *e = strchr(text, 'e');
    write_run(w, formatted("%.*s", (int)(e - text), text), false);
    text_add(w.out, w.markup->dot);
    write_pattern(w, w.markup->power, (Value[]){small(10), small(strtoll(e + 1, NULL, 10))});
}

static void write_atom(Writer w, Value v) {
    if (is_symbol(v))
        w.markup->write_name(w.out, v, false);
    else if (has_power_of_ten(v))
        write_scientific(w, print_plain(v));
    else
        write_run(w, print_plain(v), kind_of(v) == KIND_STRING);
}

static void write_separated(Writer w, size_t count, const Value *parts, const char *separator) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            text_add(w.out, separator);
            allow_break(w);
        }
        write_value(w, parts[i], BINDS_ARROW);
    }
}

static void write_items(Writer w, Delimiters around, size_t count, const Value *parts) {
    text_add(w.out, around.open);
    write_separated(w, count, parts, w.markup->comma);
    text_add(w.out, around.close);
}

static bool starts_with_number(Value v) {
    const Spelling s = spell(v);
    if (s.kind == NODE_POWER || s.kind == NODE_FACT)
        return is_number(s.parts[0]);
    return s.kind == NODE_CONSTANT ? is_number(s.whole) : s.kind == NODE_DIVIDE;
}

static void write_operand(Writer w, Spelling s, size_t i) {
    const bool subtracted = s.kind == NODE_PLUS && i > 0 && spell(s.parts[i]).kind == NODE_NEGATE;
    if (subtracted)
        text_add(w.out, w.markup->minus);
    else if (s.kind == NODE_MULT && i > 0 && starts_with_number(s.parts[i]))
        text_add(w.out, w.markup->dot);
    else if (i > 0 || operators[s.kind].fixity == PREFIX)
        w.markup->write_sign(w.out, s.kind);
    if (i > 0)
        allow_break(w);
    if (subtracted)
        write_value(w, spell(s.parts[i]).parts[0], BINDS_PRODUCT);
    else
        write_value(w, s.parts[i], operand_precedence(s.kind, i));
}

static void write_operation(Writer w, Spelling s) {
    for (size_t i = 0; i < s.count; i++)
        write_operand(w, s, i);
    if (operators[s.kind].fixity == POSTFIX)
        w.markup->write_sign(w.out, s.kind);
}

static void write_big_operator(Writer w, Spelling s) {
    const Value index = s.parts[2];
    const Delimiters limits = has_range(s) ? w.markup->with_range : w.markup->with_index;
    text_add(w.out, limits.open);
    text_add(w.out, s.parts[0] == SYM(sum) ? w.markup->sum : w.markup->product);
    if (has_range(s))
        write_pattern(
            w, limits.close,
            (Value[]){index->items[1], index->items[2]->items[1], index->items[2]->items[2]});
    else
        write_pattern(w, limits.close, &index);
    write_value(w, s.parts[1], BINDS_NEGATION);
}

static void write_matrix(Writer w, Value rows) {
    w.markup->open_matrix(w.out, rows->items[0]->count);
    for (size_t i = 0; i < rows->count; i++) {
        text_add(w.out, i > 0 ? w.markup->next_row : "");
        write_separated(w, rows->items[i]->count, rows->items[i]->items, w.markup->next_cell);
    }
    text_add(w.out, w.markup->close_matrix);
}

static void write_cases(Writer w, Spelling s) {
    text_add(w.out, w.markup->cases.open);
    for (size_t i = 1; i < s.count; i++) {
        const Value condition = s.parts[i]->items[0];
        text_add(w.out, i > 1 ? w.markup->next_case : "");
        write_pattern(w, condition == SYM(Otherwise) ? w.markup->case_otherwise : w.markup->case_if,
                      (Value[]){s.parts[i]->items[1], condition});
    }
    text_add(w.out, w.markup->cases.close);
}

static void write_plain_call(Writer w, Spelling s) {
    if (is_symbol(s.parts[0]))
        w.markup->write_name(w.out, s.parts[0], true);
    else
        write_value(w, s.parts[0], BINDS_CALL);
    write_items(w, brackets(w)->round, s.count - 1, s.parts + 1);
}

static void write_call(Writer w, Spelling s) {
    const char *const patterns[] = {[NOTATION_ROOT] = w.markup->root,
                                    [NOTATION_ABS] = w.markup->abs,
                                    [NOTATION_BINOMIAL] = w.markup->binomial};
    const Notation notation = notation_of(s);
    if (notation == NOTATION_BIG_OPERATOR)
        write_big_operator(w, s);
    else if (notation == NOTATION_CALL || flows(w))
        write_plain_call(w, s);
    else if (notation == NOTATION_MATRIX)
        write_matrix(w, s.parts[1]);
    else if (notation == NOTATION_CASES)
        write_cases(w, s);
    else
        write_pattern(w, patterns[notation], s.parts + 1);
}

static void write_division(Writer w, Spelling s) {
    if (!flows(w)) {
        write_pattern(w, w.markup->fraction, s.parts);
        return;
    }
    write_value(w, s.parts[0], BINDS_PRODUCT);
    text_add(w.out, w.markup->slash);
    allow_break(w);
    write_value(w, s.parts[1], BINDS_POWER);
}

static void write_power(Writer w, Spelling s) {
    const Precedence least = has_power_of_ten(s.parts[0]) ? BINDS_CALL : BINDS_FACTORIAL;
    if (!flows(w)) {
        write_pattern_from(w, w.markup->power, s.parts, least);
        return;
    }
    write_value(w, s.parts[0], least);
    if (fits_in(s.parts[1], WIDEST_LINE)) {
        write_pattern(w, w.markup->raised, s.parts + 1);
    } else {
        w.markup->write_code(w.out, "^");
        write_items(w, brackets(w)->round, 1, s.parts + 1);
    }
}

static void write_index(Writer w, Spelling s) {
    if (flows(w)) {
        write_value(w, s.parts[0], BINDS_CALL);
        write_items(w, brackets(w)->square, s.count - 1, s.parts + 1);
    } else {
        write_pattern_from(w, w.markup->indexed, s.parts, BINDS_CALL);
        write_items(w, w.markup->subscript, s.count - 1, s.parts + 1);
    }
}

static void write_spelling(Writer w, Spelling s) {
    switch (s.kind) {
    case NODE_CONSTANT:
        write_atom(w, s.whole);
        break;
    case NODE_CALL:
        write_call(w, s);
        break;
    case NODE_INDEX:
        write_index(w, s);
        break;
    case NODE_LIST:
        write_items(w, brackets(w)->square, s.count, s.parts);
        break;
    case NODE_SET:
        write_items(w, brackets(w)->curly, s.count, s.parts);
        break;
    case NODE_DIVIDE:
        write_division(w, s);
        break;
    case NODE_POWER:
        write_power(w, s);
        break;
    default:
        if (operators[s.kind].fixity == OWN_SYNTAX)
            write_run(w, print_plain(s.whole), true);
        else
            write_operation(w, s);
    }
}

static bool is_small_table(size_t count, const Value *rows) {
    size_t width = 0;
    for (size_t j = 0; j < rows[0]->count && width <= WIDEST_LINE && count <= MOST_ROWS; j++) {
        size_t widest = 0;
        for (size_t i = 0; i < count; i++) {
            if (!fits_in(rows[i]->items[j], WIDEST_LINE))
                return false;
            widest = size_max(widest, strlen(print_plain(rows[i]->items[j])));
        }
        width += widest + 2;
    }
    return width <= WIDEST_LINE && count <= MOST_ROWS;
}

// A notation that flowing would lose is kept as long as it fits on a line.
static bool is_too_wide(Spelling s) {
    const Notation notation = notation_of(s);
    if (notation == NOTATION_MATRIX)
        return !is_small_table(s.parts[1]->count, s.parts[1]->items);
    if (notation == NOTATION_CASES)
        return !is_small_table(s.count - 1, s.parts + 1);
    if (s.kind == NODE_DIVIDE)
        return !fits_in(s.parts[0], WIDEST_LINE) || !fits_in(s.parts[1], WIDEST_LINE);
    const bool has_notation = notation != NOTATION_CALL || s.kind == NODE_CONSTANT;
    return !fits_in(s.whole, has_notation ? WIDEST_LINE : WIDEST_UNBROKEN);
}

static void write_value(Writer w, Value v, Precedence least) {
    const Spelling s = spell(v);
    if (flows(w) && !is_too_wide(s))
        w = unbroken(w);
    Delimiters around = flows(w) ? (Delimiters){"", ""} : w.markup->group;
    if (displayed_precedence(s) < least)
        around = brackets(w)->round;
    text_add(w.out, around.open);
    write_spelling(w, s);
    text_add(w.out, around.close);
}

void markup_write(Text *out, const Markup *markup, Value v, FormulaLayout layout) {
    const char *const breaks[] = {[LAYOUT_UNBROKEN] = NULL,
                                  [LAYOUT_IN_LINE] = markup->break_in_line,
                                  [LAYOUT_DISPLAYED] = markup->break_displayed};
    write_value((Writer){out, markup, breaks[layout]}, v, BINDS_COMMA);
}

const char *markup_formula(const Markup *markup, Value v, FormulaLayout layout) {
    const Delimiters around = layout == LAYOUT_DISPLAYED ? markup->displayed : markup->in_line;
    Text out = text_new();
    text_add(&out, around.open);
    if (layout == LAYOUT_DISPLAYED && kind_of(v) == KIND_SEQUENCE && v->count > 0)
        write_separated((Writer){&out, markup, markup->break_displayed}, v->count, v->items,
                        markup->wide_comma);
    else
        markup_write(&out, markup, v, layout);
    text_add(&out, around.close);
    return out.chars;
}
