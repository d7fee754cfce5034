// Definite sums: recurrences with their exact boundary terms, and closed forms.
#ifndef CINQ_SUM_DEFINITE_H
#define CINQ_SUM_DEFINITE_H

#include "sum/recurrence.h"
#include "sum/telescope.h"

// op(sum) = side, from the onset of the side on.
typedef struct {
    ShiftOperator op;
    Form side;
} SumRecurrence;

Summand summand_of(Term regular);

// Gives false if there is no telescoper, or if the sum is undefined for infinitely many n.
bool sum_recurrence(SumRecurrence *out, DefiniteSum sum);
// The operator applied to a form without specials.
Form form_apply(ShiftOperator op, Form form);
// Any terms in n, as a form.
bool form_of_terms(Form *out, Terms terms);

bool sum_closed_form(Form *out, DefiniteSum sum);

#endif
