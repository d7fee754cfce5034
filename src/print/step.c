#include "print/step.h"

#include <string.h>

#include "base/text.h"
#include "print/print.h"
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

// Leaves out the widest run of terms, factors or items that starts in the head.
static const char *shortened(const char *formula) {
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

typedef void PieceWriter(Text *out, const char *piece);

static const char *rewritten(const char *step, PieceWriter *prose, PieceWriter *formula) {
    Text out = text_new();
    for (bool in_formula = false; *step != '\0'; in_formula = !in_formula) {
        const size_t length = strcspn(step, "$");
        const char *piece = formatted("%.*s", (int)length, step);
        if (in_formula)
            formula(&out, shortened(piece));
        else
            prose(&out, piece);
        step += length + (step[length] == '$');
    }
    return out.chars;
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
    const char *rest = rewritten(step, text_add, write_tied);
    Text out = text_new();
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

static void write_tex_prose(Text *out, const char *prose) {
    for (; *prose != '\0'; prose++) {
        if (strchr("\\{}&#^_%~\"<>|", *prose) != NULL)
            text_format(out, "\\texttt{\\char%d}", *prose);
        else
            text_add_char(out, *prose);
    }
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

static void typeset(void *context) {
    const char **formula = context;
    const char *text = with_odd_names_quoted(*formula);
    Statement statement;
    if (!parser_next(parser_open(source_new("explain", text, strlen(text)), true), &statement))
        fail("the formula is empty");
    *formula = print_tex(quote(statement.node));
}

// The first equals sign that stands outside all brackets, or NULL.
static const char *outer_equals(const char *formula) {
    for (int nesting = 0; *formula != '\0'; formula++) {
        nesting += (strchr("([{", *formula) != NULL) - (strchr(")]}", *formula) != NULL);
        if (nesting == 0 && strncmp(formula, " = ", 3) == 0)
            return formula;
    }
    return NULL;
}

// The members of a chain a = b = c are set one by one. What does not parse is set as it is.
static void write_math(Text *out, const char *formula) {
    const size_t mark = pool_mark();
    const char *sign = outer_equals(formula);
    const char *member = sign == NULL ? formula : formatted("%.*s", (int)(sign - formula), formula);
    if (attempt_catching(FAILURES_OF_INPUT, typeset, &member)) {
        text_add(out, member);
    } else {
        text_add(out, "\\mbox{");
        write_tex_prose(out, member);
        text_add(out, "}");
    }
    syntax_error_place = (Place){0};
    pool_drain(mark);
    if (sign != NULL) {
        text_add(out, " = ");
        write_math(out, sign + strlen(" = "));
    }
}

static void write_tex_formula(Text *out, const char *formula) {
    text_add(out, "$");
    write_math(out, formula);
    text_add(out, "$");
}

const char *step_as_tex(size_t depth, const char *step) {
    return formatted("\\noindent\\hangindent=%zuem\\hspace*{%zuem}%s\\par\n", depth + 2, depth,
                     rewritten(step, write_tex_prose, write_tex_formula));
}
