// What a term is along a line of the (n, k) plane. A binomial or a pochhammer symbol at integers is
// zero, undefined, or one of two quotients of gammas, according to the signs of its arguments. The
// signs are decided for large n, and an Onset records from where on all those decisions hold.
#ifndef CINQ_SUM_PLACE_H
#define CINQ_SUM_PLACE_H

#include "sum/term.h"

// slope*n + offset.
typedef struct {
    int64_t slope;
    Int offset;
} Line;

static inline Line line_plus(Line line, int64_t c) {
    return (Line){line.slope, int_add(line.offset, int_of(c))};
}

static inline Line line_sub(Line a, Line b) {
    return (Line){a.slope - b.slope, int_sub(a.offset, b.offset)};
}

// What has been derived holds for n >= from.
typedef struct {
    Int from;
} Onset;

void onset_raise(Onset *onset, Int from);
// Whether the line is at least 0 for large n.
bool onset_decide(Onset *onset, Line line);
// Steps past the integer poles of r in n.
void onset_avoid_poles(Onset *onset, Frac r);
// Steps past whatever keeps a term in n from being regular.
void onset_make_regular(Onset *onset, Term t);

// The values of k and n, as lines in a new n.
typedef struct {
    Line k, n;
} Spot;

// A regular term that equals t around the place, still in k and n; its coefficient may be zero.
// Gives false if t is undefined there.
bool term_resolve(Term *out, Term t, Spot place, Onset *onset);
// The regular term that t stands for in a formal identity: what it is for large k, unless it
// vanishes there.
Term term_formal(Term t);
// The value of a regular term at the place, as a term in the new n. Gives false at a pole.
bool term_along(Term *out, Term t, Spot place, Onset *onset);
// Adds the values of any terms at the place, times c. Gives false if one is undefined.
bool terms_add_along(Terms *sum, Terms terms, Spot place, Frac c, Onset *onset);

#endif
