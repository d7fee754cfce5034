// Output for LaTeX's math mode. It needs no package.
#include "print/markup.h"
#include "print/print.h"
#include "print/tex_names.h"

static void write_code(Text *out, const char *text) {
    tex_write_text(out, "texttt", text);
}

static void write_sign(Text *out, NodeKind kind) {
    static const char *const signs[NODE_KINDS] = {[NODE_MULT] = " \\, ",
                                                  [NODE_MOD] = " \\bmod ",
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
    text_add(out, signs[kind] != NULL ? signs[kind] : operators[kind].sign);
}

static void open_matrix(Text *out, size_t columns) {
    text_add(out, "\\left(\\begin{array}{");
    text_add_repeated(out, "c", columns);
    text_add(out, "} ");
}

// Rows start with a group, since \\ would take a following [ for its option. A place to break ends
// the line of the file too, since TeX limits its length.
const Markup tex_markup = {
    .write_prose = tex_write_characters,
    .write_code = write_code,
    .write_name = tex_write_name,
    .write_sign = write_sign,
    .open_matrix = open_matrix,
    .in_line = {"$", "$"},
    .displayed = {"$\\displaystyle ", "$"},
    .break_in_line = "\\allowbreak\n",
    .break_displayed = "\\allowbreak\n",
    .group = {"", ""},
    .number = {"", ""},
    .words = {"\\mbox{", "}"},
    .subscript = {"_{", "}"},
    .tall = {{"\\left(", "\\right)"}, {"\\left[", "\\right]"}, {"\\left\\{", "\\right\\}"}},
    .plain = {{"\\bigl(", "\\bigr)"}, {"\\bigl[", "\\bigr]"}, {"\\bigl\\{", "\\bigr\\}"}},
    .wide_comma = ",\\quad ",
    .comma = ", ",
    .minus = " - ",
    .dot = " \\cdot ",
    .slash = "\\big/",
    .fraction = "\\frac{@}{@}",
    .power = "@^{@}",
    .raised = "{}^{@}",
    .indexed = "{@}",
    .root = "\\sqrt{@}",
    .abs = "\\left|@\\right|",
    .binomial = "{@ \\choose @}",
    .sum = "\\sum",
    .product = "\\prod",
    .with_range = {"", "_{@ = @}^{@} "},
    .with_index = {"", "_{@} "},
    .next_cell = " & ",
    .next_row = " \\\\{} ",
    .close_matrix = " \\end{array}\\right)",
    .cases = {"\\left\\{\\begin{array}{ll} ", " \\end{array}\\right."},
    .case_if = "@ & \\mbox{if } @",
    .case_otherwise = "@ & \\mbox{otherwise}",
    .next_case = " \\\\{} ",
};

const char *print_tex(Value v) {
    Text out = text_new();
    markup_write(&out, &tex_markup, v, LAYOUT_UNBROKEN);
    return out.chars;
}
