// A hand-out for pdflatex. A result is a formula in a ragged paragraph, which TeX can break.
#include <string.h>

#include "cli/handout.h"
#include "print/tex_names.h"

enum { LONGEST_WORD = 30, DEEPEST_STEP = 12 };

static const char preamble[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=22mm]{geometry}\n"
    "\\usepackage{pict2e}\n"
    "\\usepackage{color}\n"
    "\\definecolor{input}{rgb}{0.05,0.2,0.55}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\setlength{\\parskip}{5pt plus 2pt}\n"
    "\\setlength{\\emergencystretch}{4em}\n"
    "\\raggedbottom\n"
    "\\newcommand{\\ragged}[1]{\\par\\leftskip=#1\\rightskip=0pt plus 1fil\\relax}\n"
    "\\newenvironment{printed}{\\ragged{2em}\\smallskip\\parskip=0pt\\small\\ttfamily\n"
    "  \\frenchspacing\\everypar{\\hangindent=3em}}{\\par}\n"
    "\\newenvironment{typed}{\\begin{printed}\\leftskip=0pt}{\\end{printed}\\nopagebreak}\n"
    "\\newenvironment{result}{\\ragged{2em}\\lineskiplimit=2pt\\lineskip=4pt\\hangindent=1em}\n"
    "  {\\par}\n"
    "\\newenvironment{step}[1]{\\ragged{2em}\\advance\\leftskip by #1em\\parskip=1pt\\small\n"
    "  \\lineskiplimit=1pt\\lineskip=2pt\\hangindent=2em\\leavevmode}{\\par}\n"
    "\\newenvironment{exercise}{\\begin{quote}}{\\end{quote}}\n"
    "\\begin{document}\n";

static const char *open_step(size_t depth) {
    return formatted("\\begin{step}{%zu}", size_min(depth, DEEPEST_STEP));
}

// Each line is a paragraph, which may break at a space or inside a long word.
static void write_verbatim(Text *out, const char *text) {
    for (size_t left = strlen(text), size = 0; left > 0; text += size, left -= size) {
        const char *chunk = formatted("%.*s", (int)utf8_offset(text, left, LONGEST_WORD), text);
        size = strcspn(chunk, " \t\n");
        if (size > 0) {
            tex_write_characters(out, formatted("%.*s", (int)size, chunk));
            text_add(out, strchr(" \t\n", text[size]) == NULL ? "\\allowbreak\n" : "");
            continue;
        }
        size = 1;
        if (*text == '\n')
            text_add(out, "\\mbox{}\\par\n");
        else
            text_add_repeated(out, "\\ ", *text == '\t' ? 4 : 1);
    }
}

const HandoutFormat handout_latex = {
    .markup = &tex_markup,
    .head = {preamble, NULL},
    .foot = "\\mbox{}\n\\end{document}\n",
    .title = {"\\begin{center}\\LARGE\\bfseries{}", "\\end{center}\n\n"},
    .heading = {"\\subsection*{", "}\n\n"},
    .paragraph = {"", "\n\n"},
    .label = {"\\textbf{", "}"},
    .exercise = {"\\begin{exercise}", "\\end{exercise}\n\n"},
    .input = {"\\begin{typed}\\leavevmode\\color{input}%\n", "\\end{typed}\n"},
    .printed = {"\\begin{printed}%\n", "\\end{printed}\n"},
    .result = {"\\begin{result}", "\\end{result}\n"},
    .figure = {"{\\centering\n", "\\par}\n"},
    .open_step = open_step,
    .close_step = "\\end{step}\n",
    .write_verbatim = write_verbatim,
    .draw = figure_as_latex,
};
