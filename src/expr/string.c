#include <string.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/text.h"
#include "expr/value.h"

typedef struct {
    uint32_t length;
    uint32_t characters;            // Zero until they are counted.
    uint32_t cursor, cursor_offset; // The last character that was sought, and its place.
    char chars[];
} String;

static void require_length(size_t length) {
    if (length > MAX_OPERANDS)
        fail_unable("the string is too long: the limit is 2^30 bytes");
}

Value string_new(size_t length, char **chars) {
    require_length(length);
    const Value v = object_new(KIND_STRING, 0, sizeof(String) + length + 1);
    String *string = payload_of(v);
    *string = (String){.length = (uint32_t)length};
    string->chars[length] = '\0';
    *chars = string->chars;
    return v;
}

Value string_of_bytes(const char *bytes, size_t length) {
    char *chars = NULL;
    const Value v = string_new(length, &chars);
    memcpy(chars, bytes, length);
    return v;
}

Value string_of(const char *chars) {
    return string_of_bytes(chars, strlen(chars));
}

const char *string_chars(Value string) {
    return ((const String *)payload_of(string))->chars;
}

size_t string_length(Value string) {
    return ((const String *)payload_of(string))->length;
}

size_t string_character_count(Value string) {
    String *s = payload_of(string);
    if (s->characters == 0)
        s->characters = (uint32_t)utf8_count(s->chars, s->length);
    return s->characters;
}

static bool continues_a_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

size_t string_offset(Value string, size_t character) {
    String *s = payload_of(string);
    if (character >= string_character_count(string) || s->characters == s->length)
        return size_min(character >= s->characters ? s->length : character, s->length);
    if (character < s->cursor / 2)
        s->cursor = s->cursor_offset = 0;
    for (; s->cursor > character; s->cursor--) {
        do
            s->cursor_offset--;
        while (s->cursor_offset > 0 && continues_a_character(s->chars[s->cursor_offset]));
    }
    s->cursor_offset += (uint32_t)utf8_offset(s->chars + s->cursor_offset,
                                              s->length - s->cursor_offset, character - s->cursor);
    s->cursor = (uint32_t)character;
    return s->cursor_offset;
}

// With room for half as much again, so that appending takes constant time on average.
static Value own_with_room(Value *place, size_t length) {
    Value v = *place;
    if (v->refs > 1) {
        const size_t mark = pool_mark();
        store(place, v = string_of_bytes(string_chars(v), string_length(v)));
        pool_drain(mark);
    }
    const size_t bytes = sizeof(struct Object) + sizeof(String) + length + 1;
    if (bytes > v->words * sizeof(Value)) {
        const size_t words = (bytes + length / 2) / sizeof(Value) + 1;
        *place = v = heap_resize(v, v->words * sizeof(Value), words * sizeof(Value));
        v->words = (uint32_t)words;
    }
    v->hash = 0;
    return v;
}

void string_push(Value *place, Value more) {
    const size_t added = string_length(more), length = string_length(*place) + added;
    require_length(length);
    String *s = payload_of(own_with_room(place, length));
    memcpy(s->chars + s->length, string_chars(more), added + 1);
    s->length = (uint32_t)length;
    if (s->characters != 0)
        s->characters += (uint32_t)string_character_count(more);
}
