// Two-dimensional output.
#include <string.h>

#include "expr/attempt.h"
#include "expr/number.h"
#include "expr/order.h"
#include "expr/symbol.h"
#include "print/box.h"
#include "print/print.h"
#include "print/spell.h"
#include "syntax/parse.h"

typedef struct {
    long columns;
    bool unicode;
    bool flat;        // In an exponent or a bound, where fractions take a slash.
    bool shows_times; // Factors are joined by *.
} Page;

static Box lay_out(Page page, Value v, Precedence least);

static const char *either(Page page, const char *unicode, const char *ascii) {
    return page.unicode ? unicode : ascii;
}

static Box flat(Page page, Value v) {
    page.flat = true;
    return lay_out(page, v, BINDS_ARROW);
}

static void append(Box *box, Box part) {
    box_append(box, &part);
}

static void centre(Box *box, long x, long width, long y, const Box *part) {
    box_place(box, x + (width - part->width) / 2, y, part);
}

static long wider(long a, long b) {
    return a > b ? a : b;
}

// A bracket's pieces: alone, top, middle, bottom, and on the baseline. In Unicode, then in ASCII.
typedef const char *const Bracket[2][5];

static const Bracket round_brackets[] = {{{"(", "⎛", "⎜", "⎝", "⎜"}, {"(", "/", "|", "\\", "|"}},
                                         {{")", "⎞", "⎟", "⎠", "⎟"}, {")", "\\", "|", "/", "|"}}};
static const Bracket square_brackets[] = {{{"[", "⎡", "⎢", "⎣", "⎢"}, {"[", "[", "[", "[", "["}},
                                          {{"]", "⎤", "⎥", "⎦", "⎥"}, {"]", "]", "]", "]", "]"}}};
static const Bracket braces[] = {{{"{", "⎧", "⎪", "⎩", "⎨"}, {"{", "{", "{", "{", "{"}},
                                 {{"}", "⎫", "⎪", "⎭", "⎬"}, {"}", "}", "}", "}", "}"}}};
static const Bracket bars[] = {{{"|", "│", "│", "│", "│"}, {"|", "|", "|", "|", "|"}},
                               {{"|", "│", "│", "│", "│"}, {"|", "|", "|", "|", "|"}}};

// What only has something raised, such as an exponent, takes plain brackets.
static void append_bracket(Page page, Box *box, const Bracket bracket, long above, long below) {
    const long x = box->width;
    if (below == 0 && above <= 1)
        box_write(box, x, 0, bracket[!page.unicode][0]);
    for (long y = above; y >= -below && (below > 0 || above > 1); y--)
        box_write(box, x, y,
                  bracket[!page.unicode][y == above    ? 1
                                         : y == -below ? 3
                                         : y == 0      ? 4
                                                       : 2]);
}

static Box enclosed(Page page, const Bracket pair[2], Box inside) {
    const char *padding = !page.unicode && (inside.below > 0 || inside.above > 1) ? " " : "";
    Box box = {0};
    append_bracket(page, &box, pair[0], inside.above, inside.below);
    box_append_text(&box, padding);
    append(&box, inside);
    box_append_text(&box, padding);
    append_bracket(page, &box, pair[1], inside.above, inside.below);
    return box;
}

static Box items(Page page, size_t count, const Value *parts) {
    Box box = {0};
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            box_append_text(&box, ", ");
            box_add_seam(&box);
        }
        append(&box, lay_out(page, parts[i], BINDS_ARROW));
    }
    return box;
}

static Box atom(Page page, Value v) {
    if (page.unicode && (v == SYM(PI) || v == SYM(infinity)))
        return box_of_text(v == SYM(PI) ? "π" : "∞", -1);
    return box_of_text(print_plain(v), kind_of(v) == KIND_STRING ? 2 : -1);
}

