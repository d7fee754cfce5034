// Finding a lecture: a teacher's file, or one of docs/lectures/, which are compiled into the
// binary.
#ifndef CINQ_CLI_LECTURE_H
#define CINQ_CLI_LECTURE_H

#include "expr/value.h"

typedef struct {
    const char *name, *text;
} Lecture;

// Ends in a NULL name.
extern const Lecture lectures[];

// A line for each, with its name and its title.
const char *lecture_catalogue(void);
// The lecture of that name, or else the file. NULL, with errno set, if that cannot be read.
Value lecture_source(const char *name);

#endif
