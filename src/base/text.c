#include "base/text.h"

#include <stdio.h>
#include <string.h>

#include "base/scratch.h"

Text text_new(void) {
    return (Text){.chars = NEW(char, 48), .capacity = 48};
}

// Lengthens the text by `count` bytes, and gives their address.
static char *extend(Text *text, size_t count) {
    if (text->length + count >= text->capacity) {
        const size_t capacity = size_max(text->capacity / 2 * 3, text->length + count + 1);
        text->chars = scratch_resize(text->chars, capacity, 1);
        text->capacity = capacity;
    }
    text->length += count;
    text->chars[text->length] = '\0';
    return text->chars + text->length - count;
}

void text_add_bytes(Text *text, const char *bytes, size_t count) {
    memcpy(extend(text, count), bytes, count);
}

void text_add(Text *text, const char *chars) {
    text_add_bytes(text, chars, strlen(chars));
}

void text_add_char(Text *text, char c) {
    *extend(text, 1) = c;
}

void text_add_repeated(Text *text, const char *chars, size_t times) {
    for (size_t i = 0; i < times; i++)
        text_add(text, chars);
}

void text_add_code_point(Text *text, unsigned code) {
    static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text_add_char(text, (char)(leads[tail] | code >> (6 * tail)));
    while (tail-- > 0)
        text_add_char(text, (char)(0x80 | (code >> (6 * tail) & 0x3F)));
}

void text_format_list(Text *text, const char *format, va_list values) {
    va_list again;
    va_copy(again, values);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    vsnprintf(extend(text, length), length + 1, format, values);
}

void text_format(Text *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    text_format_list(text, format, values);
    va_end(values);
}

const char *formatted(const char *format, ...) {
    Text text = text_new();
    va_list values;
    va_start(values, format);
    text_format_list(&text, format, values);
    va_end(values);
    return text.chars;
}

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

size_t utf8_count(const char *chars, size_t bytes) {
    size_t count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += starts_character(chars[i]);
    return count;
}

size_t utf8_offset(const char *chars, size_t bytes, size_t count) {
    for (size_t i = 0; i < bytes; i++) {
        if (starts_character(chars[i]) && count-- == 0)
            return i;
    }
    return bytes;
}

size_t utf8_decode(unsigned *code, const char *chars, size_t left) {
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = (unsigned char)*chars;
    const size_t size = 1U + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    if ((lead >= 0x80 && (lead < 0xC0 || lead > 0xF4)) || size > left)
        return 0;
    *code = size == 1 ? lead : lead & (0xFFU >> (size + 1));
    for (size_t i = 1; i < size; i++) {
        if ((chars[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (chars[i] & 0x3F);
    }
    const bool is_surrogate = *code >> 11 == 0x1B;
    return *code < least[size] || *code > 0x10FFFF || is_surrogate ? 0 : size;
}

bool utf8_is_valid(const char *chars, size_t bytes) {
    unsigned code = 0;
    for (size_t i = 0, size = 0; i < bytes; i += size) {
        size = utf8_decode(&code, chars + i, bytes - i);
        if (size == 0)
            return false;
    }
    return true;
}

bool is_word_of(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (; *words != '\0'; words += *words == ' ') {
        const size_t size = strcspn(words, " ");
        if (size == length && strncmp(words, word, length) == 0)
            return true;
        words += size;
    }
    return false;
}