static bool starts_with_digit(const Box *box) {
    for (size_t i = 0; i < box->glyphs.count; i++) {
        if (box->glyphs.at[i].y == 0)
            return strchr("0123456789-", box->glyphs.at[i].bytes[0]) != NULL ||
                   strcmp(box->glyphs.at[i].bytes, "─") == 0;
    }
    return false;
}

// A product is written with spaces, except where two numbers would run together.
static const char *sign_before(Page page, NodeKind kind, const Box *next) {
    switch (kind) {
    case NODE_MULT:
        if (starts_with_digit(next))
            return either(page, "·", "*");
        return page.shows_times ? "*" : " ";
    case NODE_UNEQUAL:
        return either(page, " ≠ ", " <> ");
    case NODE_LEEQUAL:
        return either(page, " ≤ ", " <= ");
    case NODE_NEGATE:
        return next->below > 0 ? "- " : "-";
    default:
        return operators[kind].sign;
    }
}

// A line is broken before a sign, so that the next one shows that it goes on.
static Box operation(Page page, Spelling s) {
    const Fixity fixity = operators[s.kind].fixity;
    Box box = {0};
    for (size_t i = 0; i < s.count; i++) {
        const Spelling term =
            s.kind == NODE_PLUS && i > 0 ? spell(s.parts[i]) : (Spelling){.whole = s.parts[i]};
        const Box part = term.kind == NODE_NEGATE
                             ? lay_out(page, term.parts[0], BINDS_PRODUCT)
                             : lay_out(page, term.whole, operand_precedence(s.kind, i));
        if (i > 0)
            box_add_seam(&box);
        if (i > 0 || fixity == PREFIX)
            box_append_text(&box,
                            term.kind == NODE_NEGATE ? " - " : sign_before(page, s.kind, &part));
        append(&box, part);
    }
    if (fixity == POSTFIX)
        box_append_text(&box, operators[s.kind].sign);
    return box;
}

// A fraction of two integers, or one too wide for the page, takes a slash.
static Box division(Page page, Spelling s) {
    if (page.flat || (is_integer(s.parts[0]) && is_integer(s.parts[1])))
        return operation(page, s);
    const Box top = lay_out(page, s.parts[0], BINDS_ARROW),
              bottom = lay_out(page, s.parts[1], BINDS_ARROW);
    const long width = wider(top.width, bottom.width) + (top.below > 0 || bottom.below > 0 ? 2 : 0);
    Box box = {0};
    if (width > page.columns - 4) {
        const bool sum_above = spelling_precedence(spell(s.parts[0])) < BINDS_PRODUCT;
        const bool product_below = spelling_precedence(spell(s.parts[1])) <= BINDS_PRODUCT;
        append(&box, sum_above ? enclosed(page, round_brackets, top) : top);
        box_add_seam(&box);
        box_append_text(&box, " / ");
        append(&box, product_below ? enclosed(page, round_brackets, bottom) : bottom);
        return box;
    }
    for (long x = 0; x < width; x++)
        box_write(&box, x, 0, either(page, "─", "-"));
    centre(&box, 0, width, top.below + 1, &top);
    centre(&box, 0, width, -bottom.above - 1, &bottom);
    return box;
}

static Box raised(Page page, Spelling s) {
    static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    Box box = {0};
    append(&box, lay_out(page, s.parts[0], BINDS_FACTORIAL));
    if (page.unicode && is_small(s.parts[1]) && small_of(s.parts[1]) >= 0) {
        const long top = box.below > 0 ? box.above : 0;
        for (const char *digit = print_plain(s.parts[1]); *digit != '\0'; digit++)
            box_write(&box, box.width, top, superscripts[*digit - '0']);
        return box;
    }
    const Box exponent = flat(page, s.parts[1]);
    box_place(&box, box.width, (box.below > 0 ? box.above : 0) + 1 + exponent.below, &exponent);
    return box;
}

