// Sparse polynomials as text, for the steps of `explain`; see poly/text.h.
#ifndef CINQ_MPOLY_TEXT_H
#define CINQ_MPOLY_TEXT_H

#include "mpoly/mpoly.h"
#include "poly/text.h"

// Variable i is called `steps_variable(i)`.
const char *mpoly_text(MPoly a);

#endif
