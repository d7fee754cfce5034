#include "print/tex_names.h"

#include <ctype.h>
#include <string.h>

#include "expr/function.h"

// How math mode writes a Greek letter; NULL for any other character.
static const char *greek_letter(unsigned code) {
    static const char *const capitals[] = {
        "\\mathrm{A}", "\\mathrm{B}", "\\Gamma",     "\\Delta",     "\\mathrm{E}",
        "\\mathrm{Z}", "\\mathrm{H}", "\\Theta",     "\\mathrm{I}", "\\mathrm{K}",
        "\\Lambda",    "\\mathrm{M}", "\\mathrm{N}", "\\Xi",        "\\mathrm{O}",
        "\\Pi",        "\\mathrm{P}", NULL,          "\\Sigma",     "\\mathrm{T}",
        "\\Upsilon",   "\\Phi",       "\\mathrm{X}", "\\Psi",       "\\Omega"};
    static const char *const smalls[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const struct {
        unsigned code;
        const char *letter;
    } variants[] = {{0xB5, "\\mu"},     {0x3D1, "\\vartheta"}, {0x3D5, "\\phi"},
                    {0x3D6, "\\varpi"}, {0x3F1, "\\varrho"},   {0x3F5, "\\epsilon"}};
    enum { CAPITAL_ALPHA = 0x391, SMALL_ALPHA = 0x3B1 };
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        if (variants[i].code == code)
            return variants[i].letter;
    }
    if (code - CAPITAL_ALPHA < COUNT_OF(capitals))
        return capitals[code - CAPITAL_ALPHA];
    return code - SMALL_ALPHA < COUNT_OF(smalls) ? smalls[code - SMALL_ALPHA] : NULL;
}

// How text mode writes the other signs that a teacher is likely to type; or NULL.
static const char *common_sign(unsigned code) {
    static const struct {
        unsigned code;
        const char *tex;
    } signs[] = {{'\t', " "},
                 {0xA0, "~"},
                 {0xAB, "\\ensuremath{\\ll}"},
                 {0xB0, "\\ensuremath{^\\circ}"},
                 {0xB1, "\\ensuremath{\\pm}"},
                 {0xB2, "\\ensuremath{^2}"},
                 {0xB3, "\\ensuremath{^3}"},
                 {0xB7, "\\ensuremath{\\cdot}"},
                 {0xBB, "\\ensuremath{\\gg}"},
                 {0x152, "\\OE{}"},
                 {0x153, "\\oe{}"},
                 {0x2013, "\\textrm{--}"},
                 {0x2014, "\\textrm{---}"},
                 {0x2018, "{`}"},
                 {0x2019, "{'}"},
                 {0x201C, "\\textrm{``}"},
                 {0x201D, "\\textrm{''}"},
                 {0x2026, "\\ldots{}"},
                 {0x202F, "\\,"},
                 {0x2192, "\\ensuremath{\\to}"},
                 {0x2208, "\\ensuremath{\\in}"},
                 {0x2212, "\\ensuremath{-}"},
                 {0x221E, "\\ensuremath{\\infty}"},
                 {0x2260, "\\ensuremath{\\neq}"},
                 {0x2264, "\\ensuremath{\\leq}"},
                 {0x2265, "\\ensuremath{\\geq}"}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (signs[i].code == code)
            return signs[i].tex;
    }
    return NULL;
}

// LaTeX knows the accented Latin letters. Other characters are given by their code.
void tex_write_characters(Text *out, const char *text) {
    for (size_t left = strlen(text), size = 0; left > 0; text += size, left -= size) {
        unsigned code = 0;
        size = utf8_decode(&code, text, left);
        if (size == 0)
            code = REPLACEMENT_CHARACTER, size = 1;
        if (code < 0x80 && strchr("\\{}$&#^_%~\"<>|`", *text) != NULL)
            text_format(out, "\\texttt{\\char%u}", code);
        else if ((code >= ' ' && code < 0x7F) ||
                 (code >= 0xC0 && code <= 0xFF && (code & 0x1F) != 0x10 && (code & 0x1F) != 0x1E))
            text_add_bytes(out, text, size);
        else if (greek_letter(code) != NULL)
            text_format(out, "\\ensuremath{%s}", greek_letter(code));
        else if (common_sign(code) != NULL)
            text_add(out, common_sign(code));
        else
            text_format(out, "[U+%04X]", code);
    }
}

void tex_write_text(Text *out, const char *font, const char *text) {
    text_format(out, "\\mbox{\\%s{", font);
    tex_write_characters(out, text);
    text_add(out, "}}");
}

static bool is_number_or_nothing(const char *text) {
    return text[strspn(text, "0123456789")] == '\0';
}

// Gives false unless the name is one Greek letter, perhaps with a number.
static bool write_greek_name(Text *out, const char *name) {
    unsigned code = 0;
    const size_t size = utf8_decode(&code, name, strlen(name));
    if (size == 0 || greek_letter(code) == NULL || !is_number_or_nothing(name + size))
        return false;
    text_add(out, greek_letter(code));
    if (name[size] != '\0')
        text_format(out, "_{%s}", name + size);
    return true;
}

// A letter or a Greek name may carry a number, as in C1.
void tex_write_name(Text *out, Value v, bool is_function) {
    static const char greek[] =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
        "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
    const Function *f = is_function ? symbol_of(v)->function : NULL;
    if (f != NULL && f->tex != NULL) {
        text_add(out, f->tex);
        return;
    }
    const char *name = v == SYM(EULER) ? "gamma" : symbol_name(v);
    if (v == SYM(PI))
        name = "pi";
    size_t letters = 0;
    while (isalpha((unsigned char)name[letters]) && (name[letters] & 0x80) == 0)
        letters++;
    const bool numbered = is_number_or_nothing(name + letters);
    if (strstr(name, "...") != NULL && name[strspn(name, "0123456789.")] == '\0') {
        const int head = (int)strcspn(name, "."); // A gap in a formula of `explain`.
        text_format(out, "%.*s\\ldots{}%s", head, name, name + head + 3);
    } else if (letters == 1 && name[1] == '\'' && name[1 + strspn(name + 1, "'")] == '\0') {
        text_add(out, name);
    } else if (v == SYM(I) || v == SYM(infinity)) {
        text_add(out, v == SYM(I) ? "\\mathrm{i}" : "\\infty");
    } else if (numbered &&
               (letters == 1 || is_word_of(greek, formatted("%.*s", (int)letters, name)))) {
        text_format(out, "%s%.*s", letters > 1 ? "\\" : "", (int)letters, name);
        if (name[letters] != '\0')
            text_format(out, "_{%s}", name + letters);
    } else if (strcmp(name, "gcd") == 0) {
        text_format(out, "\\%s", name);
    } else if (numbered && letters > 0) {
        text_format(out, "\\%s{%s}", is_function ? "mathrm" : "mathit", name);
    } else if (!write_greek_name(out, name)) {
        tex_write_text(out, is_function ? "textrm" : "textit", name);
    }
}
