// The command line.
#ifndef CINQ_CLI_OPTIONS_H
#define CINQ_CLI_OPTIONS_H

#include "base/scratch.h"

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_ERROR = 1,
    STATUS_USAGE = 2,
    STATUS_TIMEOUT = 124,
    STATUS_INTERRUPT = 130,
} Status;

typedef enum { FORMAT_DEFAULT, FORMAT_PLAIN, FORMAT_PRETTY, FORMAT_TEX } Format;

typedef enum { HANDOUT_NONE, HANDOUT_LATEX, HANDOUT_HTML } HandoutKind;

typedef struct {
    ARRAY(const char *) texts; // Of -e.
    const char *file;          // NULL for none, and "-" for standard input.
    const char *lecture;       // NULL for none, and "" for the list of them.
    ARRAY(const char *) arguments;
    bool interactive, echo, keep_going, no_warnings, reference;
    Format format;
    HandoutKind handout;
    size_t threads, max_memory; // Zero for the default.
    uint64_t seed;
    double timeout;
} Options;

// Exits after --help, --version or bad usage.
Options options_parse(int count, char **words);

#endif
