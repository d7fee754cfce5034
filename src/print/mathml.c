// Output in MathML Core, for a page of HTML.
#include <string.h>

#include "expr/function.h"
#include "print/markup.h"

static bool is_control(unsigned code) {
    return (code < ' ' && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0);
}

static void write_escaped(Text *out, const char *text) {
    for (size_t left = strlen(text), size = 0; left > 0; text += size, left -= size) {
        unsigned code = 0;
        size = utf8_decode(&code, text, left);
        if (size == 0 || is_control(code))
            code = REPLACEMENT_CHARACTER, size = size_max(size, 1);
        if (code == '<' || code == '>')
            text_add(out, code == '<' ? "&lt;" : "&gt;");
        else if (code == '&')
            text_add(out, "&amp;");
        else
            text_add_code_point(out, code);
    }
}

static void write_element(Text *out, const char *open, const char *text, const char *close) {
    text_add(out, open);
    write_escaped(out, text);
    text_add(out, close);
}

// A browser would drop the spaces at either end.
static void write_code(Text *out, const char *text) {
    write_element(out, "<mtext><code style=\"white-space:pre\">", text, "</code></mtext>");
}

// The letter that a word such as alpha names, or NULL.
static const char *greek_letter(const char *word) {
    static const char *const letters[][2] = {
        {"alpha", "α"},   {"beta", "β"},  {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ϵ"},
        {"zeta", "ζ"},    {"eta", "η"},   {"theta", "θ"}, {"iota", "ι"},  {"kappa", "κ"},
        {"lambda", "λ"},  {"mu", "μ"},    {"nu", "ν"},    {"xi", "ξ"},    {"pi", "π"},
        {"rho", "ρ"},     {"sigma", "σ"}, {"tau", "τ"},   {"phi", "ϕ"},   {"chi", "χ"},
        {"upsilon", "υ"}, {"psi", "ψ"},   {"omega", "ω"}, {"Gamma", "Γ"}, {"Delta", "Δ"},
        {"Lambda", "Λ"},  {"Theta", "Θ"}, {"Xi", "Ξ"},    {"Pi", "Π"},    {"Sigma", "Σ"},
        {"Omega", "Ω"},   {"Phi", "Φ"},   {"Psi", "Ψ"}};
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        if (strcmp(letters[i][0], word) == 0)
            return letters[i][1];
    }
    return NULL;
}

// A function whose TeX is a Greek letter, as gamma's is, has that letter here too.
static const char *usual_name(Value v, bool is_function) {
    const Function *f = is_function ? symbol_of(v)->function : NULL;
    if (f != NULL && f->tex != NULL && greek_letter(f->tex + 1) != NULL)
        return f->tex + 1;
    if (v == SYM(PI) || v == SYM(EULER))
        return v == SYM(PI) ? "pi" : "gamma";
    return symbol_name(v);
}

// A letter or a Greek name may carry a number, as in C1.
static void write_name(Text *out, Value v, bool is_function) {
    if (v == SYM(I) || v == SYM(infinity)) {
        text_format(out, "<mi mathvariant=\"normal\">%s</mi>", v == SYM(I) ? "i" : "∞");
        return;
    }
    const char *name = usual_name(v, is_function);
    const size_t length = strcspn(name, "0123456789");
    const char *stem = formatted("%.*s", (int)length, name), *number = name + length;
    if (greek_letter(stem) != NULL)
        stem = greek_letter(stem);
    if (utf8_count(stem, strlen(stem)) != 1 || number[strspn(number, "0123456789")] != '\0')
        write_element(out, "<mi>", name, "</mi>");
    else if (*number == '\0')
        write_element(out, "<mi>", stem, "</mi>");
    else
        write_element(out, "<msub><mi>", stem, formatted("</mi><mn>%s</mn></msub>", number));
}

