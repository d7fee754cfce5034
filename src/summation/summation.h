// Sums and products of expressions. A function that gives a value gives NULL where it finds no
// closed form, and fails where there is no value: at a pole, or for a series that diverges.
#ifndef CINQ_SUMMATION_SUMMATION_H
#define CINQ_SUMMATION_SUMMATION_H

#include "expr/custom.h"
#include "sum/definite.h"
#include "summation/claim.h"

// Up to so many terms or factors are simply written out, and so many if nothing else works.
enum { SHORT_RANGE = 100, WRITTEN_RANGE = 1000, LONGEST_RANGE = 1000000 };
// So many are taken if each is quick: hypergeometric numbers, or the values of a text.
enum { LONGEST_RUN = 100000000 };

// `add_all` or `mul_all`.
typedef Value Combination(size_t count, const Value *terms);

// A sum whose bounds are linear in the natural number n, which may be NULL.
typedef struct {
    Value term, k, n;
    Bound lower, upper;
    bool endless;
} Sum;

// nested.c. A sum or a product as the user asks for it: inside another one, its closed form holds
// at every value of the outer indices. The combination says which it is.
Value over_range(Combination *combine, Value term, Value k, Value low, Value high);
// With no bounds.
Value over_name(Combination *combine, Value term, Value k);
// Whether a part of v is kept as written until k has a value.
bool waits_for(Value v, Value k);
// Runs a function of the term that puts values for k and n in, so that the sums inside it stay
// right.
Value with_inner_sums_exact(Mapper *function, Value term, Value k, Value n, void *context);

// summation.c. For one sum, whose closed form holds where the range is not reversed.
Value definite_sum(Value term, Value k, Value low, Value high);
// The sum over the roots of a polynomial in z.
Value sum_over_roots(Value term, Value k, Value polynomial, Value z);

// range.c. Gives false unless the bounds are linear in n, or floors or ceilings of such.
bool sum_of_range(Sum *out, Value term, Value k, Value low, Value high, Value n);
// A real constant is rounded down if it is the upper bound, and must otherwise be an integer.
Value rounded_bound(Value bound, bool upper);
// The one name in the bounds; n if there is none and the term has it; or else NULL.
Value natural_parameter(Value term, Value k, Value low, Value high);
// NULL unless it is an integer for each n.
Value bound_value(Bound bound, Value n);
// Reads the term with a term frame for k and n.
bool read_sum_terms(DefiniteSum *out, TermFrame *frame, Sum sum, ReadOption option);
// The values at each n, from the first at which the range is not reversed.
DirectValues direct_sums(const Sum *sum);
// Combines the values of a term at low, low + 1...: of a function, or of an expression in k.
Value fold_terms(Combination *combine, Mapper *term, void *context, Value low, int64_t count);
Value fold_range(Combination *combine, Value term, Value k, Value low, int64_t count);
// Fails if something that was divided by vanishes in a range with constant ends.
void require_no_pole(const TermFrame *frame, Sum sum);

// sum_claim.c. Finds a formula for large n.
bool claim_sum(Claim *out, Sum sum);
// infinite_sum.c. The same, when the last piece of the range is endless.
bool claim_series(Claim *out, const TermFrame *frame, Partition partition, Onset onset);

// antidifference.c
Value indefinite_sum(Value term, Value k);
// Gives FAIL if there is no hypergeometric antidifference, and NULL if it cannot tell.
Value gosper_sum(Value term, Value k);

// closed_product.c
Value definite_product(Value term, Value k, Value low, Value high);
Value indefinite_product(Value term, Value k);

#endif
