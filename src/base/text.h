// Growable UTF-8 text in scratch memory.
#ifndef CINQ_BASE_TEXT_H
#define CINQ_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/failure.h"

typedef struct {
    char *chars; // Always ends in a NUL.
    size_t length, capacity;
} Text;

// The text belongs to the scope that is open now, however it grows.
Text text_new(void);
void text_add(Text *text, const char *chars);
void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_add_char(Text *text, char c);
void text_add_repeated(Text *text, const char *chars, size_t times);
void text_add_code_point(Text *text, unsigned code);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
// The same as a new string.
const char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);
void text_format_list(Text *text, const char *format, va_list values) PRINTF_LIKE(2, 0);

enum { REPLACEMENT_CHARACTER = 0xFFFD };

// The number of characters in the first `bytes` bytes.
size_t utf8_count(const char *chars, size_t bytes);
// The offset of the character numbered `count` from 0, or `bytes` if there are not so many.
size_t utf8_offset(const char *chars, size_t bytes, size_t count);

// Reads the character that starts here, and gives its size; 0 if the bytes are not UTF-8.
size_t utf8_decode(unsigned *code, const char *chars, size_t left);
bool utf8_is_valid(const char *chars, size_t bytes);

// Whether the word is one of these, which single spaces separate.
bool is_word_of(const char *words, const char *word);

#endif
