// Sums and products of expressions. A function that gives a value gives NULL where it finds no
// closed form, and fails where there is no value: at a pole, or for a series that diverges.
#ifndef CINQ_SYMBOLIC_SUMMATION_H
#define CINQ_SYMBOLIC_SUMMATION_H

#include "sum/definite.h"
#include "symbolic/claim.h"

// Up to so many terms or factors are simply written out, and so many if nothing else works.
enum { SHORT_RANGE = 100, WRITTEN_RANGE = 1000, LONGEST_RANGE = 1000000 };

// A sum whose bounds are linear in the natural number n, which may be NULL.
typedef struct {
    Value term, k, n;
    Bound lower, upper;
    bool endless;
} Sum;

// summation.c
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
// Reads the term with an alphabet for k and n.
bool read_sum_terms(DefiniteSum *out, Alphabet *alphabet, Sum sum, ReadOption option);
// The values at each n, from the first at which the range is not reversed.
Truth sum_truth(const Sum *sum);
// Combines the values of the term at low, low + 1... with `add_all` or `mul_all`.
Value fold_range(Value (*combine)(size_t, const Value *), Value term, Value k, Value low,
                 int64_t count);
// Fails if something that was divided by vanishes in a range with constant ends.
void require_no_pole(const Alphabet *alphabet, Sum sum);

// sum_claim.c. Finds a formula for large n.
bool claim_sum(Claim *out, Sum sum);
// infinite_sum.c. The same, when the last piece of the range is endless.
bool claim_series(Claim *out, const Alphabet *alphabet, Partition partition, Onset onset);

// antidifference.c
Value indefinite_sum(Value term, Value k);
// Gives FAIL if there is no hypergeometric antidifference, and NULL if it cannot tell.
Value gosper_sum(Value term, Value k);

// closed_product.c
Value definite_product(Value term, Value k, Value low, Value high);
Value indefinite_product(Value term, Value k);

#endif
