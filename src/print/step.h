// A step of `explain`, which is prose with formulas between dollar signs, as it is shown.
#ifndef CINQ_PRINT_STEP_H
#define CINQ_PRINT_STEP_H

#include "print/markup.h"

// Indented, and broken at spaces to the width unless that is 0.
const char *step_as_text(size_t depth, const char *step, size_t columns);
// A paragraph for LaTeX.
const char *step_as_tex(size_t depth, const char *step);
// Its prose and its formulas, for a paragraph of a document.
const char *step_as_markup(const Markup *markup, const char *step);

#endif
