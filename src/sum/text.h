// Fractions, terms and operators as text, for the steps of `explain`.
#ifndef CINQ_SUM_TEXT_H
#define CINQ_SUM_TEXT_H

#include "base/steps.h"
#include "base/text.h"
#include "sum/place.h"
#include "sum/polysolve.h"

// With its factors as they stand.
const char *frac_text(Frac a);
const char *line_text(Line line);
// For regular terms.
const char *terms_text(Terms terms);
// Applied to a function, such as "F", with what follows its first argument, such as ", k".
const char *operator_text(ShiftOperator op, const char *function, const char *more);

#endif
