// Cutting the range of a sum where a factor changes its nature, so that on each piece the summand
// is a sum of regular terms and telescoping is exact.
#ifndef CINQ_SUM_PARTITION_H
#define CINQ_SUM_PARTITION_H

#include "sum/place.h"

// floor((slope*n + offset)/divisor), with divisor > 0.
typedef struct {
    int64_t slope;
    Int offset;
    int64_t divisor;
} Bound;

static inline Int bound_at(Bound b, Int n) {
    return int_div(int_add(int_mul(int_of(b.slope), n), b.offset), int_of(b.divisor));
}

typedef struct {
    Terms terms; // As they were written: similar ones are not merged.
    Bound lower, upper;
    bool endless; // There is no upper bound.
} DefiniteSum;

typedef struct {
    Line low, high;
    bool endless;
    Terms terms; // Regular, dissimilar, and not zero.
} Piece;

// The sum is that of the points, which are terms in n, and of the pieces.
typedef struct {
    Terms points;
    ARRAY(Piece) pieces;
} Partition;

// Pieces of a constant length up to this are added term by term, unless the caller says otherwise.
enum { SHORT_PIECE = 40 };

typedef enum { RANGE_CUT, RANGE_REVERSED, RANGE_HAS_POLE } RangeStatus;

// The least m such that all the cuts are lines when n runs through a class modulo m.
int64_t sum_period(DefiniteSum sum);
Bound bound_along(Bound b, Line n);
// The same sum with a line in the place of n. Gives false if a term has a pole all along it.
bool sum_along(DefiniteSum *out, DefiniteSum sum, Line n);
// For n on a line whose slope is a multiple of the period, and large.
RangeStatus partition_sum(Partition *out, DefiniteSum sum, Line n, int64_t short_piece,
                          Onset *onset);

#endif