static Box square_root(Page page, Value radicand) {
    const Box inside = lay_out(page, radicand, BINDS_ARROW);
    const long height = inside.above + inside.below + 1;
    Box box = {0};
    if (page.unicode && spell(radicand).kind == NODE_CONSTANT) {
        box_append_text(&box, "√");
        append(&box, inside);
    } else if (inside.width + height > page.columns - 6) {
        box_append_text(&box, "sqrt");
        append(&box, enclosed(page, round_brackets, inside));
    } else {
        box_write(&box, 0, -inside.below, either(page, "╲", "\\"));
        for (long i = 0; i < height; i++)
            box_write(&box, i + 1, i - inside.below, either(page, "╱", "/"));
        for (long x = 0; x <= inside.width; x++)
            box_write(&box, height + 1 + x, inside.above + 1, "_");
        box_place(&box, height + 2, 0, &inside);
    }
    return box;
}

static Box big_operator(Page page, Spelling s) {
    static const char *const signs[2][2][4] = {
        {{"___", "╲  ", "╱  ", "‾‾‾"}, {"___", "\\  ", "/  ", "---"}},
        {{"", "┬─┬", "│ │", "┴ ┴"}, {"___", "| |", "| |", "| |"}}};
    const bool bounded = has_range(s);
    const Value index = s.parts[2], range = bounded ? index->items[2] : NULL;
    const Box low = flat(page, bounded ? equation_of(index->items[1], range->items[1]) : index);
    const Box high = bounded ? flat(page, range->items[2]) : (Box){0};
    const long width = wider(3, wider(low.width, high.width));
    const char *const *sign = signs[s.parts[0] == SYM(product)][!page.unicode];
    Box box = {0};
    for (long i = 0; i < 4; i++)
        box_write(&box, (width - 3) / 2, 2 - i, sign[i]);
    centre(&box, 0, width, box.above + 1 + high.below, &high);
    centre(&box, 0, width, -2 - low.above, &low);
    box_append_text(&box, " ");
    append(&box, lay_out(page, s.parts[1], BINDS_NEGATION));
    return box;
}

static Box binomial(Page page, Spelling s) {
    const Box top = flat(page, s.parts[1]), bottom = flat(page, s.parts[2]);
    const long width = wider(top.width, bottom.width);
    Box box = {0};
    centre(&box, 0, width, top.below + 1, &top);
    centre(&box, 0, width, -bottom.above - 1, &bottom);
    return enclosed(page, round_brackets, box);
}

// The cells, row by row, in columns three spaces apart, with the baseline in the middle.
static Box grid(const Box *cells, size_t rows, size_t columns, bool centred) {
    long *starts = NEW(long, columns + 1), y = 0;
    for (size_t j = 0; j < columns; j++) {
        for (size_t i = 0; i < rows; i++)
            starts[j + 1] = wider(starts[j + 1], starts[j] + cells[i * columns + j].width + 3);
    }
    Box whole = {0}, box = {0};
    for (const Box *row = cells; row < cells + rows * columns; row += columns) {
        Box line = {0};
        for (size_t j = 0; j < columns; j++)
            centre(&line, starts[j], centred ? starts[j + 1] - starts[j] - 3 : row[j].width, 0,
                   &row[j]);
        const bool gap = row > cells && (line.above + line.below > 0 ||
                                         whole.below + 1 > (row - cells) / (long)columns);
        y -= line.above + gap;
        box_place(&whole, 0, y, &line);
        y -= line.below + 1;
    }
    box_place(&box, 0, whole.below / 2, &whole);
    return box;
}

static Box matrix(Page page, Value rows) {
    const size_t columns = rows->items[0]->count;
    Box *cells = NEW(Box, rows->count * columns);
    for (size_t i = 0; i < rows->count * columns; i++)
        cells[i] = lay_out(page, rows->items[i / columns]->items[i % columns], BINDS_ARROW);
    return enclosed(page, square_brackets, grid(cells, rows->count, columns, true));
}

