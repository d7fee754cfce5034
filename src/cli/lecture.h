// The lectures of docs/lectures/, which are compiled into the binary. A lecture is a script whose
// first line is its title. Empty lines divide it into steps, and its // lines are the commentary.
#ifndef CINQ_CLI_LECTURE_H
#define CINQ_CLI_LECTURE_H

#include "cli/session.h"

typedef struct {
    const char *name, *text;
} Lecture;

// Ends in a NULL name.
extern const Lecture lectures[];

// Plays the lecture of that name, or for "" lists them all.
void lecture_play(Session *session, const char *name);

#endif