// The form is spelt out because a sign may stand at the edge of a piece of a broken formula.
static void write_sign(Text *out, NodeKind kind) {
    static const char *const signs[NODE_KINDS] = {
        [NODE_NEGATE] = "−", [NODE_COMPOSE] = "∘", [NODE_INTERSECT] = "∩", [NODE_MINUS] = "∖",
        [NODE_UNION] = "∪",  [NODE_UNEQUAL] = "≠", [NODE_LEEQUAL] = "≤",   [NODE_GEEQUAL] = "≥",
        [NODE_IN] = "∈",     [NODE_NOT] = "¬",     [NODE_AND] = "∧",       [NODE_XOR] = "⊕",
        [NODE_OR] = "∨"};
    static const char *const forms[] = {
        [INFIX] = "infix", [PREFIX] = "prefix", [POSTFIX] = "postfix", [OWN_SYNTAX] = "infix"};
    if (kind == NODE_MULT) {
        text_add(out, "<mo form=\"infix\" rspace=\"0.17em\">&#x2062;</mo>");
        return;
    }
    const char *sign = signs[kind] != NULL ? signs[kind] : operators[kind].sign;
    sign += strspn(sign, " ");
    write_element(out, formatted("<mo form=\"%s\">", forms[operators[kind].fixity]),
                  formatted("%.*s", (int)strcspn(sign, " "), sign), "</mo>");
}

static void open_matrix(Text *out, size_t columns) {
    (void)columns;
    text_add(out, "<mo>(</mo><mtable><mtr><mtd>");
}

#define TALL(open, close)                                                                          \
    { "<mrow><mo>" open "</mo>", "<mo>" close "</mo></mrow>" }
#define FENCE(form, sign) "<mo form=\"" form "\" stretchy=\"false\">" sign "</mo>"
#define PLAIN(open, close)                                                                         \
    { FENCE("prefix", open), FENCE("postfix", close) }
#define DISPLAYED "<math displaystyle=\"true\">"

// Browsers do not break a <math>, so a long formula is a row of them.
const Markup mathml_markup = {
    .write_prose = write_escaped,
    .write_code = write_code,
    .write_name = write_name,
    .write_sign = write_sign,
    .open_matrix = open_matrix,
    .in_line = {"<math>", "</math>"},
    .displayed = {DISPLAYED, "</math>"},
    .break_in_line = "</math><wbr><math>",
    .break_displayed = "</math><wbr>" DISPLAYED,
    .group = {"<mrow>", "</mrow>"},
    .number = {"<mn>", "</mn>"},
    .words = {"<mtext>", "</mtext>"},
    .subscript = {"<mrow>", "</mrow></msub>"},
    .tall = {TALL("(", ")"), TALL("[", "]"), TALL("{", "}")},
    .plain = {PLAIN("(", ")"), PLAIN("[", "]"), PLAIN("{", "}")},
    .wide_comma = "<mo form=\"infix\" rspace=\"1em\">,</mo>",
    .comma = "<mo form=\"infix\">,</mo>",
    .minus = "<mo form=\"infix\">−</mo>",
    .dot = "<mo form=\"infix\">⋅</mo>",
    .slash = "<mo form=\"infix\">/</mo>",
    .fraction = "<mfrac>@@</mfrac>",
    .power = "<msup>@@</msup>",
    .raised = "<msup><mspace height=\"0.8em\"></mspace>@</msup>",
    .indexed = "<msub>@",
    .root = "<msqrt>@</msqrt>",
    .abs = "<mo>|</mo>@<mo>|</mo>",
    .binomial = "<mo>(</mo><mfrac linethickness=\"0\">@@</mfrac><mo>)</mo>",
    .sum = "<mo>∑</mo>",
    .product = "<mo>∏</mo>",
    .with_range = {"<munderover>", "<mrow>@<mo>=</mo>@</mrow>@</munderover>"},
    .with_index = {"<munder>", "@</munder>"},
    .next_cell = "</mtd><mtd>",
    .next_row = "</mtd></mtr><mtr><mtd>",
    .close_matrix = "</mtd></mtr></mtable><mo>)</mo>",
    .cases = {"<mo>{</mo><mtable><mtr><mtd>", "</mtd></mtr></mtable>"},
    .case_if = "@</mtd><mtd><mtext>if&#160;</mtext>@",
    .case_otherwise = "@</mtd><mtd><mtext>otherwise</mtext>",
    .next_case = "</mtd></mtr><mtr><mtd>",
};
