#include "syntax/source.h"

#include <errno.h>
#include <string.h>

#include "base/interrupt.h"
#include "base/text.h"

enum { NAME, TEXT, LINES_BEFORE };
enum { MAX_SOURCE_BYTES = 1 << 30, BYTE_ORDER_MARK = 0xFEFF };

static size_t utf8_size(const unsigned char *bytes, size_t left) {
    unsigned code = 0;
    return *bytes < 0x80 ? 1 : utf8_decode(&code, (const char *)bytes, left);
}

// A UTF-8 file may have picked up a stray byte, and two Windows letters may look like UTF-8.
static bool is_mostly_utf8(const unsigned char *bytes, size_t length) {
    size_t sound = 0, stray = 0;
    for (size_t i = 0, size = 0; i < length; i += size_max(size, 1)) {
        size = utf8_size(bytes + i, length - i);
        sound += size > 1;
        stray += size == 0;
    }
    return sound >= stray;
}

// Windows-1252 is Latin-1 but for these.
static unsigned from_windows_1252(unsigned byte) {
    static const uint16_t row[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? row[byte - 0x80] : byte;
}

typedef struct {
    size_t width; // Of a code unit, in bytes.
    bool big_endian;
} Encoding;

static unsigned unit_at(const unsigned char *bytes, Encoding encoding) {
    unsigned unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

// A script starts with a byte-order mark or an ASCII character, which shows the width and order.
static Encoding detect_encoding(const unsigned char *bytes, size_t length) {
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        const unsigned first =
            length > 0 && length % wide[i].width == 0 ? unit_at(bytes, wide[i]) : 0;
        if (first == BYTE_ORDER_MARK || (first >= '\t' && first < 0x7F))
            return wide[i];
    }
    return (Encoding){1, false};
}

static void decode_wide(Text *text, const unsigned char *bytes, size_t length, Encoding encoding) {
    for (size_t i = 0; i < length; i += encoding.width) {
        unsigned code = unit_at(bytes + i, encoding);
        const unsigned next =
            i + encoding.width < length ? unit_at(bytes + i + encoding.width, encoding) : 0;
        if (code >> 10 == 0x36 && next >> 10 == 0x37) { // A surrogate pair.
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i += encoding.width;
        }
        text_add_code_point(text,
                            code > 0x10FFFF || code >> 11 == 0x1B ? REPLACEMENT_CHARACTER : code);
    }
}

static void decode_narrow(Text *text, const unsigned char *bytes, size_t length) {
    const bool marked = length >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0;
    const bool is_utf8 = marked || is_mostly_utf8(bytes, length);
    for (size_t i = 0, size = 0; i < length; i += size_max(size, 1)) {
        size = is_utf8 ? utf8_size(bytes + i, length - i) : 0;
        if (size > 0)
            text_add_bytes(text, (const char *)bytes + i, size);
        else
            text_add_code_point(text, from_windows_1252(bytes[i]));
    }
}

static Text decode(const char *chars, size_t length) {
    const unsigned char *bytes = (const unsigned char *)chars;
    const Encoding encoding = detect_encoding(bytes, length);
    Text text = text_new();
    if (encoding.width > 1)
        decode_wide(&text, bytes, length, encoding);
    else
        decode_narrow(&text, bytes, length);
    return text;
}

// Also drops the byte-order mark, and the Ctrl-Z with which DOS ended a file.
static void normalise_lines(Text *text) {
    size_t kept = 0;
    if (text->length > 0 && text->chars[text->length - 1] == '\x1A')
        text->length--;
    for (size_t i = strncmp(text->chars, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; i < text->length; i++) {
        if (text->chars[i] != '\r')
            text->chars[kept++] = text->chars[i];
        else if (text->chars[i + 1] != '\n')
            text->chars[kept++] = '\n';
    }
    text->length = kept;
}

Value source_new(const char *name, const char *bytes, size_t length) {
    if (length > MAX_SOURCE_BYTES)
        fail_unable("%s is too long: a script may have 1 GB at most", name);
    const Scope scope = scope_open();
    Text text = decode(bytes, length);
    normalise_lines(&text);
    const Value source = compound(
        KIND_RECORD, VALUES(string_of(name), string_of_bytes(text.chars, text.length), small(0)));
    scope_sweep(scope);
    return source;
}

Value source_continued(Value source, size_t from, const char *bytes, size_t length) {
    const Value more = source_new(source_name(source), bytes, length);
    const size_t kept = source_length(source) - from;
    if (kept + source_length(more) > MAX_SOURCE_BYTES)
        fail_unable("%s is too long: a statement may have 1 GB at most", source_name(source));
    char *chars = NULL;
    const Value text = string_new(kept + source_length(more), &chars);
    memcpy(chars, source_text(source) + from, kept);
    memcpy(chars + kept, source_text(more), source_length(more));
    const size_t lines = place_position((Place){source, from}).line - 1;
    return compound(KIND_RECORD, VALUES(source->items[NAME], text, small((int64_t)lines)));
}

Value source_from_stream(const char *name, FILE *stream) {
    Text bytes = text_new();
    char chunk[4096];
    while (!feof(stream) && !ferror(stream) && bytes.length <= MAX_SOURCE_BYTES) {
        text_add_bytes(&bytes, chunk, fread(chunk, 1, sizeof chunk, stream));
        poll_interrupt();
    }
    const Value source = ferror(stream) ? NULL : source_new(name, bytes.chars, bytes.length);
    scratch_free(bytes.chars);
    return source;
}

typedef struct {
    const char *path;
    FILE *stream;
    Value source;
} Reading;

static void read_file(void *context) {
    Reading *reading = context;
    reading->source = source_from_stream(reading->path, reading->stream);
}

Value source_from_file(const char *path) {
    Reading reading = {path, fopen(path, "rb"), NULL};
    if (reading.stream == NULL)
        return NULL;
    const bool finished = attempt(read_file, &reading);
    const int reason = errno;
    fclose(reading.stream);
    if (!finished)
        fail_again(last_failure());
    errno = reason;
    return reading.source;
}

const char *source_name(Value source) {
    return string_chars(source->items[NAME]);
}

const char *source_text(Value source) {
    return string_chars(source->items[TEXT]);
}

size_t source_length(Value source) {
    return string_length(source->items[TEXT]);
}

Position place_position(Place place) {
    const char *text = source_text(place.source);
    Position position = {.line = 1 + (size_t)small_of(place.source->items[LINES_BEFORE]),
                         .end = place.offset};
    for (size_t i = 0; i < place.offset; i++) {
        if (text[i] == '\n') {
            position.line++;
            position.start = i + 1;
        }
    }
    while (position.end < source_length(place.source) && text[position.end] != '\n')
        position.end++;
    position.column = 1 + utf8_count(text + position.start, place.offset - position.start);
    return position;
}
