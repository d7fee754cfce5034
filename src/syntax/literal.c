// From the text of a token to its value.
#include <string.h>

#include "base/text.h"
#include "expr/number.h"
#include "expr/symbol.h"
#include "syntax/parser_state.h"

Value literal_integer(const char *digits) {
    if (strlen(digits) > 18 || strchr(digits, '\\') != NULL) {
        Text joined = text_new(); // A long number may go on after a backslash and a line feed.
        for (; *digits != '\0'; digits++)
            text_add_bytes(&joined, digits, *digits >= '0' && *digits <= '9');
        return integer(int_from_decimal(joined.chars));
    }
    int64_t n = 0;
    for (; *digits != '\0'; digits++)
        n = 10 * n + (*digits - '0');
    return small(n);
}

Value literal_superscript(const char *text) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
    Text plain = text_new();
    for (size_t i = 0; *text != '\0'; i = (i + 1) % COUNT_OF(raised)) {
        if (strncmp(text, raised[i], strlen(raised[i])) == 0) {
            text_add_char(&plain, "0123456789-"[i]);
            text += strlen(raised[i]);
        }
    }
    return integer(int_from_decimal(plain.chars));
}

Value literal_string(Parser *parser, const char *text, size_t length) {
    static const char letters[] = "ntrb\"\\", meanings[] = "\n\t\r\b\"\\";
    if (memchr(text, '\0', length) != NULL)
        syntax_fail(parser, parser->offset - 1, "a string cannot hold a NUL byte");
    Text string = text_new();
    for (size_t i = 0; i < length; i++) {
        const char *escape = text[i] == '\\' ? strchr(letters, text[i + 1]) : NULL;
        if (escape != NULL)
            text_add_char(&string, meanings[escape - letters]), i++;
        else if (text[i] == '\\' && text[i + 1] == '\n')
            i++;
        else
            text_add_char(&string, text[i]);
    }
    return string_of_bytes(string.chars, string.length);
}

// Some systems save é as e and a combining accent. Both spellings make the same name.
static unsigned composed(char letter, unsigned char accent) {
    static const struct {
        unsigned char accent; // The second byte of U+0300 and its neighbours.
        const char *latin1;   // Letters at their place in U+00E0..U+00FF.
    } rows[] = {{0x80, "a       e   i     o      u      "},
                {0x81, " a       e   i     o      u  y  "},
                {0x82, "  a       e   i     o      u    "},
                {0x83, "   a             n   o          "},
                {0x88, "    a      e   i      o     u  y"},
                {0x8A, "     a"},
                {0xA7, "       c"}};
    for (size_t i = 0; i < COUNT_OF(rows) && letter >= 'A'; i++) {
        const char *found = rows[i].accent == accent ? strchr(rows[i].latin1, letter | 0x20) : NULL;
        if (found != NULL && (letter != 'Y' || accent != 0x88))
            return (letter & 0x20 ? 0xE0U : 0xC0U) + (unsigned)(found - rows[i].latin1);
    }
    return 0;
}

Value literal_name(const char *text, size_t length) {
    if (memchr(text, '\xCC', length) == NULL)
        return symbol_of_bytes(text, length);
    Text name = text_new();
    for (size_t i = 0; i < length; i++) {
        const unsigned code = i + 2 < length && text[i + 1] == '\xCC'
                                  ? composed(text[i], (unsigned char)text[i + 2])
                                  : 0;
        if (code != 0)
            text_add_code_point(&name, code), i += 2;
        else
            text_add_char(&name, text[i]);
    }
    return symbol(name.chars);
}

Value literal_quoted_name(const char *text, size_t length) {
    Text name = text_new();
    for (size_t i = 0; i < length; i += 1U + (text[i] == '`'))
        text_add_char(&name, text[i]);
    return literal_name(name.chars, name.length);
}
