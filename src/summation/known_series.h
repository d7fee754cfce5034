// The series of exp, cos, sin and ln, the binomial theorem, and Gauss's sum.
#ifndef CINQ_SUMMATION_KNOWN_SERIES_H
#define CINQ_SUMMATION_KNOWN_SERIES_H

#include "simplify/term_frame.h"

// The sum from k = 0 of a convergent term that is regular there, if it is a combination of known
// series and of a difference; or NULL. Its gammas have a slope of 1 in k.
Value sum_by_known_series(TermWriter *writer, Term t);

#endif