static Box cases(Page page, Spelling s) {
    Box *cells = NEW(Box, 2 * s.count), box = {0};
    for (size_t i = 1; i < s.count; i++) {
        const Value condition = s.parts[i]->items[0];
        cells[2 * i - 2] = lay_out(page, s.parts[i]->items[1], BINDS_ARROW);
        cells[2 * i - 1] = box_of_text(condition == SYM(Otherwise) ? "otherwise" : "if ", -1);
        if (condition != SYM(Otherwise))
            append(&cells[2 * i - 1], flat(page, condition));
    }
    const Box branches = grid(cells, s.count - 1, 2, false);
    append_bracket(page, &box, braces[0], branches.above, branches.below);
    box_append_text(&box, " ");
    append(&box, branches);
    return box;
}

static Box plain_call(Page page, Spelling s) {
    Box box = {0};
    append(&box, lay_out(page, s.parts[0], BINDS_CALL));
    append(&box, enclosed(page, s.kind == NODE_INDEX ? square_brackets : round_brackets,
                          items(page, s.count - 1, s.parts + 1)));
    return box;
}

// A table that is too wide is written as the call that makes it, which can be broken.
static Box call(Page page, Spelling s) {
    const Notation notation = notation_of(s);
    if (notation == NOTATION_MATRIX || notation == NOTATION_CASES) {
        const Box table = notation == NOTATION_MATRIX ? matrix(page, s.parts[1]) : cases(page, s);
        return table.width <= page.columns ? table : plain_call(page, s);
    }
    switch (notation) {
    case NOTATION_ROOT:
        return square_root(page, s.parts[1]);
    case NOTATION_ABS:
        return enclosed(page, bars, lay_out(page, s.parts[1], BINDS_ARROW));
    case NOTATION_BINOMIAL:
        return binomial(page, s);
    case NOTATION_BIG_OPERATOR:
        return big_operator(page, s);
    default:
        return plain_call(page, s);
    }
}

static Box lay_out_spelling(Page page, Spelling s) {
    switch (s.kind) {
    case NODE_CONSTANT:
        return atom(page, s.whole);
    case NODE_CALL:
    case NODE_INDEX:
        return call(page, s);
    case NODE_LIST:
    case NODE_SET:
        return enclosed(page, s.kind == NODE_LIST ? square_brackets : braces,
                        items(page, s.count, s.parts));
    case NODE_SEQUENCE:
        return items(page, s.count, s.parts);
    case NODE_DIVIDE:
        return division(page, s);
    case NODE_POWER:
        return raised(page, s);
    default:
        return operators[s.kind].fixity == OWN_SYNTAX ? box_of_text(print_plain(s.whole), 0)
                                                      : operation(page, s);
    }
}

static Box lay_out(Page page, Value v, Precedence least) {
    const Spelling s = spell(v);
    const Box box = lay_out_spelling(page, s);
    return displayed_precedence(s) < least ? enclosed(page, round_brackets, box) : box;
}

static Value syntax_of(Value text, void *unused) {
    (void)unused;
    Statement statement;
    Parser *parser = parser_open(source_new("", string_chars(text), string_length(text)), true);
    return parser_next(parser, &statement) ? quote(statement.node) : NULL;
}

static bool reads_alike(const char *a, const char *b) {
    const Value first = value_or_null(FAILURES_OF_INPUT, syntax_of, string_of(a), NULL),
                second = value_or_null(FAILURES_OF_INPUT, syntax_of, string_of(b), NULL);
    syntax_error_place = (Place){0};
    return first != NULL && second != NULL && value_equal(first, second);
}

// What takes a single row is likely to be pasted back, so it must read as what it is.
const char *print_pretty(Value v, size_t columns, bool unicode) {
    Page page = {(long)size_max(columns, 10), unicode, false, false};
    Box box = lay_out(page, v, BINDS_COMMA);
    if (box.above + box.below > 0)
        return box_render(&box, page.columns);
    page.shows_times = true;
    box = lay_out(page, v, BINDS_COMMA);
    if (box.width <= page.columns && !reads_alike(box_render(&box, page.columns), print_plain(v)))
        box = box_of_text(print_plain(v), 0);
    return box_render(&box, page.columns);
}
