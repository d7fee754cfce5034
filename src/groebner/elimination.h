// The linear algebra of F4, modulo a word-size prime.
#ifndef CINQ_GROEBNER_ELIMINATION_H
#define CINQ_GROEBNER_ELIMINATION_H

#include "arith/word.h"
#include "base/scratch.h"

// A multiple of a polynomial by a monomial, which shares its coefficients.
typedef struct {
    uint32_t length;
    uint32_t source; // The number of that polynomial.
    uint32_t *columns;
    uint64_t *coeffs;
} Row;

typedef ARRAY(Row) RowList;

// Reducer i starts with a 1 in column i, and goes on in later columns. The columns beyond the
// reducers' are free, and stand for falling monomials.
typedef struct {
    size_t columns;
    RowList reducers, rows;
} Macaulay;

// The reduced echelon form of what the reducers leave of the rows, by rising first column. The
// source of each is the number of the row that brought it, the earlier rows being preferred.
RowList macaulay_echelon(const Macaulay *matrix, const WordModulus *p);
// Each row with all but its first entry reduced.
RowList macaulay_reduce_tails(const Macaulay *matrix, const WordModulus *p);

#endif
