// Source text. Whatever the encoding and line ends of a file, a source is UTF-8 with line feeds.
#ifndef CINQ_SYNTAX_SOURCE_H
#define CINQ_SYNTAX_SOURCE_H

#include <stdio.h>

#include "expr/value.h"

// The bytes are UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
Value source_new(const char *name, const char *bytes, size_t length);
// The source from the start of one of its lines on, and then more bytes. Lines keep their numbers.
Value source_continued(Value source, size_t from, const char *bytes, size_t length);
// NULL, with errno set, if the file cannot be read.
Value source_from_stream(const char *name, FILE *stream);
Value source_from_file(const char *path);

const char *source_name(Value source);
const char *source_text(Value source);
size_t source_length(Value source);

typedef struct {
    Value source; // NULL for no place.
    size_t offset;
} Place;

typedef struct {
    size_t line, column; // From 1; columns count characters.
    size_t start, end;   // The offsets of the line.
} Position;

Position place_position(Place place);

#endif
