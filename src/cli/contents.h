// The sections of a lecture.
#ifndef CINQ_CLI_CONTENTS_H
#define CINQ_CLI_CONTENTS_H

#include "cli/outline.h"

// A line for each section, with a mark at the one that holds this step.
const char *contents_text(const Outline *outline, size_t step);
// The heading that has this number, or else these words; NULL if there is none.
const Passage *contents_find(const Outline *outline, const char *wanted);

#endif
