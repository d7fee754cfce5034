// Closed forms in n, before they are written as expressions.
#ifndef CINQ_SUM_FORM_H
#define CINQ_SUM_FORM_H

#include "sum/partition.h"

// A term times what a Term cannot hold; if there is a root, summed over its conjugates.
typedef struct {
    Term term;
    MPoly minimal; // As in extension.h.
    Frac ratio;    // Stands for the product of ratio(j), for j from 0 to n - 1.
    // Unless the order is 0, a function P at the position, with P(x + 1) - P(x) = 1/x^order. It is
    // a derivative of psi, or if `harmonic`, the one that vanishes at 1.
    int64_t order;
    Frac position;
    bool harmonic;
} SpecialTerm;

typedef ARRAY(SpecialTerm) SpecialTerms;

typedef struct {
    Terms terms;
    SpecialTerms specials;
    bool undefined;
} Branch;

// At period*n + r, the sequence is branches[r] at n. The onset is an index of the sequence.
typedef struct {
    int64_t period;
    Branch *branches;
    Onset onset;
} Form;

SpecialTerm special_of(Term t);
bool special_is_term(SpecialTerm e);
// Their number, with conjugates.
size_t specials_dimension(SpecialTerms specials);
// The traces of each times the powers of its root, which span what its conjugates do.
SpecialTerms specials_over_base_field(SpecialTerms basis);
void branch_add(Branch *branch, SpecialTerm e);

// Adds the sum of a regular term over a piece, if it has an antidifference, psi functions allowed.
// An endless piece is taken to converge, and its term must be rational in k.
bool branch_add_sum(Branch *branch, Term t, Piece piece, Line n, Onset *onset);

Form form_new(int64_t period);
// Raises the onset to one that is in terms of a branch's n.
void form_raise(Form *form, Onset onset);
// Gives false if their periods cannot be reconciled.
bool form_add(Form *sum, Form more);
// Makes the period 1 if all the branches are one formula.
Form form_collapse(Form form);

#endif
