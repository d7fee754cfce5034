#include "print/step.h"

#include <string.h>

#include "base/steps.h"
#include "base/text.h"
#include "syntax/parse.h"

enum { INDENT = 2, HANGING_INDENT = 4, LONGEST_FORMULA = 240, SHORTEST_HEAD = 60, KEPT_TAIL = 50 };

// Whether a term, a factor or an item of a list ends before `text`.
static bool is_joint(const char *text) {
    return strncmp(text, " + ", 3) == 0 || strncmp(text, " - ", 3) == 0 ||
           strncmp(text, ", ", 2) == 0 || strncmp(text, "*(", 2) == 0;
}

// Where the gap that opens at the joint `start` may close, between the same brackets: the first
// joint near the end, or else the last. Zero if there is none.
static size_t gap_end(const char *formula, size_t start, size_t length) {
    size_t end = 0, nesting = 0;
    for (size_t i = start + 1; i < length && end + KEPT_TAIL < length; i++) {
        if (nesting == 0 && formula[i] == formula[start] && is_joint(formula + i))
            end = i;
        if (strchr("([{", formula[i]) != NULL)
            nesting++;
        else if (strchr(")]}", formula[i]) != NULL && nesting-- == 0)
            break;
    }
    return end;
}

// Leaves out the widest run of terms, factors or items that starts in the head. A matrix with a gap
// could not be set in rows and columns.
static const char *shortened(const char *formula) {
    if (steps_are_whole() || strstr(formula, "matrix(") != NULL)
        return formula;
    const size_t length = strlen(formula);
    size_t from = 0, to = 0;
    for (size_t start = SHORTEST_HEAD; length > LONGEST_FORMULA && start < LONGEST_FORMULA;
         start++) {
        const size_t end = is_joint(formula + start) ? gap_end(formula, start, length) : 0;
        if (end > start + (to - from) + strlen(" + ..."))
            from = start, to = end;
    }
    if (to == 0)
        return formula;
    const char *joint = formula[from] == ' ' ? " + " : formula[from] == ',' ? ", " : "*";
    return shortened(formatted("%.*s%s...%s", (int)from, formula, joint, formula + to));
}

// Takes the prose or the formula that the step starts with, and the dollar sign after it.
static const char *next_piece(const char **step) {
    const size_t length = strcspn(*step, "$");
    const char *piece = formatted("%.*s", (int)length, *step);
    *step += length + ((*step)[length] == '$');
    return piece;
}

// Stands for a space at which a line should not break.
enum { TIE = '\1', LONGEST_TIED = 56 };

static void write_tied(Text *out, const char *formula) {
    for (const char *c = formula; *c != '\0'; c++)
        text_add_char(out, *c == ' ' && strlen(formula) <= LONGEST_TIED ? TIE : *c);
}

// The length of the first line: to the last space that fits, or else to the first.
static size_t line_length(const char *text, size_t room) {
    if (strlen(text) <= room)
        return strlen(text);
    size_t length = room;
    while (length > 0 && text[length] != ' ')
        length--;
    return length > 0 ? length : strcspn(text, " ");
}

const char *step_as_text(size_t depth, const char *step, size_t columns) {
    Text line = text_new(), out = text_new();
    while (*step != '\0') {
        text_add(&line, next_piece(&step));
        write_tied(&line, shortened(next_piece(&step)));
    }
    const char *rest = line.chars;
    for (size_t margin = INDENT * depth; *rest != '\0'; margin = INDENT * depth + HANGING_INDENT) {
        const size_t length =
            columns > 2 * margin ? line_length(rest, columns - margin - 1) : strlen(rest);
        text_format(&out, "%*s%.*s\n", (int)margin, "", (int)length, rest);
        rest += length + (rest[length] == ' ');
    }
    for (char *tie = strchr(out.chars, TIE); tie != NULL; tie = strchr(tie, TIE))
        *tie = ' ';
    return out.chars;
}

// The parser takes a gap, with the digits around it, for a name; and f' for another.
static const char *with_odd_names_quoted(const char *formula) {
    Text out = text_new();
    while (*formula != '\0') {
        size_t length = strspn(formula, "0123456789.");
        const char *gap = strstr(formula, "...");
        bool odd = gap != NULL && gap < formula + length;
        if (length == 0 && formula[1] == '\'')
            length = 1 + strspn(formula + 1, "'"), odd = true;
        length = size_max(length, 1);
        text_format(&out, odd ? "`%.*s`" : "%.*s", (int)length, formula);
        formula += length;
    }
    return out.chars;
}

typedef struct {
    const Markup *markup;
    FormulaLayout layout;
    const char *text; // In cinq's syntax, and then typeset.
} Formula;

static void typeset(void *context) {
    Formula *formula = context;
    const char *text = with_odd_names_quoted(formula->text);
    Statement statement;
    if (!parser_next(parser_open(source_new("explain", text, strlen(text)), true), &statement))
        fail("the formula is empty");
    Text out = text_new();
    markup_write(&out, formula->markup, quote(statement.node), formula->layout);
    formula->text = out.chars;
}

// The length up to the first relation that stands outside all brackets, which is then *kind.
static size_t first_member(NodeKind *kind, const char *formula) {
    size_t i = 0;
    for (int nesting = 0; formula[i] != '\0'; i++) {
        nesting += (strchr("([{", formula[i]) != NULL) - (strchr(")]}", formula[i]) != NULL);
        for (*kind = NODE_EQUAL; nesting == 0 && *kind <= NODE_GEEQUAL; ++*kind) {
            if (strncmp(formula + i, operators[*kind].sign, strlen(operators[*kind].sign)) == 0)
                return i;
        }
    }
    return i;
}

// The members of a chain a = b < c are set one by one. What does not parse is set as it is.
static void write_chain(Text *out, Formula chain) {
    const size_t mark = pool_mark();
    NodeKind kind = NODE_EQUAL;
    const size_t length = first_member(&kind, chain.text);
    Formula member = {chain.markup, chain.layout, formatted("%.*s", (int)length, chain.text)};
    if (attempt_catching(FAILURES_OF_INPUT, typeset, &member)) {
        text_add(out, member.text);
    } else {
        text_add(out, chain.markup->words.open);
        chain.markup->write_prose(out, member.text);
        text_add(out, chain.markup->words.close);
    }
    syntax_error_place = (Place){0};
    pool_drain(mark);
    if (chain.text[length] == '\0')
        return;
    chain.markup->write_sign(out, kind);
    text_add(out, chain.layout == LAYOUT_IN_LINE ? chain.markup->break_in_line : "");
    chain.text += length + strlen(operators[kind].sign);
    write_chain(out, chain);
}

static const char *typeset_step(const Markup *markup, FormulaLayout layout, const char *step) {
    Text out = text_new();
    while (*step != '\0') {
        markup->write_prose(&out, next_piece(&step));
        const char *formula = next_piece(&step);
        if (*formula == '\0')
            continue;
        text_add(&out, markup->in_line.open);
        write_chain(&out, (Formula){markup, layout, shortened(formula)});
        text_add(&out, markup->in_line.close);
    }
    return out.chars;
}

const char *step_as_markup(const Markup *markup, const char *step) {
    return typeset_step(markup, LAYOUT_IN_LINE, step);
}

const char *step_as_tex(size_t depth, const char *step) {
    return formatted("\\noindent\\hangindent=%zuem\\hspace*{%zuem}%s\\par\n", depth + 2, depth,
                     typeset_step(&tex_markup, LAYOUT_UNBROKEN, step));
}
