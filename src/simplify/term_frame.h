// Between values and the fractions and terms of sum/. A term frame says what their variables stand
// for: k, n, an algebraic number, and then the parameters, which are names and whatever else is
// neither arithmetic nor hypergeometric, such as sin(x) or 2^m.
#ifndef CINQ_SIMPLIFY_TERM_FRAME_H
#define CINQ_SIMPLIFY_TERM_FRAME_H

#include "expr/value.h"
#include "sum/form.h"
#include "sum/tidy.h"

typedef enum {
    READ_EXACT = 0,
    // Only the shift quotients matter, so a sum of similar terms may be a divisor.
    READ_FORMAL = 1,
    // A parameter may be "tied" to n, like f(n) or the base of n^k.
    READ_TIED = 2,
} ReadOption;

typedef struct {
    ValueList names; // NULL for k, n or the root if there is none.
    size_t vars;     // Less than their count when a parameter has just been discovered.
    ReadOption option;
    bool by_primes;    // Powers such as 2^m and 6^m have met, and are split.
    FracList divisors; // All that was divided by, even if it cancelled.
    Style style;
} TermFrame;

TermFrame term_frame_new(Value k, Value n, ReadOption option);
// The variable that stands for a name.
size_t term_frame_find(const TermFrame *frame, Value name);
bool term_frame_is_tied(const TermFrame *frame, size_t var);
bool term_frame_has_tied(const TermFrame *frame, Frac a);
// Whether the parameters in a may be related, as sqrt(2) is to 2, so that "not zero" is in doubt.
bool term_frame_may_relate(const TermFrame *frame, Frac a);

// term_read.c. Reads each value as a sum of terms, spelt as they were written, and settles the
// frame. Gives false unless all are hypergeometric in k and n.
bool read_terms(Terms *out, TermFrame *frame, size_t count, const Value *values);
// Whether a factorial, gamma, binomial or pochhammer symbol occurs in v.
bool has_gamma(Value v);
// The regular terms that these stand for in a formal identity, with similar ones merged.
Terms formal_terms(Terms terms);

// frac_read.c, for term_read.c. These give false, too, on discovering a parameter.
bool read_frac(Frac *out, TermFrame *frame, Value v);
bool read_parameter(Frac *out, TermFrame *frame, Value v);
// Of base^exponent, where the exponent is not an integer; a NULL base stands for exp.
bool read_exponential(Term *out, TermFrame *frame, Value base, Value exponent);

// term_write.c. Expanded; and factored.
Value polynomial_value(const TermFrame *frame, Frac a);
Value frac_value(const TermFrame *frame, Frac a);
// As one product, so that a number does not distribute over a sum in a.
Value frac_times(const TermFrame *frame, Frac a, Value v);

// Writes terms whose n stands for (n - residue)/period.
typedef struct {
    const TermFrame *frame;
    int64_t period, residue;
    Onset onset; // Raised to where what has been written is defined.
} TermWriter;

TermWriter writer_new(const TermFrame *frame);
// The value of the writer's n; and a fraction in terms of the real one.
Value writer_index(const TermWriter *writer);
Frac writer_frac(const TermWriter *writer, Frac a);
// With its atoms as they are; and a regular term, made tidy.
Value spelt_value(TermWriter *writer, Term t);
Value term_value(TermWriter *writer, Term t);
Value term_times(TermWriter *writer, Term t, Value v);

// form_write.c. Values that span what the conjugates do. If they must be `hypergeometric` they are
// the conjugates, and one with a RootOf stands for them all.
ValueList special_values(TermWriter *writer, SpecialTerm e, bool hypergeometric);
Value branch_value(TermWriter *writer, Branch branch);
Value terms_value(const TermFrame *frame, Terms terms);

#endif
