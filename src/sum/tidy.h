// Spelling a term as a textbook would: binomial(2*n, n)/(n + 1), not gammas at half-integers.
#ifndef CINQ_SUM_TIDY_H
#define CINQ_SUM_TIDY_H

#include "sum/place.h"

// What the question used, which decides how the answer is spelt.
typedef struct {
    bool binomials, pochhammers, gammas, series;
} Style;

// Factored, unless it is too large for that to help a reader.
Frac frac_tidy(Frac a);
// Shifts the arguments of any atoms so as to take factors out of the coefficient.
Term term_absorb(Term t);
// For a regular term in n. Raises the onset to where the new spelling is regular too.
Term term_tidy(Term t, Style style, Onset *onset);

#endif
