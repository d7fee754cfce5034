// A script read as a lecture: its commentary, code and exercises, in steps. docs/lectures.md gives
// the format. An outline lies in scratch memory, and points into its source.
#ifndef CINQ_CLI_OUTLINE_H
#define CINQ_CLI_OUTLINE_H

#include "base/text.h"
#include "cli/session.h"

// The texts may have several lines. All but the question may be NULL.
typedef struct {
    size_t number;
    const char *question, *hint, *solution;
    const char *answer; // Code, which starts at this place.
    Place answer_place;
} Exercise;

typedef enum { PASSAGE_HEADING, PASSAGE_COMMENTARY, PASSAGE_CODE, PASSAGE_EXERCISE } PassageKind;

typedef struct {
    PassageKind kind;
    size_t step;       // From 0.
    const char *text;  // Of a heading, or of one line of commentary.
    size_t start, end; // Of code.
    Exercise exercise;
} Passage;

typedef struct {
    Value source;
    ARRAY(Passage) passages;
    size_t steps, exercises;
} Outline;

// Code that does not parse is kept, to fail when it is run.
Outline outline_of(Value source);
// Gives false if the code stopped before its end.
bool outline_run(const Outline *outline, const Passage *code, Session *session);
// Whether the name occurs in its code or its answers.
bool outline_uses(const Outline *outline, const char *name);

#endif
